#include "platforms/io/image/stored_scene.hpp"

#include <algorithm>
#include <cstring>

namespace afesim::io {
namespace {

std::size_t bytes_of(sample_type type) {
    if (type == sample_type::byte) return 1;
    return type == sample_type::word ? sizeof(std::uint16_t) : sizeof(float);
}

} // namespace

stored_scene::stored_scene(image_size stored, const pixel_format& format, image_turn turn)
    : stored_(stored), type_(format.type), pixel_samples_(format.samples()),
      pixel_bytes_(pixel_samples_ * bytes_of(type_)), turn_(turn), converter_(format),
      bytes_(stored.width * stored.height * pixel_bytes_) {}

void stored_scene::put(const pixel_run& run, const void* samples) {
    const std::size_t offset = (run.y * stored_.width + run.first_x) * pixel_bytes_;
    line_.resize(((run.count - 1) * run.step_x + 1) * pixel_bytes_);
    if (run.step_x > 1) bytes_.read(offset, line_.data(), line_.size());
    for (std::size_t i = 0; i < run.count; ++i) {
        unsigned char* const pixel = &line_[i * run.step_x * pixel_bytes_];
        if (type_ != sample_type::byte) {
            std::memcpy(pixel, static_cast<const char*>(samples) + i * pixel_bytes_, pixel_bytes_);
            continue;
        }
        const std::uint16_t* const words = static_cast<const std::uint16_t*>(samples) + i * pixel_samples_;
        for (std::size_t sample = 0; sample < pixel_samples_; ++sample)
            pixel[sample] = static_cast<unsigned char>(words[sample] >> 8);
    }
    bytes_.write(offset, line_.data(), line_.size());
}

void stored_scene::fetch_row(std::size_t line) {
    line_.resize(stored_.width * pixel_bytes_);
    bytes_.read(line * line_.size(), line_.data(), line_.size());
}

void stored_scene::fetch_column(std::size_t line) {
    constexpr std::size_t band_bytes = 4 << 20;
    const std::size_t most = std::max<std::size_t>(1, band_bytes / (stored_.height * pixel_bytes_));
    const std::size_t start = line - line % most, row_bytes = std::min(most, stored_.width - start) * pixel_bytes_;
    if (band_.empty() || start != band_start_) {
        band_.resize(stored_.height * row_bytes);
        for (std::size_t y = 0; y < stored_.height; ++y)
            bytes_.read((y * stored_.width + start) * pixel_bytes_, &band_[y * row_bytes], row_bytes);
        band_start_ = start;
    }
    line_.resize(stored_.height * pixel_bytes_);
    for (std::size_t y = 0; y < stored_.height; ++y)
        std::memcpy(&line_[y * pixel_bytes_], &band_[y * row_bytes + (line - start) * pixel_bytes_], pixel_bytes_);
}

const float* stored_scene::row(std::size_t y) {
    if (!light_.empty() && y == light_row_) return light_.data();
    const image_size upright = turn_.of(stored_);
    const std::size_t line = turn_.mirrors_y ? upright.height - 1 - y : y;
    turn_.transposes ? fetch_column(line) : fetch_row(line);

    light_.resize(3 * upright.width);
    light_row_ = y;
    if (type_ == sample_type::real) {
        reals_.resize(upright.width * pixel_samples_);
        std::memcpy(reals_.data(), line_.data(), line_.size());
        converter_.convert(reals_.data(), upright.width, light_.data());
    } else {
        words_.resize(upright.width * pixel_samples_);
        if (type_ == sample_type::word)
            std::memcpy(words_.data(), line_.data(), line_.size());
        else
            for (std::size_t i = 0; i < words_.size(); ++i) words_[i] = static_cast<std::uint16_t>(line_[i] * 257);
        converter_.convert(words_.data(), upright.width, light_.data());
    }
    for (std::size_t x = 0; turn_.mirrors_x && x < upright.width / 2; ++x)
        std::swap_ranges(&light_[3 * x], &light_[3 * x + 3], &light_[3 * (upright.width - 1 - x)]);
    return light_.data();
}

} // namespace afesim::io
