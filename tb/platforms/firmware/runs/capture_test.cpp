#include "tb/platforms/firmware/runs/firmware_run.hpp"

#include <catch2/catch.hpp>

namespace afesim::test {
namespace {

double number_after(const std::string& text, const std::string& lead) {
    REQUIRE(text.find(lead) != std::string::npos);
    return std::stod(text.substr(text.find(lead) + lead.size()));
}

const words quick_sensor =
    set({"sensor.width=64", "sensor.height=48", "timing.exposure=1ms", "timing.warm_up_frames=4"});

TEST_CASE("the white balance example finds the sensor's ratios of efficiency in the pixels") {
    const std::string kind = GENERATE(from_range(firmware_kinds));
    const std::string filter = GENERATE("rggb", "grbg", "gbrg", "bggr");
    const command_run run(words{"run", "camera-hd49343", "--scene", "flat:0.5", "--strict"} + quick_sensor +
                          set({"sensor.filter=" + filter, "sensor.red_efficiency=25%", "sensor.green_efficiency=50%",
                               "sensor.blue_efficiency=40%"}) +
                          example("white_balance" + kind));
    INFO(run.result.out << run.result.err);
    CHECK(run.result.status == 0);
    CHECK(number_after(run.result.out, "red gain: ") == Approx(2000).epsilon(0.01));
    CHECK(number_after(run.result.out, "blue gain: ") == Approx(1250).epsilon(0.01));
}

TEST_CASE("firmware is interrupted by CAPTURE, and finds the raw frame in its memory") {
    const std::string kind = GENERATE(from_range(firmware_kinds));
    const command_run run(words{"run", "camera-hd49343", "--strict", "--firmware",
                                BUILD_FOLDER "/tb/platforms/firmware/frame_sum" + kind} +
                          quick_sensor);
    INFO(run.result.out << run.result.err);
    CHECK(run.result.status == 0);
    std::uint32_t sum = 0;
    for (const std::uint16_t code : run.raw().samples) sum = 31 * sum + code;
    CHECK(number_after(run.result.out, "sum ") == sum);
}

} // namespace
} // namespace afesim::test
