#include <afesim/core/srgb.hpp>
#include <afesim/dsp/develop.hpp>

#include <algorithm>
#include <stdexcept>

namespace afesim {
namespace {

constexpr std::ptrdiff_t demosaic_reach = 2;

/// Mirrors a position about the outermost pixels, which keeps the phase of the mosaic.
std::size_t mirror_into(std::ptrdiff_t position, std::size_t size) {
    if (size == 1) return 0;
    const std::size_t period = 2 * (size - 1);
    const std::size_t folded = static_cast<std::size_t>(std::abs(position)) % period;
    return folded < size ? folded : period - folded;
}

/// Clipping every colour at the same level after the gains is what keeps a blown highlight white.
void balance_row(const code_image& raw, const development& settings, std::size_t y, float* light) {
    const double least_gain = *std::min_element(settings.gains.begin(), settings.gains.end());
    const auto scale_at = [&](std::size_t x) {
        const bool mono = settings.filter == colour_filter::monochrome;
        const double gain = mono ? 1 : settings.gains[filter_channel(settings.filter, x, y)] / least_gain;
        return static_cast<float>(gain / (settings.white_level - settings.black_level));
    };
    const float scales[2] = {scale_at(0), scale_at(1)};
    const auto black = static_cast<float>(settings.black_level);
    const std::uint16_t* codes = raw.row(y);
    for (std::size_t x = 0; x < raw.width; ++x)
        light[x] = std::min((static_cast<float>(codes[x]) - black) * scales[x % 2], 1.0F);
}

/// The five balanced rows around the one being interpolated, each with a mirrored margin.
class mosaic_window {
public:
    mosaic_window(const code_image& raw, const development& settings) : raw_(raw), settings_(settings) {
        for (auto& row : rows_) row.resize(raw.width + 2 * demosaic_reach);
        while (next_row_ < demosaic_reach) advance();
    }

    void advance() {
        std::rotate(rows_.begin(), rows_.begin() + 1, rows_.end());
        float* light = rows_.back().data() + demosaic_reach;
        balance_row(raw_, settings_, mirror_into(next_row_++, raw_.height), light);
        const auto last = static_cast<std::ptrdiff_t>(raw_.width) - 1;
        for (std::ptrdiff_t step = 1; step <= demosaic_reach; ++step) {
            light[-step] = light[mirror_into(-step, raw_.width)];
            light[last + step] = light[mirror_into(last + step, raw_.width)];
        }
    }

    const float* row(std::ptrdiff_t offset) const {
        return rows_[static_cast<std::size_t>(offset + demosaic_reach)].data() + demosaic_reach;
    }

private:
    const code_image& raw_;
    const development& settings_;
    std::array<std::vector<float>, 2 * demosaic_reach + 1> rows_;
    std::ptrdiff_t next_row_ = -demosaic_reach;
};

/// The gradient-corrected linear filters of Malvar, He and Cutler.
void demosaic_row(const mosaic_window& window, colour_filter filter, std::size_t y, std::vector<float>& rgb) {
    const std::ptrdiff_t green_phase = filter_channel(filter, 0, y) == 1 ? 0 : 1;
    const std::size_t row_colour = filter_channel(filter, green_phase == 0 ? 1 : 0, y);
    const std::size_t other_colour = 2 - row_colour;
    const float *top = window.row(-2), *above = window.row(-1), *here = window.row(0), *below = window.row(1),
                *bottom = window.row(2);
    const auto width = static_cast<std::ptrdiff_t>(rgb.size() / 3);
    for (std::ptrdiff_t x = 0; x < width; ++x) {
        const float centre = here[x];
        const float near_across = here[x - 1] + here[x + 1], far_across = here[x - 2] + here[x + 2];
        const float near_down = above[x] + below[x], far_down = top[x] + bottom[x];
        const float diagonal = above[x - 1] + above[x + 1] + below[x - 1] + below[x + 1];
        float* pixel = rgb.data() + 3 * x;
        if (x % 2 == green_phase) {
            pixel[1] = centre;
            pixel[row_colour] = (5 * centre + 4 * near_across - diagonal - far_across + far_down / 2) / 8;
            pixel[other_colour] = (5 * centre + 4 * near_down - diagonal - far_down + far_across / 2) / 8;
        } else {
            pixel[row_colour] = centre;
            pixel[1] = (4 * centre + 2 * (near_across + near_down) - far_across - far_down) / 8;
            pixel[other_colour] = (6 * centre + 2 * diagonal - 1.5F * (far_across + far_down)) / 8;
        }
    }
}

void check_development(const code_image& raw, const development& settings) {
    if (raw.channels != 1) throw std::invalid_argument("develop: a raw frame has one channel");
    if (!(settings.white_level > settings.black_level))
        throw std::invalid_argument("develop: the white level must be above the black level");
    for (const double gain : settings.gains)
        if (!(gain > 0)) throw std::invalid_argument("develop: white balance gains must be positive");
}

} // namespace

image<std::uint8_t> develop(const code_image& raw, const development& settings) {
    check_development(raw, settings);
    const bool mono = settings.filter == colour_filter::monochrome;
    image<std::uint8_t> picture(raw.width, raw.height, mono ? 1 : 3);
    if (picture.samples.empty()) return picture;

    std::vector<float> light(picture.width * picture.channels);
    mosaic_window window(raw, settings);
    for (std::size_t y = 0; y < raw.height; ++y) {
        window.advance();
        if (!mono) demosaic_row(window, settings.filter, y, light);
        srgb_encode(mono ? window.row(0) : light.data(), light.size(), picture.row(y));
    }
    return picture;
}

} // namespace afesim
