#pragma once

#include <afesim/core/image.hpp>

#include <filesystem>

namespace afesim::io {

inline constexpr std::size_t max_scene_pixels = 120'000'000;
inline constexpr std::size_t max_scene_side = 200'000;

/// Reads a PNG, TIFF, JPEG, PBM, PGM or PPM file, whatever its name, as upright linear RGB. Throws input_error.
/// docs/scenes.md says how gamma and alpha are treated.
light_image read_scene(const std::filesystem::path& file);

} // namespace afesim::io
