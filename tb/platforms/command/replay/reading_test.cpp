#include "tb/platforms/command/replay/cxd_signals.hpp"

#include <catch2/catch.hpp>
#include <fmt/core.h>

// How the reading of a capture is shown, and overruled.
namespace afesim::test {
namespace {

using Catch::Contains;

/// XCS, SCK and SI, as bits 0 to 2, in each sample of a write of 0x155 to the CXD3301R's gain.
std::vector<int> gain_write_samples() {
    std::vector<int> samples(6, 1);
    constexpr unsigned frame = 1 << 12 | 0x155;
    for (int bit = 15; bit >= 0; --bit)
        for (const int clock : {0, 0, 0, 2, 2, 2}) samples.push_back(clock | static_cast<int>(frame >> bit & 1) << 2);
    samples.insert(samples.end(), 6, 0);
    samples.insert(samples.end(), 6, 1);
    return samples;
}

TEST_CASE("a write is decoded from packed words, repeated stamps and sample numbers") {
    std::string packed = "Time (s),Data\n", repeated = "Time [s],XCS,SCK,SI\n";
    std::string numbered =
        "$timescale 1ps $end $var reg 1 a XCS $end $var reg 1 b SCK $end $var reg 1 c SI $end $enddefinitions $end\n";
    int number = 0;
    for (const int word : gain_write_samples()) {
        packed += fmt::format("{},{}\n", number * 40e-9, word);
        repeated += fmt::format("{:.6f},{},{},{}\n", 0.25 + number * 40e-9, word & 1, word >> 1 & 1, word >> 2);
        numbered += fmt::format("#{} {}a {}b {}c\n", 4 * number++, word & 1, word >> 1 & 1, word >> 2);
    }
    const replayed bits(packed, "cxd3301r", {"--map", "XCS=Data[0]", "--map", "SCK=Data[1]", "--map", "SI=Data[2]"});
    const replayed spread(repeated, "cxd3301r"), counted(numbered, "cxd3301r", {"--sample-rate", "100MHz"});
    for (const replayed* run : {&bits, &spread, &counted}) {
        CHECK(run->writes() == "1=341");
        CHECK(run->broken_rules().empty());
    }
    CHECK_THAT(spread.result.err, Contains("stamps repeat"));
    CHECK_THAT(counted.result.out, Contains("count samples of 10 ns") && Contains("4.32 us"));
    CHECK((bits.result.err + counted.result.err).empty());
}

TEST_CASE("inspect shows how each signal is read, and the options overrule that") {
    const scratch_folder folder;
    const auto file = folder.write("a.csv", "Time,CH1,D[7:0]\n0,1200,10\n5,1600,25\n");
    const process_result guessed = run_afesim({"inspect", file});
    CHECK_THAT(guessed.out,
               Contains("in units of 1 s, assumed") && Contains("V, assumed") && Contains("decimal, guessed"));
    CHECK_THAT(guessed.err, Contains("--time-unit") && Contains("--scale 'CH1=") && Contains("--radix 'D[7:0]="));

    const process_result told =
        run_afesim({"inspect", file, "--json", "--time-unit", "ns", "--scale", "CH1=1mV", "--radix", "hex"});
    CHECK(told.err.empty());
    CHECK_THAT(told.out,
               Contains(R"("end_s":5e-09,"min":1.2,"max":1.6,"reading":{"unit":"V","scale":0.001,)") &&
                   Contains(R"("min":16.0,"max":37.0,"reading":{"radix":"hexadecimal","source":"from --radix")"));

    const auto [option, value, cause] = GENERATE(table<std::string, std::string, std::string>({
        {"--scale", "CH2=2", "no such signal among CH1"},
        {"--scale", "2", "must be SIGNAL=FACTOR"},
        {"--radix", "D=roman", "bin, oct"},
        {"--time-unit", "V", "must be a time"},
        {"--time-column", "9", "no such column"},
    }));
    const process_result refused = run_afesim({"inspect", file, option, value});
    CHECK(refused.status == 2);
    CHECK_THAT(refused.err, Contains(cause));
}

TEST_CASE("a replay says how an analog file is read, and its options leave the main capture alone") {
    const scratch_folder folder;
    const std::string capture = cxd_gain_write({"xcs", "sck", "si"}).vcd();
    const std::string counts = folder.write("counts.csv", "100\n150\n120\n");
    const replayed slow(capture, "cxd3301r", {"--analog", "CCDIN=" + counts, "--sample-rate", "100kHz"});
    CHECK(slow.number("/writes/0/time_ns") == replayed(capture, "cxd3301r").number("/writes/0/time_ns"));
    CHECK_THAT(slow.result.out, Contains("10 us apart"));
    CHECK_THAT(slow.result.err, Contains("--scale 'CH1=FACTOR'") && Contains("--sample-rate is taken for " + counts));
    const std::string main_file = folder.write("main.vcd", capture);
    const replay_run both(main_file, "cxd3301r",
                          {"--analog", "CCDIN=" + counts, "--sample-rate", main_file + ":50MHz"});
    CHECK_THAT(both.result.out, Contains("--sample-rate is their resolution") && Contains("20 ns apart"));

    const replayed told(capture, "cxd3301r",
                        {"--analog", "CCDIN=" + counts, "--sample-rate", counts + ":50kHz", "--scale", "CH1=0.01"});
    CHECK_THAT(told.result.out, Contains("20 us apart") && Contains("x 10 mV, from --scale"));
    CHECK_THAT(told.result.err, !Contains("--scale"));
}

TEST_CASE("run and replay write FST, which replays as the VCD does") {
    const scratch_folder folder;
    const words camera =
        words{"run", "camera-cxd3301r", "--ideal"} + set({"sensor.width=24", "sensor.height=8", "timing.exposure=20us",
                                                          "sensor.white_photons=2e9", "afe.coupling=47nF"});
    const command_run as_vcd(camera + words{"--vcd", folder / "run.vcd"}),
        as_fst(camera + words{"--vcd", folder / "run.fst"});
    const replay_run from_vcd(folder / "run.vcd", "cxd3301r");
    const replay_run from_fst(folder / "run.fst", "cxd3301r", {"--vcd", folder / "again.fst"});
    CHECK(from_fst.codes().size() > 24);
    CHECK(from_fst.codes() == from_vcd.codes());
    CHECK(from_fst.writes() == from_vcd.writes());
    CHECK(from_fst.number("/words_different") == 0);
    CHECK_THAT(run_afesim({"inspect", folder / "again.fst"}).out, Contains("FST") && Contains("logic x10"));
}

} // namespace
} // namespace afesim::test
