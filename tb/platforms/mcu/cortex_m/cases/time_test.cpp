#include "tb/platforms/mcu/cortex_m/cases/bare_core.hpp"

#include <afesim/core/detail/processes.hpp>
#include <catch2/catch.hpp>

namespace afesim::test {

TEST_CASE("the cycle counter needs TRCENA, and counts the instructions that IT skips") {
    bare_core board(SCENE_CYCLES);
    bare_core::run_for_us();
    // Six instructions, and two clocks for the read of the counter.
    CHECK(board.console == "without TRCENA 00000000\nsix nops 00000008\nsix with an IT block 00000008\ndone\n");
}

TEST_CASE("SysTick counts the chosen clock, and keeps its count when that changes") {
    bare_core board(SCENE_SYSTICK_CLOCKS);
    bare_core::run_for_us();
    REQUIRE(board.marks_us.size() == 4);
    CHECK(board.marks_us[1] - board.marks_us[0] == Approx(100).margin(0.2));
    CHECK(board.marks_us[2] - board.marks_us[1] == Approx(800).margin(0.3));
    CHECK(board.marks_us[3] - board.marks_us[2] == Approx(50 + 100).margin(0.5));
}

TEST_CASE("WFE returns at once after SEV, and otherwise sleeps until an interrupt is pending") {
    bare_core board(SCENE_WFE);
    bare_core::run_for_us(500);
    CHECK(board.marks_us.size() == 1);
    board.cpu->pulse_irq(1);
    bare_core::run_for_us();
    REQUIRE(board.marks_us.size() == 2);
    CHECK(board.marks_us[1] == Approx(500).margin(0.1));
}

TEST_CASE("with sleep-on-exit the thread runs only when a handler lets it") {
    bare_core board(SCENE_SLEEP_ON_EXIT);
    bare_core::run_for_us();
    CHECK(board.console == "ticks 00000003\ndone\n");
}

TEST_CASE("a line that stays high is pending again after its handler, and cannot be cleared") {
    bare_core board(SCENE_LEVEL);
    bare_core::run_for_us(100);
    board.cpu->set_irq(1, true);
    bare_core::run_for_us();
    CHECK(board.console == "pending while high 00000002\nhandled 00000003\ndone\n");
}

TEST_CASE("the board sets the number of interrupts and of bits in a priority") {
    bare_core board("board", {"scenes", SCENE_PRIORITY_BITS, 91, 4});
    bare_core::run_for_us();
    CHECK(board.console == "IPR[22] 00f00000\nISER[2] 07ffffff\nBASEPRI 00000050\ndone\n");
}

TEST_CASE("an empty loop takes the kernel no steps") {
    bare_core board(SCENE_IDLE);
    bare_core::run_for_us(1000);
    const std::uint64_t steps = sc_core::sc_delta_count();
    bare_core::run_for_us(1e6);
    CHECK(sc_core::sc_delta_count() - steps < 3);
    CHECK_THAT(board.cpu->position(), Catch::Contains("in spin") || Catch::Contains("in test"));
}

namespace {

/// Acts 10 ms after the start, from a process as a peripheral would.
struct late_action : sc_core::sc_module {
    AFESIM_HAS_PROCESS(late_action);
    late_action(const sc_core::sc_module_name& name, std::function<void()> action)
        : sc_module(name), action(std::move(action)) {
        SC_THREAD(run);
    }
    void run() {
        wait(10, sc_core::SC_MS);
        action();
    }
    std::function<void()> action;
};

} // namespace

TEST_CASE("a loop that polls memory is skipped until that changes") {
    bare_core board(SCENE_POLL_RAM);
    const late_action dma("dma", [&] { board.set_shared_word(); });
    bare_core::run_for_us();
    REQUIRE(board.marks_us.size() == 1);
    CHECK(board.marks_us[0] == Approx(10'000.3).margin(0.3));
    CHECK(sc_core::sc_delta_count() < 100); // A step for each quantum would be 1000.
}

TEST_CASE("a loop that polls a steady register is skipped until that changes") {
    bare_core board(SCENE_POLL_FLAG);
    const late_action device("device", [&] { board.flag = 1; });
    bare_core::run_for_us();
    REQUIRE(board.marks_us.size() == 1);
    CHECK(board.marks_us[0] == Approx(10'000.3).margin(0.3));
    CHECK(board.accesses < 1000);
}

TEST_CASE("a loop that polls the time is not skipped") {
    bare_core board(SCENE_POLL_TIME);
    bare_core::run_for_us();
    REQUIRE(board.marks_us.size() == 1);
    CHECK(board.marks_us[0] == Approx(300.2).margin(0.2));
}

TEST_CASE("a loop that changes only memory is not skipped") {
    bare_core board(SCENE_COUNT_IN_RAM);
    bare_core::run_for_us();
    REQUIRE(board.marks_us.size() == 1);
    CHECK(board.marks_us[0] == Approx(65536 * 5 * 0.01).margin(40)); // The start-up takes some.
}

} // namespace afesim::test
