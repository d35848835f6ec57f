#pragma once

#include <afesim/core/image.hpp>
#include <afesim/dsp/develop.hpp>

#include <filesystem>
#include <memory>
#include <string>

// Images have one channel (grey) or three (RGB). Every failure to store one is an output_error.
namespace afesim::io {

struct image_shape {
    std::size_t width = 0;
    std::size_t height = 0;
    std::size_t channels = 1;
};

/// Stores an image from the top, a row at a time, without holding it.
template <class Sample>
class row_writer {
public:
    virtual ~row_writer() = default;

    /// Takes `width * channels` samples.
    virtual void write_row(const Sample* samples) = 0;

    /// Must follow the last row.
    virtual void close() = 0;
};

/// An uncompressed 16-bit TIFF of the codes as they are; a BigTIFF if it needs to be.
std::unique_ptr<row_writer<std::uint16_t>> open_tiff(const std::filesystem::path& file, image_shape shape);

/// An 8-bit PNG, marked as sRGB.
std::unique_ptr<row_writer<std::uint8_t>> open_png(const std::filesystem::path& file, image_shape shape);

void write_tiff(const std::filesystem::path& file, const code_image& codes);
/// A 16-bit PNG of the codes as they are.
void write_png(const std::filesystem::path& file, const code_image& codes);

/// The bytes of the file that open_png writes.
std::string encode_png(const image<std::uint8_t>& picture);

/// A DNG of a one-channel frame, for a camera whose filters have the sRGB primaries.
void write_dng(const std::filesystem::path& file, const code_image& raw, const development& settings,
               const std::string& camera_name);

} // namespace afesim::io
