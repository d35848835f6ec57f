#pragma once

#include <afesim/core/detail/timing_checker.hpp>

namespace afesim::detail {

inline constexpr check missing_pulse =
    check{"missing_pulse", severity::error, "A pixel lacks a sampling pulse or its clock, while the others run"}
        .until_set_up();
inline constexpr check pulses_stopped =
    check{"pulses_stopped", severity::warning, "The clock runs on outside blanking, but no pixel is sampled"}
        .until_set_up();
inline constexpr check missing_pin{"missing_pin", severity::error,
                                   "Nothing drives a pin whose partners move; a warning if no result is false for it"};

/// The pulses that a chip wants in every pixel, in its present mode. Each is one edge of one pin.
struct pixel_pulses {
    edges reference; ///< Takes the reference sample; empty in a mode that has none.
    edges signal;    ///< Takes the signal sample. While its gate is shut, any pulse may stop.
    edges clock;     ///< Converts.
    /// To a pixel. 0 allows any number from one up, and lets the pulses stop between lines.
    unsigned clocks = 1;
};

/// Finds the pulses that stop while their partners run, which no time between two edges shows.
class pixel_watch {
public:
    pixel_watch(const chip_description& chip, const timing_checker& checker, diagnostic_log& log)
        : chip_(chip), checker_(checker), log_(log) {}

    /// Empty for a mode that takes no pixels.
    void expect(const pixel_pulses& wanted);
    /// `has_video` says that the codes matter.
    void set_connected(pin_mask pins, bool has_video);
    void restart();

    /// After the checker has seen the change.
    void observe(picoseconds now, pin_change change) {
        if (((change.rising() & watched_.rising) | (change.falling() & watched_.falling)) != 0) follow(now, change);
    }

    /// All that have been expected in any mode, and their gates.
    pin_mask pins() const { return pins_; }
    /// Whether more periods like the one that ends at `now` would leave nothing to report.
    bool can_repeat(picoseconds now, const cadence& period) const;

private:
    enum class sample { none, reference, signal };

    void follow(picoseconds now, pin_change change);
    void take_sample(picoseconds now, sample kind);
    void count_clocks(picoseconds now);
    void find_doubled_pixel(picoseconds now, unsigned clocks);
    void take_clock(picoseconds now);
    void report_missed(picoseconds now, const edges& missed, const edges& partner);
    void report_stop(picoseconds now);
    std::string name_of(const edges& which) const;

    const chip_description& chip_;
    const timing_checker& checker_;
    diagnostic_log& log_;
    pixel_pulses wanted_;
    edges watched_;
    pin_mask pins_ = 0;
    pin_mask connected_ = 0;
    pin_mask found_open_ = 0; ///< The pins that have been reported as missing.
    bool has_video_ = false;

    sample last_sample_ = sample::none;
    unsigned pixels_ = 0;         ///< Stops counting once the pulses have begun.
    unsigned clocks_ = 0;         ///< Since the last signal sample. Stops counting once the pulses have stopped.
    bool counts_a_pixel_ = false; ///< `clocks_` began at a signal sample, and the gate has stayed open.
    std::array<unsigned, 2> past_clocks_{}; ///< Of the two pixels before, the later one last; 0 if unknown.
    picoseconds last_excused_ = long_ago;
    picoseconds last_finding_ = long_ago; ///< Or the last pixel that may yet lead to one.
};

} // namespace afesim::detail
