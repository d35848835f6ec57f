#pragma once

#include <afesim/core/detail/pin.hpp>
#include <afesim/core/units.hpp>

namespace afesim::detail {

/// A pulse that picks pixels out of a line, as the registers now have the chip read it.
struct pixel_gate {
    const pin* source = nullptr; ///< Null if the chip has no such pulse.
    bool active_high = false;
    picoseconds read_at = 0; ///< When the pin's level decides about the pixel.
    unsigned pixels = 0;     ///< How many the pulse's first edge picks; 0 if it picks for as long as it lasts.
};

/// The way of one pixel through a chip, from which a board can tell whether its pulses and its receiver fit.
struct conversion_path {
    picoseconds converted = long_ago; ///< When the converter took the sample that was held.
    picoseconds on_bus = 0;           ///< When its word, or its first byte, will be valid.
    pixel_gate black_clamp = {};
    pixel_gate blanking = {};
    unsigned colour = 0;
    bool in_bytes = false; ///< The high byte goes first.
};

} // namespace afesim::detail
