#include "tb/platforms/mcu/stm32f429/runs/stm32_run.hpp"

#include <catch2/catch.hpp>

namespace afesim::test {

TEST_CASE("an endless run keeps the last frame that was asked for") {
    const words subject =
        GENERATE(small_camera(), words{"run", "scanner-xrd9825"} + set({"sensor.width=48", "page.rows=4"}),
                 words{"run", "scanner-samsung12-cis"} + set({"sensor.width=48", "page.rows=4"}));
    const command_run run(subject + with(IDLE) + words{"--frames", "2"});
    INFO(run.result.out << run.result.err);
    CHECK(run.result.status == 0);
    CHECK(std::filesystem::exists(run.folder / "raw-0001.tif"));
    CHECK_FALSE(std::filesystem::exists(run.folder / "raw-0002.tif"));
}

TEST_CASE("firmware on the generic board is endless only if it is said to be") {
    const words firmware{"--frames", "2", "--firmware", std::string(STM32_IMAGES "/endless") + GENERATE(".so", ".elf")};
    const command_run endless(small_camera({"firmware.endless=true"}) + firmware);
    CHECK(endless.result.status == 0);
    CHECK(endless.raw(1).width == 96);
    const command_run ending(small_camera({"firmware.time_limit=10ms"}) + firmware);
    CHECK(ending.result.status == 1);
    CHECK_THAT(ending.result.err, Catch::Contains("firmware.endless"));
}

TEST_CASE("the time limit names firmware.endless") {
    const command_run ending(small_camera({"firmware.endless=false", "firmware.time_limit=10ms"}) + with(IDLE));
    CHECK(ending.result.status == 1);
    CHECK_THAT(ending.result.err, Catch::Contains("set firmware.endless = true"));
    const command_run no_frames(small_camera({"firmware.time_limit=10ms"}) + with(NEVER_STARTS));
    CHECK(no_frames.result.status == 1);
    CHECK_THAT(no_frames.result.err, Catch::Contains("has not started: enable the DCMI's capture"));
}

TEST_CASE("an endless run fails if the firmware sits in a fault handler") {
    const command_run run(small_camera() + with(STUCK_IN_FAULT));
    CHECK(run.result.status == 1);
    CHECK_THAT(run.result.err, Catch::Contains("write to 0x30000000"));
}

TEST_CASE("a semihosting exit ends the run at once") {
    const command_run done(small_camera() + with(EXIT_EARLY));
    CHECK(done.result.status == 0);
    CHECK_FALSE(std::filesystem::exists(done.folder / "raw-0000.tif"));
    const command_run failed(small_camera() + with(EXIT_WITH_3));
    CHECK(failed.result.status == 1);
    CHECK_THAT(failed.result.err, Catch::Contains("exit code 3"));
}

TEST_CASE("firmware.mcu overrules the image's address") {
    const command_run run(small_camera({"firmware.mcu=generic"}) + with(IDLE));
    CHECK(run.result.status == 2);
    CHECK_THAT(run.result.err, Catch::Contains("does not fit the memory map"));
    const command_run library(small_camera({"firmware.mcu=stm32f429"}) +
                              words{"--firmware", STM32_IMAGES "/endless.so"});
    CHECK(library.result.status == 2);
    CHECK_THAT(library.result.err, Catch::Contains("runs only Cortex-M images"));
}

} // namespace afesim::test
