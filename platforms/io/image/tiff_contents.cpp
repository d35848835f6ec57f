#include "platforms/io/image/tiff_contents.hpp"

#include "platforms/io/image/scene_decoders.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

namespace afesim::io {
namespace {

bool holds_sensor_data(TIFF* tiff) {
    constexpr std::uint16_t linear_raw = 34892;
    const auto photometric = tiff_field<std::uint16_t>(tiff, TIFFTAG_PHOTOMETRIC);
    // Sony's, Samsung's, Nikon's, Kodak's and Pentax's.
    constexpr std::uint16_t raw_codecs[] = {32767, 32769, 32770, 32772, 34713, 65000, 65535};
    const auto codec = tiff_field<std::uint16_t>(tiff, TIFFTAG_COMPRESSION);
    return photometric == PHOTOMETRIC_CFA || photometric == linear_raw ||
           tiff_field<std::uint8_t*>(tiff, TIFFTAG_DNGVERSION) != nullptr ||
           std::count(std::begin(raw_codecs), std::end(raw_codecs), codec) > 0;
}

bool is_thumbnail(TIFF* tiff) {
    return (tiff_field<std::uint32_t>(tiff, TIFFTAG_SUBFILETYPE) & FILETYPE_REDUCEDIMAGE) != 0;
}

} // namespace

void select_tiff_picture(TIFF* tiff) {
    constexpr std::size_t most = 16;
    if (holds_sensor_data(tiff)) refuse_raw_file();
    const bool starts_with_thumbnail = is_thumbnail(tiff);
    const std::uint64_t first = TIFFCurrentDirOffset(tiff);
    std::uint16_t count = 0;
    std::uint64_t* offsets = nullptr;
    TIFFGetField(tiff, TIFFTAG_SUBIFD, &count, &offsets);
    std::vector<std::uint64_t> others(offsets, offsets + std::min<std::size_t>(count, most));
    if (others.empty() && !starts_with_thumbnail) return;
    while (starts_with_thumbnail && others.size() < 2 * most && TIFFReadDirectory(tiff) == 1)
        others.push_back(TIFFCurrentDirOffset(tiff));

    std::uint64_t picture = starts_with_thumbnail ? 0 : first;
    for (const std::uint64_t offset : others) {
        if (TIFFSetSubDirectory(tiff, offset) != 1) continue;
        if (holds_sensor_data(tiff)) refuse_raw_file();
        if (picture == 0 && !is_thumbnail(tiff)) picture = offset;
    }
    if (picture == 0 && count > 0)
        throw input_error("only a thumbnail can be read in it; if it is a camera's raw file, develop it first");
    if ((picture == 0 || picture == first ? TIFFSetDirectory(tiff, 0) : TIFFSetSubDirectory(tiff, picture)) != 1)
        throw input_error("broken TIFF: its list of images is damaged");
}

std::optional<sample_range> stated_tiff_range(TIFF* tiff) {
    const auto format = tiff_field<std::uint16_t>(tiff, TIFFTAG_SAMPLEFORMAT);
    const int bits = tiff_field<std::uint16_t>(tiff, TIFFTAG_BITSPERSAMPLE) - (format == SAMPLEFORMAT_INT ? 1 : 0);
    const bool is_real = format == SAMPLEFORMAT_IEEEFP;
    const sample_range whole{0, is_real ? 1 : std::ldexp(1, bits) - 1};
    sample_range stated = whole;
    if (std::uint16_t value = 0; !is_real && TIFFGetField(tiff, TIFFTAG_MINSAMPLEVALUE, &value)) stated.low = value;
    if (std::uint16_t value = 0; !is_real && TIFFGetField(tiff, TIFFTAG_MAXSAMPLEVALUE, &value)) stated.high = value;
    TIFFGetField(tiff, TIFFTAG_SMINSAMPLEVALUE, &stated.low);
    TIFFGetField(tiff, TIFFTAG_SMAXSAMPLEVALUE, &stated.high);
    stated.low = std::max(stated.low, 0.0);
    // Floats that stay within 1 are light already.
    if (is_real ? !(stated.high > 1 && stated.high < 1e30) : !(stated.high <= whole.high)) return {};
    if (!(stated.low < stated.high) || (stated.low == whole.low && stated.high == whole.high)) return {};
    return stated;
}

} // namespace afesim::io
