#include "platforms/io/image/scene_canvas.hpp"

#include "platforms/io/errors.hpp"
#include "platforms/io/image/read_scene.hpp"

#include <afesim/core/srgb.hpp>

#include <fmt/core.h>
#include <libexif/exif-data.h>

#include <algorithm>
#include <array>
#include <memory>

namespace afesim::io {
namespace {

/// Inks are taken as ideal filters, since no press profile is applied.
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

std::size_t pixel_format::colours() const {
    if (model == colour_model::grey || model == colour_model::inverted_grey) return 1;
    return model == colour_model::rgb ? 3 : 4;
}

void check_scene_size(std::size_t width, std::size_t height) {
    if (width == 0 || height == 0) throw input_error("the image has no pixels");
    if (width > max_scene_side || height > max_scene_side || width * height > max_scene_pixels)
        throw input_error(fmt::format("{} x {} pixels is past the limit of {} megapixels and {} pixels a side", width,
                                      height, max_scene_pixels / 1'000'000, max_scene_side));
}

int exif_orientation(std::string_view exif) {
    const std::string block = std::string("Exif\0\0", 6).append(exif);
    const std::unique_ptr<ExifData, void (*)(ExifData*)> data(
        exif_data_new_from_data(reinterpret_cast<const unsigned char*>(block.data()),
                                static_cast<unsigned>(block.size())),
        exif_data_unref);
    const ExifEntry* entry = data ? exif_content_get_entry(data->ifd[EXIF_IFD_0], EXIF_TAG_ORIENTATION) : nullptr;
    if (!entry) return 1;
    const ExifByteOrder order = exif_data_get_byte_order(data.get());
    if (entry->format == EXIF_FORMAT_LONG && entry->size >= 4) return exif_get_slong(entry->data, order);
    return entry->format == EXIF_FORMAT_SHORT && entry->size >= 2 ? exif_get_short(entry->data, order) : 1;
}

scene_canvas::scene_canvas(image_size stored, image_size frame, pixel_format format, int orientation)
    : format_(format), light_of_sample_(65536), transposed_(orientation >= 5 && orientation <= 8),
      mirrors_x_(orientation == 2 || orientation == 3 || orientation == 6 || orientation == 7),
      mirrors_y_(orientation == 3 || orientation == 4 || orientation == 7 || orientation == 8),
      upright_(transposed_ ? image_size{stored.height, stored.width} : stored) {
    check_scene_size(stored.width, stored.height);
    for (std::size_t sample = 0; sample < light_of_sample_.size(); ++sample) {
        const double level = static_cast<double>(sample) / 65535;
        light_of_sample_[sample] =
            static_cast<float>(format.gamma > 0 ? std::pow(level, format.gamma) : srgb_decode(level));
    }
    if (scene_shrinker::is_worthwhile(upright_, frame))
        shrinker_.emplace(upright_, frame);
    else
        scene_ = light_image(upright_.width, upright_.height, 3);
}

inline void scene_canvas::place(std::size_t stored_x, std::size_t stored_y, const std::array<float, 3>& light) {
    std::size_t x = transposed_ ? stored_y : stored_x;
    std::size_t y = transposed_ ? stored_x : stored_y;
    if (mirrors_x_) x = upright_.width - 1 - x;
    if (mirrors_y_) y = upright_.height - 1 - y;
    if (shrinker_) return shrinker_->add(x, y, light);
    float* samples = &scene_.at(x, y);
    for (const float level : light) *samples++ = level;
}

template <class Sample, class Decode>
void scene_canvas::convert(const pixel_run& run, const Sample* samples, float full_scale, Decode decode) {
    const std::size_t colours = format_.colours(), stride = format_.samples();
    for (std::size_t i = 0; i < run.count; ++i, samples += stride) {
        const float opacity = format_.alpha == alpha_kind::none
                                  ? 1
                                  : std::clamp(static_cast<float>(samples[colours]) / full_scale, 0.0F, 1.0F);
        const float coverage = format_.alpha == alpha_kind::premultiplied && opacity > 0 ? opacity : 1;
        std::array<float, 3> light = rgb_of_pixel(format_.model, samples, 1 / (full_scale * coverage));
        for (float& level : light) level = decode(std::max(0.0F, level)) * opacity + (1 - opacity);
        place(run.first_x + i * run.step_x, run.y, light);
    }
}

void scene_canvas::put(const pixel_run& run, const std::uint16_t* samples) {
    convert(run, samples, 65535, [table = light_of_sample_.data()](float level) {
        const float position = std::min(level, 1.0F) * 65535 + 0.5F;
        return table[static_cast<std::uint16_t>(position)];
    });
}

void scene_canvas::put(const pixel_run& run, const float* samples) {
    if (!std::all_of(samples, samples + run.count * format_.samples(), [](float v) { return std::isfinite(v); }))
        throw input_error(fmt::format("row {} holds a sample that is not a finite number", run.y));
    convert(run, samples, 1, [](float level) { return level; });
}

} // namespace afesim::io
