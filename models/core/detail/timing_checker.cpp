#include <afesim/core/detail/timing_checker.hpp>

#include <afesim/core/detail/parameter.hpp>

#include <algorithm>
#include <cmath>
#include <utility>

namespace afesim::detail {
namespace {

pin_mask pins_hit(const edges& wanted, pin_change change) {
    return (wanted.rising & change.rising()) | (wanted.falling & change.falling());
}

/// A gate that moves together with the edge counts as open.
bool gate_open(const edges& wanted, pin_change change) {
    return (change.before & wanted.gate) == wanted.gate_levels || (change.after & wanted.gate) == wanted.gate_levels;
}

pin_mask pins_of(const edges& wanted) { return wanted.rising | wanted.falling; }

std::size_t lowest_bit(std::uint64_t bits) { return static_cast<std::size_t>(__builtin_ctzll(bits)); }

std::string breach_text(const timing_rule& rule, picoseconds measured, picoseconds limit) {
    std::string text = std::string(rule.meaning) + " is " + time_text(measured);
    if (rule.separates_pulses && measured < 0) text += " (the pulses overlap)";
    return text + (measured < limit ? "; it should be at least " : "; it should be at most ") + time_text(limit);
}

} // namespace

std::string qualified_name(const timing_rule& rule) {
    std::string name(rule.name);
    return rule.qualifier.empty() ? name : name.append(".").append(rule.qualifier);
}

timing_checker::timing_checker(table<timing_rule> rules, const pin& clock, diagnostic_log& log)
    : rules_(rules), clock_(clock), log_(log), states_(rules.size()) {
    for (std::size_t index = 0; index < rules.size(); ++index) {
        const timing_rule& rule = rules[index];
        const auto if_so = [index](bool holds) { return holds ? rule_set{1} << index : 0; };
        for (std::size_t line = 0; line < on_rising_.size(); ++line) {
            const pin_mask input = pin_mask{1} << line;
            on_rising_[line].begins |= if_so((rule.from.rising & input) != 0);
            on_rising_[line].ends |= if_so((rule.to.rising & input) != 0);
            on_falling_[line].begins |= if_so((rule.from.falling & input) != 0);
            on_falling_[line].ends |= if_so((rule.to.falling & input) != 0);
        }
        gated_ |= if_so((rule.from.gate | rule.to.gate) != 0);
        gate_pins_ |= rule.from.gate | rule.to.gate;
        separating_ |= if_so(rule.separates_pulses);
        periodic_ |= if_so(rule.from.rising == rule.to.rising && rule.from.falling == rule.to.falling);
    }
    find_shut_gates(0);
}

void timing_checker::find_shut_gates(pin_mask levels) {
    gate_levels_ = levels & gate_pins_;
    shut_ = 0;
    for (rule_set rules = gated_; rules != 0; rules &= rules - 1) {
        const timing_rule& rule = rules_[lowest_bit(rules)];
        if (!gate_open(rule.from, {levels, levels}) || !gate_open(rule.to, {levels, levels}))
            shut_ |= rule_set{1} << lowest_bit(rules);
    }
}

inline void timing_checker::end_interval(std::size_t index, picoseconds now) {
    rule_state& state = states_[index];
    const picoseconds measured = now - state.from_time;
    if (state.armed && (measured != state.passed || clock_period_ != state.passed_period))
        measure(index, now, measured);
    state.to_time = now;
    state.armed = false;
}

void timing_checker::observe(picoseconds now, pin_change change) {
    if (change.rose(clock_)) {
        if (clock_time_ != long_ago) clock_period_ = now - clock_time_;
        clock_time_ = now;
    }
    edge_roles hit;
    for (pin_mask pins = change.before ^ change.after; pins != 0; pins &= pins - 1) {
        const std::size_t line = lowest_bit(pins);
        const edge_roles& roles = ((change.after >> line) & 1U) != 0 ? on_rising_[line] : on_falling_[line];
        hit.begins |= roles.begins;
        hit.ends |= roles.ends;
    }
    const rule_set touched = (hit.begins | hit.ends) & enabled_ & in_mode_;
    if ((change.after & gate_pins_) != gate_levels_) find_shut_gates(change.after);

    // Shut gates, ties and overlaps need apply(). For all other rules, which is nearly all of the work, it comes to
    // this.
    const rule_set intricate = std::exchange(last_change_, now) == now
                                   ? touched
                                   : touched & (shut_ | (hit.begins & (separating_ | (hit.ends & ~periodic_))));
    for (rule_set rules = hit.ends & touched & ~intricate; rules != 0; rules &= rules - 1)
        end_interval(lowest_bit(rules), now);
    for (rule_set rules = hit.begins & touched & ~intricate; rules != 0; rules &= rules - 1) {
        rule_state& state = states_[lowest_bit(rules)];
        state.from_time = now;
        state.armed = true;
    }
    for (rule_set rules = intricate; rules != 0; rules &= rules - 1) apply(lowest_bit(rules), now, change);
}

void timing_checker::apply(std::size_t index, picoseconds now, pin_change change) {
    const timing_rule& rule = rules_[index];
    rule_state& state = states_[index];
    const pin_mask from = pins_hit(rule.from, change);
    const pin_mask to = pins_hit(rule.to, change);
    const bool begins = from != 0 && gate_open(rule.from, change);
    const bool coincides = begins && (from & to) == 0 && !rule.ignores_ties;

    // A tie is ignored in whichever delta cycles its edges come.
    const bool ignored = rule.ignores_ties && from == 0 && state.from_time == now;
    if (to != 0 && !ignored) {
        if (gate_open(rule.to, change)) {
            if (state.armed && !coincides) measure(index, now, now - state.from_time);
            state.to_time = now;
        }
        state.armed = false;
    }
    if (from == 0) return;
    state.armed = begins;
    if (!begins) return;
    state.from_time = now;

    // Edges of one instant are 0 apart, in whichever delta cycles they come.
    const bool tie = coincides && state.to_time == now;
    const bool overlap = rule.separates_pulses && state.to_time != long_ago &&
                         ((rule.to.rising & change.before) | (rule.to.falling & ~change.before)) != 0;
    if (tie || overlap) {
        measure(index, now, state.to_time - now);
        state.armed = false;
    }
}

void timing_checker::measure(std::size_t index, picoseconds now, picoseconds measured) {
    const timing_rule& rule = rules_[index];
    picoseconds min = rule.min.fixed;
    picoseconds max = rule.max.fixed;
    if (rule.min.periods != 0 || rule.max.periods != 0) {
        if (clock_period_ == 0) return;
        // Rounded outwards: half of an odd number of picoseconds is met by either neighbour.
        const auto period = static_cast<double>(clock_period_);
        min += static_cast<picoseconds>(rule.min.periods * period + 1e-6);
        max += static_cast<picoseconds>(rule.max.periods * period + 0.999999);
    }
    const picoseconds margin = std::min(measured - min, max - measured);
    const picoseconds limit = margin == measured - min ? min : max;
    rule_state& state = states_[index];
    if (margin < state.margin) {
        state.margin = margin;
        state.worst = measured;
        state.limit = limit;
    }
    if (margin < 0) return report(index, now, measured, limit);
    state.passed = measured;
    state.passed_period = clock_period_;
}

void timing_checker::judge(std::string_view rule_name, picoseconds now, picoseconds measured) {
    for (std::size_t index = 0; index < rules_.size(); ++index)
        if (((enabled_ >> index) & 1U) != 0 && qualified_name(rules_[index]) == rule_name)
            measure(index, now, measured);
}

void timing_checker::report(std::size_t index, picoseconds now, picoseconds measured, picoseconds limit) {
    const timing_rule& rule = rules_[index];
    const bool doubtful = std::abs(measured - limit) < uncertainty_;
    const severity level = doubtful ? severity::warning : rule.level;
    recent_[breaches_++ % recent_.size()] = {now, index, level};
    const auto describe = [&] {
        return breach_text(rule, measured, limit) +
               (doubtful ? ", but the capture's samples are " + time_text(uncertainty_) + " apart" : "");
    };

    violation* known = log_.find(rule.name, rule.qualifier, level);
    if (known == nullptr)
        return log_.add({std::string(rule.name), level, 1, now, measured, limit, describe()}, rule.qualifier);
    ++known->count;
    if (std::abs(measured - limit) > std::abs(known->measured.value_or(0) - known->limit.value_or(0))) {
        known->measured = measured;
        known->limit = limit;
        known->message = describe();
    }
}

void timing_checker::repeat(picoseconds now, picoseconds period, std::size_t count) {
    const picoseconds begin = now - period;
    const picoseconds shift = static_cast<picoseconds>(count) * period;
    for (std::size_t age = 1; age <= std::min(breaches_, recent_.size()); ++age) {
        breach& past = recent_[(breaches_ - age) % recent_.size()];
        if (past.time <= begin) break;
        // A breach that was measured from an edge before this period does not come again.
        if (states_[past.rule].from_time <= begin) continue;
        const timing_rule& rule = rules_[past.rule];
        log_.find(rule.name, rule.qualifier, past.level)->count += count;
        past.time += shift;
    }
    if (last_change_ > begin) last_change_ += shift;
    for (rule_state& state : states_) {
        if (state.from_time > begin) state.from_time += shift;
        if (state.to_time > begin) state.to_time += shift;
    }
    if (clock_time_ > begin) clock_time_ += shift;
}

void timing_checker::forget(pin_mask pins) {
    for (std::size_t index = 0; index < rules_.size(); ++index) {
        if (((pins_of(rules_[index].from) | pins_of(rules_[index].to)) & pins) == 0) continue;
        states_[index].armed = false;
        states_[index].to_time = long_ago;
    }
    if ((clock_.mask() & pins) != 0) clock_time_ = long_ago;
}

bool timing_checker::set_enabled(std::string_view name, bool enabled) {
    bool found = false;
    for (std::size_t index = 0; index < rules_.size(); ++index) {
        if (rules_[index].name != name && qualified_name(rules_[index]) != name) continue;
        const rule_set rule = rule_set{1} << index;
        enabled_ = enabled ? enabled_ | rule : enabled_ & ~rule;
        states_[index].armed = false;
        found = true;
    }
    return found;
}

void timing_checker::set_modes(unsigned modes) {
    in_mode_ = 0;
    for (std::size_t index = 0; index < rules_.size(); ++index) {
        if ((rules_[index].modes & modes) != 0)
            in_mode_ |= rule_set{1} << index;
        else
            states_[index].armed = false;
    }
}

std::vector<timing_margin> timing_checker::margins() const {
    std::vector<timing_margin> margins;
    margins.reserve(rules_.size());
    for (std::size_t index = 0; index < rules_.size(); ++index) {
        const timing_rule& rule = rules_[index];
        const rule_state& state = states_[index];
        const bool measured = state.margin != never;
        margins.push_back({std::string(rule.name), std::string(rule.meaning), rule.level, measured, state.worst,
                           state.limit, measured ? state.margin : 0, qualified_name(rule)});
    }
    return margins;
}

} // namespace afesim::detail
