#include "tb/platforms/firmware/runs/firmware_run.hpp"
#include "tb/platforms/mcu/images/probe.h"
#include "tb/system/camera/small_camera.hpp"

#include <catch2/catch.hpp>

namespace afesim::test {
namespace {

words probing(probe which, const std::string& kind) {
    return set({"firmware.argument=" + std::to_string(which)}) +
           words{"--firmware", BUILD_FOLDER "/tb/platforms/mcu/probe" + kind};
}

words probed_camera(probe which, const std::string& kind) { return small_camera() + probing(which, kind); }

void require_success(const words& command) {
    const process_result result = run_process(command);
    INFO(result.out << result.err);
    REQUIRE(result.status == 0);
}

} // namespace

TEST_CASE("too fast a serial clock is caught in line mode") {
    const command_run run(probed_camera(PROBE_FAST_CLOCK, GENERATE(from_range(firmware_kinds))) + words{"--strict"});
    CHECK(run.result.status == 1);
    CHECK(run.violations().at("tCKP").measured_ns == 40);
}

TEST_CASE("the wrong bit order reaches the wrong register in line mode") {
    // 0x1100 backwards is 0x0088: the standby register, with two of its fixed bits set.
    const command_run run(probed_camera(PROBE_LSB_FIRST, GENERATE(from_range(firmware_kinds))) + words{"--strict"});
    CHECK(run.result.status == 1);
    CHECK(run.number("/writes/3/register") == 0);
}

TEST_CASE("firmware reads a register back from the chip, over a parallel bus or a serial line") {
    const command_run run(
        words{"run", GENERATE("scanner-samsung12", "scanner-ad9826"), "--mode", GENERATE("line", "pin")} +
        set({"sensor.width=48", "page.rows=2"}) + probing(PROBE_READ_BACK, firmware_kinds.back()));
    INFO(run.result.out << run.result.err);
    CHECK(run.result.status == 0);
    CHECK(run.violations().count("read_back") + run.violations().count("undefined_input") == 0);
}

TEST_CASE("every chip converts as before after its driver's standby") {
    const std::string preset = GENERATE("camera-cxd3301r", "camera-hd49343", "camera-ir3y48a1", "scanner-samsung12",
                                        "scanner-xrd9825", "scanner-ad9826");
    const words small = preset[0] == 'c'
                            ? set({"sensor.height=32", "timing.exposure=300us", "timing.warm_up_frames=20"})
                            : set({"page.rows=4", "light.level=0.5"});
    const words command =
        words{"run", preset, "--ideal", "--strict", "--scene", "flat:0.4"} + set({"sensor.width=48"}) + small;
    const command_run awake(command + probing(PROBE_INIT, ".so")), woken(command + probing(PROBE_STANDBY, ".so"));
    INFO(preset << "\n" << woken.result.out << woken.result.err);
    CHECK(woken.result.status == 0);
    CHECK(woken.number("/power/1/duration_ns") > 100'000);
    CHECK(moments_of(woken.raw()).mean == Approx(moments_of(awake.raw()).mean).epsilon(0.05));
}

TEST_CASE("after a fault the status is 1, and the report and the trace are kept") {
    const scratch_folder traces;
    const command_run run(probed_camera(PROBE_WILD_POINTER, GENERATE(from_range(firmware_kinds))) +
                          words{"--vcd", traces / "pins.vcd"});
    CHECK_THAT(read_file(traces / "pins.vcd"), Catch::Contains("XCS") && Catch::Contains("$dumpvars"));
    CHECK_THAT(read_file(traces / "pins.gtkw"), Catch::Contains("[markername] Afirmware_failed"));
    CHECK(run.result.status == 1);
    CHECK_THAT(run.result.out + run.result.err, Catch::Contains("0x30000000") && Catch::Contains("misbehave"));
    CHECK(run.number("/writes/1/value") == 128);
    CHECK_THAT(read_file(run.folder / "report.html"), Catch::Contains("bus fault"));
}

TEST_CASE("options that cannot go with the firmware give status 2") {
    const auto refusal = [](const words& options) {
        const command_run run(small_camera() + options);
        CHECK(run.result.status == 2);
        return run.result.err;
    };
    CHECK_THAT(refusal({"--firmware", SOURCE_FOLDER "/CMakeLists.txt"}), Catch::Contains("neither an ARM ELF"));
    CHECK_THAT(refusal({"--gdb", "0"}), Catch::Contains("add --firmware"));
    CHECK_THAT(refusal(example("auto_exposure.so") + words{"--gdb", "0"}), Catch::Contains("Cortex-M images"));
    CHECK_THAT(refusal(example("auto_exposure.so") + words{"--write", "1=1"}), Catch::Contains("--write"));
}

TEST_CASE("the installed template builds and runs both ways") {
    const scratch_folder folder;
    const std::string prefix = folder / "prefix", build = folder / "build", sdk = BUILD_FOLDER "/platforms/firmware";
    require_success({CMAKE_PROGRAM, "--install", sdk, "--prefix", prefix});
    require_success({CMAKE_PROGRAM, "-GNinja", "-S", prefix + "/share/afesim_firmware/template", "-B", build,
                     "-DCMAKE_PREFIX_PATH=" + prefix, std::string("-DCMAKE_C_COMPILER=") + C_COMPILER});
    require_success({CMAKE_PROGRAM, "--build", build, "-j1"});

    const std::string program = build + "/my_firmware";
    for (const std::string& kind : firmware_kinds) {
        const command_run run(small_camera() + words{"--firmware", program + kind, "--strict"});
        CHECK(run.result.status == 0);
        CHECK_THAT(run.result.out, Catch::Contains("mean code "));
        CHECK(run.number("/writes/3/value") == 256); // 6 dB
    }
}

} // namespace afesim::test
