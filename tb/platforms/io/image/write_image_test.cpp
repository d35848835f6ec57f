#include "tb/platforms/io/image/image_checks.hpp"

#include "platforms/io/errors.hpp"
#include "platforms/io/image/write_image.hpp"

#include <csignal>
#include <random>
#include <sys/resource.h>

namespace afesim::test {
namespace {

template <class Sample>
image<Sample> noise_image(std::size_t channels) {
    image<Sample> result(45, 70, channels);
    std::mt19937 random(1);
    for (Sample& sample : result.samples) sample = static_cast<Sample>(random());
    return result;
}

} // namespace

TEST_CASE("ImageMagick reads back every sample of our TIFF and PNG files") {
    const scratch_folder folder;
    for (const std::size_t channels : {1, 3}) {
        const std::string layout = channels == 1 ? "gray" : "rgb";
        const code_image codes = noise_image<std::uint16_t>(channels);
        io::write_tiff(folder / "codes.tif", codes);
        io::write_png(folder / "codes.png", codes);
        CHECK(samples_by_imagemagick(folder, "codes.tif", layout) == codes.samples);
        CHECK(samples_by_imagemagick(folder, "codes.png", layout) == codes.samples);

        const image<std::uint8_t> picture = noise_image<std::uint8_t>(channels);
        const auto writer = io::open_png(folder / "picture.png", {picture.width, picture.height, channels});
        for (std::size_t y = 0; y < picture.height; ++y)
            writer->write_row(&picture.samples[y * picture.width * channels]);
        writer->close();
        CHECK(run_tool(folder, "convert picture.png -depth 8 " + layout + ":-") ==
              std::string(picture.samples.begin(), picture.samples.end()));
        CHECK(io::encode_png(picture) == read_file(folder / "picture.png"));
        CHECK_THAT(io::encode_png(picture), Catch::Contains("sRGB"));
    }
}

TEST_CASE("a row writer holds its caller to the height") {
    const scratch_folder folder;
    const auto check = [&](const auto& writer, const auto& row) {
        CHECK_THROWS_AS(writer->close(), std::logic_error);
        writer->write_row(row.data());
        CHECK_THROWS_AS(writer->write_row(row.data()), std::logic_error);
        writer->close();
        CHECK(samples_by_imagemagick(folder, "rows", "gray") == std::vector<std::uint16_t>{0x101, 0x202});
    };
    check(io::open_tiff(folder / "rows", {2, 1, 1}), std::vector<std::uint16_t>{0x101, 0x202});
    check(io::open_png(folder / "rows", {2, 1, 1}), std::vector<std::uint8_t>{1, 2});
}

TEST_CASE("LibRaw develops our DNG to the scene's colour") {
    const scratch_folder folder;
    const double scene[3] = {0.6, 0.3, 0.1};
    for (const colour_filter filter : {colour_filter::monochrome, colour_filter::rggb, colour_filter::grbg,
                                       colour_filter::gbrg, colour_filter::bggr}) {
        INFO(static_cast<int>(filter));
        const development settings{filter, 32, 1023, {2, 1, 1.5}};
        code_image raw(48, 32);
        for (std::size_t y = 0; y < raw.height; ++y)
            for (std::size_t x = 0; x < raw.width; ++x) {
                const std::size_t colour = filter_channel(filter, x, y);
                raw.at(x, y) =
                    static_cast<std::uint16_t>(std::lround(32 + 991 * scene[colour] / settings.gains[colour]));
            }
        io::write_dng(folder / "raw.dng", raw, settings, "test camera");

        run_tool(folder, "unprocessed_raw -q raw.dng");
        CHECK(samples_by_imagemagick(folder, "raw.dng.pgm", "gray") == raw.samples);

        // The camera's white balance and matrix, our white level, linear output.
        run_tool(folder, "dcraw_emu -w +M -c 0 -4 -Z developed.pnm raw.dng");
        const auto rgb = samples_by_imagemagick(folder, "developed.pnm -crop 1x1+24+16", "rgb");
        for (std::size_t colour = 0; colour < 3; ++colour)
            CHECK(rgb.at(colour) / 65535.0 ==
                  Approx(scene[filter == colour_filter::monochrome ? 1 : colour]).margin(0.003));
        CHECK_THROWS_WITH(io::read_scene(folder / "raw.dng"), Catch::Contains("raw file"));
    }
}

TEST_CASE("a writer reports running out of space, however late") {
    const scratch_folder folder;
    const code_image codes = noise_image<std::uint16_t>(1);
    const std::function<void(const std::filesystem::path&)> writers[] = {
        [&](const auto& file) { io::write_tiff(file, codes); }, [&](const auto& file) { io::write_png(file, codes); },
        [&](const auto& file) { io::write_dng(file, codes, {colour_filter::rggb}, "test"); }};
    std::signal(SIGXFSZ, SIG_IGN);
    rlimit usual{};
    getrlimit(RLIMIT_FSIZE, &usual);
    for (const auto& write : writers) {
        CHECK_THROWS_WITH(write(folder / "absent/file"), Catch::Contains("absent/file: No such file"));
        write(folder / "file");
        const rlim_t size = std::filesystem::file_size(folder / "file");
        for (const rlim_t room : {rlim_t{0}, size / 2, size - 1}) {
            const rlimit tight{room, usual.rlim_max};
            std::string message;
            setrlimit(RLIMIT_FSIZE, &tight);
            try {
                write(folder / "file");
            } catch (const io::output_error& error) {
                message = error.what();
            }
            setrlimit(RLIMIT_FSIZE, &usual);
            CHECK_THAT(message, Catch::Contains("file: File too large"));
        }
    }
}

} // namespace afesim::test
