#pragma once

#include <afesim/core/image.hpp>

#include <filesystem>
#include <string>

namespace afesim::io {

/// What astronomy software reads to match a frame with its darks and flats.
struct fits_header {
    std::string instrument;
    double exposure_s = 0;
    double sensor_temperature_c = 0;
    int binning = 1;
    colour_filter filter = colour_filter::monochrome;
};

/// A FITS image of a one-channel frame's codes, as unsigned 16-bit numbers with the top row first. Every failure to
/// store it is an output_error.
void write_fits(const std::filesystem::path& file, const code_image& codes, const fits_header& header);

} // namespace afesim::io
