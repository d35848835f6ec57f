#include "tb/system/camera/small_camera.hpp"

#include <catch2/catch.hpp>

namespace afesim::test {
namespace {

words grey_camera(const std::string& preset, const words& assignments) {
    return words{"run", preset} + set({"sensor.width=32", "sensor.height=16", "sensor.filter=monochrome"}) +
           set(assignments);
}

} // namespace

// Were the clocks to run, these would be 10^11 pixels, and the test would never end.
TEST_CASE("an hour's exposure gives the codes of a short one with as much light, and breaks no rule") {
    const std::string preset = GENERATE("camera-cxd3301r", "camera-hd49343", "camera-ir3y48a1");
    INFO(preset);
    const words flat{"--scene", "flat:0.5", "--strict"};
    const words cold{"sensor.dark_current=0", "sensor.smear=0"};
    const command_run hour(grey_camera(preset, cold + words{"timing.exposure=3600s"}) + flat);
    const command_run brief(grey_camera(preset, cold + words{"timing.exposure=20ms"}) + flat);
    CHECK(hour.broken_rules().empty());
    CHECK(moments_of(hour.raw()).mean == Approx(moments_of(brief.raw()).mean).epsilon(0.005));
}

TEST_CASE("the clocks rest alike in both modes") {
    const words command = small_camera({"sensor.width=32", "sensor.height=16", "timing.exposure=600s",
                                        "timing.wake_lines=40", "sensor.dark_current=5"}) +
                          words{"--scene", "flat:0.3", "--frames", "2", "--mode"};
    const command_run line(command + words{"line"});
    const command_run pin(command + words{"pin"});
    CHECK(moments_of(line.raw(1)).mean > 200);
    CHECK(largest_difference(line.raw(1), pin.raw(1)) <= 1);
    CHECK(line.broken_rules() == pin.broken_rules());
}

TEST_CASE("an exposure over an hour is refused") {
    const command_run run(small_camera({"timing.exposure=3601s"}));
    CHECK(run.result.status == 2);
    CHECK_THAT(run.result.err, Catch::Contains("timing.exposure"));
}

} // namespace afesim::test
