#include <afesim/core/srgb.hpp>
#include <afesim/dsp/develop.hpp>
#include <afesim/sensor/scene.hpp>

#include <catch2/catch.hpp>

#include <numeric>

namespace afesim {
namespace {

std::array<int, 3> pixel_of(const image<std::uint8_t>& picture, std::size_t x, std::size_t y) {
    return {picture.at(x, y, 0), picture.at(x, y, 1), picture.at(x, y, 2)};
}

light_image grey_scene(std::size_t width, const std::vector<float>& samples) {
    light_image scene(width, samples.size() / width);
    scene.samples = samples;
    return scene;
}

auto close_to(const std::vector<float>& samples) { return Catch::Approx(samples).margin(1e-5); }

} // namespace

TEST_CASE("sRGB has its published points, and every 8-bit code survives a round trip") {
    CHECK(srgb_decode(0.5) == Approx(0.21404).margin(1e-5));
    CHECK(srgb_encode(0.18) == Approx(0.46136).margin(1e-5));
    CHECK(srgb_encode(0.001) == Approx(0.01292));
    std::vector<float> light{-1, NAN, 7};
    std::vector<std::uint8_t> expected{0, 0, 255};
    for (int code = 0; code < 256; ++code) {
        light.push_back(static_cast<float>(srgb_decode(code / 255.0)));
        expected.push_back(static_cast<std::uint8_t>(code));
    }
    std::vector<std::uint8_t> codes(light.size());
    srgb_encode(light.data(), light.size(), codes.data());
    CHECK(codes == expected);
}

TEST_CASE("an even colour develops evenly, up to the borders, in each phase of the mosaic") {
    const auto filter = GENERATE(colour_filter::rggb, colour_filter::grbg, colour_filter::gbrg, colour_filter::bggr);
    const std::size_t size = GENERATE(2, 7);
    const std::uint16_t codes[3] = {32 + 250, 32 + 180, 32 + 25}; // 0.5, 0.18 and 0.1 after the gains
    code_image raw(size, size);
    for (std::size_t i = 0; i < raw.samples.size(); ++i)
        raw.samples[i] = codes[filter_channel(filter, i % size, i / size)];
    const auto picture = develop(raw, {filter, 32, 1032, {2, 1, 4}});
    for (std::size_t i = 0; i < raw.samples.size(); ++i)
        REQUIRE(pixel_of(picture, i % size, i / size) == std::array{188, 118, 89});
}

TEST_CASE("the demosaic answers an impulse with the Malvar-He-Cutler weights") {
    // On a field of 0.2, an impulse of 0.4 adds 0.05 for each eighth of weight.
    const auto eighths = [](std::size_t impulse_x, std::size_t x, std::size_t y, std::size_t channel) {
        code_image raw(12, 12, 1, 200);
        raw.at(impulse_x, 6) = 600;
        const auto picture = develop(raw, {colour_filter::rggb, 0, 1000});
        return Approx((srgb_decode(picture.at(x, y, channel) / 255.0) - 0.2) / 0.05).margin(0.08);
    };
    CHECK(eighths(6, 6, 6, 1) == 4); // From a red pixel.
    CHECK(eighths(6, 6, 6, 2) == 6);
    CHECK(eighths(6, 7, 6, 0) == 4);
    CHECK(eighths(6, 6, 7, 0) == 4);
    CHECK(eighths(6, 7, 7, 0) == 2);
    CHECK(eighths(6, 8, 6, 1) == -1);
    CHECK(eighths(6, 6, 8, 2) == -1.5);
    CHECK(eighths(5, 5, 6, 0) == 5); // From a green pixel in a red row.
    CHECK(eighths(5, 6, 6, 1) == 2);
    CHECK(eighths(5, 6, 7, 0) == -1);
    CHECK(eighths(5, 7, 6, 0) == -1);
    CHECK(eighths(5, 7, 6, 2) == 0.5);
    CHECK(eighths(5, 5, 8, 0) == 0.5);
}

TEST_CASE("a blown highlight stays white") {
    const code_image raw(4, 4, 1, 1023);
    for (const auto& gains : {std::array{2.0, 1.0, 1.5}, std::array{0.7, 1.0, 1.9}})
        CHECK(pixel_of(develop(raw, {colour_filter::rggb, 32, 1023, gains}), 1, 1) == std::array{255, 255, 255});
}

TEST_CASE("a monochrome frame develops to one channel") {
    code_image raw(4, 1);
    raw.samples = {0, 32, 212, 2000};
    CHECK(develop(raw, {colour_filter::monochrome, 32, 1032}).samples == std::vector<std::uint8_t>{0, 0, 118, 255});
    CHECK_THROWS_AS(develop(raw, {colour_filter::monochrome, 32, 32}), std::invalid_argument);
    CHECK_THROWS_AS(develop(raw, {colour_filter::rggb, 0, 1023, {0, 1, 1}}), std::invalid_argument);
}

TEST_CASE("a scene fills the frame, centred and cropped") {
    CHECK_THAT(fit_scene(grey_scene(4, {1, 2, 3, 4}), 2, 1).samples, close_to({2, 3}));
    CHECK_THAT(fit_scene(grey_scene(1, {1, 2, 3, 4}), 1, 2).samples, close_to({2, 3}));
    const light_image chart = test_chart(31, 23);
    CHECK(fit_scene(chart, 31, 23).samples == chart.samples);
    CHECK_THROWS_AS(fit_scene({}, 2, 2), std::invalid_argument);
}

TEST_CASE("shrinking averages areas, and growing is bilinear") {
    CHECK_THAT(fit_scene(grey_scene(3, {9, 0, 0, 0, 9, 0, 0, 0, 0}), 2, 2).samples, close_to({5, 1, 1, 1}));
    CHECK_THAT(fit_scene(grey_scene(2, {0, 4}), 4, 1).samples, close_to({0, 1, 3, 4}));
    CHECK_THAT(fit_scene(grey_scene(1, {0.5F}), 3, 7).samples, close_to(std::vector<float>(21, 0.5F)));
}

TEST_CASE("the chart shows what its layout says, at any size") {
    const auto [width, height] = GENERATE(table<std::size_t, std::size_t>({{1, 1}, {33, 25}, {64, 300}, {160, 120}}));
    const light_image chart = test_chart(width, height);
    const chart_layout layout = test_chart_layout(width, height);
    REQUIRE(layout.colours.size() == 24);
    REQUIRE(layout.greys.size() == 11);
    CHECK(layout.colours[14].light[0] == Approx(0.4287).margin(1e-4)); // Red: 175 in sRGB.
    CHECK(layout.greys[5].light[1] == Approx(0.2140).margin(1e-4));
    std::size_t wrong = 0;
    for (const auto* patches : {&layout.colours, &layout.greys})
        for (const auto& [name, area, light] : *patches)
            for (std::size_t y = area.y; y < area.y + area.height; ++y)
                for (std::size_t x = area.x; x < area.x + area.width; ++x)
                    wrong += !std::equal(light.begin(), light.end(), &chart.at(x, y));
    CHECK(wrong == 0);
}

TEST_CASE("the chart's edge leans by five degrees") {
    const light_image chart = test_chart(200, 160);
    const rectangle area = test_chart_layout(200, 160).edge;
    const auto lit_pixels = [&](std::size_t y) {
        const float* row = &chart.at(area.x, area.y + y);
        return std::accumulate(row, row + 3 * area.width, 0.0) / 3 / (0.6 - 0.15);
    };
    CHECK((lit_pixels(100) - lit_pixels(0)) / 100 == Approx(0.08749).margin(1e-4));
}

} // namespace afesim
