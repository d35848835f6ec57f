#include "tb/platforms/command/replay/cxd_signals.hpp"

#include <catch2/catch.hpp>

namespace afesim::test {
namespace {

using Catch::Contains;

std::filesystem::path verdict_case(const std::string& name) {
    return std::filesystem::path(AFESIM_VERDICT_CASES) / name;
}

TEST_CASE("a capture with one fault gets that verdict, with its cause") {
    const auto [file, chip, rule, severity, cause, writes] =
        GENERATE(table<std::string, std::string, std::string, std::string, std::string, std::string>({
            {"clock-glitch.csv", "cxd3301r", "extra_clocks", "warning", "17 clocks", "2=5"},
            {"mosi-unmatched.csv", "cxd3301r", "missing_pin", "error", "Unused in the capture: MOSI", ""},
            {"cxd3301r-reference-below-ground.vcd", "cxd3301r", "input_voltage", "error", "CCDIN is -1 V", ""},
            {"samsung12-floating-write.vcd", "samsung12", "undefined_input", "error", "of D were undriven", "0=128"},
            {"xrd9825-port-closed.vcd", "xrd9825", "port_closed", "warning", "SYNCH was low", ""},
        }));
    INFO(file);
    const replay_run run(verdict_case(file), chip);
    CHECK(run.broken_rules() == rule + "=1");
    CHECK(run.violations().at(rule).severity == severity);
    CHECK_THAT(run.violations().at(rule).message, Contains(cause));
    CHECK(run.writes() == writes);
}

TEST_CASE("idle levels in reset and a bus that floats late are no errors") {
    CHECK(replay_run(verdict_case("ir3y48a1-idle-in-reset.vcd"), "ir3y48a1").broken_rules().empty());
    const replay_run late(verdict_case("xrd9825-bus-floats-late.vcd"), "xrd9825");
    CHECK(late.violations().size() == late.violations().count("data_mismatch"));
}

TEST_CASE("a sample that comes after its conversion has a negative time") {
    const replay_run run(verdict_case("samsung12-late-cds2.vcd"), "samsung12");
    CHECK(run.violations().size() == 1);
    CHECK(run.violations().at("tC2ADB").measured_ns == -3);
}

TEST_CASE("in ADC_in mode PBLK does not excuse the clock, and presetting Vref_off does not undo the calibration") {
    const words calibrated{"--set", "afe.calibrated=true", "--write"};
    const std::filesystem::path capture = verdict_case("hd49343-adc-in-too-fast.vcd");
    CHECK(replay_run(capture, "hd49343", calibrated + words{"3=0x800"}).broken_rules() == "fCLKlow=99");
    CHECK(replay_run(capture, "hd49343", calibrated + words{"3=0x880", "--write", "2=0x809"}).broken_rules().empty());
}

TEST_CASE("logic thresholds follow the supply") {
    const std::filesystem::path capture = verdict_case("ir3y48a1-low-supply.vcd"); // ADCK reaches 2 V.
    CHECK(replay_run(capture, "ir3y48a1").number("/words") == 0);
    const replay_run low(capture, "ir3y48a1", set({"afe.avdd=2.7V", "afe.dvdd=2.7V"}));
    CHECK(low.number("/words") == 50);
    CHECK(low.result.err.empty());
}

TEST_CASE("while CLAMP is high, R_INT and R_EXT divide a step") {
    const replay_run run(verdict_case("xrd9825-step-in-clamp.vcd"), "xrd9825",
                         set({"afe.coupling=10nF", "afe.source_resistance=1kohm"}));
    // 1 V at 10 us, sampled 110 ns later, with a time constant of 11 us.
    const double expected = 65536 / 3.35 * 100 / 1100 * std::exp(-0.11 / 11);
    CHECK(std::stod(run.codes().at(11700)) == Approx(expected).epsilon(0.005));
}

TEST_CASE("a verdict says how many rules were exercised, and which signals were not used") {
    signals capture = cxd_gain_write();
    capture.start({"led"}, {});
    capture.pulse(100, "led", 1, 100);
    const replayed run(capture.vcd(), "cxd3301r");
    // One frame has edges for the seven rows of the serial table, and for no other.
    CHECK_THAT(run.result.out, Contains("No violations.\n7 of the chip's 16 timing rules were exercised."));
    CHECK(run.number("/timing_rules_exercised") == 7);
    CHECK_THAT(read_file(run.folder / "report.html"), Contains("16 timing rules were exercised") && Contains("led"));
    CHECK_THAT(run.result.out, Catch::Matches("[^]*\\(unused\\) +\\S*led\n[^]*"));
}

TEST_CASE("edges that a simulator has rounded to its time step are no breach") {
    const double step_ns = GENERATE(0.001, 0.01, 1.0);
    const double period_ns = GENERATE(1000 / 28.63636, 1000 / 36.0);
    const auto vcd_with = [&](double sp1_to_sp2) {
        std::map<long long, std::string> changes;
        const auto pulse = [&](int pixel, double from, double to, const char* begins, const char* ends) {
            changes[std::llround((pixel + from) * period_ns / step_ns)] += begins;
            changes[std::llround((pixel + to) * period_ns / step_ns)] += ends;
        };
        for (int pixel = 1; pixel <= 200; ++pixel) {
            pulse(pixel, 0.05, 0.3, "0a\n", "1a\n");
            pulse(pixel, 0.05 + sp1_to_sp2, 0.3 + sp1_to_sp2, "0b\n", "1b\n");
            pulse(pixel, 0.06, 0.56, "1c\n", "0c\n");
        }
        std::string text = fmt::format("$timescale {:g} ps $end $var wire 1 a SP1 $end $var wire 1 b SP2 $end "
                                       "$var wire 1 c ADCLK $end $enddefinitions $end\n#0\n1a\n1b\n0c\n",
                                       step_ns * 1000);
        if (step_ns == 1) text.replace(text.find("1000 ps"), 7, "1 ns");
        for (const auto& [time, values] : changes) text += fmt::format("#{}\n{}", time, values);
        return text;
    };
    const words set_up{"--write", "2=0x809", "--write", "1=0x286", "--set", "afe.calibrated=true"};
    INFO(period_ns << " ns in steps of " << step_ns);
    CHECK(replayed(vcd_with(0.5), "hd49343", set_up).broken_rules().empty());
    CHECK(replayed(vcd_with(0.62), "hd49343", set_up).violations().at("tCDS5").severity == "error");
}

} // namespace
} // namespace afesim::test
