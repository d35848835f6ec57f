// What the core tells its board.
#include "tb/platforms/mcu/cortex_m/cases/bare_core.hpp"

#include <catch2/catch.hpp>

namespace afesim::test {

using Catch::Contains;

TEST_CASE("the ITM's first port prints while it is enabled") {
    bare_core board(SCENE_ITM);
    bare_core::run_for_us();
    CHECK(board.console == "abcd\nDHCSR 00000000\nCALIB 40000000\ndone\n");
    CHECK_THAT(board.warnings, Catch::Equals(""));
}

TEST_CASE("a fault that a handler recovers from is a warning with its cause and place") {
    bare_core board(SCENE_HANDLED_FAULT);
    bare_core::run_for_us();
    CHECK(board.exit_code == 0);
    CHECK_THAT(board.warnings,
               Contains("fault: HardFault taken: bus fault: write to 0x30000000") && Contains("in stumble+"));
    CHECK_THAT(board.cpu->unrecovered_fault(), Catch::Equals(""));
}

TEST_CASE("a fault handler that spins fails the run at once") {
    bare_core board(SCENE_HANDLER_SPINS);
    bare_core::run_for_us();
    CHECK_THAT(board.failure, Contains("write to 0x30000000") && Contains("in stumble+") && Contains("did not return"));
    CHECK(bare_core::now_us() < 1000);
}

TEST_CASE("a fault whose handler still runs is there for the board to ask about") {
    bare_core board(SCENE_HANDLER_POLLS);
    bare_core::run_for_us(1000);
    CHECK_THAT(board.failure, Catch::Equals(""));
    CHECK_THAT(board.cpu->unrecovered_fault(), Contains("write to 0x30000000") && Contains("in stumble+"));
}

TEST_CASE("a fault handler that only returns to the fault fails the run") {
    bare_core board(SCENE_HANDLER_RETURNS);
    bare_core::run_for_us();
    CHECK_THAT(board.failure, Contains("write to 0x30000000") && Contains("only leads back to it"));
}

TEST_CASE("a fault in the HardFault handler locks up, and both are named") {
    bare_core board(SCENE_LOCK_UP);
    bare_core::run_for_us();
    CHECK_THAT(board.failure, Contains("write to 0x30000000") && Contains("lock-up: undefined instruction 0xde07") &&
                                  Contains("in fault_again+"));
}

TEST_CASE("a store to flash in an IT block faults, and the rest of the block reaches no peripheral") {
    bare_core board(SCENE_FLASH_IN_IT_BLOCK);
    bare_core::run_for_us();
    CHECK_THAT(board.failure, Contains("write to 0x00000100, which is in flash"));
    CHECK(board.marks_us.empty());
}

TEST_CASE("an interrupt with a null vector is a fault that names it") {
    bare_core board(SCENE_NULL_VECTOR);
    bare_core::run_for_us();
    CHECK_THAT(board.failure, Contains("has no handler: the vector of IRQ 5 is 0x00000000"));
}

TEST_CASE("an image at address 0 that never enables the FPU runs with a warning") {
    bare_core board(SCENE_FPU_OFF);
    bare_core::run_for_us();
    CHECK(board.console == "done\n");
    CHECK_THAT(board.warnings, Contains("fpu_off: ") && Contains("CPACR") && Contains("in test+"));
}

TEST_CASE("a reset of the system reaches the board") {
    bare_core board(SCENE_RESET);
    bare_core::run_for_us();
    CHECK(board.flag == 1);
    CHECK(board.exit_code == 0);
}

TEST_CASE("what is not modelled or served is named, and the firmware goes on") {
    bare_core board(SCENE_UNSERVED);
    bare_core::run_for_us();
    CHECK(board.console == "open ffffffff\nbad pointer ffffffff\nDBGMCU 00000000\ndone\n");
    CHECK_THAT(board.warnings, Contains("\"data.bin\"") && Contains("0x30000000 is not in memory") &&
                                   Contains("0xe0042004") && Contains("MPU"));
}

} // namespace afesim::test
