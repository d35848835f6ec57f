#pragma once

#include <afesim/core/detail/diagnostic_log.hpp>

#include <array>

namespace afesim::detail {

/// "tINHIBIT", or "tCKP.SCK" where a symbol is shared.
std::string qualified_name(const timing_rule& rule);

/// Watches pins against a table of at most 64 rules. It drives nothing and stops nothing.
class timing_checker {
public:
    timing_checker(table<timing_rule> rules, const pin& clock, diagnostic_log& log);

    void observe(picoseconds now, pin_change change);
    /// For a time that two edges alone do not give, and that the chip has measured itself. Modes do not count here.
    void judge(std::string_view rule_name, picoseconds now, picoseconds measured);
    /// The period that ends at `now` comes `count` more times.
    void repeat(picoseconds now, picoseconds period, std::size_t count);
    /// Forgets the edges of these pins, after a gap in a capture or a change of polarity.
    void forget(pin_mask pins = ~pin_mask{0});

    /// Takes a symbol or a qualified name. Returns whether any rule has it.
    bool set_enabled(std::string_view name, bool enabled);
    void set_modes(unsigned modes);
    /// A breach smaller than this may be an artefact of sampling, and is only a warning.
    void set_uncertainty(picoseconds sample_period) { uncertainty_ = sample_period; }

    /// 0 until the clock has risen twice.
    picoseconds clock_period() const { return clock_period_; }
    std::vector<timing_margin> margins() const;

private:
    using rule_set = std::uint64_t;

    struct rule_state {
        picoseconds from_time = long_ago;
        picoseconds to_time = long_ago;
        bool armed = false;
        picoseconds passed = never; ///< The last time that met the limits, and the clock's period then.
        picoseconds passed_period = 0;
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

    void find_shut_gates(pin_mask levels);
    void apply(std::size_t index, picoseconds now, pin_change change);
    void end_interval(std::size_t index, picoseconds now);
    void measure(std::size_t index, picoseconds now, picoseconds measured);
    void report(std::size_t index, picoseconds now, picoseconds measured, picoseconds limit);

    table<timing_rule> rules_;
    pin clock_;
    diagnostic_log& log_;
    std::vector<rule_state> states_;
    std::array<edge_roles, 32> on_rising_{};
    std::array<edge_roles, 32> on_falling_{};
    rule_set gated_ = 0; ///< Rules whose edges count only at some levels of other pins.
    pin_mask gate_pins_ = 0;
    pin_mask gate_levels_ = 0;
    rule_set shut_ = 0;       ///< The gated rules that have a gate shut at those levels.
    rule_set separating_ = 0; ///< Rules that look for overlap.
    rule_set periodic_ = 0;   ///< Rules that end at the edge at which they begin.
    picoseconds last_change_ = long_ago;
    rule_set enabled_ = ~rule_set{0};
    rule_set in_mode_ = ~rule_set{0};
    picoseconds clock_time_ = long_ago;
    picoseconds clock_period_ = 0;
    picoseconds uncertainty_ = 0;
    std::array<breach, 64> recent_{}; ///< Enough to hold one period's breaches, for repeat().
    std::size_t breaches_ = 0;
};

} // namespace afesim::detail
