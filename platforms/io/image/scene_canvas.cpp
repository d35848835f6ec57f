#include "platforms/io/image/scene_canvas.hpp"

#include "platforms/io/errors.hpp"
#include "platforms/io/image/read_scene.hpp"

#include <fmt/core.h>
#include <libexif/exif-data.h>

#include <algorithm>
#include <cmath>
#include <memory>

namespace afesim::io {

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

scene_canvas::scene_canvas(image_size stored, image_size frame, const pixel_format& format, int orientation)
    : pixel_samples_(format.samples()), turn_(orientation), upright_(turn_.of(stored)) {
    check_scene_size(stored.width, stored.height);
    if (scene_shrinker::is_worthwhile(upright_, frame)) {
        shrinker_.emplace(upright_, frame);
        converter_.emplace(format);
    } else {
        scene_ = std::make_shared<stored_scene>(stored, format, turn_);
    }
}

template <class Sample>
void scene_canvas::add(const pixel_run& run, const Sample* samples) {
    if (!shrinker_ || !converter_) return scene_->put(run, samples);
    light_.resize(3 * run.count);
    converter_->convert(samples, run.count, light_.data());
    for (std::size_t i = 0; i < run.count; ++i) {
        std::size_t x = run.first_x + i * run.step_x, y = run.y;
        if (turn_.transposes) std::swap(x, y);
        if (turn_.mirrors_x) x = upright_.width - 1 - x;
        if (turn_.mirrors_y) y = upright_.height - 1 - y;
        shrinker_->add(x, y, {light_[3 * i], light_[3 * i + 1], light_[3 * i + 2]});
    }
}

void scene_canvas::put(const pixel_run& run, const std::uint16_t* samples) { add(run, samples); }

void scene_canvas::put(const pixel_run& run, const float* samples) {
    if (!std::all_of(samples, samples + run.count * pixel_samples_, [](float v) { return std::isfinite(v); }))
        throw input_error(fmt::format("row {} holds a sample that is not a finite number", run.y));
    add(run, samples);
}

scene_rows scene_canvas::take() {
    if (shrinker_) return rows_of(std::make_shared<light_image>(shrinker_->frame()));
    return {upright_.width, upright_.height, 3, [scene = scene_](std::size_t y) { return scene->row(y); }};
}

} // namespace afesim::io
