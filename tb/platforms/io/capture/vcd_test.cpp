#include "platforms/io/text/text_source.hpp"
#include "tb/platforms/io/capture/read_back.hpp"
#include "tb/support/process.hpp"

#include <catch2/catch.hpp>

namespace afesim::test {
namespace {

using Catch::Contains;

std::string vcd(std::string_view variables, std::string_view values, std::string_view timescale = "1ns") {
    return fmt::format("$timescale {} $end\n{}\n$enddefinitions $end\n{}", timescale, variables, values);
}

constexpr std::string_view one_wire = "$var wire 1 ! a $end";

TEST_CASE("VCD times follow any timescale") {
    const auto time_of = [](std::string_view timescale, std::string_view stamp) {
        return read_back(vcd(one_wire, fmt::format("#{} 1!\n", stamp), timescale)).survey.end;
    };
    CHECK(time_of("\n\t1ns\n", "7") == 7'000);
    CHECK(time_of("100 ps", "7") == 700);
    CHECK(time_of("10 µs", "7") == 70'000'000);
    CHECK(time_of("1s", "26") == 26'000'000'000'000);
    CHECK(time_of("41667 ps", "3") == 125'001);
    CHECK(time_of("1 fs", "9000000000000001600") == 9'000'000'000'000'002);
    CHECK(time_of("1 ns", "3.2") == 3'200);
    CHECK(time_of("1 ns", "-4") == -4'000);
    CHECK(read_back(vcd("$timezero -10 $end $var wire 1 ! a $end", "#4 1!\n")).changes == "a: -6=1");
    CHECK_THAT(read_back("$var wire 1 ! a $end $enddefinitions $end\n#2 1!\n").warnings, Contains("no $timescale"));
    CHECK_THROWS_WITH(time_of("1", "0"), Contains("line 1") && Contains("timescale"));
    CHECK_THROWS_WITH(time_of("1 s", "2000000"), Contains("limit"));
}

TEST_CASE("VCD names keep their scopes, bits and aliases") {
    const read_back capture(vcd(R"($attrbegin misc 03 /src/tb.vhd 1 $end
        $scope module tb $end $var reg 1 $ clk $end
        $scope vhdl_architecture dut $end $var wire 1 $ CLK $end $var logic 4 #1 d[0:3] $end $upscope $end
        $var wire 1 b \q[2] $end $var wire 1 an_identifier_of_any_length Channel 0 $end
        $var reg 2 1 mem[5] [1:0] $end $upscope $end)",
                                "$dumpvars 0$ b1 #1 1b 1an_identifier_of_any_length b10 1 $end\n#5 1$\n"));
    CHECK(capture.changes == "tb.clk: 0=0 5=1; tb.dut.CLK: 0=0 5=1; tb.dut.d: 0=0001; tb.q[2]: 0=1; "
                             "tb.Channel 0: 0=1; tb.mem[5]: 0=10");
    CHECK(capture.header.channels.size() == 5);
    CHECK(capture.header.signals[2].range->right == 3);
    CHECK(capture.header.signals[3].leaf == "q");
}

TEST_CASE("VCD values may be nine-valued, short, real or text") {
    CHECK(read_back(vcd(one_wire, "#0 U! #1 L! #2 H! #3 W! #4 -! #5 Z! #6 1 ! #7 b0 !\n")).changes ==
          "a: 0=x 1=0 2=1 3=x 4=x 5=z 6=1 7=0");
    CHECK(read_back(vcd("$var wire 4 ! v [3:0] $end", "#0 b1 ! #1 bz1 ! #2 bx0 ! #3 B0xH\n!\n#4 bUULH !\n")).changes ==
          "v: 0=0001 1=zzz1 2=xxx0 3=00x1 4=xx01");
    const read_back mixed(vcd("$var real 1 ! v $end $var string 1 s state $end",
                              "#0 r1.5 ! sidle s #1 $comment r9 ! $end r-2e-3 ! #2 r0,25 ! #3 rNaN !\n"));
    CHECK_THAT(mixed.changes, Catch::StartsWith("v: 0=1.5V 1=-0.002V 2=0.25V 3=nanV;"));
    CHECK(mixed.survey.channels[0].max == 1.5);
    CHECK(mixed.survey.channels[1].kind == io::signal_kind::text);
    CHECK_FALSE(mixed.survey.interpolates);
}

TEST_CASE("a VCD's $dumpoff is a gap, not an unknown value") {
    const read_back capture(vcd(one_wire, "#0 1! #5 $dumpoff x! $end #9 $dumpon 0! $end\n"));
    CHECK(capture.changes == "a: 0=1 5=off 9=on 9=0");
    CHECK(capture.survey.gaps == 1);
}

TEST_CASE("a VCD's sample period is its stated rate or its timescale") {
    const std::string plain = vcd(one_wire, "#0 0! #500 1! #1000 0!\n", "100 ps");
    CHECK(read_back(plain).survey.sample_period == 100);
    CHECK(read_back(plain, 50e6).survey.sample_period == 20'000);
    CHECK(read_back(
              "META samplerate: 16000000\n$comment\n Acquisition with 1/8 channels at 16 MHz\n on the bench\n$end\n" +
              plain)
              .survey.sample_period == 62'500);
}

TEST_CASE("a given sample rate wins over a VCD's timescale unless the times agree with it") {
    const std::string values = "#0 0! #48 1! #72 0! #84 1! #96 0!\n", counted = "a: 0=0 480=1 720=0 840=1 960=0";
    CHECK_THAT(read_back(vcd(one_wire, values, "1ps")).warnings, Contains("--sample-rate"));
    for (const char* timescale : {"1fs", "1ps", "100 ps", "1 us"}) {
        const read_back capture(vcd(one_wire, values, timescale), 100e6);
        CHECK(capture.changes == counted);
        CHECK(capture.warnings.empty());
    }
    // These could be times, so the way back is named.
    for (const std::string timescale : {"1 ns", "100 ns"}) {
        const read_back capture(vcd(one_wire, values, timescale), 100e6);
        CHECK(capture.changes == counted);
        CHECK_THAT(capture.warnings, Contains("--time-unit '" + timescale + "'"));
    }
    io::reading_options kept = at_rate(100e6);
    kept.time_unit_s = 1e-9;
    CHECK(read_back(vcd(one_wire, values), kept).changes == "a: 0=0 48=1 72=0 84=1 96=0");

    // 24 MHz, rounded to nanoseconds.
    const read_back agreeing(vcd(one_wire, "#0 0! #42 1! #83 0! #208 1! #250 0! #333 1!\n"), 24e6);
    CHECK(agreeing.changes == "a: 0=0 42=1 83=0 208=1 250=0 333=1");
    CHECK_THAT(agreeing.header.time_base, Contains("--sample-rate is their resolution"));
    CHECK(agreeing.warnings.empty());
    const read_back simulated(vcd(one_wire, "#0 0! #27778 1! #55556 0!\n", "1ps"), 100e6);
    CHECK(simulated.changes == "a: 0=0 27.778=1 55.556=0");
    CHECK_THAT(simulated.warnings, Contains("not whole samples"));

    io::reading_options options;
    options.time_unit_s = 10e-9;
    CHECK(read_back(vcd(one_wire, values), options).changes == counted);

    const std::string stated =
        "$comment Acquisition with 1/8 channels at 10 MHz $end\n" + vcd(one_wire, "#0 0! #300 1!\n");
    CHECK(read_back(stated, 10e6).changes == "a: 0=0 300=1");
    CHECK(read_back(stated, 20e6).changes == "a: 0=0 150=1");
}

TEST_CASE("VCD dialects of simulators and Python tools are read") {
    CHECK(read_back(vcd(one_wire, "#0 0! #50000000000 1!\n", "0.001fs")).changes == "a: 0=0 50=1");
    CHECK(read_back(vcd("$var reg 4 ! D $end", "#0 b0b0101 ! #1 b0b1 !\n")).changes == "D: 0=0101 1=0001");
    CHECK(read_back(vcd("$var parameter 0 ! T $end $var parameter 3 % N $end", "#0 r7.5 ! b101 %\n")).changes ==
          "T: 0=7.5V; N: 0=101");
    for (const std::string start : {"$dumpvars 0! $end", "#0 0!"})
        CHECK(read_back("$timescale 1ns $end\n$var wire 1 ! a $end\n" + start + "\n#5 1!\n").changes == "a: 0=0 5=1");
}

TEST_CASE("a gzipped capture of several members is read whole, or with a warning") {
    const scratch_folder folder;
    const std::string first = run_process({"gzip", "-c", folder.write("a", vcd(one_wire, "#0 0!\n"))}).out;
    const std::string second = run_process({"gzip", "-c", folder.write("b", "#5 1!\n")}).out;
    const read_back whole(first + second + std::string(100, '\0'));
    CHECK(whole.changes == "a: 0=0 5=1");
    CHECK(whole.warnings.empty());
    for (const std::size_t byte : {0, 1, 2}) {
        std::string damaged = first + second;
        damaged[first.size() + byte] ^= 1;
        CHECK(read_back(damaged).changes == "a: 0=0");
        CHECK_THAT(read_back(damaged).warnings, Contains("gzip data is damaged"));
    }
}

TEST_CASE("a VCD that is cut off anywhere is read up to there, with a warning") {
    const std::string head = vcd("$var wire 1 ! a $end $var wire 2 !! b $end $var real 1 % c $end", "#10\n0!\n");
    const std::string tail = "#200\nb10 !!\nr1.5e-3 %\n$comment note $end\n";
    for (std::size_t size = 1; size < tail.size(); ++size) {
        const read_back capture(head + tail.substr(0, size));
        CAPTURE(size);
        CHECK_THAT(capture.changes, Catch::StartsWith("a: 10=0; b:"));
        CHECK(capture.warnings.empty() == (tail[size - 1] == '\n'));
        CHECK(capture.survey.channels[1].samples == (size >= 11 ? 1 : 0));
    }
}

TEST_CASE("a long gzipped VCD is read across blocks, even if the archive is cut off") {
    std::string text = vcd("$var wire 16 ! n $end", "");
    for (int i = 0; i < 40'000; ++i) text += fmt::format("#{}\nb{:b}\n!\n", i, i);
    const scratch_folder folder;
    const std::string archive = run_process({"gzip", "-c", folder.write("a.vcd", text)}).out;
    const auto whole = io::survey_capture(*io::open_capture(folder.write("whole", archive)));
    CHECK(whole.channels[0].samples == 40'000);
    CHECK(whole.channels[0].max == 39'999);
    const auto half =
        io::survey_capture(*io::open_capture(folder.write("half", archive.substr(0, archive.size() / 2))));
    CHECK(half.channels[0].samples > 15'000);
    CHECK_THAT(half.warnings.at(0), Contains("cut off"));
}

TEST_CASE("a damaged VCD is refused with its line and cause") {
    CHECK_THROWS_WITH(read_back(vcd(one_wire, "#5\n1!\n#4\n0!\n")), Contains("line 6") && Contains("backwards"));
    CHECK_THROWS_WITH(read_back(vcd(one_wire, "#5\n1?\n")), Contains("line 5") && Contains("'?'"));
    CHECK_THROWS_WITH(read_back(vcd(one_wire, "b12 !\n")), Contains("not a logic value"));
    CHECK_THROWS_WITH(read_back(vcd(one_wire, "#5x\n")), Contains("not a time"));
    CHECK_THROWS_WITH(read_back(vcd(one_wire, "r1.5 !\n")), Contains("declared as logic"));
    CHECK_THROWS_WITH(read_back(vcd("$var wire 1 ! a\n$var wire 1 % b $end", "")), Contains("$end is missing"));
    CHECK_THROWS_WITH(read_back("$timescale 1ns $end\n$var wire 1 ! a"), Contains("ends before $enddefinitions"));
    CHECK_THROWS_WITH(read_back(""), Contains("empty"));
}

TEST_CASE("a VCD past the limits is refused") {
    std::string many;
    for (std::size_t i = 0; i <= io::max_capture_signals; ++i) many += "$var wire 1 ! a $end\n";
    CHECK_THROWS_WITH(read_back(vcd(many, "")), Contains("limit of 500000"));
    CHECK_THROWS_WITH(read_back(vcd(one_wire, "b" + std::string(io::max_line_bytes, '0') + " !\n")),
                      Contains("line 4") && Contains("limit"));
}

} // namespace
} // namespace afesim::test
