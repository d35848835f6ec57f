// The timing checker in line mode: a period that it has judged edge by edge comes many more times.

#include <afesim/core/detail/timing_checker.hpp>

#include <afesim/core/detail/time_sum.hpp>

#include <cmath>
#include <utility>

namespace afesim::detail {
namespace {

/// How far an interval lies inside one of its limits, before that is rounded to a picosecond.
struct limit_margin {
    time_sum unlimited; ///< Without the fixed part of the limit.
    double fixed;

    /// `unlimited` is under this wherever the margin, with its limit rounded, is under `margin`.
    double threshold(picoseconds margin) const { return static_cast<double>(margin) - 0.5 + fixed; }
};

} // namespace

bool timing_checker::is_steady(picoseconds now, const cadence& period, pin_mask lingering) const {
    // A rule measures from an edge that its gate let through, and in periods only once the clock is running.
    return clock_began_ <= now - period && pulses_.is_steady(now, period, lingering | gate_pins_, clock_.mask());
}

timing_checker::edge_roles timing_checker::roles_of(pin_mask pins) const {
    edge_roles roles;
    for (; pins != 0; pins &= pins - 1) {
        roles.begins |= on_rising_[lowest_bit(pins)].begins | on_falling_[lowest_bit(pins)].begins;
        roles.ends |= on_rising_[lowest_bit(pins)].ends | on_falling_[lowest_bit(pins)].ends;
    }
    return roles;
}

template <class Take>
bool timing_checker::for_each_margin(picoseconds now, const cadence& period, const Take& take) const {
    const picoseconds reach = period.jitter->reach;
    const edge_timer& clock = pulses_.of(rise(clock_));
    for (std::size_t age = 1; age <= judged_count_; ++age) {
        if (age > judged_.size()) return false;
        const judged_time& judged = judged_[(judged_count_ - age) % judged_.size()];
        if (judged.to <= now - period) break;
        const recurring from = period.of(judged.from);
        const recurring to = period.of(judged.to);
        if (from.offsets == nullptr || to.offsets == nullptr || from.time >= to.time) return false;
        if (judged.third != never) {
            const recurring third = period.of(judged.third);
            take(judged, limit_margin{{{{from, 1}, {to, 1}, {third, -2}}, reach}, 0});
            continue;
        }
        const timing_rule& rule = rules_[judged.rule];
        const auto take_limit = [&](const time_limit& limit, double sign) {
            if (limit.fixed == never || limit.fixed == long_ago) return;
            const double fixed = sign * (static_cast<double>(limit.fixed) + (limit.periods != 0 ? rounding_bias : 0));
            if (limit.periods == 0) return take(judged, limit_margin{{{{to, sign}, {from, -sign}}, reach}, fixed});
            const recurring rose = period.of(clock.last()).last_until(to.time);
            const double share = sign * limit.periods;
            take(judged,
                 limit_margin{{{{to, sign}, {from, -sign}, {rose, -share}, {rose.later(-1), share}}, reach}, fixed});
        };
        const bool has_share = rule.min.periods != 0 || rule.max.periods != 0;
        if (rule.min.clocks != 0 || (has_share && !clock.is_periodic(now, period))) return false;
        take_limit(rule.min, 1);
        take_limit(rule.max, -1);
    }
    return true;
}

std::size_t timing_checker::periods_without_news(picoseconds now, const cadence& period, std::size_t count) {
    if (noting_since_ == never) {
        noting_since_ = now;
        for (rule_state& state : states_) state.passed = never;
    }
    if (noting_since_ > now - period / 2 || uncertainty_ != 0) return 0;

    const std::vector<recurring>& order = period.jitter->edges;
    for (std::size_t i = 1; i < order.size(); ++i) {
        // What the last period did depends on the two before it, so they must have had that order too.
        if (order[i - 1].at(-1) >= order[i].at(-1) || order[i - 1].at(-2) >= order[i].at(-2)) return 0;
        count = time_sum::between(order[i - 1], order[i], period.jitter->reach).periods_within(0.5, HUGE_VAL, count);
    }
    const bool is_known = for_each_margin(now, period, [&](const judged_time& judged, const limit_margin& margin) {
        if (judged.third != never) {
            count = margin.unlimited.periods_on_its_side(0, count);
        } else {
            const picoseconds worst = states_[judged.rule].margin;
            count = margin.unlimited.periods_within(margin.threshold(worst), HUGE_VAL, count);
        }
    });
    return is_known ? count : 0;
}

void timing_checker::count_jittered_breaches(picoseconds now, const cadence& period, std::size_t count) {
    for_each_margin(now, period, [&](const judged_time& judged, const limit_margin& margin) {
        if (judged.third != never || states_[judged.rule].margin >= 0) return;
        const timing_rule& rule = rules_[judged.rule];
        const double threshold = margin.threshold(-judged.slack);
        if (violation* known = log_.find(rule.name, rule.qualifier, rule.level))
            known->count += margin.unlimited.count_below(threshold, count);
        // Only the last two periods bear on what follows.
        for (std::size_t i = std::max<std::size_t>(count, 2) - 1; i <= count && rule.level == severity::error; ++i)
            if (margin.unlimited.at(i) < threshold) last_error_ = std::max(last_error_, period.moved(judged.to, i));
    });
}

void timing_checker::repeat_breaches(picoseconds now, const cadence& period, std::size_t count) {
    const picoseconds begin = now - period;
    for (std::size_t age = 1; age <= std::min(breaches_, recent_.size()); ++age) {
        breach& past = recent_[(breaches_ - age) % recent_.size()];
        if (past.time <= begin) break;
        // A breach that was measured from an edge before this period does not come again.
        if (states_[past.rule].from_time <= begin) continue;
        // Nor does that of a gate which moved as the period began.
        const edge_roles once = roles_of(period.early_pins);
        if ((((once.begins | once.ends) >> past.rule) & 1U) != 0) continue;
        const timing_rule& rule = rules_[past.rule];
        if (violation* known = log_.find(rule.name, rule.qualifier, past.level)) known->count += count;
        past.time = period.moved(past.time, count);
        if (past.level == severity::error) last_error_ = std::max(last_error_, past.time);
    }
}

void timing_checker::repeat(picoseconds now, const cadence& period, std::size_t count) {
    period.jitter != nullptr ? count_jittered_breaches(now, period, count) : repeat_breaches(now, period, count);
    const auto move_on = [&, begin = now - period](picoseconds& time) {
        if (time > begin) time = period.moved(time, count);
    };
    move_on(last_change_);
    const edge_roles once = roles_of(period.early_pins);
    for (rule_set rules = std::exchange(lively_, 0); rules != 0; rules &= rules - 1) {
        const rule_set rule = rules & ~(rules - 1);
        rule_state& state = states_[lowest_bit(rules)];
        if (std::max(state.from_time, state.to_time) > now - period) lively_ |= rule;
        if ((once.begins & rule) == 0) move_on(state.from_time);
        if ((once.ends & rule) == 0) move_on(state.to_time);
    }
    const edge_timer& clock = pulses_.of(rise(clock_));
    const bool clock_runs = running_period_ != 0 && clock.came_in(now, period);
    if (clock_runs)
        clocks_ += running_period_ == period
                       ? count
                       : count * static_cast<std::size_t>((period + running_period_ / 2) / running_period_);
    pulses_.repeat(now, period, count);
    if (clock_runs) clock_period_ = running_period_ = clock.interval();
}

} // namespace afesim::detail
