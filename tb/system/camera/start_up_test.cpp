#include "tb/support/command/command.hpp"

#include <catch2/catch.hpp>

namespace afesim::test {
namespace {

words tiny_camera(const std::string& chip, const words& assignments) {
    return words{"run", "camera-" + chip, "--strict"} +
           set({"sensor.width=32", "sensor.height=16", "timing.exposure=0.2ms", "timing.warm_up_frames=4"}) +
           set(assignments);
}

} // namespace

TEST_CASE("pulses that run before their polarity is written break no rule, unless the write never comes") {
    const auto [chip, pulses, write] = GENERATE(table<std::string, words, std::string>({
        {"ir3y48a1", {"shr", "shd"}, "1=4"},
        {"ir3y48a1", {"obp", "blk", "ccdclp"}, "1=8"},
        {"hd49343", {"pblk"}, "2=0x909"},
        {"hd49343", {"sp1", "sp2", "obp", "pblk"}, "2=0x9c9"},
    }));
    const words mode = GENERATE(words{}, words{"--mode", "pin"});
    INFO(chip << " " << write << " " << mode.size());
    words high_pulses;
    for (const std::string& name : pulses) high_pulses.push_back("timing." + name + ".active=high");
    const words command = tiny_camera(chip, high_pulses) + mode;

    const command_run written(command + words{"--write", write});
    const command_run plain(tiny_camera(chip, {}) + mode);
    CHECK(written.broken_rules() == plain.broken_rules());
    CHECK(written.result.status == 0);
    CHECK(command_run(command).result.status == 1);

    const command_run by_driver(command + set({"init_polarities=true"}));
    CHECK(by_driver.broken_rules() == written.broken_rules());
    CHECK(moments_of(by_driver.raw()).mean == Approx(moments_of(plain.raw()).mean).margin(1));
}

} // namespace afesim::test
