#pragma once

#include <afesim/core/detail/pin.hpp>
#include <afesim/core/diagnostics.hpp>

#include <string_view>

namespace afesim::detail {

/// Edges of one or more pins, which may count only while other pins are at given levels.
struct edges {
    pin_mask rising = 0;
    pin_mask falling = 0;
    pin_mask gate = 0;
    pin_mask gate_levels = 0;

    constexpr edges while_low(const pin& other) const { return {rising, falling, gate | other.mask(), gate_levels}; }
    constexpr edges while_high(const pin& other) const {
        return {rising, falling, gate | other.mask(), gate_levels | other.mask()};
    }
    constexpr edges operator|(const edges& other) const {
        return {rising | other.rising, falling | other.falling, gate | other.gate, gate_levels | other.gate_levels};
    }

    constexpr pin_mask pins() const { return rising | falling; }
    /// The pins that make such an edge, whatever the gate.
    constexpr pin_mask hit(pin_change change) const {
        return (rising & change.rising()) | (falling & change.falling());
    }
    constexpr bool is_open(pin_mask levels) const { return (levels & gate) == gate_levels; }
    constexpr edges opposite() const { return {falling, rising, gate, gate_levels}; }
};

constexpr edges rise(const pin& input) { return {input.mask(), 0}; }
constexpr edges fall(const pin& input) { return {0, input.mask()}; }
constexpr edges change(const pin& input) { return {input.mask(), input.mask()}; }

/// A fixed time, a share of the period of the chip's clock while that runs, or a count of its rising edges.
struct time_limit {
    picoseconds fixed = 0;
    double periods = 0;
    unsigned clocks = 0;

    constexpr time_limit(picoseconds time) : fixed(time) {}
};

constexpr time_limit clock_periods(double count) {
    time_limit limit{0};
    limit.periods = count;
    return limit;
}

constexpr time_limit clock_edges(unsigned count) {
    time_limit limit{0};
    limit.clocks = count;
    return limit;
}

/// Limits the time from each `from` edge to the first `to` edge after it.
struct timing_rule {
    std::string_view name; ///< The datasheet's symbol, without underscores.
    edges from;
    edges to;
    time_limit min = long_ago;
    time_limit max = never;
    std::string_view meaning;
    severity level = severity::error;
    /// `from` ends one pulse and `to` begins another, so pulses that overlap measure as a negative time.
    bool separates_pulses = false;
    unsigned modes = ~0U;            ///< The rule holds while the chip is in one of these modes of its own.
    std::string_view qualifier = {}; ///< Tells apart rules that share a symbol, as in "tCKP.SCK".
    /// A `from` edge in the same instant as the `to` edge counts as coming after it, as a hold time of 0 implies.
    bool ignores_ties = false;
    /// One of the edges is the clock's, and the other belongs on its own side of that one. In the nearer half of the
    /// clock's phase on the wrong side, it measures as a negative time.
    bool keeps_order = false;

    constexpr timing_rule in_that_order() const {
        timing_rule rule = *this;
        rule.keeps_order = true;
        return rule;
    }
    constexpr timing_rule ignoring_ties() const {
        timing_rule rule = *this;
        rule.ignores_ties = true;
        return rule;
    }
    constexpr timing_rule as_warning() const {
        timing_rule rule = *this;
        rule.level = severity::warning;
        return rule;
    }
    constexpr timing_rule only_in(unsigned mode_mask) const {
        timing_rule rule = *this;
        rule.modes = mode_mask;
        return rule;
    }
    constexpr timing_rule of(std::string_view subject) const {
        timing_rule rule = *this;
        rule.qualifier = subject;
        return rule;
    }
};

constexpr timing_rule min_gap(std::string_view name, edges from, edges to, time_limit min, std::string_view meaning) {
    return {name, from, to, min, never, meaning};
}
constexpr timing_rule gap_within(std::string_view name, edges from, edges to, time_limit min, time_limit max,
                                 std::string_view meaning) {
    return {name, from, to, min, max, meaning};
}
constexpr timing_rule min_period(std::string_view name, edges clock, time_limit min, std::string_view meaning) {
    return min_gap(name, clock, clock, min, meaning);
}
constexpr timing_rule max_period(std::string_view name, edges clock, time_limit max, std::string_view meaning) {
    return gap_within(name, clock, clock, long_ago, max, meaning);
}
constexpr timing_rule min_separation(std::string_view name, edges pulse_end, edges pulse_start, time_limit min,
                                     std::string_view meaning) {
    return {name, pulse_end, pulse_start, min, never, meaning, severity::error, true};
}

} // namespace afesim::detail
