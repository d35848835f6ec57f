#pragma once

#include "platforms/io/errors.hpp"
#include "platforms/io/image/read_scene.hpp"

#include <cstdio>
#include <filesystem>

// One decoder a format. Each throws an input_error with the cause, to which open_scene adds the file's name.
namespace afesim::io {

scene_rows decode_png(std::FILE* stream, image_size frame);
scene_rows decode_jpeg(std::FILE* stream, image_size frame);
scene_rows decode_netpbm(std::FILE* stream, image_size frame);
scene_rows decode_tiff(const std::filesystem::path& file, image_size frame);

[[noreturn]] inline void refuse_raw_file() {
    throw input_error("it is a camera's raw file; develop it to a TIFF, PNG or JPEG first");
}

} // namespace afesim::io
