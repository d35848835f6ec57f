#include "tb/platforms/io/image/image_checks.hpp"

#include "platforms/io/errors.hpp"
#include "platforms/io/image/tiff_samples.hpp"

#include <afesim/sensor/scene.hpp>

namespace afesim::test {
namespace {

using Catch::Contains;
using namespace std::string_literals;

/// Holds source.ppm: 37 x 21 pixels, so that no tile, byte or interlace pass comes out even, and no symmetry.
struct scene_workshop : scratch_folder {
    scene_workshop() {
        std::string file = "P6 37 21 255\n";
        for (int y = 0; y < 21; ++y)
            for (int x = 0; x < 37; ++x)
                for (const int level : {7 * x, 12 * y, 250 - 3 * x - 5 * y}) file += static_cast<char>(level);
        write("source.ppm", file);
    }

    light_image read(const std::string& bytes) const { return io::read_scene(write("scene.dat", bytes)); }

    light_image make(const std::string& arguments, const std::string& format) const {
        run_tool(*this, "convert " + arguments + " " + format + ":made.dat");
        return io::read_scene(*this / "made.dat");
    }

    /// The largest difference, in 8-bit sRGB codes, from ImageMagick's reading laid over white in linear light.
    double distance(const light_image& scene, const std::string& reference, double gamma = 0) const {
        const std::vector<std::uint16_t> rgba = samples_by_imagemagick(*this, reference, "rgba");
        REQUIRE(rgba.size() / 4 == scene.samples.size() / 3);
        double worst = 0;
        for (std::size_t i = 0; i < scene.samples.size(); ++i) {
            const double level = rgba[i / 3 * 4 + i % 3] / 65535.0, opacity = rgba[i / 3 * 4 + 3] / 65535.0;
            const double light = (gamma > 0 ? std::pow(level, gamma) : srgb_decode(level)) * opacity + 1 - opacity;
            worst = std::max(worst, 255 * std::abs(srgb_encode(light) - srgb_encode(scene.samples[i])));
        }
        return worst;
    }
};

void check_variants(const std::string& format, const std::vector<std::string>& variants, double tolerance = 0.02) {
    const scene_workshop shop;
    for (const std::string& options : variants) {
        INFO(format << " " << options);
        const light_image scene = shop.make("source.ppm " + options, format);
        CHECK(scene.width == 37);
        CHECK(shop.distance(scene, "made.dat") <= tolerance);
    }
}

const std::string with_alpha = "-alpha set -channel A -fx i/w +channel ";
const std::string as_grey = "-colorspace Gray ";

/// A JPEG with an Exif block that holds only an orientation.
std::string with_exif_orientation(std::string jpeg, int orientation) {
    return jpeg.insert(2, "\xff\xe1\0\x22"s + "Exif\0\0MM\0*\0\0\0\x08\0\x01\x01\x12\0\x03\0\0\0\x01\0"s +
                              static_cast<char>(orientation) + std::string(6, '\0'));
}

} // namespace

TEST_CASE("every kind of PNG reads as ImageMagick reads it") {
    check_variants("png", {"", "-interlace PNG", "-depth 16 -blur 0x1", as_grey + "-depth 1", as_grey + "-depth 2",
                           as_grey + "-depth 4 -interlace PNG", as_grey + "-depth 16", "-colors 9", with_alpha,
                           as_grey + with_alpha, "-transparent rgb(0,0,250) -define png:color-type=2",
                           "-crop 37x1+0+0 +repage -interlace PNG"});
    check_variants("png8", {"-transparent rgb(0,0,250)"});
}

TEST_CASE("every kind of TIFF reads as ImageMagick reads it") {
    const std::string tiled = "-define tiff:tile-geometry=16x16 ", big_endian = "-define tiff:endian=msb ";
    check_variants("tiff", {"", "-compress lzw -define tiff:rows-per-strip=4", tiled + "-compress zip",
                            "-interlace plane -define tiff:rows-per-strip=8", tiled + "-interlace plane -depth 16",
                            big_endian + "-depth 16 -blur 0x1", "-depth 10", "-depth 32", as_grey + "-depth 12",
                            as_grey + "-depth 4", "-type palette -colors 200", "-type palette -colors 9 -depth 4",
                            "-monochrome -compress group4", as_grey + "-define quantum:polarity=min-is-white",
                            with_alpha, with_alpha + "-interlace plane", "-compress jpeg"});
    check_variants("tiff64", {"", big_endian + "-depth 16"});
}

TEST_CASE("every kind of JPEG, PBM, PGM and PPM reads as ImageMagick reads it") {
    check_variants("jpeg", {"", "-interlace JPEG", as_grey, "-sampling-factor 2x2"});
    check_variants("ppm", {"", "-depth 16 -blur 0x1", "-depth 10", "-compress none"});
    check_variants("pgm", {"", "-compress none"});
    check_variants("pbm", {"", "-compress none"});
}

TEST_CASE("other colour models come back to the source's colours") {
    const scene_workshop shop;
    CHECK(shop.distance(shop.make("source.ppm -colorspace CMYK -depth 16", "tiff"), "source.ppm") < 0.1);
    CHECK(shop.distance(shop.make("source.ppm -colorspace CMYK -quality 100", "jpeg"), "source.ppm") < 5);
    run_tool(shop, "convert source.ppm plain.tif");
    run_tool(shop, "tiffcp -c jpeg:100 -r 32 plain.tif ycbcr.tif");
    CHECK(shop.distance(io::read_scene(shop / "ycbcr.tif"), "ycbcr.tif") < 0.02);

    run_tool(shop, "convert source.ppm " + with_alpha + "straight.png");
    CHECK(shop.distance(shop.make("straight.png -depth 16 -define tiff:alpha=associated", "tiff"), "straight.png") <
          0.5);
}

TEST_CASE("floating-point TIFF samples are linear") {
    const scene_workshop shop;
    for (const std::string depth : {"16", "32", "64", "32 -define tiff:endian=msb"}) {
        INFO(depth);
        const light_image scene = shop.make(
            "source.ppm -define quantum:format=floating-point -compress zip -define tiff:predictor=1 -depth " + depth,
            "tiff");
        CHECK(shop.distance(scene, "source.ppm", 1) < 0.2);
    }
}

TEST_CASE("TIFF samples that ImageMagick cannot write") {
    const std::uint8_t row[] = {0, 0, 0, 0x56, 0x34, 0x12}; // In the byte order of a little-endian host.
    CHECK(io::tiff_integer_level(io::tiff_sample_bits(row, 1, 24), 24, false) == 0x1234);
    CHECK(io::tiff_integer_level(127, 8, true) == 65535);
    CHECK(io::tiff_integer_level(0x8000, 16, true) == 0);
    CHECK(io::tiff_float_level(0x3f8000, 24) == 1.5F);
    CHECK(io::tiff_float_level(0xbd0000, 24) == -0.25F);
}

TEST_CASE("gamma is the PNG's own, or else sRGB") {
    const scene_workshop shop;
    const std::string grey = "-size 1x1 xc:rgb(128,128,128) ";
    CHECK(shop.make(grey, "png").at(0, 0) == Approx(0.21586).margin(1e-5));
    CHECK(shop.make(grey + "-strip", "png").at(0, 0) == Approx(0.21586).margin(1e-5));
    CHECK(shop.make(grey + "-set gamma 1.0", "png").at(0, 0) == Approx(0.50196).margin(1e-5));
    CHECK(shop.make(grey + "-set gamma 0.5", "png").at(0, 0) == Approx(0.25196).margin(1e-5));
}

TEST_CASE("all eight orientations come out upright") {
    const scene_workshop shop;
    const std::string jpeg = run_tool(shop, "convert source.ppm jpeg:-");
    run_tool(shop, "convert source.ppm turned.tif");
    const char* turns[] = {"",           "-flop",      "-rotate 180", "-flip",
                           "-transpose", "-rotate 90", "-transverse", "-rotate 270"};
    for (int orientation = 1; orientation <= 8; ++orientation) {
        INFO(orientation);
        const light_image from_jpeg = shop.read(with_exif_orientation(jpeg, orientation));
        CHECK(from_jpeg.width == (orientation <= 4 ? 37 : 21));
        CHECK(shop.distance(from_jpeg, "scene.dat -auto-orient") < 0.02);
        run_tool(shop, "tiffset -s 274 " + std::to_string(orientation) + " turned.tif");
        CHECK(shop.distance(io::read_scene(shop / "turned.tif"), "source.ppm "s + turns[orientation - 1]) < 0.02);
    }
}

TEST_CASE("a scene that is read for a much smaller frame comes back fitted to it") {
    const scene_workshop shop;
    // Rows of 0, 0, 0, 1, 1, 1, 1: the frame takes the middle four, from 1.5 to 5.5.
    const auto striped = shop.write("striped.pgm", "P2 7 2 1  0 0 0 1 1 1 1  0 0 0 1 1 1 1\n");
    const light_image fitted = io::read_scene(striped, {2, 1});
    REQUIRE(fitted.samples.size() == 6);
    CHECK(fitted.at(0, 0) == Approx(0.25));
    CHECK(fitted.at(1, 0) == Approx(1));
    CHECK(io::read_scene(striped, {4, 1}).width == 7);

    run_tool(shop, "convert source.ppm -interlace PNG laced.png");
    run_tool(shop, "convert source.ppm photo.jpg");
    run_tool(shop, "convert source.ppm -define tiff:tile-geometry=16x16 -orient RightTop turned.tif");
    for (const char* name : {"source.ppm", "laced.png", "photo.jpg", "turned.tif"}) {
        for (const io::image_size frame : {io::image_size{9, 2}, {3, 10}, {7, 7}, {1, 1}}) {
            INFO(name << " in " << frame.width << " x " << frame.height);
            const light_image whole = fit_scene(io::read_scene(shop / name), frame.width, frame.height);
            CHECK_THAT(io::read_scene(shop / name, frame).samples, Catch::Approx(whole.samples).margin(1e-6));
        }
    }
}

TEST_CASE("a PGM header may have comments and Windows line ends") {
    const scene_workshop shop;
    for (const std::string& file : {"P5\n# a comment\n2 1 # another\n255\n\0\xff"s, "P5\r\n2 1\r\n255\r\n\0\xff"s,
                                    "P2\r\n2 1\r\n7\r\n0\t7"s, "\xef\xbb\xbfP2 2 1 7 0 7\n"s})
        CHECK(shop.read(file).samples == std::vector<float>{0, 0, 0, 1, 1, 1});
    CHECK(shop.read("P5\r2 1\r10\r\n\0"s).samples == std::vector<float>{1, 1, 1, 0, 0, 0});
    CHECK_THROWS_WITH(shop.read("P2 2 1 7 0 8"), Contains("above the maximum 7"));
    CHECK_THROWS_WITH(shop.read("P2 2 1 7 0 1.5"), Contains("not a whole number"));
    CHECK_THROWS_WITH(shop.read("P5 2 1 0 ab"), Contains("maximum value 0"));
}

TEST_CASE("a file that is cut short is refused") {
    const scene_workshop shop;
    for (const std::string output :
         {"png:-", "-interlace PNG png:-", "jpeg:-", "-interlace JPEG jpeg:-", "tiff:-", "ppm:-"}) {
        const std::string whole = run_tool(shop, "convert source.ppm " + output);
        for (const std::size_t percent : {2, 50, 90}) {
            INFO(output << " at " << percent << " %");
            CHECK_THROWS_WITH(shop.read(whole.substr(0, whole.size() * percent / 100)),
                              Contains("scene.dat") && Contains("cut short"));
        }
    }
}

TEST_CASE("damaged data is refused, and the libraries print nothing") {
    const scene_workshop shop;
    std::vector<std::string> files;
    for (const std::string output : {"png:-", "jpeg:-", "-compress zip tiff:-", "-compress jpeg tiff:-"}) {
        std::string& file = files.emplace_back(run_tool(shop, "convert source.ppm " + output));
        const std::size_t scan = file.find("\xff\xda");
        file.replace(output.find("jpeg") == std::string::npos ? file.size() / 2 : scan + 40, 4, "\xff\xd9\xff\xd9");
    }
    REQUIRE(std::freopen((shop / "stderr").c_str(), "w", stderr));
    for (const std::string& file : files) CHECK_THROWS_AS(shop.read(file), io::input_error);
    std::fflush(stderr);
    CHECK(read_file(shop / "stderr").empty());
}

TEST_CASE("what is not a scene is named") {
    const scene_workshop shop;
    CHECK_THROWS_WITH(io::read_scene(shop / "absent.png"), Contains("absent.png") && Contains("No such file"));
    CHECK_THROWS_WITH(io::read_scene(shop.path()), Contains("folder"));
    CHECK_THROWS_WITH(shop.read(""), Contains("empty"));
    CHECK_THROWS_WITH(shop.read("GIF89a"), Contains("a GIF image"));
    CHECK_THROWS_WITH(shop.read("hello"), Contains("not a PNG"));
}

TEST_CASE("a size past the limit is refused from the header") {
    STATIC_REQUIRE(io::max_scene_pixels > 7016 * 9921); // A3 at 600 dpi
    const scene_workshop shop;
    const auto past_limit = Contains("60000 x 60000 pixels is past the limit");
    CHECK_THROWS_WITH(shop.read("P6 60000 60000 255\n"), past_limit);
    CHECK_THROWS_WITH(shop.read("P6 4000000000 1 255\n"), Contains("limit"));
    CHECK_THROWS_WITH(shop.read("P6 0 5 255\n"), Contains("no pixels"));
    CHECK_THROWS_WITH(
        shop.read("\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\xea\x60\0\0\xea\x60\x08\x02\0\0\0\x0f\xb0\xe2\x15\0\0\0\0IDAT"s),
        past_limit);

    std::string jpeg = run_tool(shop, "convert source.ppm jpeg:-");
    CHECK_THROWS_WITH(shop.read(jpeg.replace(jpeg.find("\xff\xc0") + 5, 4, "\xea\x60\xea\x60")), past_limit);

    run_tool(shop, "convert source.ppm -define tiff:rows-per-strip=60000 -compress lzw huge.tif");
    for (const std::string tag : {"256", "257"}) run_tool(shop, "tiffset -s " + tag + " 60000 huge.tif");
    CHECK_THROWS_WITH(io::read_scene(shop / "huge.tif"), past_limit);
}

TEST_CASE("public sample images read as ImageMagick reads them") {
    const scene_workshop shop;
    for (const char* kind : {"png", "tiff", "photo"}) {
        const auto folder = sample_file(kind);
        if (!folder) return;
        for (const auto& entry : std::filesystem::directory_iterator(*folder)) {
            INFO(entry.path());
            shop.write("sample", read_file(entry.path()));
            const double encoding = std::stod(run_tool(shop, "identify -format %[gamma] sample"));
            const double gamma = std::abs(encoding - 0.4545) < 0.001 ? 0 : 1 / encoding;
            CHECK(shop.distance(io::read_scene(entry.path()), "sample -set colorspace sRGB", gamma) < 0.1);
        }
    }
    const light_image turned = io::read_scene(sample_file("jpeg/Landscape_6.jpg").value_or(""));
    CHECK(turned.width == 1800);
    CHECK(turned.height == 1200);
}

} // namespace afesim::test
