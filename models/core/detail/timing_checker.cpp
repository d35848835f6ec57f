#include <afesim/core/detail/timing_checker.hpp>

#include <algorithm>
#include <utility>

namespace afesim::detail {
namespace {

/// No chip has more clocks to a pixel.
constexpr picoseconds longest_pulse_clocks = 4;

} // namespace

std::string qualified_name(const timing_rule& rule) {
    std::string name(rule.name);
    return rule.qualifier.empty() ? name : name.append(".").append(rule.qualifier);
}

timing_checker::timing_checker(const chip_description& chip, diagnostic_log& log)
    : rules_(chip.rules), clock_(chip.clock), log_(log), states_(rules_.size()) {
    for (std::size_t index = 0; index < rules_.size(); ++index) {
        const timing_rule& rule = rules_[index];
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
        ordered_ |= if_so(rule.keeps_order);
        counting_ |= if_so(rule.min.clocks != 0);
        excusable_ |= if_so((rule.modes & ~chip.set_up_modes) == 0 && rule.modes != 0);
    }
    find_shut_gates(0);
}

/// A gate that moves together with the edge counts as open.
bool timing_checker::is_open(const edges& wanted, pin_change change) const {
    return wanted.is_open(change.before | ignored_) || wanted.is_open(change.after | ignored_);
}

void timing_checker::find_shut_gates(pin_mask levels) {
    gate_levels_ = levels & gate_pins_;
    shut_ = 0;
    for (rule_set rules = gated_; rules != 0; rules &= rules - 1) {
        const timing_rule& rule = rules_[lowest_bit(rules)];
        if (!is_open(rule.from, {levels, levels}) || !is_open(rule.to, {levels, levels}))
            shut_ |= rule_set{1} << lowest_bit(rules);
    }
}

inline void timing_checker::end_interval(std::size_t index, picoseconds now) {
    rule_state& state = states_[index];
    const picoseconds measured = now - state.from_time;
    if (state.armed && (measured != state.passed || running_period_ != state.passed_period))
        measure(index, now, measured);
    state.to_time = now;
    state.armed = false;
}

inline void timing_checker::take_clock_edge(picoseconds now, bool rose) {
    if (rose) {
        ++clocks_;
        if (const picoseconds period = pulses_.of(rise(clock_)).period(); period != running_period_) {
            if (running_period_ == 0) clock_began_ = now;
            running_period_ = period;
            if (period != 0) clock_period_ = period;
        }
    }
    for (rule_set rules = ordered_ & enabled_ & in_mode_; rules != 0; rules &= rules - 1)
        check_order(lowest_bit(rules), now, rose);
}

void timing_checker::observe(picoseconds now, pin_change change) {
    edge_roles hit;
    for (pin_mask pins = change.before ^ change.after; pins != 0; pins &= pins - 1) {
        const std::size_t line = lowest_bit(pins);
        const bool rose = ((change.after >> line) & 1U) != 0;
        pulses_.mark(now, line, rose);
        const edge_roles& roles = rose ? on_rising_[line] : on_falling_[line];
        hit.begins |= roles.begins;
        hit.ends |= roles.ends;
    }
    if (change.changed(clock_)) take_clock_edge(now, change.is_high(clock_));
    const rule_set touched = (hit.begins | hit.ends) & enabled_ & in_mode_;
    lively_ |= touched;
    if ((change.after & gate_pins_) != gate_levels_) find_shut_gates(change.after);

    // Shut gates, counts, ties and overlaps need apply(). For all other rules, which is nearly all of the work, it
    // comes to this.
    const rule_set intricate =
        std::exchange(last_change_, now) == now
            ? touched
            : touched & (shut_ | counting_ | (hit.begins & (separating_ | (hit.ends & ~periodic_))));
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
    const pin_mask from = rule.from.hit(change);
    const pin_mask to = rule.to.hit(change);
    const bool begins = from != 0 && is_open(rule.from, change);
    const bool coincides = begins && (from & to) == 0 && !rule.ignores_ties;

    // A tie is ignored in whichever delta cycles its edges come.
    const bool ignored = rule.ignores_ties && from == 0 && state.from_time == now;
    if (to != 0 && !ignored) {
        if (is_open(rule.to, change)) {
            if (state.armed && !coincides) measure(index, now, now - state.from_time);
            state.to_time = now;
        }
        state.armed = false;
    }
    if (from == 0) return;
    state.armed = begins;
    if (!begins) return;
    state.from_time = now;
    state.from_clocks = clocks_;

    // Edges of one instant are 0 apart, in whichever delta cycles they come.
    if ((coincides && state.to_time == now) || (rule.separates_pulses && overlaps(index, now))) {
        measure(index, now, state.to_time - now);
        state.armed = false;
    }
}

/// Whether the rule's `to` edge came within the pulse that ends now. A pin that is active for longer than a pixel is
/// idling there, and gives no pulse.
bool timing_checker::overlaps(std::size_t index, picoseconds now) const {
    const edge_timer& leading = pulses_.of(rules_[index].from.opposite());
    if (!leading.has_come() || states_[index].to_time < leading.last()) return false;
    const picoseconds pixel = leading.pace() != 0 ? leading.pace() : longest_pulse_clocks * clock_period_;
    return pixel == 0 || !is_pause(now - leading.last(), pixel);
}

/// A phase of the clock ends now. Only then is it known to which end of it a stray edge was nearer.
void timing_checker::check_order(std::size_t index, picoseconds now, bool clock_rose) {
    const timing_rule& rule = rules_[index];
    const bool clock_leads = rule.from.pins() == clock_.mask();
    const edges phase_end = clock_leads ? rule.from : rule.to.opposite();
    if ((phase_end.rising != 0) != clock_rose) return;

    const picoseconds phase_began = pulses_.of(phase_end.opposite()).last();
    const edge_timer& pulse = pulses_.of(clock_leads ? rule.to : rule.from);
    const picoseconds stray = clock_leads ? states_[index].to_time : states_[index].from_time;
    if (stray <= phase_began || stray == now || is_pause(now - phase_began, pulse.pace())) return;
    if (noting_since_ != never) note({index, phase_began, now, 0, stray});
    const bool nearer_the_end = now - stray < stray - phase_began;
    if (nearer_the_end == clock_leads) measure(index, now, clock_leads ? stray - now : phase_began - stray);
}

void timing_checker::judge(std::string_view rule_name, picoseconds now, picoseconds measured) {
    for (std::size_t index = 0; index < rules_.size(); ++index)
        if (((enabled_ >> index) & 1U) != 0 && qualified_name(rules_[index]) == rule_name)
            measure(index, now, measured);
}

void timing_checker::forget(pin_mask pins) {
    for (std::size_t index = 0; index < rules_.size(); ++index) {
        if (((rules_[index].from | rules_[index].to).pins() & pins) == 0) continue;
        states_[index].armed = false;
        states_[index].to_time = long_ago;
    }
    pulses_.forget(pins);
    if ((clock_.mask() & pins) != 0) running_period_ = 0;
}

void timing_checker::set_ignored(pin_mask pins) {
    if (std::exchange(ignored_, pins) != pins) find_shut_gates(gate_levels_);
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

void timing_checker::set_modes(unsigned modes, bool resting) {
    of_set_up_ = 0;
    for (std::size_t index = 0; index < rules_.size(); ++index) {
        const bool applies = (rules_[index].modes & modes) != 0;
        if (applies) of_set_up_ |= rule_set{1} << index;
        if (!applies || resting) states_[index].armed = false;
    }
    in_mode_ = resting ? 0 : of_set_up_;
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
