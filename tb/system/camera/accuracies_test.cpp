#include "tb/system/camera/small_camera.hpp"

#include <catch2/catch.hpp>

namespace afesim::test {

TEST_CASE("the CXD3301R preset runs at 36 MHz with no violation") {
    const command_run run({"run", "camera-cxd3301r", "--strict"});
    CHECK(run.result.status == 0);
    CHECK(run.broken_rules().empty());
    CHECK(run.raw().width == 1024);
    CHECK(run.raw().height == 768);
    CHECK(run.number("/frame_rate_hz") == Approx(36e6 / 1268 / 790).epsilon(1e-4));
    CHECK(run.number("/black_level_lsb") == Approx(32).margin(0.5));
}

TEST_CASE("pin mode and line mode give the same codes and break the same rules") {
    const words changes = GENERATE(values<words>({
        {},
        {"init=1=0x3ff", "light.level=0.02"},
        {"sensor.bandwidth=15MHz"},
        {"sensor.filter=monochrome", "light.level=30"},
        {"timing.jitter=300ps"},
        {"timing.pixel_clock=40MHz"},
        {"timing.adck.start=10%"},
        {"timing.xshd.start=30%"},
        {"timing.xshp.start=80%", "timing.rg.start=95%"},
        {"timing.xshp.active=high", "timing.clpob.active=high"},
        {"timing.h1.start=50%", "timing.h1.width=60%"},
        {"timing.rg.from=dummy", "timing.xshp.from=dummy", "timing.xshd.from=dummy"},
        {"afe.output_hold=5ns", "sink.edge=falling"},
        {"afe.output_hold=1ps"},
    }));
    INFO(Catch::Detail::stringify(changes));
    const command_run line(small_camera(changes));
    const command_run pin(small_camera(changes) + words{"--mode", "pin"});
    CHECK(largest_difference(line.raw(), pin.raw()) <= 1);

    // The two stop at slightly different points of the last line, so the counts may differ by a line's worth.
    const auto by_pins = pin.violations();
    REQUIRE(line.violations().size() == by_pins.size());
    for (const auto& [rule, broken] : line.violations()) {
        INFO(rule);
        REQUIRE(by_pins.count(rule) == 1);
        CHECK(static_cast<double>(broken.count) == Approx(by_pins.at(rule).count).margin(2));
        CHECK(broken.measured_ns == by_pins.at(rule).measured_ns);
    }
}

TEST_CASE("the picture stays on its rows when VD and HD rise a little apart") {
    const words still = {"seed=" + std::to_string(GENERATE(1, 2, 3)), "sensor.bandwidth=1GHz"};
    const command_run together(small_camera(still));
    for (const char* skew : {"timing.hd.start=1ns", "timing.vd.start=1ns", "timing.jitter=10ps"}) {
        INFO(skew);
        CHECK(largest_difference(together.raw(), command_run(small_camera(still + words{skew})).raw()) <= 1);
    }
}

TEST_CASE("one seed gives one picture, and another seed another") {
    const command_run first(small_camera() + words{"--seed", "7"});
    const command_run again(small_camera() + words{"--seed", "7"});
    const command_run other(small_camera() + words{"--seed", "8"});
    CHECK(first.raw().samples == again.raw().samples);
    CHECK(largest_difference(first.raw(), other.raw()) > 10);
}

TEST_CASE("a broken rule is reported with its figures, and fails only a strict run") {
    const words early_clock =
        small_camera({"timing.xshd.start=17ns", "timing.xshd.width=7ns", "timing.adck.start=5.222ns"});
    const command_run run(early_clock);
    CHECK(run.result.status == 0);
    CHECK(run.violations().at("tINHIBIT").severity == "error");
    CHECK(run.number("/violations/0/measured_ns") == 9.0); // 27.778 + 5.222 - 24
    CHECK(run.number("/violations/0/limit_ns") == 12.0);
    CHECK_THAT(run.result.out, Catch::Contains("tINHIBIT"));
    CHECK(command_run(early_clock + words{"--strict"}).result.status == 1);
    CHECK(command_run(early_clock + set({"afe.rules_off=tINHIBIT"}) + words{"--strict"}).result.status == 0);
}

} // namespace afesim::test
