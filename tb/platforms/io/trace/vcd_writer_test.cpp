#include "platforms/io/errors.hpp"
#include "platforms/io/trace/trace_file.hpp"
#include "tb/support/files.hpp"
#include "tb/support/process.hpp"

#include <catch2/catch.hpp>

#include <csignal>
#include <sstream>
#include <sys/resource.h>

using namespace afesim;
using Catch::Contains;

TEST_CASE("a dump holds the last value of each instant and nothing between its windows") {
    std::ostringstream out;
    io::vcd_writer vcd(out);
    const auto clock = vcd.add({"afe", "ADCK"});
    const auto gain = vcd.add({"afe.registers", "my gain", 2});
    const auto video = vcd.add({"afe", "CCDIN", 0});
    vcd.change(0, clock, io::logic_value{1});
    vcd.resume(5);
    vcd.change(5, video, 0.1 + 0.2);
    vcd.change(7, clock, io::logic_value{0});
    vcd.change(7, clock, io::logic_value{1});
    vcd.change(9, gain, io::logic_value{1, 0, 2});
    vcd.pause(10);
    vcd.change(11, clock, io::logic_value{0});
    vcd.resume(20);
    vcd.finish(30);
    CHECK(out.str() == "$version afesim trace format 1 $end\n$timescale 1 ps $end\n"
                       "$scope module afe $end\n$var wire 1 A ADCK $end\n$var real 64 B CCDIN $end\n"
                       "$scope module registers $end\n$var wire 1 D my_gain [1] $end\n$var wire 1 C my_gain [0] $end\n"
                       "$upscope $end\n$upscope $end\n$enddefinitions $end\n"
                       "#5\n$dumpvars\n1A\nxC\nxD\nr0.30000000000000004 B\n$end\n"
                       "#9\n1C\nzD\n"
                       "#10\n$dumpoff\nxA\nxC\nxD\n$end\n"
                       "#20\n$dumpon\n0A\n1C\nzD\nr0.30000000000000004 B\n$end\n#30\n");
}

TEST_CASE("a dump is whole after an exception") {
    std::ostringstream out;
    const auto go_back_in_time = [&] {
        io::vcd_writer vcd(out);
        const auto clock = vcd.add({"afe", "ADCK"});
        vcd.resume(0);
        vcd.change(8, clock, io::logic_value{1});
        vcd.change(7, clock, io::logic_value{0});
    };
    CHECK_THROWS_AS(go_back_in_time(), std::logic_error);
    CHECK_THAT(out.str(), Catch::EndsWith("#8\n1A\n"));
}

TEST_CASE("sigrok and vcd2fst read past buses and reals and gaps") {
    const test::scratch_folder folder;
    io::output_folder out(folder.path());
    io::trace_file trace(out, folder / "pins.vcd");
    io::vcd_writer& vcd = trace.vcd();
    const auto bus = vcd.add({"afe", "D", 10});
    const auto video = vcd.add({"afe", "CCDIN", 0});
    const auto select = vcd.add({"afe", "XCS"});
    const auto clock = vcd.add({"afe", "SCK"});
    const auto data = vcd.add({"afe", "SI"});
    picoseconds now = 0;
    for (const unsigned word : {0xa5c3U, 0x1234U}) {
        vcd.resume(now += 1_ms);
        vcd.change(now, select, io::logic_value{1});
        vcd.change(now += 50_ns, select, io::logic_value{0});
        for (unsigned bit = 16; bit-- > 0;) {
            vcd.change(now, clock, io::logic_value{0});
            vcd.change(now, bus, io::logic_value{bit * 37});
            vcd.change(now, video, bit * 0.1);
            vcd.change(now, data, io::logic_value{word >> bit});
            vcd.change(now += 50_ns, clock, io::logic_value{1});
            now += 50_ns;
        }
        vcd.change(now, select, io::logic_value{1});
        vcd.pause(now += 50_ns);
    }
    trace.close(now, {0, 1_us});
    out.commit();

    const auto decoded = test::run_process({"sigrok-cli", "-i", folder / "pins.vcd", "-I", "vcd:compress=100", "-P",
                                            "spi:clk=SCK:mosi=SI:cs=XCS:wordsize=16", "-A", "spi=mosi-data"});
    CHECK(decoded.out == "spi-1: A5C3\nspi-1: 1234\n");
    REQUIRE(test::run_process({"vcd2fst", folder / "pins.vcd", folder / "pins.fst"}).status == 0);
    CHECK_THAT(test::run_process({"fst2vcd", folder / "pins.fst"}).out, Contains("r1.5 ") && Contains("$dumpoff"));
    CHECK_THAT(test::read_file(folder / "pins.gtkw"), Contains("/pins.vcd\"") && Contains("@8024\nafe.CCDIN\n"));
}

TEST_CASE("an FST trace has vectors, reals, comments and gaps, as fst2vcd reads it") {
    const test::scratch_folder folder;
    io::output_folder out(folder.path());
    io::trace_file trace(out, folder / "pins.fst");
    io::vcd_writer& vcd = trace.vcd();
    vcd.add_comment("a=1");
    const auto bus = vcd.add({"afe", "D", 4});
    const auto video = vcd.add({"afe.nodes", "v", 0});
    vcd.change(0, bus, io::logic_value{0b0001, 0b0100, 0b1000});
    vcd.resume(5);
    vcd.change(9, video, 1.5);
    vcd.pause(10);
    vcd.change(15, bus, io::logic_value{0b1010});
    vcd.resume(20);
    trace.close(30, {0, 30});
    out.commit();

    const std::string text = test::run_process({"fst2vcd", "--extensions", folder / "pins.fst"}).out;
    CHECK_THAT(text, Contains("1ps") && Contains("a=1") && Contains("$var wire 4 ! D [3:0] $end") &&
                         Contains("module nodes"));
    CHECK_THAT(text, Contains("bzx01 !") && Contains("#9\nr1.5 \"\n#10\n$dumpoff $end\nbxxxx !\n#20\n$dumpon $end\n") &&
                         Contains("b1010 !") && Catch::EndsWith("#30\n"));
    CHECK_THAT(test::read_file(folder / "pins.gtkw"), Contains("/pins.fst\"") && Contains("\nafe.D[3:0]\n"));
}

TEST_CASE("an FST trace that the disk refuses is an error") {
    const test::scratch_folder folder;
    io::output_folder out(folder.path());
    io::trace_file trace(out, folder / "pins.fst");
    const auto video = trace.vcd().add({"afe", "v", 0});
    trace.vcd().resume(0);
    for (picoseconds now = 1; now < 5000; ++now) trace.vcd().change(now, video, 1.0 / static_cast<double>(now));

    std::signal(SIGXFSZ, SIG_IGN);
    rlimit usual{};
    getrlimit(RLIMIT_FSIZE, &usual);
    const rlimit small{20'000, usual.rlim_max};
    setrlimit(RLIMIT_FSIZE, &small);
    CHECK_THROWS_WITH(trace.close(5000, {0, 1}), Contains("pins.fst") && Contains("too large"));
    setrlimit(RLIMIT_FSIZE, &usual);
}

TEST_CASE("a trace that cannot be stored is an error") {
    const test::scratch_folder folder;
    io::output_folder out(folder.path());
    io::trace_file trace(out, "/dev/full");
    CHECK_THROWS_AS(trace.close(0, {0, 1}), io::output_error);
}
