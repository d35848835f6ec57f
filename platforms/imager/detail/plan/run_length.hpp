#pragma once

#include <string_view>

namespace afesim::board {

/// How long a run will be, in pixel periods. Keys that are each in range can multiply to more than an integer holds.
struct run_length {
    double lead_in = 0; ///< Warm-up or calibration.
    double frame = 0;
    std::string_view keys;    ///< Those that make it long, for the message.
    double running_share = 1; ///< Of the periods, those in which the clocks do not rest.
};

/// Throws io::input_error if the first frame would be hours of work away, or the last beyond the kernel's time.
void check_run_length(const run_length& length, double pixel_clock_hz, unsigned frames);

} // namespace afesim::board
