#pragma once

#include <afesim/core/detail/parameter.hpp>

namespace afesim::board {

/// The table [firmware] of a platform file.
struct firmware_parameters {
    double clock_hz = 100e6;
    picoseconds quantum = 10_us;
    picoseconds time_limit = 0;
    picoseconds hang_limit = 5000_ms;
    int argument = 0;
};

detail::parameter_list parameters_of(firmware_parameters& values);

} // namespace afesim::board
