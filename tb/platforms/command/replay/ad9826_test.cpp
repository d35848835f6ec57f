#include "tb/platforms/command/replay/signals.hpp"

#include <catch2/catch.hpp>

namespace afesim::test {
namespace {

const serial_lines ad9826_port{"SLOAD", "SCLK", "SDATA"};

signals idle_ad9826() {
    signals capture;
    capture.start({"SCLK", "SDATA", "CDSCLK1", "CDSCLK2", "ADCCLK", "OEB"}, {"SLOAD"});
    return capture;
}

TEST_CASE("an AD9826 replays ccd-kaf-cdip24's timing, with a row for each word at its first byte's edge") {
    const bool one_byte = GENERATE(false, true);
    signals capture = idle_ad9826();
    capture.send(1000, ad9826_port, one_byte ? "0 000 zzz 011011001" : "0 000 zzz 011011000");
    constexpr double begins_ns = 10'000;
    for (int n = 0; n < 12; ++n) {
        const double ns = begins_ns + 720 * n;
        capture.pulse(ns, "CDSCLK1", 1, 80);
        capture.pulse(ns + 240, "CDSCLK2", 1, 240);
        capture.pulse(ns + 320, "ADCCLK", 1, 400);
        capture.set_voltage(n == 0 ? 0 : ns - 100, "VINR", 9);
        capture.set_voltage(ns + 200, "VINR", n == 4 ? 9 - 0x1234 / 16384.0 : 9);
    }
    const replayed run(capture.vcd(), "ad9826");
    CHECK(run.writes() == (one_byte ? "0=217" : "0=216"));
    CHECK(run.broken_rules().empty());
    const auto codes = run.codes();
    CHECK(codes.size() == 12);
    CHECK(codes.at(begins_ns + 720 * 6 + 320) == "0");
    CHECK(codes.at(begins_ns + 720 * 7 + 320) == std::to_string(one_byte ? 0x12 : 0x1234));
}

TEST_CASE("a captured read of an AD9826 is no write, and is held against the model's register") {
    const auto [frame, broken] = GENERATE(table<std::string, std::string>({
        {"1 000 zzz 011111000", ""},
        {"1 000 000 zzzzzzzzz", ""},
        {"1 000 000 011011000", "read_back=1"},
    }));
    signals capture = idle_ad9826();
    capture.send(1000, ad9826_port, frame);
    const replayed run(capture.vcd(), "ad9826");
    CHECK(run.writes().empty());
    CHECK(run.broken_rules() == broken);
}

} // namespace
} // namespace afesim::test
