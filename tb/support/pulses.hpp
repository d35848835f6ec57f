#pragma once

#include <afesim/timing/timing_parameters.hpp>

namespace afesim::test {

/// A pulse in every pixel of `pixels`, with its edges as shares of the period.
inline pulse clock_pulse(std::string name, bool active_high, double start, double width,
                         std::optional<window> pixels = {}) {
    return {std::move(name), active_high, {start}, pixel_phase{width}, 1, pixels};
}

/// A level that lasts for `pixels`.
inline pulse window_pulse(std::string name, bool active_high, window pixels, double start = 0) {
    return {std::move(name), active_high, {start}, {}, 1, pixels};
}

} // namespace afesim::test
