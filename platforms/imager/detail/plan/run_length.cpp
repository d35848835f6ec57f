#include "platforms/imager/detail/plan/run_length.hpp"

#include "platforms/io/errors.hpp"

#include <fmt/core.h>

namespace afesim::board {

void check_run_length(const run_length& length, double pixel_clock_hz, unsigned frames) {
    constexpr double max_periods_to_first_frame = 1e10; // An A3 page at 1200 dpi, a colour a line, has under 1e9.
    constexpr double max_simulated_s = 1e6;

    if (const double periods = (length.lead_in + length.frame) * length.running_share;
        periods > max_periods_to_first_frame)
        throw io::input_error(
            fmt::format("the first frame would take {:.3g} pixel periods, and the most is {:g}: lower {}", periods,
                        max_periods_to_first_frame, length.keys));
    if (const double time_s = (length.lead_in + frames * length.frame) / pixel_clock_hz; time_s > max_simulated_s)
        throw io::input_error(fmt::format("{} frames would take {:.3g} s of simulated time, and the most is {:g} s: "
                                          "lower --frames or raise timing.pixel_clock",
                                          frames, time_s, max_simulated_s));
}

} // namespace afesim::board
