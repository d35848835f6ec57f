#include "tb/support/command/command.hpp"

#include <catch2/catch.hpp>

namespace afesim::test {
namespace {

words small_sharp_camera(const words& assignments = {}) {
    return words{"run", "camera-ir3y48a1"} +
           set({"sensor.width=64", "sensor.height=32", "timing.exposure=1ms", "sensor.white_photons=4e7"}) +
           set(assignments);
}

} // namespace

TEST_CASE("the IR3Y48A1 preset runs at 18 MHz with no violation") {
    const command_run run({"run", "camera-ir3y48a1", "--strict"});
    CHECK(run.result.status == 0);
    CHECK(run.broken_rules().empty());
    CHECK(run.number("/frame_rate_hz") == Approx(18e6 / 1268 / 790).epsilon(1e-4));
    CHECK(run.number("/black_level_lsb") == Approx(64).margin(0.5));
}

TEST_CASE("the IR3Y48A1's black has settled before frame 0, at 36 dB too") {
    const std::string mode = GENERATE("line", "pin");
    const command_run run(small_sharp_camera() + words{"--scene", "dark", "--mode", mode, "--write", "2=0x20",
                                                       "--write", "3=511", "--write", "4=100"});
    CHECK(run.broken_rules().empty());
    CHECK(moments_of(run.raw()).mean == Approx(100).margin(3));
}

TEST_CASE("the IR3Y48A1 preset's sink takes each pixel in its place") {
    // Half of 22500 electrons of 20 uV in green, at 6.02 dB - 0.9 dB, above 64. Green is second in the first row.
    const code_image codes = command_run(small_sharp_camera() + words{"--scene", "flat:0.5", "--ideal"}).raw();
    CHECK(codes.samples[1] == Approx(64 + 415.4).epsilon(0.02));
    CHECK(codes.samples[0] < codes.samples[1]);
    const code_image edge_to_edge =
        command_run(small_sharp_camera({"sensor.border=0", "sensor.filter=monochrome"}) + words{"--scene", "flat:0.5"})
            .raw();
    CHECK(edge_to_edge.samples.front() > 400);
    CHECK(edge_to_edge.samples.back() > 400);
}

TEST_CASE("pin mode and line mode give the same codes with the IR3Y48A1") {
    const words changes = GENERATE(values<words>({
        {},
        {"init=3=511", "light.level=0.05"},
        {"init=1=0x04", "timing.shr.active=high", "timing.shd.active=high"},
        {"init=0=0x48", "timing.adck.active=low", "afe.inverted_adck_falls=false"},
        {"init=0=0x108", "timing.outck.start=50%", "timing.outck.width=50%"},
        {"timing.pixel_clock=5MHz"},
    }));
    INFO(Catch::Detail::stringify(changes));
    const command_run line(small_sharp_camera(changes));
    const command_run pin(small_sharp_camera(changes) + words{"--mode", "pin"});
    CHECK(largest_difference(line.raw(), pin.raw()) <= 1);
    CHECK(moments_of(line.raw()).variance > 1000);
    CHECK(line.violations().size() == pin.violations().size());
}

} // namespace afesim::test
