#pragma once

#include <afesim/core/detail/diagnostic_log.hpp>
#include <afesim/core/detail/timing_breach.hpp>

#include <array>
#include <map>
#include <utility>

namespace afesim::detail {

/// A share of a period that is half a picosecond over a whole one rounds up, whatever the last bit of the product.
inline constexpr double rounding_bias = 0.005;

/// "tINHIBIT", or "tCKP.SCK" where a symbol is shared.
std::string qualified_name(const timing_rule& rule);

/// Watches pins against a chip's table of at most 64 rules. It drives nothing and stops nothing.
class timing_checker {
public:
    timing_checker(const chip_description& chip, diagnostic_log& log);

    void observe(picoseconds now, pin_change change);
    /// For a time that two edges alone do not give, and that the chip has measured itself. Modes do not count here.
    void judge(std::string_view rule_name, picoseconds now, picoseconds measured);
    /// Forgets the edges of these pins, after a gap in a capture or a change of polarity.
    void forget(pin_mask pins = ~pin_mask{0});
    /// Has the log take back what a step of the chip's set-up may have cured, and returns that. Of the timing rules,
    /// these are the ones that no longer hold and the ones on pins whose polarity has changed.
    std::vector<violation> excuse(pin_mask reinterpreted);

    /// Whether more periods like the one that ends at `now` would measure as it did. As pulse_history::is_steady.
    bool is_steady(picoseconds now, const cadence& period, pin_mask lingering) const;
    /// With jitter: for how many of `count` more periods no time is worse than any before, and the edges keep their
    /// order. What a run then leaves to the rules is to count.
    std::size_t periods_without_news(picoseconds now, const cadence& period, std::size_t count);
    /// That period comes `count` more times.
    void repeat(picoseconds now, const cadence& period, std::size_t count);

    /// Takes a symbol or a qualified name. Returns whether any rule has it.
    bool set_enabled(std::string_view name, bool enabled);
    /// No rule holds while the chip is `resting`, but the modes still say how it is set up.
    void set_modes(unsigned modes, bool resting = false);
    /// Gates take these pins as high, for a mode in which the chip ignores them.
    void set_ignored(pin_mask pins);
    /// These pins reach the rules inverted from now on. The change itself is no edge.
    void set_inverted(pin_mask pins) { forget(std::exchange(inverted_, pins) ^ pins); }
    /// Clocks cannot be counted while nothing drives their pin.
    void set_connected(pin_mask pins) { has_clock_ = (pins & clock_.mask()) != 0; }
    /// Times are known to within this step. A smaller breach may be an artefact, and is at most a warning.
    void set_uncertainty(picoseconds time_step);

    const pulse_history& pulses() const { return pulses_; }
    /// As the clock last ran; 0 if it never has.
    picoseconds clock_period() const { return clock_period_; }
    picoseconds last_error() const { return last_error_; }
    std::vector<timing_margin> margins() const;
    /// For each violation of a timing rule, the occurrence that its `measured` and `limit` are of.
    std::vector<timing_breach> worst_breaches() const;

private:
    using rule_set = std::uint64_t;

    struct rule_state {
        picoseconds from_time = long_ago;
        picoseconds to_time = long_ago;
        bool armed = false;
        picoseconds passed = never; ///< The last time that met the limits, and the clock's period then.
        picoseconds passed_period = 0;
        std::uint64_t from_clocks = 0;
        picoseconds shortfall = 0; ///< Of the latest periods together, which rounding keeps under one step.
        picoseconds margin = never;
        picoseconds worst = 0;
        picoseconds limit = 0;
    };
    /// The rules in which an edge takes part.
    struct edge_roles {
        rule_set begins = 0;
        rule_set ends = 0;
    };
    struct breach {
        picoseconds time = long_ago;
        std::size_t rule = 0;
        severity level = severity::error;
    };

    /// A time that was held against its limits, or with a `third` edge, a look at which of two that one is nearer.
    struct judged_time {
        std::size_t rule = 0;
        picoseconds from = 0;
        picoseconds to = long_ago;
        picoseconds slack = 0;
        picoseconds third = never;
    };

    // In timing_checker.cpp: which edges are partners.
    bool is_open(const edges& wanted, pin_change change) const;
    void find_shut_gates(pin_mask levels);
    void take_clock_edge(picoseconds now, bool rose);
    void check_order(std::size_t index, picoseconds now, bool clock_rose);
    void apply(std::size_t index, picoseconds now, pin_change change);
    bool overlaps(std::size_t index, picoseconds now) const;
    void end_interval(std::size_t index, picoseconds now);

    // In timing_limits.cpp: whether their time is within the limits.
    void measure(std::size_t index, picoseconds now, picoseconds measured);
    void measure_in_periods(std::size_t index, picoseconds now, picoseconds measured);
    void measure_in_clocks(std::size_t index, picoseconds now);
    bool is_rounded_period(std::size_t index, picoseconds measured);
    /// Returns whether the time is within the limits, give or take `slack`.
    bool compare(std::size_t index, picoseconds now, picoseconds measured, picoseconds min, picoseconds max,
                 picoseconds slack = 0);
    void report(std::size_t index, picoseconds now, picoseconds measured, picoseconds limit);
    void keep_edges(std::size_t index, picoseconds now, severity level, picoseconds measured, picoseconds limit);
    std::string breach_text(std::size_t index, picoseconds measured, picoseconds limit) const;

    // In timing_runs.cpp: many periods in one go.
    edge_roles roles_of(pin_mask pins) const;
    void note(const judged_time& judged) { judged_[judged_count_++ % judged_.size()] = judged; }
    /// Calls `take(judged, margin)` for each limit of each time in the last period. Returns false if one of
    /// them is no interval between two running edges.
    template <class Take>
    bool for_each_margin(picoseconds now, const cadence& period, const Take& take) const;
    void repeat_breaches(picoseconds now, const cadence& period, std::size_t count);
    void count_jittered_breaches(picoseconds now, const cadence& period, std::size_t count);

    table<timing_rule> rules_;
    pin clock_;
    diagnostic_log& log_;
    pulse_history pulses_;
    std::vector<rule_state> states_;
    std::array<edge_roles, 32> on_rising_{};
    std::array<edge_roles, 32> on_falling_{};
    rule_set gated_ = 0; ///< Rules whose edges count only at some levels of other pins.
    pin_mask gate_pins_ = 0;
    pin_mask gate_levels_ = 0;
    pin_mask ignored_ = 0;
    rule_set shut_ = 0;       ///< The gated rules that have a gate shut at those levels.
    rule_set separating_ = 0; ///< Rules that look for overlap.
    rule_set periodic_ = 0;   ///< Rules that end at the edge at which they begin.
    rule_set ordered_ = 0;
    rule_set lively_ = 0; ///< The others have seen no edge since before the last run.
    rule_set counting_ = 0;
    rule_set excusable_ = 0; ///< Rules that stand only until the chip's set-up.
    picoseconds last_change_ = long_ago;
    rule_set enabled_ = ~rule_set{0};
    rule_set of_set_up_ = ~rule_set{0}; ///< Those of the present modes.
    rule_set in_mode_ = ~rule_set{0};   ///< The same, unless the chip is resting.

    bool has_clock_ = false;
    std::uint64_t clocks_ = 0;
    picoseconds running_period_ = 0; ///< 0 unless the clock was running when it last rose.
    picoseconds clock_period_ = 0;
    picoseconds clock_began_ = long_ago; ///< When it was last found to have begun running.
    picoseconds uncertainty_ = 0;
    picoseconds rounding_ = 1;
    std::array<breach, 64> recent_{}; ///< Enough to hold one period's breaches, for repeat().
    std::size_t breaches_ = 0;
    picoseconds last_error_ = long_ago;
    picoseconds noting_since_ = never; ///< From the first run with jitter on, each time is noted.
    std::array<judged_time, 64> judged_{};
    std::size_t judged_count_ = 0;
    pin_mask inverted_ = 0;
    std::map<std::pair<std::size_t, severity>, timing_breach> worst_; ///< By the rule's index.
};

} // namespace afesim::detail
