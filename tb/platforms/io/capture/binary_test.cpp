#include "tb/platforms/io/capture/read_back.hpp"
#include "tb/support/process.hpp"

#include <catch2/catch.hpp>

#include <cmath>

// The files are made by the tools that users have.
namespace afesim::test {
namespace {

using Catch::Contains;
using namespace std::string_literals;

/// Runs a shell command in the folder, and returns the file that it is to make.
std::string made_by(const scratch_folder& folder, const std::string& command, const std::string& file) {
    const process_result result = run_process({"env", "-C", folder.path(), "sh", "-c", command});
    INFO(command << "\n" << result.err);
    REQUIRE(result.status == 0);
    return read_file(folder / file);
}

constexpr std::string_view small_dump = R"($timescale 10ns $end
$scope module tb $end
$var wire 1 ! clk $end
$var reg 4 " d [3:0] $end
$var real 64 # v $end
$scope module dut $end
$var wire 1 ! clock $end
$upscope $end
$upscope $end
$enddefinitions $end
#0
0!
bxz01 "
r1.5 #
#3
1!
b1010 "
#7
r-0.25 #
0!
)";

TEST_CASE("an FST from vcd2fst reads as its VCD, however it is packed") {
    const scratch_folder folder;
    folder.write("a.vcd", small_dump);
    const std::string packing = GENERATE("", "--fastpack", "--zlibpack", "--compress");
    const read_back capture(made_by(folder, "vcd2fst " + packing + " -v a.vcd -f a.fst", "a.fst"));
    CHECK(capture.header.format == "FST");
    CHECK(capture.changes ==
          "tb.clk: 0=0 30=1 70=0; tb.d: 0=xz01 30=1010; tb.v: 0=1.5V 70=-0.25V; tb.dut.clock: 0=0 30=1 70=0");
    CHECK(capture.warnings.empty());
}

TEST_CASE("an FST from Verilator is read") {
    const read_back capture(read_file(CAPTURE_FILES "/verilator.fst"));
    CHECK_THAT(capture.changes,
               Contains("tb.n: 0=000 5=011 10=110 15=001 20=100 25=111") && Contains("tb.r: 0=0.5V 5=1V 10=2V"));
    CHECK(capture.survey.end == 26_ns);
}

TEST_CASE("an FST from Icarus is read, with its gaps") {
    const scratch_folder folder;
    folder.write(
        "tb.v",
        "`timescale 1ns/1ps\nmodule tb; reg [2:0] n = 0; always #5 n = n + 3;\n"
        "initial begin $dumpfile(\"a.fst\"); $dumpvars; #12 $dumpoff; #10 $dumpon; #4 $finish; end endmodule\n");
    const read_back capture(made_by(folder, "iverilog tb.v && vvp a.out -fst", "a.fst"));
    CHECK(capture.changes == "tb.n: 0=000 5=011 10=110 12=off 22=on 22=100 25=111");
    CHECK(capture.survey.end == 26_ns);
}

TEST_CASE("a damaged FST is refused or read, and never ends the process") {
    const scratch_folder folder;
    folder.write("a.vcd", small_dump);
    const std::string whole = made_by(folder, "vcd2fst a.vcd a.fst", "a.fst");
    constexpr std::size_t header_bytes = 330;
    std::size_t refused = 0;
    for (std::size_t at = header_bytes; at < whole.size(); at += 11) {
        CHECK_THROWS_WITH(read_back(whole.substr(0, at)), Contains("cut off"));
        std::string damaged = whole;
        damaged[at] ^= 0x55;
        try {
            io::survey_capture(*io::open_capture(folder.write("damaged", damaged)));
        } catch (const io::input_error&) {
            ++refused;
        }
    }
    CHECK(refused > 3);
}

TEST_CASE("a session from sigrok-cli has its lines, their names and its rate") {
    const scratch_folder folder;
    folder.write("a.bin", "\1\0\1\0\3\0\2\2\2\2"s);
    const std::string session =
        made_by(folder, "sigrok-cli -I binary:numchannels=16:samplerate=16000000 -i a.bin -C 0=CS,1=CLK,9=HIGH -o a.sr",
                "a.sr");
    const read_back capture(session);
    CHECK_THAT(capture.changes, Contains("CS: 0=1 187.5=0; CLK: 0=0 125=1") && Contains("HIGH: 0=0 187.5=1"));
    CHECK(capture.survey.sample_period == 62'500);
    CHECK(capture.survey.end == 312'500);
    CHECK_THAT(read_back(session, 1e8).changes, Contains("CS: 0=1 30=0"));
    CHECK_THROWS_WITH(read_back(session.substr(0, session.size() - 30)), Contains("cut off or damaged"));
    CHECK_THROWS_WITH(read_back(made_by(folder, "sigrok-cli -I binary -i a.bin -o b.sr", "b.sr")),
                      Contains("--sample-rate"));
}

TEST_CASE("a session's analog channels are curves beside its lines") {
    const scratch_folder folder;
    // The demo device's first analog channel is a square wave of 10 V, five samples low and five high.
    const read_back capture(
        made_by(folder, "sigrok-cli -d demo --config samplerate=1m --samples 20 -C D0,A0 -o a.sr", "a.sr"));
    CHECK_THAT(capture.changes, Catch::StartsWith("D0: ") && Contains("A0: 0=-10V") && Contains("4000=-10V 5000=10V"));
    CHECK(capture.survey.channels[1].samples == 20);
    CHECK(capture.survey.interpolates);
}

/// An RC of 100 ns is given a step of 1 V, after an analysis of its operating point.
std::string raw_from_ngspice(const scratch_folder& folder, const std::string& type, const std::string& analyses) {
    folder.write("rc.cir", "rc\nv1 in 0 pwl(0 0 1p 1) ac 1\nr1 in out 100\nc1 out 0 1n\n.options filetype=" + type +
                               "\n" + analyses + "\n.end\n");
    return made_by(folder, "ngspice -n -b -r rc.raw rc.cir", "rc.raw");
}

TEST_CASE("ngspice's raw files and its listing hold the step response of an RC") {
    const scratch_folder folder;
    const std::string type = GENERATE("binary", "ascii", "listing");
    std::string bytes =
        raw_from_ngspice(folder, type == "ascii" ? type : "binary", ".op\n.tran 1n 200n\n.print tran v(in) v(out)");
    if (type == "listing") bytes = made_by(folder, "ngspice -n -b rc.cir > rc.txt", "rc.txt");
    CAPTURE(type);
    const read_back capture(bytes);
    CHECK(capture.header.signals.at(1).leaf == "out");
    CHECK(capture.survey.end == 200_ns);
    CHECK(capture.survey.channels[1].max == Approx(1 - std::exp(-2)).epsilon(1e-3));
    CHECK(capture.survey.interpolates);
    if (type == "listing") return;
    CHECK(capture.readings == "v(in): V, from its type; v(out): V, from its type; i(v1): A, from its type");
    CHECK(capture.warnings.empty());
    CHECK_THAT(read_back(bytes.substr(0, bytes.size() - 101)).warnings, Contains("cut off"));
}

TEST_CASE("a raw file without a transient analysis is refused") {
    const scratch_folder folder;
    CHECK_THROWS_WITH(read_back(raw_from_ngspice(folder, "binary", ".ac dec 2 1k 1meg")),
                      Contains("transient") && Contains("AC Analysis"));
}

TEST_CASE("LTspice's raw files have wide text, floats, signs on times, and steps") {
    const auto bytes_of = [](auto value) { return std::string(reinterpret_cast<const char*>(&value), sizeof value); };
    const bool by_variable = GENERATE(false, true);
    std::string file;
    for (const char c : "Title: a\nPlotname: Transient Analysis\nFlags: real forward stepped"s +
                            (by_variable ? " fastaccess" : "") +
                            "\nNo. Variables: 3\nNo. Points: 3\nOffset: 1e-9\nVariables:\n\t0\ttime\ttime\n"
                            "\t1\tV(a)\tvoltage\n\t2\tV(b)\tvoltage\nBinary:\n")
        file += {c, '\0'};
    const std::string cells[3][3] = {{bytes_of(0.0), bytes_of(1.5F), bytes_of(2.0F)},
                                     {bytes_of(-2e-9), bytes_of(0.5F), bytes_of(4.0F)},
                                     {bytes_of(0.0), bytes_of(9.0F), bytes_of(9.0F)}};
    for (int i = 0; i < 9; ++i) file += by_variable ? cells[i % 3][i / 3] : cells[i / 3][i % 3];
    const read_back capture(file);
    CHECK(capture.changes == "V(a): 1=1.5V 3=0.5V; V(b): 1=2V 3=4V");
    CHECK_THAT(capture.warnings, Contains("only the first step"));
}

TEST_CASE("binary formats that are not read are named, with a way out") {
    const auto [name, start, words] = GENERATE(table<std::string, std::string, std::string>({
        {"a", "#9000001350WAVEDESC", "LeCroy"},
        {"a", "\x0f\x0f:WFM#003", "Tektronix"},
        {"a", "\xA5\xA5", "Rigol"},
        {"A.WFM", "\2", "waveform (.wfm)"},
        {"a.logicdata", "\x7f\1", "Saleae Logic 1"},
        {"a.sal", "PK\3\4", "Saleae Logic 2"},
        {"a.xlsx", "PK\3\4", "workbook"},
    }));
    const scratch_folder folder;
    CHECK_THROWS_WITH(io::open_capture(folder.write(name, start + "\0\1\2\3\0\0\5"s)),
                      Contains(words) && Contains("CSV"));
    CHECK(io::open_capture(folder.write(name, "t [ns],A\n0,0\n1,1\n"))->header().format == "table");
}

} // namespace
} // namespace afesim::test
