// The timing checker's second half: a time has been taken between two partners, and is held against the rule's limits.
#include <afesim/core/detail/timing_checker.hpp>

#include <afesim/core/detail/parameter.hpp>

#include <algorithm>
#include <cmath>

namespace afesim::detail {
namespace {

/// A time step up to this is a simulator's, and rounds. A coarser one is an instrument's, and leaves a doubt.
constexpr picoseconds coarsest_rounding = 1_ns;

/// By how much a rule can seem broken if each edge is off by up to half a step, those of the clock's period too.
picoseconds error_of(const timing_rule& rule, picoseconds step) {
    return step + std::llround(std::max(rule.min.periods, rule.max.periods) * static_cast<double>(step));
}

} // namespace

void timing_checker::set_uncertainty(picoseconds time_step) {
    uncertainty_ = time_step;
    rounding_ = time_step > 0 && time_step <= coarsest_rounding ? time_step : 1;
}

void timing_checker::measure(std::size_t index, picoseconds now, picoseconds measured) {
    const timing_rule& rule = rules_[index];
    if (rule.min.clocks != 0) return measure_in_clocks(index, now);
    if (rule.min.periods != 0 || rule.max.periods != 0) return measure_in_periods(index, now, measured);

    rule_state& state = states_[index];
    const bool is_period = ((periodic_ >> index) & 1U) != 0;
    if (is_period && measured > rule.max.fixed) {
        // One long wait is a pause, and two in a row are a slow clock.
        const edge_timer& edge = pulses_.of(rule.to);
        const bool after_long_wait = edge.has_three_edges() && edge.pace() > rule.max.fixed;
        if (!edge.is_running() && !after_long_wait) return;
    }
    const picoseconds slack = is_period && is_rounded_period(index, measured) ? rounding_ - 1 : 0;
    const bool passes = compare(index, now, measured, rule.min.fixed, rule.max.fixed, slack);
    state.passed = passes && state.shortfall == 0 && noting_since_ == never ? measured : never;
    state.passed_period = running_period_;
}

/// Rounding shortens a period only by what it adds to the next ones.
bool timing_checker::is_rounded_period(std::size_t index, picoseconds measured) {
    picoseconds& shortfall = states_[index].shortfall;
    shortfall = std::clamp<picoseconds>(shortfall + rules_[index].min.fixed - measured, 0, rounding_);
    return shortfall < rounding_;
}

void timing_checker::measure_in_periods(std::size_t index, picoseconds now, picoseconds measured) {
    const timing_rule& rule = rules_[index];
    const picoseconds since_clock = now - pulses_.of(rise(clock_)).last();
    if (running_period_ == 0 || is_pause(since_clock, running_period_) || is_pause(measured, running_period_)) return;
    // A clock that is slower than the pulse is missing edges, or idles and only seems to run.
    if (is_pause(running_period_, pulses_.of(rule.to).period())) return;

    const auto resolved = [this](const time_limit& limit) {
        return limit.fixed + std::llround(limit.periods * static_cast<double>(running_period_) + rounding_bias);
    };
    if (!compare(index, now, measured, resolved(rule.min), resolved(rule.max), error_of(rule, rounding_))) return;
    states_[index].passed = noting_since_ == never ? measured : never;
    states_[index].passed_period = running_period_;
}

/// The margin is given as the time that the clocks take while they run.
void timing_checker::measure_in_clocks(std::size_t index, picoseconds now) {
    if (!has_clock_) return;
    const auto clocks = static_cast<picoseconds>(clocks_ - states_[index].from_clocks);
    const picoseconds period = std::max<picoseconds>(clock_period_, 1);
    compare(index, now, clocks * period, rules_[index].min.clocks * period, never);
}

bool timing_checker::compare(std::size_t index, picoseconds now, picoseconds measured, picoseconds min, picoseconds max,
                             picoseconds slack) {
    if (noting_since_ != never) note({index, now - measured, now, slack});
    const picoseconds limit = measured - min <= max - measured ? min : max;
    picoseconds margin = std::min(measured - min, max - measured);
    if (margin < 0 && margin >= -slack) margin = 0;
    if (rule_state& state = states_[index]; margin < state.margin) {
        state.margin = margin;
        state.worst = measured;
        state.limit = limit;
    }
    if (margin < 0) report(index, now, measured, limit);
    return margin >= 0;
}

std::string timing_checker::breach_text(std::size_t index, picoseconds measured, picoseconds limit) const {
    const timing_rule& rule = rules_[index];
    std::string text(rule.meaning);
    if (rule.min.clocks != 0) {
        return text + " holds " + std::to_string(measured * rule.min.clocks / limit) + " rising edges of " +
               std::string(clock_.name) + "; it should hold at least " + std::to_string(rule.min.clocks);
    }
    text += " is " + time_text(measured);
    if (measured < 0 && rule.separates_pulses) text += " (the pulses overlap)";
    if (measured < 0 && rule.keeps_order) text += " (the edges are in the wrong order)";
    return text + (measured < limit ? "; it should be at least " : "; it should be at most ") + time_text(limit);
}

void timing_checker::report(std::size_t index, picoseconds now, picoseconds measured, picoseconds limit) {
    const timing_rule& rule = rules_[index];
    const bool doubtful = rule.min.clocks == 0 && std::abs(measured - limit) < error_of(rule, uncertainty_);
    const severity level = doubtful ? severity::warning : rule.level;
    recent_[breaches_++ % recent_.size()] = {now, index, level};
    if (level == severity::error) last_error_ = now;
    const auto describe = [&] {
        return breach_text(index, measured, limit) +
               (doubtful ? ", but the capture's samples are " + time_text(uncertainty_) + " apart" : "");
    };

    violation* known = log_.find(rule.name, rule.qualifier, level);
    if (known == nullptr) {
        keep_edges(index, now, level, measured, limit);
        return log_.add({std::string(rule.name), level, 1, now, measured, limit, describe()}, rule.qualifier,
                        ((excusable_ >> index) & 1U) != 0 ? standing::until_set_up : standing::for_good);
    }
    ++known->count;
    if (std::abs(measured - limit) > std::abs(known->measured.value_or(0) - known->limit.value_or(0))) {
        known->measured = measured;
        known->limit = limit;
        known->message = describe();
        keep_edges(index, now, level, measured, limit);
    }
}

void timing_checker::keep_edges(std::size_t index, picoseconds now, severity level, picoseconds measured,
                                picoseconds limit) {
    const bool counts = rules_[index].min.clocks != 0;
    timing_breach worst{&rules_[index], level, measured, limit};
    worst.inverted = inverted_;
    if (worst.take_edges(pulses_, now, counts ? now - states_[index].from_time : measured, counts ? clock_.mask() : 0))
        worst_[{index, level}] = std::move(worst);
    else
        worst_.erase({index, level});
}

std::vector<timing_breach> timing_checker::worst_breaches() const {
    std::vector<timing_breach> standing;
    for (const auto& [key, worst] : worst_)
        if (log_.find(worst.rule->name, worst.rule->qualifier, worst.level) != nullptr) standing.push_back(worst);
    return standing;
}

std::vector<violation> timing_checker::excuse(pin_mask reinterpreted) {
    return log_.excuse([&](const violation& broken, std::string_view qualifier) {
        for (std::size_t index = 0; index < rules_.size(); ++index) {
            const timing_rule& rule = rules_[index];
            if (rule.name != broken.rule || rule.qualifier != qualifier) continue;
            const edges both = rule.from | rule.to;
            if (((of_set_up_ >> index) & 1U) != 0 && ((both.pins() | both.gate) & reinterpreted) == 0) return false;
            states_[index].margin = states_[index].passed = never;
        }
        return true;
    });
}

} // namespace afesim::detail
