#pragma once

#include "platforms/imager/detail/rules/picture_log.hpp"
#include "platforms/imager/detail/rules/pixel_tracker.hpp"
#include "platforms/imager/detail/rules/step_settling.hpp"

#include <array>
#include <utility>

namespace afesim::board {

/// Weighs what is left of the video's steps in samples that lie on their levels. What would be left even with the
/// best pulses comes from the parts' bandwidth, and belongs to the design's picture; only the rest is a flaw.
class fine_settling {
public:
    fine_settling(const pixel_tracker& tracker, picture_log& log) : tracker_(tracker), log_(log) {}

    void check(const trail& code, const step_settling& plain, const step_settling& filtered);
    /// Whether the last reference sample held enough of the reset pulse to shift black, but for the chip's loop.
    bool burdens_black_loop() const { return burdened_last_picture_; }
    void end_picture() { burdened_last_picture_ = std::exchange(burdens_black_loop_, false); }

private:
    enum step_name { signal, last_signal, reset_pulse };
    struct limit {
        picoseconds period = 0;
        double filter_tau_s = 0;
        double unavoidable = 0;
        picoseconds time = 0; ///< From here on the flaw is within rounding.
    };

    void check(step_name step, picoseconds elapsed, const step_settling& settling);
    const limit& limit_for(step_name step, const step_settling& settling);
    double size_of(step_name step) const { return step == reset_pulse ? tracker_.layout().reset_step : 1; }
    picoseconds fair_time(step_name step) const;

    const pixel_tracker& tracker_;
    picture_log& log_;
    std::array<limit, 3> limits_;
    bool burdens_black_loop_ = false;
    bool burdened_last_picture_ = false;
};

} // namespace afesim::board
