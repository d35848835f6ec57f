#pragma once

#include <afesim/sensor/scene.hpp>

#include <filesystem>

namespace afesim::io {

inline constexpr std::size_t max_scene_pixels = 120'000'000;
inline constexpr std::size_t max_scene_side = 200'000;

struct image_size {
    std::size_t width = 0;
    std::size_t height = 0;
};

/// Reads a PNG, TIFF, JPEG, PBM, PGM or PPM file, whatever its name, as upright linear RGB. Throws input_error.
/// docs/scenes.md says how gamma and alpha are treated. A scene that is far larger than the `frame` that it is to fill
/// comes back fitted to it.
scene_rows open_scene(const std::filesystem::path& file, image_size frame = {});

/// The same, with all its rows at once, at 12 bytes a pixel.
light_image read_scene(const std::filesystem::path& file, image_size frame = {});

} // namespace afesim::io
