#pragma once

#include <afesim/core/units.hpp>
#include <afesim/core/word_coding.hpp>

#include <string_view>

namespace afesim::detail {

/// For codes that cross the bus as two bytes: the edge of the clock that launches the high one.
enum class high_byte_edge { none, rising, falling };

/// What a receiver must know of a chip's present settings to make codes of its words. The defaults are plain binary.
struct bus_format {
    word_coding coding;
    int extra_latency = 0; ///< In clocks, over that of the chip's default settings.

    /// The first standard word is launched by the `standard_clock`th rising edge of the clock, counted from the first
    /// that finds this pulse begun. With `pulse_taken_at_fall`, a falling edge has to find it before that.
    std::string_view standard_pulse;
    bool pulse_taken_at_fall = false;
    unsigned standard_clock = 0;
    picoseconds output_hold = 0;

    high_byte_edge high_byte = high_byte_edge::none;
};

} // namespace afesim::detail
