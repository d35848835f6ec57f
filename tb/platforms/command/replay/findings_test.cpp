#include "tb/platforms/command/replay/cxd_signals.hpp"

#include <catch2/catch.hpp>

namespace afesim::test {
namespace {

using Catch::Contains;

void check_cxd_codes(const replay_run& run, unsigned gain = 1, double shift_ns = 0) {
    const auto codes = run.codes();
    REQUIRE(codes.size() == 40);
    for (int n = 9; n < 40; ++n)
        CHECK(std::stod(codes.at(100 * n + 75 + shift_ns)) == Approx(cxd_code(n, gain)).margin(gain - 1));
    CHECK(run.broken_rules().empty());
}

TEST_CASE("video comes from a real signal, a column or another file") {
    signals both = cxd_clocks(), video;
    add_cxd_video(both);
    check_cxd_codes(replayed(both.vcd(), "cxd3301r"));
    check_cxd_codes(replayed(both.csv(-2000), "cxd3301r"), 1, -2000);
    check_cxd_codes(replayed(both.vcd(), "cxd3301r", {"--write", "1=256"}), 2);

    add_cxd_video(video, "CH1");
    video.set_voltage(0, "CH2", 0.5);
    const scratch_folder folder;
    const std::string scope = "CCDIN=" + folder.write("scope.csv", video.csv(-500, 1)).string(),
                      clocks = cxd_clocks().vcd();
    check_cxd_codes(replayed(clocks, "cxd3301r", {"--analog", scope + ":ch1", "--analog-offset", "500ns"}));
    CHECK_THAT(replayed(clocks, "cxd3301r", {"--analog", scope + ":1"}).result.err, Contains("covers -500 ns to"));
    CHECK_THAT(replayed(clocks, "cxd3301r", {"--analog", scope}).result.err, Contains("CH1, CH2"));
}

TEST_CASE("a SPICE waveform is read between its points") {
    // A ramp of 1 V in 960 ns falls 32/1024 V in the 30 ns between the two samples.
    const scratch_folder folder;
    const auto ramp = folder.write("ramp.txt", "time\tV(out)\n0\t9\n9.6e-7\t8\n4.1e-6\t8\n");
    const auto codes = replayed(cxd_clocks().vcd(), "cxd3301r", {"--analog", "CCDIN=" + ramp.string()}).codes();
    CHECK(codes.at(1275) == "64");
    CHECK(codes.at(3275) == "32");
}

TEST_CASE("an analog channel switches a logic pin at the datasheet's thresholds") {
    signals capture;
    capture.start({"sck", "si"}, {});
    capture.send(1000, {"unused", "sck", "si"}, "0001 0001 0000 0000");
    capture.set(5000, "si", 0);
    const auto with_select = [&](const std::string& points) {
        const scratch_folder folder;
        const auto file = folder.write("xcs.csv", "Time (ns),CH1 (V)\n" + points);
        return std::make_unique<replayed>(capture.vcd(), "cxd3301r", words{"--analog", "XCS=" + file.string()});
    };
    // The bump to 2 V stays under VIH, 2.1 V, which the last ramp of 10 mV/ns passes after 210 ns.
    const auto run = with_select("0,3.3\n900,3.3\n1000,0\n2000,0\n2010,2\n2020,0\n4400,0\n4730,3.3\n");
    CHECK(run->writes() == "1=256");
    CHECK(run->number("/writes/0/time_ns") == 4610);
    CHECK_THAT(with_select("0,1.8\n900,1.8\n1000,0\n4400,0\n4730,1.8\n")->result.err, Contains("high above 2.1 V"));
}

TEST_CASE("a breach smaller than the sample period is only a warning") {
    const signals capture = cxd_gain_write({"xcs", "sck", "si", 20}); // tDS is 30 ns.
    const auto severity = [](const replayed& run) { return run.violations().at("tDS").severity; };
    const replayed exact(capture.vcd(), "cxd3301r", {"--strict"}), coarse(capture.csv(0, 20), "cxd3301r", {"--strict"});
    CHECK(severity(exact) == "error");
    CHECK(exact.violations().at("tDS").measured_ns == 20);
    CHECK(exact.result.status == 1);
    CHECK(severity(coarse) == "warning");
    CHECK(coarse.result.status == 0);
    CHECK(severity(replayed(capture.csv(0, 10), "cxd3301r")) == "error");
    CHECK(severity(replayed(capture.vcd(), "cxd3301r", {"--sample-rate", "50MHz"})) == "warning");
}

TEST_CASE("X and Z on an input are diagnosed") {
    const auto [ns, name, value, severity, words] =
        GENERATE(table<double, std::string, std::string, std::string, std::string>({
            {0, "sck", "x", "warning", "SCK is X (unknown) from the start"},
            {5000, "si", "z", "warning", "SI is Z (undriven)"},
            {5000, "sck", "x", "error", "SCK is X"},
            {1300, "si", "x", "error", "when the serial clock takes it"},
            {0, "pblk", "z", "error", "PBLK is Z (undriven) throughout"},
        }));
    signals capture = cxd_gain_write();
    capture.set(500, "sck", 0);
    capture.set(ns, name, value);
    const replayed run(capture.vcd(), "cxd3301r");
    CHECK(run.writes() == "1=256");
    CHECK(run.violations().at("undefined_input").severity == severity);
    CHECK_THAT(run.violations().at("undefined_input").message, Contains(words));
}

TEST_CASE("a gap drops the frame that it cuts, and is not X on the pins") {
    signals capture = cxd_gain_write();
    capture.send(6000, cxd_port, "0010 0000 0000 1100");
    std::string text = capture.vcd();
    const std::size_t from = text.find("#2000000\n"), to = text.find("#6000000\n");
    text.replace(from, to - from, "#2000000 $dumpoff xxcs xsck xsi $end\n#5000000 $dumpon 1xcs 0sck 0si $end\n");
    const replayed run(text, "cxd3301r");
    CHECK(run.writes() == "2=12");
    CHECK(run.broken_rules().empty());
    CHECK_THAT(run.result.err, Contains("1 gap"));
}

TEST_CASE("a capture cut off in mid-line is replayed up to there") {
    const replayed run(cxd_gain_write().vcd() + "#50", "cxd3301r");
    CHECK(run.writes() == "1=256");
    CHECK_THAT(run.result.err, Contains("warning") && Contains("cut off"));
}

TEST_CASE("a captured data bus is compared with the model's") {
    const bool as_vector = GENERATE(true, false);
    const auto with_bus = [&](const auto& code_of, const words& more = {}) {
        signals capture = cxd_clocks();
        add_cxd_video(capture);
        for (int n = 0; n < 40; ++n) {
            if (as_vector) capture.set_bus(100 * n + 75, "D", code_of(n), 10);
            for (int bit = 0; bit < 10 && !as_vector; ++bit)
                capture.set(100 * n + 110, fmt::format("d{}", bit), static_cast<int>(code_of(n) >> bit & 1));
        }
        return std::make_unique<replayed>(capture.vcd(), "cxd3301r", more);
    };
    const auto same = with_bus([](int n) { return cxd_code(n); });
    CHECK(same->number("/words_compared") == 39);
    CHECK(same->broken_rules().empty());

    const auto one_wrong = [](int n) { return cxd_code(n) + (n == 20 ? 3 : 0); };
    const auto wrong = with_bus(one_wrong);
    CHECK(wrong->broken_rules() == "data_mismatch=1");
    CHECK(wrong->number("/violations/0/first_time_ns") == 2075);
    CHECK(read_file(wrong->folder / "differences.csv") == "time_ns,model,captured\n2075.000,120,123\n");
    CHECK(with_bus(one_wrong, {"--tolerance", "3"})->broken_rules().empty());
    CHECK_THAT(with_bus([](int n) { return cxd_code(n - 2); })->result.out, Contains("2 clocks later"));
}

TEST_CASE("a replay's own trace shows the model's bus") {
    signals capture = cxd_clocks();
    add_cxd_video(capture);
    capture.set(0, "xcs", 1);
    const scratch_folder folder;
    const replayed first(capture.vcd(), "cxd3301r", {"--vcd", folder / "trace.vcd"});
    CHECK_THAT(run_afesim({"inspect", folder / "trace.vcd"}).out, Contains("afe.D[9]") && Contains("cds_v"));
    const replay_run second(folder / "trace.vcd", "cxd3301r", {"--map", "XRST=none"});
    CHECK(second.codes() == first.codes());
    CHECK(second.number("/words_compared") == 39);
    CHECK(second.number("/words_different") == 0);
}

TEST_CASE("every write reaches report.json, however many there are") {
    std::string text = "t [ns],xcs,sck,si\n0,1,0,0\n", expected;
    for (int frame = 0, ns = 0; frame < 9000; ++frame) {
        for (int bit = 15; bit >= 0; --bit, ns += 200)
            text += fmt::format("{1},0,0,{0}\n{2},0,1,{0}\n", (0x1000 | frame % 1000) >> bit & 1, ns + 100, ns + 200);
        text += fmt::format("{},1,0,0\n", ns += 100);
        expected += fmt::format("{}1={}", frame == 0 ? "" : " ", frame % 1000);
    }
    const replayed run(text, "cxd3301r");
    CHECK((run.writes() == expected));
    CHECK(run.number("/writes/8999/time_ns") == 9000 * 3300);
}

} // namespace
} // namespace afesim::test
