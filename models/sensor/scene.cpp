#include <afesim/sensor/scene.hpp>

#include <afesim/core/detail/vector_math.hpp>

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <utility>

namespace afesim {
namespace {

scene_rows borrowed_rows(const light_image& scene) {
    return {scene.width, scene.samples.empty() ? 0 : scene.height, scene.channels,
            [&scene](std::size_t y) { return scene.row(y); }};
}

} // namespace

scene_rows rows_of(std::shared_ptr<const light_image> scene) {
    if (!scene) return {0, 0, 3, nullptr};
    scene_rows rows = borrowed_rows(*scene);
    rows.row = [scene = std::move(scene)](std::size_t y) { return scene->row(y); };
    return rows;
}

light_image whole_scene(const scene_rows& scene) {
    light_image whole(scene.width, scene.height, scene.channels);
    for (std::size_t y = 0; y < scene.height; ++y)
        std::copy_n(scene.row(y), scene.width * scene.channels, whole.row(y));
    return whole;
}

scene_fitter::footprint scene_fitter::footprint_of(std::size_t pixel, std::size_t frame_size, std::size_t scene_size,
                                                   double pitch) {
    const auto extent = static_cast<double>(scene_size);
    const double centre = extent / 2 + (static_cast<double>(pixel) + 0.5 - static_cast<double>(frame_size) / 2) * pitch;
    // Averaging over a box one scene pixel wide is linear interpolation, so growing needs no case of its own.
    const double half_box = std::max(pitch, 1.0) / 2;
    const double from = std::max(centre - half_box, 0.0), to = std::min(centre + half_box, extent);

    footprint result;
    result.first = static_cast<std::size_t>(from);
    result.weights.resize(static_cast<std::size_t>(std::ceil(to)) - result.first);
    for (std::size_t i = 0; i < result.weights.size(); ++i) {
        const auto left = static_cast<double>(result.first + i);
        result.weights[i] = static_cast<float>((std::min(left + 1, to) - std::max(left, from)) / (to - from));
    }
    return result;
}

scene_fitter::scene_fitter(const light_image& scene, std::size_t width, std::size_t height)
    : scene_fitter(borrowed_rows(scene), width, height) {}

scene_fitter::scene_fitter(scene_rows scene, std::size_t width, std::size_t height)
    : scene_(std::move(scene)), height_(height), blended_row_(scene_.width * scene_.channels) {
    if (blended_row_.empty() || scene_.height == 0 || !scene_.row || width == 0 || height == 0)
        throw std::invalid_argument("scene_fitter: the scene and the frame each need at least one pixel");
    pitch_ = std::min(static_cast<double>(scene_.width) / static_cast<double>(width),
                      static_cast<double>(scene_.height) / static_cast<double>(height));
    columns_.reserve(width);
    for (std::size_t x = 0; x < width; ++x) columns_.push_back(footprint_of(x, width, scene_.width, pitch_));
}

void scene_fitter::row(std::size_t y, float* light) {
    if (y >= height_) throw std::out_of_range("scene_fitter: the row is outside the frame");
    const footprint rows = footprint_of(y, height_, scene_.height, pitch_);
    const std::size_t channels = scene_.channels;
    const float* blended = scene_.row(rows.first);
    if (rows.weights.size() > 1) {
        for (std::size_t tap = 0; tap < rows.weights.size(); ++tap)
            detail::weighted_sum(
                {{blended_row_.data(), tap == 0 ? 0.0 : 1.0}, {scene_.row(rows.first + tap), rows.weights[tap]}}, {},
                blended_row_.size(), blended_row_.data());
        blended = blended_row_.data();
    }
    if (pitch_ == 1 && columns_.size() == scene_.width) {
        std::copy_n(blended, blended_row_.size(), light);
        return;
    }
    for (const footprint& column : columns_)
        for (std::size_t channel = 0; channel < channels; ++channel) {
            const float* source = blended + column.first * channels + channel;
            float sum = 0;
            for (std::size_t tap = 0; tap < column.weights.size(); ++tap)
                sum += column.weights[tap] * source[tap * channels];
            *light++ = sum;
        }
}

light_image fit_scene(const light_image& scene, std::size_t width, std::size_t height) {
    return fit_scene(borrowed_rows(scene), width, height);
}

light_image fit_scene(const scene_rows& scene, std::size_t width, std::size_t height) {
    scene_fitter fitter(scene, width, height);
    light_image frame(width, height, scene.channels);
    for (std::size_t y = 0; y < height; ++y) fitter.row(y, frame.row(y));
    return frame;
}

} // namespace afesim
