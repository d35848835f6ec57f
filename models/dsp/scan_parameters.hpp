#pragma once

#include <afesim/dsp/latch_parameters.hpp>

#include <cstddef>

namespace afesim {

/// How the colours take turns. Red comes first, then green, then blue.
enum class colour_order { grey, by_pixel, by_line };

/// Pixels count from HD, once the latency is out.
struct scan_sink_parameters : latch_parameters {
    unsigned code_bits = 16;
    byte_order bytes = byte_order::whole_words;
    colour_order colours = colour_order::by_pixel;
    std::size_t first_pixel = 0;
    std::size_t width = 0;
    std::size_t first_black_pixel = 0;
    std::size_t black_pixels = 0;
    std::size_t row_spacing = 0; ///< Rows by which green comes after red, and blue after green.

    std::size_t channels() const { return colours == colour_order::grey ? 1 : 3; }
    std::size_t lines_per_row() const { return colours == colour_order::by_line ? 3 : 1; }
    std::size_t codes_per_pixel() const { return colours == colour_order::by_pixel ? 3 : 1; }
};

} // namespace afesim
