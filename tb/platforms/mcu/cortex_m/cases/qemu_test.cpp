// Each image prints what it finds, and QEMU says what it should have found.
#include "tb/platforms/mcu/cortex_m/cases/bare_core.hpp"
#include "tb/support/process.hpp"

#include <catch2/catch.hpp>

namespace afesim::test {
namespace {

void compare_with_qemu(const std::string& image, const std::string& machine = "mps2-an386") {
    const process_result qemu =
        run_process({"timeout", "60", "qemu-system-arm", "-machine", machine, "-display", "none", "-monitor", "none",
                     "-serial", "none", "-nic", "none", "-chardev", "stdio,id=console", "-semihosting-config",
                     "enable=on,chardev=console", "-kernel", image_path(image)});
    INFO(qemu.err);
    REQUIRE_THAT(qemu.out, Catch::EndsWith("done\n"));

    bare_core board("board", {image});
    bare_core::run_for_us();
    CHECK_THAT(board.failure, Catch::Equals(""));
    CHECK(board.console == qemu.out);
    CHECK(board.exit_code == qemu.status);
}

} // namespace

TEST_CASE("interrupts, masks and SysTick are as on QEMU") { compare_with_qemu("interrupts"); }

TEST_CASE("faults are as on QEMU") { compare_with_qemu("faults"); }

TEST_CASE("floating-point contexts, bit-banding, semihosting and reset are as on QEMU") { compare_with_qemu("system"); }

TEST_CASE("an image for a Cortex-M0+ runs as on QEMU") { compare_with_qemu("m0", "microbit"); }

TEST_CASE("an image for a Cortex-M3 runs as on QEMU") { compare_with_qemu("m3", "mps2-an385"); }

TEST_CASE("an image for a Cortex-M4 runs as on QEMU") { compare_with_qemu("m4"); }

TEST_CASE("an image for a Cortex-M7 runs as on QEMU") { compare_with_qemu("m7", "mps2-an500"); }

} // namespace afesim::test
