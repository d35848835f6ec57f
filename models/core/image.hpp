#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

namespace afesim {

/// Rows from top to bottom, with the channels of a pixel side by side.
template <class Sample>
struct image {
    std::size_t width = 0;
    std::size_t height = 0;
    std::size_t channels = 1;
    std::vector<Sample> samples;

    image() = default;
    image(std::size_t columns, std::size_t rows, std::size_t planes = 1, Sample fill = {})
        : width(columns), height(rows), channels(planes), samples(columns * rows * planes, fill) {}

    Sample* row(std::size_t y) { return samples.data() + y * width * channels; }
    const Sample* row(std::size_t y) const { return samples.data() + y * width * channels; }
    Sample& at(std::size_t x, std::size_t y, std::size_t channel = 0) { return row(y)[x * channels + channel]; }
    const Sample& at(std::size_t x, std::size_t y, std::size_t channel = 0) const {
        return row(y)[x * channels + channel];
    }
};

/// Linear light in three channels (R, G, B), where 1 is the scene's white.
using light_image = image<float>;

/// ADC codes, right-aligned.
using code_image = image<std::uint16_t>;

/// The colours of a sensor's top left 2 x 2 active pixels, row by row.
enum class colour_filter { monochrome, rggb, grbg, gbrg, bggr };

/// The channel (0 red, 1 green, 2 blue) that a pixel sees. A monochrome pixel counts as green.
constexpr std::size_t filter_channel(colour_filter filter, std::size_t x, std::size_t y) {
    constexpr std::size_t cells[5][4] = {{1, 1, 1, 1}, {0, 1, 1, 2}, {1, 0, 2, 1}, {1, 2, 0, 1}, {2, 1, 1, 0}};
    return cells[static_cast<std::size_t>(filter)][(y % 2) * 2 + x % 2];
}

} // namespace afesim
