#include "platforms/io/image/light_converter.hpp"

#include <afesim/core/srgb.hpp>

#include <algorithm>
#include <array>
#include <cmath>

namespace afesim::io {
namespace {

/// Without a press's profile, inks are taken as ideal filters.
template <class Sample>
std::array<float, 3> rgb_of_pixel(colour_model model, const Sample* pixel, float per_unit) {
    const auto level = [&](int i) { return static_cast<float>(pixel[i]) * per_unit; };
    const auto inverse = [&](int i) { return 1 - level(i); };
    switch (model) {
    case colour_model::grey: return {level(0), level(0), level(0)};
    case colour_model::inverted_grey: return {inverse(0), inverse(0), inverse(0)};
    case colour_model::cmyk: return {inverse(0) * inverse(3), inverse(1) * inverse(3), inverse(2) * inverse(3)};
    case colour_model::inverted_cmyk: return {level(0) * level(3), level(1) * level(3), level(2) * level(3)};
    case colour_model::rgb: break;
    }
    return {level(0), level(1), level(2)};
}

} // namespace

light_converter::light_converter(const pixel_format& format)
    : format_(format), light_of_sample_(65536), profile_(icc_transform::of(format)) {
    const double gamma = format.icc_profile.empty() ? format.gamma : 0;
    for (std::size_t sample = 0; sample < light_of_sample_.size(); ++sample) {
        const double level = static_cast<double>(sample) / 65535;
        light_of_sample_[sample] = static_cast<float>(gamma > 0 ? std::pow(level, gamma) : srgb_decode(level));
    }
}

template <class Sample, class Decode>
void light_converter::convert_with(const Sample* samples, std::size_t pixels, float full_scale, Decode decode,
                                   float* light) const {
    const std::size_t colours = format_.colours(), stride = format_.samples();
    const auto opacity_of = [&](const Sample* pixel) {
        if (format_.alpha == alpha_kind::none) return 1.0F;
        return std::clamp(static_cast<float>(pixel[colours]) / full_scale, 0.0F, 1.0F);
    };
    const auto per_unit = [&](float opacity) {
        return 1 / (full_scale * (format_.alpha == alpha_kind::premultiplied && opacity > 0 ? opacity : 1));
    };
    if (profile_) {
        const bool inverted =
            format_.model == colour_model::inverted_grey || format_.model == colour_model::inverted_cmyk;
        std::vector<float> levels;
        levels.reserve(3 * pixels);
        for (const Sample* pixel = samples; pixel != samples + pixels * stride; pixel += stride)
            for (std::size_t i = 0; i < colours; ++i) {
                const float level = static_cast<float>(pixel[i]) * per_unit(opacity_of(pixel));
                levels.push_back(std::max(0.0F, inverted ? 1 - level : level));
            }
        profile_->apply(levels, light);
    }
    for (std::size_t i = 0; i < pixels; ++i, samples += stride) {
        const float opacity = opacity_of(samples);
        for (const float level : rgb_of_pixel(format_.model, samples, per_unit(opacity))) {
            *light = (profile_ ? *light : decode(std::max(0.0F, level))) * opacity + (1 - opacity);
            ++light;
        }
    }
}

void light_converter::convert(const std::uint16_t* samples, std::size_t pixels, float* light) const {
    const auto decode = [table = light_of_sample_.data()](float level) {
        const float position = std::min(level, 1.0F) * 65535 + 0.5F;
        return table[static_cast<std::uint16_t>(position)];
    };
    convert_with(samples, pixels, 65535, decode, light);
}

void light_converter::convert(const float* samples, std::size_t pixels, float* light) const {
    convert_with(
        samples, pixels, 1, [](float level) { return level; }, light);
}

} // namespace afesim::io
