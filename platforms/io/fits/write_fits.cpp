#include "platforms/io/fits/write_fits.hpp"

#include "platforms/io/output/output_file.hpp"

#include <fitsio.h>

#include <cstdlib>
#include <memory>

namespace afesim::io {
namespace {

void write_fits_keys(fitsfile* fits, const fits_header& header, int& status) {
    constexpr int twelve_digits = -12;
    constexpr const char* mosaics[] = {"", "RGGB", "GRBG", "GBRG", "BGGR"};
    fits_write_key_str(fits, "INSTRUME", header.instrument.c_str(), "Simulated camera", &status);
    fits_write_key_dbl(fits, "EXPTIME", header.exposure_s, twelve_digits, "[s] Exposure", &status);
    fits_write_key_dbl(fits, "CCD-TEMP", header.sensor_temperature_c, twelve_digits, "[degC] Sensor", &status);
    fits_write_key_lng(fits, "XBINNING", header.binning, "Columns added on the sensor", &status);
    fits_write_key_lng(fits, "YBINNING", header.binning, "Rows added on the sensor", &status);
    fits_write_key_str(fits, "ROWORDER", "TOP-DOWN", "The first row is the picture's top", &status);
    if (header.filter != colour_filter::monochrome)
        fits_write_key_str(fits, "BAYERPAT", mosaics[static_cast<std::size_t>(header.filter)], "Mosaic", &status);
}

} // namespace

void write_fits(const std::filesystem::path& file, const code_image& codes, const fits_header& header) {
    // Made in memory, because cfitsio reads meaning into a file's name and does not say why a write failed.
    constexpr std::size_t block_bytes = 2880;
    std::size_t room = 2 * codes.samples.size() + 2 * block_bytes;
    void* memory = std::calloc(room, 1);
    const std::unique_ptr<void*, void (*)(void**)> owner(&memory, [](void** held) { std::free(*held); });

    // Each call does nothing once `status` holds an error.
    int status = memory == nullptr ? MEMORY_ALLOCATION : 0;
    fitsfile* fits = nullptr;
    long axes[] = {static_cast<long>(codes.width), static_cast<long>(codes.height)};
    std::vector<std::uint16_t> samples = codes.samples; // cfitsio takes no pointer to const.
    LONGLONG length = 0;
    if (fits_create_memfile(&fits, &memory, &room, block_bytes, std::realloc, &status) == 0) {
        fits_create_img(fits, USHORT_IMG, 2, axes, &status);
        write_fits_keys(fits, header, status);
        fits_write_img(fits, TUSHORT, 1, static_cast<LONGLONG>(samples.size()), samples.data(), &status);
        fits_get_hduaddrll(fits, nullptr, nullptr, &length, &status);
        fits_close_file(fits, &status);
    }
    if (status != 0) {
        char cause[FLEN_STATUS];
        fits_get_errstatus(status, cause);
        fail_output("write", file, cause);
    }
    write_file(file, {static_cast<const char*>(memory), static_cast<std::size_t>(length)});
}

} // namespace afesim::io
