#ifdef PROBE_HAS_IMAGE

#include "platforms/mcu/cortex_m/gdb/gdb_link.hpp"
#include "tb/platforms/mcu/board/bare_board.hpp"
#include "tb/platforms/mcu/images/probe.h"
#include "tb/support/process.hpp"

#include <catch2/catch.hpp>

#include <future>

namespace afesim::test {
namespace {

using Catch::Contains;

struct debugged_run {
    std::string transcript;
    std::string failure;
    std::vector<bare_board::change> pins;
};

mcu::options debugging(probe which, int port) {
    mcu::options chosen;
    chosen.firmware = PROBE_PATH ".elf";
    chosen.parameters.argument = which;
    chosen.gdb_port = port;
    return chosen;
}

debugged_run run_under_gdb(probe which, const std::vector<std::string>& commands, picoseconds time_limit = 0) {
    const int free_port = cortex_m::gdb_link(0).port();
    mcu::options chosen = debugging(which, free_port);
    chosen.parameters.time_limit = time_limit;
    bare_board board("board", serial_chip::description, chosen);

    std::vector<std::string> words{"gdb-multiarch",
                                   "-batch",
                                   "-nx",
                                   "-iex",
                                   "set debuginfod enabled off",
                                   chosen.firmware,
                                   "-ex",
                                   "set remotetimeout 60",
                                   "-ex",
                                   "target remote 127.0.0.1:" + std::to_string(free_port)};
    for (const std::string& command : commands) words.insert(words.end(), {"-ex", command});
    auto gdb = std::async(std::launch::async, run_process, words);
    sc_core::sc_start();
    const process_result result = gdb.get();
    return {result.out + result.err, board.mcu.failure(), board.log};
}

std::vector<std::string> times_in(const std::string& transcript) {
    std::vector<std::string> times;
    std::istringstream lines(transcript);
    for (std::string line; std::getline(lines, line);)
        if (Catch::endsWith(line, " ns")) times.push_back(line);
    return times;
}

} // namespace

TEST_CASE("gdb breaks, steps, and reads and writes registers and memory while time stands still") {
    const debugged_run run = run_under_gdb(PROBE_INIT, {"monitor time",
                                                        "stepi",
                                                        "monitor time",
                                                        "break afe_write",
                                                        "continue",
                                                        "continue",
                                                        "print value",
                                                        "monitor time",
                                                        "shell sleep 0.1",
                                                        "backtrace",
                                                        "x/wd 0x40000008",
                                                        "print answer",
                                                        "set var answer = 7",
                                                        "print answer + 100",
                                                        "set $r12 = 0x5eed",
                                                        "print/x $r12",
                                                        "x/w 0x50000000",
                                                        "monitor time",
                                                        "delete",
                                                        "next",
                                                        "finish",
                                                        "continue"});
    INFO(run.transcript);
    CHECK_THAT(run.transcript, Contains("$1 = 128") && Contains("firmware_main") && Contains("36000000"));
    CHECK_THAT(run.transcript, Contains("$2 = 41") && Contains("$3 = 107") && Contains("$4 = 0x5eed"));
    CHECK_THAT(run.transcript, Contains("Cannot access memory at address 0x50000000") && Contains("exited normally"));
    const std::vector<std::string> times = times_in(run.transcript);
    REQUIRE(times.size() == 4);
    CHECK(times[0] == "0 ns");
    CHECK(times[1] == "10 ns");
    CHECK(times[2] == times[3]);
    CHECK(run.failure.empty());
}

TEST_CASE("gdb stops in a handler, watches a variable and calls a function") {
    const debugged_run run = run_under_gdb(PROBE_INTERRUPTS, {"break firmware_frame_handler", "continue", "backtrace",
                                                              "delete", "print afe_gain_from_millidecibels(0)",
                                                              "watch ticks", "continue", "delete", "detach"});
    INFO(run.transcript);
    CHECK_THAT(run.transcript,
               Contains("<signal handler called>") && Contains("firmware_main") && Contains("$1 = 65536"));
    CHECK_THAT(run.transcript, Contains("Old value = 14") && Contains("New value = 15"));
}

TEST_CASE("gdb is shown a fault where it happens, and the run still fails") {
    const debugged_run run = run_under_gdb(PROBE_WILD_POINTER, {"continue", "info symbol $pc", "continue"});
    CHECK_THAT(run.transcript, Contains("write to 0x30000000") && Contains("SIGBUS") && Contains("misbehave + "));
    CHECK_THAT(run.transcript, Contains("exited with code 01"));
    CHECK_THAT(run.failure, Contains("bus fault"));
}

TEST_CASE("Ctrl-C in gdb stops sleeping firmware, and kill ends the run") {
    const std::string interrupt_once_running =
        "python gdb.events.cont.connect(lambda _: gdb.post_event(lambda: gdb.execute('interrupt')))";
    // The first stop keeps a quick interrupt from finding the firmware in its start-up.
    const debugged_run run = run_under_gdb(
        PROBE_SLEEP_FOR_EVER, {"tbreak misbehave", "continue", interrupt_once_running, "continue", "backtrace", "kill"},
        1'000'000_ms);
    CHECK_THAT(run.transcript, Catch::Matches("[^]*SIGINT[^]*misbehave[^]*"));
    CHECK_THAT(run.failure, Contains("gdb killed it"));
}

TEST_CASE("a gdb port that is taken is refused") {
    const cortex_m::gdb_link taken(0);
    CHECK_THROWS_WITH(bare_board("board", serial_chip::description, debugging(PROBE_INIT, taken.port())),
                      Contains("cannot listen on 127.0.0.1"));
}

} // namespace afesim::test

#endif
