#pragma once

#include <algorithm>
#include <string_view>

namespace afesim::detail {

/// Red, green and blue are 0, 1 and 2, and so are the indices of their analog inputs.
inline constexpr unsigned colour_count = 3;
/// A position of the multiplexer that reaches no input, and gives code 0.
inline constexpr unsigned no_colour = 3;
inline constexpr std::string_view colour_names[] = {"red", "green", "blue"};

struct voltage_range {
    double low_v = -1e9;
    double high_v = 1e9;

    bool contains(double voltage_v) const { return voltage_v >= low_v && voltage_v <= high_v; }
    double clip(double voltage_v) const { return std::clamp(voltage_v, low_v, high_v); }
    voltage_range overlap(const voltage_range& other) const {
        return {std::max(low_v, other.low_v), std::min(high_v, other.high_v)};
    }
};

/// The way from an input to a code, for one position of the multiplexer.
struct colour_path {
    bool converts = false; ///< If not, the code is 0.
    unsigned input = 0;
    voltage_range rails; ///< The samples are clipped to these.

    // signal = of_reference x the reference sample + of_signal x the signal sample + base
    double of_reference = 0;
    double of_signal = 1;
    double base_v = 0;
    std::string_view base_pin; ///< The pin whose voltage the base takes off, if the board sets that,
    std::string_view base_key; ///< and the parameter that does so.

    // level = (signal + crosstalk x the other inputs' signals + offset) x gain + noise
    double crosstalk = 0;
    double offset_v = 0;
    double lsb_per_v = 0;
    double noise_lsb = 0;

    // What lies outside these is reported.
    voltage_range allowed_pin;
    voltage_range allowed_signal;
};

} // namespace afesim::detail
