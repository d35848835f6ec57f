#include "tb/system/camera/small_camera.hpp"

#include <catch2/catch.hpp>

namespace afesim::test {
namespace {

// The preset: 10 uV an electron and 16384 LSB a volt, at gain code 56, above an offset of 10 steps.
constexpr double cooled_gain = 6 / (1 + 5 * (63 - 56) / 63.0);
constexpr double cooled_lsb_per_e = 10e-6 * 16384 * cooled_gain;
constexpr double cooled_black_lsb = 10 * 0.3 / 255 * 16384 * cooled_gain;

words cooled_camera(const std::string& scene, const words& assignments = {}) {
    return words{"run", "camera-ad9826", "--scene", scene} + set({"sensor.width=64", "sensor.height=48"}) +
           set(assignments);
}

moments two_frames(const words& command) {
    const command_run run(command + words{"--frames", "2", "--all-frames"});
    CHECK(run.broken_rules().empty());
    return temporal_moments(run.raw(0), run.raw(1));
}

} // namespace

TEST_CASE("camera-ad9826 makes 16-bit codes of the bus's bytes, alike in both modes") {
    const command_run ideal(cooled_camera("flat:0.5", {"ideal=true"}));
    CHECK(moments_of(ideal.raw()).mean == Approx(cooled_black_lsb + 47500 * cooled_lsb_per_e).margin(2));

    const command_run line(cooled_camera("chart"));
    const command_run pin(cooled_camera("chart") + words{"--mode", "pin"});
    CHECK(moments_of(line.raw()).variance > 1e7);
    CHECK(largest_difference(line.raw(), pin.raw()) <= 1);
    CHECK((line.broken_rules() + pin.broken_rules()).empty());
}

TEST_CASE("a camera that pairs the wrong bytes is told so") {
    const words slip = GENERATE(words{"sink.bytes=low_first"}, words{"sink.latency=9"}, words{R"(init=["0=0xd9"])"});
    CHECK(command_run(cooled_camera("chart", slip)).violations().count("bytes_mispaired") == 1);
}

TEST_CASE("an hour's dark frame holds an hour's dark current, with its shot noise") {
    const std::string mode = GENERATE("line", "pin");
    const auto dark_frames = [&](const std::string& exposure) {
        return two_frames(cooled_camera("dark", {"timing.exposure=" + exposure, "sensor.temperature=-6.5degC",
                                                 "sensor.dsnu=0", "sensor.hot_pixels=0"}) +
                          words{"--mode", mode});
    };
    const moments bias = dark_frames("0s");
    const moments hour = dark_frames("3600s");
    constexpr double dark_e = 15.0 / 32 * 3600; // Five doublings below 25 degC
    CHECK((hour.mean - bias.mean) / cooled_lsb_per_e == Approx(dark_e).epsilon(0.01));
    CHECK((hour.variance - bias.variance) / (cooled_lsb_per_e * cooled_lsb_per_e) == Approx(dark_e).epsilon(0.1));
}

TEST_CASE("an input that is not clamped through a long rest droops, and is reported") {
    const command_run run(cooled_camera("dark", {"timing.exposure=60s", "timing.cdsclk1.at_rest=inactive"}));
    CHECK(run.violations().count("input_voltage") == 1);
}

TEST_CASE("binning adds charge ahead of the read noise") {
    const auto frames = [](const std::string& scene, const std::string& binning) {
        return two_frames(cooled_camera(
            scene, {"sensor.width=192", "sensor.height=192", "sensor.dark_current=0", "sensor.binning=" + binning}));
    };
    const moments dark = frames("dark", "1");
    const moments binned_dark = frames("dark", "3");
    CHECK(binned_dark.variance == Approx(dark.variance).epsilon(0.1));

    const moments binned = frames("flat:0.001", "3");
    CHECK((binned.mean - binned_dark.mean) / cooled_lsb_per_e == Approx(9 * 95).epsilon(0.01));
    CHECK((binned.variance - binned_dark.variance) / (cooled_lsb_per_e * cooled_lsb_per_e) ==
          Approx(9 * 95).epsilon(0.1));
}

} // namespace afesim::test
