#include "tb/platforms/firmware/runs/firmware_run.hpp"
#include "tb/system/camera/small_camera.hpp"

#include <catch2/catch.hpp>

namespace afesim::test {

TEST_CASE("printf, constructors that use the board, destructors and exit work the same both ways") {
    const std::string file = BUILD_FOLDER "/tb/platforms/mcu/runtime" + GENERATE(from_range(firmware_kinds));
    const int calls_exit = GENERATE(0, 1);
    const command_run run(small_camera() + set({"firmware.argument=" + std::to_string(calls_exit)}) +
                          words{"--firmware", file});
    CHECK_THAT(run.result.out, Catch::StartsWith("first begins at 100000000 Hz\n"
                                                 "second begins at 100000000 Hz\n"
                                                 "local begins at 100000000 Hz\n"
                                                 "4 corners, then 3.143  4 -1099511627776 100%z\n"
                                                 "local ends\nsecond ends\nfirst ends\n"));
    CHECK(run.result.status == calls_exit);
}

} // namespace afesim::test
