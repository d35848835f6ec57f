#include "tb/platforms/firmware/runs/firmware_run.hpp"

#include <catch2/catch.hpp>
#include <nlohmann/json.hpp>

namespace afesim::test {
namespace {

nlohmann::json writes_of(const command_run& run) {
    return nlohmann::json::parse(read_file(run.folder / "report.json")).at("writes");
}

words words_written(const command_run& run) {
    words found;
    for (const auto& write : writes_of(run))
        found.push_back(write.at("register").dump() + "=" + write.at("value").dump());
    return found;
}

constexpr int rows = 32, frames = 12, change_frame = 6;

/// Flat light that falls to a tenth. The sensor is small, and its few lines get many black pixels to settle in.
words auto_exposure(const std::string& preset, const std::string& kind) {
    // A slow camera's frame holds a longer exposure, before the gain has to rise.
    const std::string exposure = preset == "camera-ad9826" ? "900us" : "300us";
    return words{"run", preset, "--scene", "flat:0.4", "--frames", std::to_string(frames), "--all-frames", "--strict"} +
           example("auto_exposure" + kind) +
           set({"sensor.width=32", "sensor.height=" + std::to_string(rows), "timing.exposure=" + exposure,
                "timing.warm_up_frames=4", "timing.blank_lines=8", "light.change_frame=" + std::to_string(change_frame),
                "light.change_to=0.1"});
}

words small_scanner(const std::string& preset) {
    return words{"run", preset, "--strict"} + set({"sensor.width=48", "page.rows=8"});
}

double level_of(const command_run& run, std::size_t frame) {
    return moments_of(run.raw(frame)).mean - run.number("/black_level_lsb");
}

} // namespace

TEST_CASE("auto-exposure converges after a change of light, and writes only in blanking") {
    const std::string preset = GENERATE(from_range(presets_named("camera-")));
    const command_run run(auto_exposure(preset, firmware_kinds.back()));
    INFO(preset << "\n" << run.result.out << run.result.err);
    REQUIRE(run.result.status == 0);
    CHECK(run.broken_rules().empty());

    const double full_scale = preset == "camera-ad9826" ? 65536 : preset == "camera-hd49343" ? 4096 : 1024;
    CHECK(level_of(run, change_frame) < 0.06 * full_scale);
    CHECK(level_of(run, frames - 1) == Approx(0.18 * full_scale).epsilon(0.05));

    int during_frames = 0;
    for (const auto& write : writes_of(run)) {
        if (write.value("frame", -1) < 0) continue;
        ++during_frames;
        CHECK(write.at("line") > rows);
    }
    CHECK(during_frames > 0);
}

TEST_CASE("auto-exposure makes the same writes in both builds and both accuracies") {
    const std::string preset = GENERATE(from_range(presets_named("camera-")));
    const words ideal{"--ideal"};
    const command_run library(auto_exposure(preset, ".so") + ideal);
    const command_run image(auto_exposure(preset, firmware_kinds.back()) + ideal);
    const command_run pins(auto_exposure(preset, firmware_kinds.back()) + ideal + words{"--mode", "pin"});
    INFO(preset);
    CHECK(words_written(library) == words_written(image));
    CHECK(words_written(pins) == words_written(image));
    CHECK(largest_difference(pins.raw(frames - 1), image.raw(frames - 1)) <= 1);
}

TEST_CASE("auto-exposure does not depend on the quantum") {
    const words command = auto_exposure("camera-cxd3301r", firmware_kinds.back());
    const command_run fine(command + set({"firmware.quantum=10ns"}));
    const command_run coarse(command + set({"firmware.quantum=10ms"}));
    CHECK(writes_of(fine) == writes_of(coarse));
    CHECK(largest_difference(fine.raw(frames - 1), coarse.raw(frames - 1)) == 0);
}

TEST_CASE("auto-exposure fails the run if there is no light") {
    const command_run run(auto_exposure("camera-cxd3301r", ".so") + set({"light.change_to=0"}));
    CHECK(run.result.status == 1);
    CHECK_THAT(run.result.out + run.result.err, Catch::Contains("exit code 3"));
}

TEST_CASE("scanner calibration makes the preset's own writes in both builds") {
    const std::string preset = GENERATE(from_range(presets_named("scanner-")));
    const words command = small_scanner(preset) + words{"--ideal"};
    const command_run built_in(command);
    for (const std::string& kind : firmware_kinds) {
        const command_run run(command + example("calibrate_scanner" + kind));
        INFO(preset << kind << "\n" << run.result.out << run.result.err);
        REQUIRE(run.result.status == 0);
        CHECK(words_written(run) == words_written(built_in));
        CHECK(moments_of(run.raw()).mean == Approx(moments_of(built_in.raw()).mean).epsilon(0.01));
    }
}

TEST_CASE("scanner calibration depends on neither the quantum nor the accuracy") {
    const std::string preset = GENERATE("scanner-xrd9825", "scanner-samsung12-cis");
    const words command = small_scanner(preset) + example("calibrate_scanner" + firmware_kinds.back());
    const command_run fine(command + set({"firmware.quantum=10ns"}));
    const command_run coarse(command + set({"firmware.quantum=10ms"}));
    const command_run pins(command + words{"--mode", "pin"});
    INFO(preset << "\n" << pins.result.out << pins.result.err);
    CHECK(writes_of(fine) == writes_of(coarse));
    CHECK(largest_difference(fine.raw(), coarse.raw()) == 0);
    CHECK(pins.result.status == 0);
    CHECK(words_written(pins) == words_written(fine));
}

} // namespace afesim::test
