#include "platforms/io/image/scene_shrinker.hpp"

#include <algorithm>
#include <cmath>

namespace afesim::io {

bool scene_shrinker::is_worthwhile(image_size scene, image_size frame) {
    return frame.width != 0 && frame.height != 0 && scene.width >= 2 * frame.width && scene.height >= 2 * frame.height;
}

scene_shrinker::shares scene_shrinker::shares_of(std::size_t scene_size, std::size_t frame_size, double pitch) {
    const auto frame_end = static_cast<double>(frame_size);
    const auto edge_in_frame = [&](std::size_t edge) {
        const double from_centre = static_cast<double>(edge) - static_cast<double>(scene_size) / 2;
        return std::clamp(frame_end / 2 + from_centre / pitch, 0.0, frame_end);
    };
    shares all(scene_size);
    for (std::size_t i = 0; i < scene_size; ++i) {
        const double from = edge_in_frame(i), to = edge_in_frame(i + 1);
        const double border = std::min(std::floor(from) + 1, to);
        const auto index = static_cast<std::size_t>(from);
        all[i] = {{{index, border - from}, {index + 1, to - border}}};
    }
    return all;
}

scene_shrinker::scene_shrinker(image_size scene, image_size frame) : sums_(frame.width, frame.height, 3) {
    const double pitch = std::min(static_cast<double>(scene.width) / static_cast<double>(frame.width),
                                  static_cast<double>(scene.height) / static_cast<double>(frame.height));
    columns_ = shares_of(scene.width, frame.width, pitch);
    rows_ = shares_of(scene.height, frame.height, pitch);
}

void scene_shrinker::add(std::size_t x, std::size_t y, const std::array<float, 3>& light) {
    for (const share& row : rows_[y]) {
        for (const share& column : columns_[x]) {
            // A share of nothing may lie outside the frame.
            if (row.weight == 0 || column.weight == 0) continue;
            double* sums = &sums_.at(column.index, row.index);
            for (const float level : light) *sums++ += row.weight * column.weight * level;
        }
    }
}

light_image scene_shrinker::frame() const {
    light_image made(sums_.width, sums_.height, 3);
    std::transform(sums_.samples.begin(), sums_.samples.end(), made.samples.begin(),
                   [](double sum) { return static_cast<float>(sum); });
    return made;
}

} // namespace afesim::io
