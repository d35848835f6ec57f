#pragma once

#include "platforms/io/image/read_scene.hpp"

#include <cstdio>
#include <filesystem>

// One decoder a format. Each throws an input_error with the cause, to which read_scene adds the file's name.
namespace afesim::io {

light_image decode_png(std::FILE* stream, image_size frame);
light_image decode_jpeg(std::FILE* stream, image_size frame);
light_image decode_netpbm(std::FILE* stream, image_size frame);
light_image decode_tiff(const std::filesystem::path& file, image_size frame);

} // namespace afesim::io
