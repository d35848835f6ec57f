#include "tb/platforms/firmware/runs/firmware_run.hpp"
#include "tb/support/command/replay_run.hpp"

#include <catch2/catch.hpp>

#include <filesystem>
#include <string>

namespace afesim::test {
namespace {

const std::filesystem::path fixtures = FIXTURES;
const std::filesystem::path unpacked = UNPACKED;

/// Instruction sets differ by 1 LSB, and the stored frame may come from any.
void check_frame(const command_run& run, const std::filesystem::path& stored) {
    INFO(run.result.out << run.result.err);
    REQUIRE(run.result.status == 0);
    std::filesystem::copy_file(stored, run.folder / "raw-0001.tif");
    const code_image now = run.raw(0);
    const code_image then = run.raw(1);
    REQUIRE(now.width == then.width);
    REQUIRE(now.samples.size() == then.samples.size());
    CHECK(moments_of(then).variance > 100);
    CHECK(largest_difference(now, then) <= 1);
}

void run_cmake(const words& arguments) {
    const process_result result = run_process(words{CMAKE_PROGRAM} + arguments);
    INFO(result.out << result.err);
    REQUIRE(result.status == 0);
}

void check_template(const std::string& sdk) {
    const scratch_folder build;
    run_cmake({"-G", GENERATOR, "-S", unpacked / "template", "-B", build.path(), "-Dafesim_firmware_DIR=" + sdk,
               std::string("-DCMAKE_C_COMPILER=") + C_COMPILER});
    run_cmake({"--build", build.path(), "-j1"});
    for (const std::string preset : {"camera-cxd3301r", "scanner-xrd9825"}) {
        for (const std::string& kind : firmware_kinds) {
            CAPTURE(preset, kind);
            const command_run run({"run", fixtures / "platforms" / (preset + ".toml"), "--ideal", "--strict",
                                   "--firmware", build / ("my_firmware" + kind)});
            check_frame(run, fixtures / "template" / (preset + ".tif"));
            CHECK_THAT(run.result.out, Catch::Contains("mean code "));
        }
    }
}

} // namespace

TEST_CASE("release 1's resolved platform files give its codes") {
    const std::string preset =
        GENERATE("camera-cxd3301r", "camera-hd49343", "camera-ir3y48a1", "scanner-samsung12", "scanner-samsung12-cis",
                 "scanner-samsung12-mono", "scanner-xrd9825", "scanner-xrd9825-cis", "scanner-xrd9825-mono");
    CAPTURE(preset);
    const command_run run({"run", fixtures / "platforms" / (preset + ".toml"), "--strict"});
    check_frame(run, fixtures / "platforms" / (preset + ".tif"));
}

TEST_CASE("release 1's traces replay to the same writes and codes") {
    const std::string chip = GENERATE("cxd3301r", "xrd9825");
    const replay_run replay(unpacked / "traces" / (chip + ".vcd"), chip, {"--strict"});
    INFO(chip << ": " << replay.result.out << replay.result.err);
    CHECK(replay.result.status == 0);
    CHECK(replay.writes() == read_file(unpacked / "traces" / (chip + "-writes.txt")));
    CHECK(replay.number("/words_compared") > 100);
    CHECK(replay.number("/words_different") == 0);
    CHECK((read_file(replay.folder / "codes.csv") == read_file(unpacked / "traces" / (chip + "-codes.csv"))));
}

TEST_CASE("release 1's firmware template builds against today's SDK, and takes the same picture") {
    check_template(SDK);
}

TEST_CASE("firmware that was built against release 1's SDK takes the same picture") {
    check_template(unpacked / "sdk");
}

} // namespace afesim::test
