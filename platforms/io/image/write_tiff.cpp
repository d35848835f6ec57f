#include "platforms/io/errors.hpp"
#include "platforms/io/image/row_counter.hpp"
#include "platforms/io/image/tiff_file.hpp"
#include "platforms/io/output/output_file.hpp"

#include <algorithm>
#include <cerrno>
#include <cmath>

namespace afesim::io {
namespace {

class tiff_encoder final : public row_writer<std::uint16_t> {
public:
    tiff_encoder(const std::filesystem::path& file, const image_shape& shape)
        : path_(file), rows_(shape), row_(shape.width * shape.channels),
          file_(file, 2 * row_.size() * shape.height > classic_tiff_bytes ? "w8" : "w") {
        check(file_.get() != nullptr);
        set(TIFFTAG_IMAGEWIDTH, static_cast<std::uint32_t>(shape.width));
        set(TIFFTAG_IMAGELENGTH, static_cast<std::uint32_t>(shape.height));
        set(TIFFTAG_SAMPLESPERPIXEL, static_cast<int>(shape.channels));
        set(TIFFTAG_BITSPERSAMPLE, 16);
        set(TIFFTAG_PHOTOMETRIC, shape.channels == 3 ? PHOTOMETRIC_RGB : PHOTOMETRIC_MINISBLACK);
        set(TIFFTAG_PLANARCONFIG, PLANARCONFIG_CONTIG);
        set(TIFFTAG_ORIENTATION, ORIENTATION_TOPLEFT);
        set(TIFFTAG_ROWSPERSTRIP, static_cast<std::uint32_t>(std::min<std::size_t>(shape.height, 32)));
        set(TIFFTAG_SOFTWARE, "afesim");
    }

    template <class... Values>
    void set(std::uint32_t tag, Values... values) {
        errno = 0;
        check(TIFFSetField(file_.get(), tag, values...) == 1);
    }

    void write_row(const std::uint16_t* samples) override {
        // libtiff may change the row that it is given.
        std::copy_n(samples, row_.size(), row_.begin());
        const std::uint32_t y = rows_.next();
        errno = 0;
        check(TIFFWriteScanline(file_.get(), row_.data(), y, 0) == 1);
    }

    void close() override {
        rows_.check_complete();
        errno = 0;
        check(!file_.get() || file_.close());
    }

private:
    static constexpr std::size_t classic_tiff_bytes = 4'000'000'000;

    void check(bool succeeded) const {
        if (succeeded) return;
        if (errno != 0) fail_output("write", path_, last_system_error());
        fail_output("write", path_, file_.error());
    }

    std::filesystem::path path_;
    row_counter rows_;
    std::vector<std::uint16_t> row_;
    tiff_file file_;
};

void describe_dng_colour(tiff_encoder& dng, const development& settings) {
    constexpr float xyz_to_srgb[9] = {3.2406F, -1.5372F, -0.4986F, -0.9689F, 1.8758F,
                                      0.0415F, 0.0557F,  -0.2040F, 1.0570F};
    constexpr int illuminant_d65 = 21;
    const std::uint16_t cell_size[2] = {2, 2};
    std::uint8_t cell[4];
    for (std::size_t i = 0; i < 4; ++i)
        cell[i] = static_cast<std::uint8_t>(filter_channel(settings.filter, i % 2, i / 2));
    const double least_gain = *std::min_element(settings.gains.begin(), settings.gains.end());
    float neutral[3], xyz_to_camera[9];
    for (std::size_t i = 0; i < 3; ++i) neutral[i] = static_cast<float>(least_gain / settings.gains[i]);
    for (std::size_t i = 0; i < 9; ++i) xyz_to_camera[i] = neutral[i / 3] * xyz_to_srgb[i];

    dng.set(TIFFTAG_PHOTOMETRIC, PHOTOMETRIC_CFA);
    dng.set(TIFFTAG_CFAREPEATPATTERNDIM, cell_size);
    dng.set(TIFFTAG_CFAPATTERN, 4, cell);
    dng.set(TIFFTAG_COLORMATRIX1, 9, xyz_to_camera);
    dng.set(TIFFTAG_CALIBRATIONILLUMINANT1, illuminant_d65);
    dng.set(TIFFTAG_ASSHOTNEUTRAL, 3, neutral);
}

} // namespace

std::unique_ptr<row_writer<std::uint16_t>> open_tiff(const std::filesystem::path& file, image_shape shape) {
    return std::make_unique<tiff_encoder>(file, shape);
}

void write_tiff(const std::filesystem::path& file, const code_image& codes) {
    write_all_rows(*open_tiff(file, shape_of(codes)), codes);
}

void write_dng(const std::filesystem::path& file, const code_image& raw, const development& settings,
               const std::string& camera_name) {
    if (raw.channels != 1) throw std::invalid_argument("write_dng: a raw frame has one channel");
    constexpr int photometric_linear_raw = 34892;
    const std::uint8_t version[4] = {1, 4, 0, 0}, oldest_reader[4] = {1, 1, 0, 0};
    const auto black_level = static_cast<float>(std::max(settings.black_level, 0.0));
    const auto white_level = static_cast<std::uint32_t>(std::lround(settings.white_level));

    tiff_encoder dng(file, shape_of(raw));
    dng.set(TIFFTAG_SUBFILETYPE, 0);
    dng.set(TIFFTAG_DNGVERSION, version);
    dng.set(TIFFTAG_DNGBACKWARDVERSION, oldest_reader);
    dng.set(TIFFTAG_MAKE, "afesim");
    dng.set(TIFFTAG_MODEL, camera_name.c_str());
    dng.set(TIFFTAG_UNIQUECAMERAMODEL, ("afesim " + camera_name).c_str());
    dng.set(TIFFTAG_BLACKLEVEL, 1, &black_level);
    dng.set(TIFFTAG_WHITELEVEL, 1, &white_level);
    if (settings.filter == colour_filter::monochrome)
        dng.set(TIFFTAG_PHOTOMETRIC, photometric_linear_raw);
    else
        describe_dng_colour(dng, settings);
    write_all_rows(dng, raw);
}

} // namespace afesim::io
