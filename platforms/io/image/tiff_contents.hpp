#pragma once

#include <tiffio.h>

#include <cstdint>
#include <optional>

// What a TIFF's tags say about its picture.
namespace afesim::io {

template <class Value>
Value tiff_field(TIFF* tiff, std::uint32_t tag, Value fallback = {}) {
    TIFFGetFieldDefaulted(tiff, tag, &fallback);
    return fallback;
}

/// Makes the first image that is not a thumbnail the current one. Throws input_error for a camera's raw file.
void select_tiff_picture(TIFF* tiff);

/// The samples that stand for black and white.
struct sample_range {
    double low = 0;
    double high = 1;
};

/// Nothing unless the tags state one, and it is not the whole range of the samples' type.
std::optional<sample_range> stated_tiff_range(TIFF* tiff);

} // namespace afesim::io
