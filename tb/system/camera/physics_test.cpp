#include "tb/system/camera/small_camera.hpp"

#include <catch2/catch.hpp>

#include <cmath>

namespace afesim::test {
namespace {

// The preset: 22500 electrons of 20 uV, and 1024 LSB a volt at 0 dB, above a black level of 32.
constexpr double full_well_e = 22500;
constexpr double lsb_per_e_at_0_db = 20e-6 * 1024;

moments measure_flat(const std::string& fill, const words& changes) {
    const command_run run(small_camera(words{"sensor.filter=monochrome"} + changes) +
                          words{"--scene", "flat:" + fill, "--frames", "2", "--all-frames"});
    return temporal_moments(run.raw(0), run.raw(1));
}

double ideal_signal_lsb(const words& changes) { return measure_flat("0.5", words{"ideal=true"} + changes).mean - 32; }

} // namespace

TEST_CASE("an ideal flat field gives the code that the datasheet's gain implies") {
    CHECK(ideal_signal_lsb({"init=1=128"}) == Approx(0.5 * full_well_e * lsb_per_e_at_0_db).margin(0.6));
    CHECK(ideal_signal_lsb({"init=1=256"}) == Approx(0.5 * full_well_e * lsb_per_e_at_0_db * 1.9953).margin(0.6));
}

TEST_CASE("each Bayer colour lands on its own pixels") {
    const command_run run(small_camera({"sensor.border=3", "sensor.filter=grbg"}) +
                          words{"--ideal", "--scene", "flat:0.5"});
    const code_image raw = run.raw();
    // Green is half full at +6 dB; red and blue have efficiencies of 34 % and 30 % beside its 50 %.
    for (const std::size_t x : {0U, 94U}) {
        for (const std::size_t y : {0U, 62U}) {
            CHECK(raw.at(x, y) == Approx(32 + 459.7).margin(1));
            CHECK(raw.at(x + 1, y) == Approx(32 + 312.6).margin(1));
            CHECK(raw.at(x, y + 1) == Approx(32 + 275.8).margin(1));
            CHECK(raw.at(x + 1, y + 1) == Approx(32 + 459.7).margin(1));
        }
    }
}

TEST_CASE("the picture is framed to the pixel, and a wrong latency shifts it") {
    const auto corners = [](const words& changes) {
        const code_image raw =
            command_run(small_camera(words{"sensor.border=0", "sensor.filter=monochrome"} + changes) +
                        words{"--ideal", "--scene", "flat:0.5"})
                .raw();
        return std::vector<bool>{raw.at(0, 0) > 400, raw.at(95, 0) > 400, raw.at(0, 63) > 400, raw.at(95, 63) > 400};
    };
    CHECK(corners({}) == std::vector<bool>{true, true, true, true});
    CHECK(corners({"sink.latency=10"}) == std::vector<bool>{false, true, false, true});
    CHECK(corners({"sink.latency=12"}) == std::vector<bool>{true, false, true, false});
}

TEST_CASE("variance against mean follows the configured gain") {
    const auto [write, gain] = GENERATE(table<std::string, double>({{"init=1=128", 1}, {"init=1=384", 3.981}}));
    const words changes{write, "sensor.width=256", "sensor.height=128"};
    const moments dim = measure_flat("0.05", changes);
    const moments bright = measure_flat("0.45", changes);
    CHECK((bright.variance - dim.variance) / (bright.mean - dim.mean) ==
          Approx(lsb_per_e_at_0_db * gain).epsilon(0.03));
}

TEST_CASE("the CDS removes kTC noise, unless the reference is sampled during the reset") {
    const words quiet{"init=1=512", "sensor.ktc_noise=0"};
    const words noisy{"init=1=512", "sensor.ktc_noise=2mV"};
    const double floor = measure_flat("0", quiet).variance;
    CHECK(measure_flat("0", noisy).variance == Approx(floor).epsilon(0.02));

    // With the aperture inside RG, all 2 mV come through, at 18 dB: 16.3 LSB.
    const words in_reset{"timing.xshp.start=75%", "sensor.feedthrough=0", "timing.rg.width=30%",
                         "timing.xshp.width=38%", "init=[\"1=512\",\"2=15\"]"};
    CHECK(std::sqrt(measure_flat("0", noisy + in_reset).variance - floor) == Approx(16.27).epsilon(0.04));
}

TEST_CASE("an early data sample loses the signal that has not settled") {
    // H1 falls at 55 %, and the aperture is 3 ns after XSHD rises. 110 MHz is a time constant of 1.447 ns.
    const double settled = ideal_signal_lsb({});
    const auto sampled_after = [](double ns) {
        const std::string rise = std::to_string(0.55 * 27.778 + ns - 3 - 2) + "ns";
        return ideal_signal_lsb({"timing.xshp.start=4%", "timing.xshd.start=" + rise, "timing.xshd.width=2ns",
                                 "timing.adck.start=30%", "sink.latency=11", "sensor.feedthrough=0"});
    };
    CHECK(sampled_after(1.447) / settled == Approx(0.632).margin(0.005));
    CHECK(sampled_after(2.894) / settled == Approx(0.865).margin(0.005));
    CHECK(sampled_after(-1) == Approx(0).margin(1));
}

TEST_CASE("fixed patterns persist from frame to frame") {
    const command_run run(small_camera({"sensor.filter=monochrome", "sensor.prnu=3%"}) +
                          words{"--scene", "flat:0.5", "--frames", "2", "--all-frames"});
    const moments temporal = temporal_moments(run.raw(0), run.raw(1));
    CHECK(std::sqrt(moments_of(run.raw(0)).variance - temporal.variance) / (temporal.mean - 32) ==
          Approx(0.03).epsilon(0.05));
    // What differs between the frames is the shot noise of 11250 electrons.
    CHECK(std::sqrt(temporal.variance) / (temporal.mean - 32) == Approx(1 / std::sqrt(11250)).epsilon(0.05));
}

TEST_CASE("the signal follows the exposure, also when that outlasts the frame") {
    const auto signal = [](const std::string& exposure) {
        const command_run run(
            small_camera({"sensor.filter=monochrome", "sensor.white_photons=4e6", "timing.exposure=" + exposure}) +
            words{"--ideal", "--scene", "chart"});
        return moments_of(run.raw()).mean - 32;
    };
    const double reference = signal("8ms");
    CHECK(signal("4ms") / reference == Approx(0.5).margin(0.004));
    CHECK(signal("0.5ms") / reference == Approx(0.0625).margin(0.004));
}

TEST_CASE("a black clamp on lit pixels drags the picture down") {
    const command_run run(
        small_camera({"sensor.filter=monochrome", "timing.clpob.from=active", "timing.clpob.to=active+40"}) +
        words{"--ideal", "--scene", "flat:0.5"});
    CHECK(run.raw().at(50, 0) > 100);
    CHECK(run.raw().at(50, 63) == 32);
}

} // namespace afesim::test
