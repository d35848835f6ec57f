#include "tb/platforms/io/image/image_checks.hpp"

#include "platforms/io/errors.hpp"
#include "platforms/mcu/sanitizer_stack.hpp"

#include <lcms2.h>
#include <tiffio.h>
#include <zlib.h>

#include <array>
#include <sys/resource.h>

// What a picture's file says about its samples, and files that claim more than they hold.
namespace afesim::test {
namespace {

using Catch::Contains;
using namespace std::string_literals;

void save_profile(cmsHPROFILE profile, const std::filesystem::path& file) {
    REQUIRE(cmsSaveProfileToFile(profile, file.c_str()));
    cmsCloseProfile(profile);
}

cmsHPROFILE rgb_profile(const cmsCIExyYTRIPLE& primaries, double gamma) {
    const cmsCIExyY d65{0.3127, 0.3290, 1};
    cmsToneCurve* const curve = cmsBuildGamma(nullptr, gamma);
    std::array<cmsToneCurve*, 3> curves{curve, curve, curve};
    cmsHPROFILE profile = cmsCreateRGBProfile(&d65, &primaries, curves.data());
    cmsFreeToneCurve(curve);
    return profile;
}

TEST_CASE("an ICC profile gives the curve and the primaries") {
    const scratch_folder folder;
    const std::string format = GENERATE("png24", "tiff", "jpeg");
    CAPTURE(format);
    const auto light_with = [&](cmsHPROFILE profile, const std::string& colour) {
        save_profile(profile, folder / "a.icc");
        run_tool(folder, "convert -size 8x8 xc:" + colour + " -type TrueColor -depth 8 -quality 100 -profile a.icc " +
                             format + ":a");
        return io::read_scene(folder / "a");
    };
    const light_image linear = light_with(rgb_profile({{0.64, 0.33, 1}, {0.3, 0.6, 1}, {0.15, 0.06, 1}}, 1), "#666666");
    CHECK(linear.at(3, 3, 1) == Approx(0.4).margin(0.001));
    CHECK(light_with(cmsCreate_sRGBProfile(), "#666666").at(3, 3, 1) == static_cast<float>(srgb_decode(0.4)));

    // Adobe RGB to linear sRGB: R' = 1.3984 R - 0.3984 G, G' = G, B' = 1.0429 B - 0.0429 G.
    const light_image wide =
        light_with(rgb_profile({{0.64, 0.33, 1}, {0.21, 0.71, 1}, {0.15, 0.06, 1}}, 2.2), "#CC6666");
    const double high = std::pow(0.8, 2.2), low = std::pow(0.4, 2.2);
    CHECK(wide.at(3, 3, 0) == Approx(1.3984 * high - 0.3984 * low).margin(0.015));
    CHECK(wide.at(3, 3, 1) == Approx(low).margin(0.005));
}

TEST_CASE("a grey picture's profile counts, and a damaged one is refused") {
    const scratch_folder folder;
    cmsToneCurve* const curve = cmsBuildGamma(nullptr, 1.8);
    save_profile(cmsCreateGrayProfile(cmsD50_xyY(), curve), folder / "a.icc");
    cmsFreeToneCurve(curve);
    run_tool(folder, "convert -size 2x2 xc:#666666 -colorspace Gray -depth 8 -profile a.icc a.tif");
    for (const float light : io::read_scene(folder / "a.tif").samples)
        CHECK(light == Approx(std::pow(0.4, 1.8)).margin(0.002));

    std::string bytes = read_file(folder / "a.tif");
    bytes.replace(bytes.find("acsp"), 4, "oops");
    CHECK_THROWS_WITH(io::read_scene(folder.write("b.tif", bytes)), Contains("ICC profile"));
}

/// Writes grey images of 16 bits, one after another.
struct tiff_maker : scratch_folder {
    std::filesystem::path file = *this / "made.tif";
    TIFF* tiff = TIFFOpen(file.c_str(), "w");

    void set_size(std::uint32_t width, std::uint32_t height, int photometric = PHOTOMETRIC_MINISBLACK) const {
        TIFFSetField(tiff, TIFFTAG_IMAGEWIDTH, width);
        TIFFSetField(tiff, TIFFTAG_IMAGELENGTH, height);
        TIFFSetField(tiff, TIFFTAG_ROWSPERSTRIP, height);
        TIFFSetField(tiff, TIFFTAG_BITSPERSAMPLE, 16);
        TIFFSetField(tiff, TIFFTAG_PHOTOMETRIC, photometric);
    }
    void add_row(std::vector<std::uint16_t> samples, int photometric = PHOTOMETRIC_MINISBLACK) const {
        set_size(static_cast<std::uint32_t>(samples.size()), 1, photometric);
        TIFFWriteScanline(tiff, samples.data(), 0, 0);
        TIFFWriteDirectory(tiff);
    }
    light_image read() const {
        TIFFClose(tiff);
        return io::read_scene(file);
    }
};

TEST_CASE("a TIFF's stated range is black to white, unless its samples belie it") {
    const tiff_maker maker;
    const bool is_true = GENERATE(true, false);
    if (GENERATE(true, false))
        TIFFSetField(maker.tiff, TIFFTAG_MAXSAMPLEVALUE, 4095);
    else
        TIFFSetField(maker.tiff, TIFFTAG_SMAXSAMPLEVALUE, 4095.0);
    maker.add_row({0, 1638, static_cast<std::uint16_t>(is_true ? 4095 : 65535)});
    const light_image scene = maker.read();
    CHECK(scene.at(1, 0) == Approx(srgb_decode(1638.0 / (is_true ? 4095 : 65535))));
    CHECK(scene.at(2, 0) == 1);
}

TEST_CASE("a thumbnail is never the scene") {
    const tiff_maker maker;
    std::uint64_t offset = 0;
    const bool is_raw = GENERATE(true, false);
    TIFFSetField(maker.tiff, TIFFTAG_SUBFILETYPE, FILETYPE_REDUCEDIMAGE);
    if (GENERATE(true, false)) TIFFSetField(maker.tiff, TIFFTAG_SUBIFD, 1, &offset);
    maker.add_row({1});
    maker.add_row({1, 2, 3, 4}, is_raw ? PHOTOMETRIC_CFA : PHOTOMETRIC_MINISBLACK);
    if (is_raw)
        CHECK_THROWS_WITH(maker.read(), Contains("camera's raw file"));
    else
        CHECK(maker.read().width == 4);
    for (const std::string& start : {"II*\0\x10\0\0\0CR\2\0"s, "FUJIFILMCCD-RAW "s, "IIRO\x08"s, "\0\0\0\030ftypcrx "s})
        CHECK_THROWS_WITH(io::read_scene(maker.write("other", start)), Contains("camera's raw file"));
}

long peak_megabytes() {
    rusage usage{};
    getrusage(RUSAGE_SELF, &usage);
    return usage.ru_maxrss / 1024;
}

std::string png_chunk(const std::string& type_and_data) {
    const auto word = [](std::size_t value) {
        return std::string{static_cast<char>(value >> 24), static_cast<char>(value >> 16),
                           static_cast<char>(value >> 8), static_cast<char>(value)};
    };
    const auto* bytes = reinterpret_cast<const Bytef*>(type_and_data.data());
    return word(type_and_data.size() - 4) + type_and_data + word(crc32_z(0, bytes, type_and_data.size()));
}

constexpr std::size_t png_header_bytes = 33, png_end_bytes = 12;

TEST_CASE("no memory is taken for data that is not there or not needed") {
    const long before = peak_megabytes();
    const tiff_maker maker;
    maker.set_size(11'000, 10'000);
    TIFFSetField(maker.tiff, TIFFTAG_SAMPLESPERPIXEL, 4);
    TIFFSetField(maker.tiff, TIFFTAG_PLANARCONFIG, PLANARCONFIG_CONTIG);
    TIFFSetField(maker.tiff, TIFFTAG_COMPRESSION, COMPRESSION_PACKBITS);
    std::string little = "\1ab";
    TIFFWriteRawStrip(maker.tiff, 0, little.data(), 3);
    CHECK_THROWS_WITH(maker.read(), Contains("cut short"));

    const std::string text(7'000'000, 'a');
    std::string packed(compressBound(text.size()), '\0');
    uLongf size = packed.size();
    compress(reinterpret_cast<Bytef*>(packed.data()), &size, reinterpret_cast<const Bytef*>(text.data()), text.size());
    run_tool(maker, "convert -size 2x1 xc:red a.png");
    std::string png = read_file(maker / "a.png");
    for (int i = 0; i < 60; ++i) png.insert(png_header_bytes, png_chunk("zTXtk\0\0"s + packed.substr(0, size)));
    CHECK(io::read_scene(maker.write("b.png", png)).width == 2);
    CHECK(peak_megabytes() - before < 200);
}

TEST_CASE("a PNG's orientation counts after its pixels too") {
    const scratch_folder folder;
    run_tool(folder, "convert xc:white xc:black +append a.png");
    std::string png = read_file(folder / "a.png");
    png.insert(png.size() - png_end_bytes,
               png_chunk("eXIfMM\0*\0\0\0\x08\0\x01\x01\x12\0\x03\0\0\0\x01\0\x08\0\0\0\0\0\0"s));
    const light_image scene = io::read_scene(folder.write("b.png", png));
    CHECK(scene.width == 1);
    CHECK(scene.samples == std::vector<float>{0, 0, 0, 1, 1, 1});
}

TEST_CASE("JPEG data that does not end with its picture is refused, but padding is not") {
    const scratch_folder folder;
    run_tool(folder, "convert -size 32x32 gradient:red-blue -depth 8 a.jpg");
    const std::string jpeg = read_file(folder / "a.jpg");
    const auto ending_in = [&](char filler) {
        return folder.write("b.jpg", std::string(jpeg).insert(jpeg.size() - 2, 40, filler));
    };
    CHECK(io::read_scene(ending_in('\0')).samples == io::read_scene(folder / "a.jpg").samples);
    CHECK_THROWS_WITH(io::read_scene(ending_in('a')), Contains("extraneous bytes"));

    run_tool(folder, "convert a.jpg -compress jpeg a.tif");
    std::string tiff = read_file(folder / "a.tif");
    const std::size_t frame_header = tiff.find("\xff\xc0\0\x11\x08\0\x20"s);
    REQUIRE(frame_header != std::string::npos);
    tiff[frame_header + 6] = 16;
    CHECK_THROWS_WITH(io::read_scene(folder.write("b.tif", tiff)), Contains("JPEG strip"));
}

#ifndef AFESIM_ADDRESS_SANITIZER // The sanitizer holds on to freed memory.
TEST_CASE("a scene too large for memory is kept in a file, and gives its rows in any order") {
    constexpr std::uint32_t width = 8000, height = 7500;
    const long before = peak_megabytes();
    const tiff_maker maker;
    maker.set_size(width, height);
    TIFFSetField(maker.tiff, TIFFTAG_ROWSPERSTRIP, 50);
    TIFFSetField(maker.tiff, TIFFTAG_COMPRESSION, COMPRESSION_PACKBITS);
    TIFFSetField(maker.tiff, TIFFTAG_ORIENTATION, ORIENTATION_LEFTTOP);
    for (std::uint32_t y = 0; y < height; ++y) {
        std::vector<std::uint16_t> row(width);
        row[y] = 65535;
        TIFFWriteScanline(maker.tiff, row.data(), y, 0);
    }
    TIFFClose(maker.tiff);
    const scene_rows scene = io::open_scene(maker.file);
    REQUIRE(scene.width == height);
    for (const std::size_t y : {7000, 3, 4000}) {
        const float* light = scene.row(y);
        CHECK(light[3 * y] == 1);
        CHECK(std::count(light, light + 3 * scene.width, 1.0F) == 3);
    }
    CHECK(peak_megabytes() - before < 100);
}
#endif

} // namespace
} // namespace afesim::test
