// gdb, as an IDE drives it.
#include "platforms/mcu/cortex_m/gdb/gdb_link.hpp"
#include "tb/platforms/mcu/cortex_m/cases/bare_core.hpp"
#include "tb/support/process.hpp"

#include <catch2/catch.hpp>

#include <future>

namespace afesim::test {
namespace {

using Catch::Contains;

int free_port() { return cortex_m::gdb_link(0).port(); }

struct debugged_core : bare_core {
    explicit debugged_core(int port = free_port())
        : bare_core("board", {"scenes", SCENE_DEBUGGED, 32, 8, port}), port(port) {}

    /// Returns all that gdb printed.
    std::string debug(const std::vector<std::string>& commands) const {
        std::vector<std::string> words{"gdb-multiarch", "-batch", "-nx", image_path("scenes")};
        words.insert(words.end(), {"-iex", "set debuginfod enabled off", "-ex", "set remotetimeout 60"});
        words.insert(words.end(), {"-ex", "target extended-remote 127.0.0.1:" + std::to_string(port)});
        for (const std::string& command : commands) words.insert(words.end(), {"-ex", command});
        auto gdb = std::async(std::launch::async, run_process, words);
        run_for_us();
        const process_result result = gdb.get();
        return result.out + result.err;
    }

    int port;
};

const std::string undisturbed = "half 0000002a\nconditional 00000015\npatched 00000001\ndone\n";

} // namespace

TEST_CASE("gdb finishes and calls a function of floats, and writes their registers") {
    debugged_core board;
    const std::string said = board.debug({"break *halve", "continue", "print $s0", "delete", "finish", "print halve(5)",
                                          "set $s0 = 16", "print/x $fpscr", "continue"});
    CHECK_THAT(said, Contains("$1 = 84") && Contains("Value returned is $2 = 42") && Contains("$3 = 2.5"));
    CHECK_THAT(board.console, Catch::StartsWith("half 00000010\n"));
}

TEST_CASE("gdb stops, calls and steps inside an IT block") {
    debugged_core board;
    const std::string said = board.debug({"break *conditional", "continue", "stepi 4", "print $r0", "print triple(7)",
                                          "print $r0", "stepi", "print $r0", "continue"});
    CHECK_THAT(said, Contains("$1 = 5\n") && Contains("$2 = 21\n") && Contains("$3 = 5\n") && Contains("$4 = 21\n"));
    CHECK(board.console == undisturbed);
}

TEST_CASE("gdb patches the block that is running") {
    debugged_core board;
    board.debug({"break *before_patch", "continue", "set {char}patch = 9", "continue"});
    CHECK_THAT(board.console, Contains("patched 00000009"));
}

TEST_CASE("each kind of watchpoint stops right after its access") {
    debugged_core board;
    const std::string said =
        board.debug({"break accesses", "continue", "watch written", "rwatch only_read", "awatch pair[1]", "continue",
                     "print $pc == after_write", "continue", "print $pc == after_read", "continue",
                     "print $pc == after_pair", "continue"});
    CHECK_THAT(said, Contains("New value = 5") && Contains("$1 = 1") && Contains("$2 = 1") && Contains("$3 = 1") &&
                         Contains("exited normally"));
    CHECK(board.console == undisturbed);
}

TEST_CASE("gdb unwinds from a handler into a task on the process stack, and sees the system registers") {
    debugged_core board;
    const std::string said =
        board.debug({"break deep_in_task", "continue", "print/x $basepri", "print $control & 3", "print $sp == $psp",
                     "print $msp > $psp", "break in_handler", "continue", "backtrace 5", "continue"});
    CHECK_THAT(said, Contains("$1 = 0x40") && Contains("$2 = 3") && Contains("$3 = 1") && Contains("$4 = 1"));
    CHECK_THAT(said, Contains("<signal handler called>") && Contains("in deep_in_task") && Contains("in task ()"));
    CHECK(board.console == undisturbed);
}

TEST_CASE("load from a handler starts the program afresh") {
    debugged_core board;
    const std::string said = board.debug({"break in_handler", "continue", "delete", "load", "continue"});
    CHECK_THAT(said, Contains("exited normally"));
    CHECK_THAT(board.console, Catch::EndsWith("patched 00000001\n" + undisturbed));
}

TEST_CASE("monitor reset resets the core and the board") {
    debugged_core board;
    const std::string said =
        board.debug({"break in_handler", "continue", "delete", "monitor reset halt", "maintenance flush register-cache",
                     "info symbol $pc", "print $xpsr & 0x1ff", "continue"});
    CHECK_THAT(said, Contains("reset in section") && Contains("$1 = 0") && Contains("exited normally"));
    CHECK(board.flag == 1);
}

TEST_CASE("gdb writes to peripherals, and is told where there are none") {
    debugged_core board;
    const std::string said = board.debug({"set {int}0x40000004 = 77", "set {int}0xe000e014 = 1234", "x/wd 0xe000e014",
                                          "print {int}0xe000edf0 & 1", "set {int}0x50000000 = 1", "continue"});
    CHECK(board.flag == 77);
    CHECK_THAT(said, Contains("1234") && Contains("$1 = 1") && Contains("Cannot access memory at address 0x50000000"));
}

TEST_CASE("G, s with an address and a repeated Z0 are as the protocol's manual has them") {
    debugged_core board;
    const auto packet = [](const std::string& format, const std::string& address) {
        return "eval \"maintenance packet " + format + "\", (int)" + address + " & ~1";
    };
    const std::string said =
        board.debug({"set remote set-register-packet off", "set $r5 = 0x1234", "maintenance packet p5",
                     packet("s%x", "patch"), "maintenance packet p0", "monitor reset", packet("Z0,%x,2", "halve"),
                     packet("Z0,%x,2", "halve"), packet("z0,%x,2", "halve"), "continue"});
    CHECK_THAT(said, Contains("\"34120000\"") && Contains("\"01000000\"") && Contains("exited normally"));
}

} // namespace afesim::test
