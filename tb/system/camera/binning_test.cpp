#include "tb/system/camera/small_camera.hpp"

#include <catch2/catch.hpp>

namespace afesim::test {

TEST_CASE("a binned pixel is the sum of its square, and pixels that are left over are dropped") {
    const std::size_t side = GENERATE(2U, 3U, 5U);
    const auto run = [](std::size_t binning, double light) {
        return command_run(small_camera(
            {"ideal=true", "sensor.binning=" + std::to_string(binning), "light.level=" + std::to_string(light)}));
    };
    // Dimmed by the square's area, each sum is the mean of the pixels that it covers.
    const code_image fine = run(1, 1).raw();
    const command_run binned = run(side, 1.0 / static_cast<double>(side * side));
    const code_image coarse = binned.raw();
    REQUIRE(coarse.width == 96 / side);
    REQUIRE(coarse.height == 64 / side);
    double largest_error = 0;
    for (std::size_t y = 0; y < coarse.height; ++y) {
        for (std::size_t x = 0; x < coarse.width; ++x) {
            double sum = 0;
            for (std::size_t i = 0; i < side * side; ++i) sum += fine.at(x * side + i % side, y * side + i / side);
            largest_error = std::max(largest_error, std::abs(sum / static_cast<double>(side * side) - coarse.at(x, y)));
        }
    }
    CHECK(largest_error <= 1.5);
    CHECK(binned.broken_rules().empty());
}

TEST_CASE("binning that leaves no picture is refused") {
    const command_run run(small_camera({"sensor.height=8", "sensor.binning=5"}));
    CHECK(run.result.status == 2);
    CHECK_THAT(run.result.err, Catch::Contains("sensor.binning"));
}

} // namespace afesim::test
