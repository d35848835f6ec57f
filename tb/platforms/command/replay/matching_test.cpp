#include "tb/platforms/command/replay/cxd_signals.hpp"

#include <catch2/catch.hpp>

namespace afesim::test {
namespace {

using Catch::Contains;

TEST_CASE("the serial lines alone give the writes, in any format, with no complaint") {
    const signals capture = cxd_gain_write({"XCS", "Sck", "si"});
    const auto [text, time_ns] = GENERATE_COPY(table<std::string, double>(
        {{capture.vcd(), 4400}, {capture.csv(-3000), 1400}, {capture.csv(7e9, 20), 7e9 + 4400}}));
    const replayed run(text, "cxd3301r", {"--strict"});
    CHECK(run.writes() == "1=256");
    CHECK(run.number("/writes/0/time_ns") == time_ns);
    CHECK(run.broken_rules().empty());
    CHECK(run.codes().empty());
    CHECK(run.result.status == 0);
    CHECK(run.result.err.empty());
    CHECK_THAT(run.result.out, Contains("Sck") && Contains("not captured; rests high") && Contains("(6 dB)"));
}

TEST_CASE("an ambiguous match is refused with its candidates, until the user chooses") {
    signals capture = cxd_gain_write({"a.xcs", "a.sck", "a.si"});
    capture.set(0, "b.sck", 0);
    const replayed refused(capture.vcd(), "cxd3301r");
    CHECK(refused.result.status == 2);
    CHECK_THAT(refused.result.err, Contains("SCK is ambiguous") && Contains("a.sck, b.sck"));
    CHECK(replayed(capture.vcd(), "cxd3301r", {"--map", "sck=a.sck"}).writes() == "1=256");
    CHECK(replayed(capture.vcd(), "cxd3301r", {"--scope", "A"}).writes() == "1=256");
    CHECK(replayed(capture.vcd(), "cxd3301r", {"--map", "SCK=b.sck"}).writes().empty());
}

TEST_CASE("a map takes other names, bits of a vector, inverted signals and fixed levels") {
    const std::string numbered = cxd_gain_write({"D0", "D1", "Channel 2"}).csv();
    const words map{"--map", "XCS=D0", "--map", "SCK=d1", "--map", "SI=Channel 2"};
    const replayed run(numbered, "cxd3301r", map);
    CHECK(run.writes() == "1=256");
    CHECK_THAT(run.result.out, Contains("D         not captured"));
    CHECK(replayed(numbered, "cxd3301r", map + words{"--map", "XRST=low"}).writes().empty());

    signals inverted;
    inverted.start({"sck"}, {"xcs"});
    inverted.set(0, "gpio", "10");
    inverted.send(1000, {"xcs", "sck", "unused"}, std::string(16, '0'));
    inverted.set(1500, "gpio", "00");
    inverted.set(1700, "gpio", "10");
    CHECK(replayed(inverted.vcd(), "cxd3301r", {"--map", "SI=~gpio[1]"}).writes() == "2=0");
}

TEST_CASE("a match that cannot be made is refused with the cause") {
    const auto [options, cause] = GENERATE(table<words, std::string>({
        {words{}, "Signals: tb.clk, tb.mosi, tb.cs, tb.port"},
        {words{"--map", "SCLK=clk"}, "SCLK is not a pin"},
        {words{"--map", "SCK=clock"}, "no such signal"},
        {words{"--map", "SCK"}, "expected PIN=SIGNAL"},
        {words{"--map", "SCK=port"}, "pick a line"},
        {words{"--map", "SCK=clk", "--map", "sck=cs"}, "given twice"},
        {words{"--map", "CCDIN=clk"}, "the pin is analog"},
        {words{"--analog", "CCDIN=absent.csv:1"}, "absent.csv: cannot open"},
        {words{"--write", "9=1"}, "--write 9=1"},
        {words{"--sample-rate", "fast"}, "must be a rate"},
    }));
    signals capture = cxd_gain_write({"cs", "clk", "mosi"});
    capture.set(0, "port", "0000");
    const replayed run(capture.vcd(), "cxd3301r", options);
    CHECK(run.result.status == 2);
    CHECK_THAT(run.result.err, Contains(cause));
}

TEST_CASE("inspect lists what a capture holds") {
    const scratch_folder folder;
    const auto file =
        folder.write("scope.csv", "X,CH1,CLK,Start,Increment\nSequence,Volt,,-3e-7,5e-10\n0,2,0\n1,4.08,1\n2,3,1\n");
    const process_result json = run_afesim({"inspect", file, "--json"});
    CHECK_THAT(json.out, Contains(R"({"name":"CH1","kind":"analog","width":1,"samples":3,)"
                                  R"("start_s":-3e-07,"end_s":-2.99e-07,"min":2.0,"max":4.08,)") &&
                             Contains(R"({"name":"CLK","kind":"logic")"));
    CHECK_THAT(run_afesim({"inspect", file}).out, Contains("-300 ns to -299 ns") && Contains("2 to 4.08"));

    const auto bare = folder.write("bare.csv", "0.5\n0.25\n0.75\n");
    CHECK_THAT(run_afesim({"inspect", bare}).err, Contains("--sample-rate"));
    CHECK_THAT(run_afesim({"inspect", bare, "--sample-rate", "2.5GSa/s"}).out, Contains("400 ps"));
}

} // namespace
} // namespace afesim::test
