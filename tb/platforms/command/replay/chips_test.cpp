#include "tb/platforms/command/replay/signals.hpp"

#include <catch2/catch.hpp>

// Each chip is given a gain through its port, and then one bright pixel among dark ones.
namespace afesim::test {
namespace {

constexpr double video_begins_ns = 20'000;
constexpr int pixel_count = 40;
constexpr int bright_pixel = 20;

void add_ccd_pixel(signals& capture, const std::string& name, double start_ns, double data_ns, double signal_v) {
    capture.set_voltage(0, name, 5);
    capture.set_voltage(start_ns, name, 5);
    capture.set_voltage(start_ns + data_ns, name, 5 - signal_v);
}

/// How far the word launched at `ns` lies above its neighbours, which must be alike.
double height_at(const replay_run& run, double ns, double period_ns) {
    const auto codes = run.codes();
    const double before = std::stod(codes.at(ns - period_ns));
    CHECK(std::stod(codes.at(ns + 2 * period_ns)) == before);
    return std::stod(codes.at(ns)) - before;
}

TEST_CASE("an HD49343 replays to the datasheet's writes and codes") {
    signals capture;
    capture.start({"SCK", "SDATA"}, {"CS"});
    capture.send(1000, {"CS", "SCK", "SDATA"}, "0000 0000 0000 1000"); // D0 first: address 0, then gain code 256.
    CHECK(replayed(capture.csv(), "hd49343").broken_rules().empty());

    capture.start({"ADCLK"}, {"SP1", "SP2"});
    for (int n = 0; n < pixel_count; ++n) {
        const double ns = video_begins_ns + 100 * n;
        capture.pulse(ns + 10, "ADCLK", 1, 50);
        capture.pulse(ns + 10, "SP1", 0, 25);
        capture.pulse(ns + 57, "SP2", 0, 25);
        add_ccd_pixel(capture, "CDS_IN", ns - 10, 52, n == bright_pixel ? 0.25 : 0);
    }
    const replayed run(capture.vcd(), "hd49343", {"--set", "afe.calibrated=true"});
    CHECK(run.writes() == "0=256");
    CHECK(run.broken_rules().empty());
    // 4 dB at 4096 LSB/V, ten clocks after the edge that follows the sample.
    CHECK(height_at(run, video_begins_ns + 100 * (bright_pixel + 11) + 10, 100) == Approx(1623).epsilon(0.01));
}

TEST_CASE("an IR3Y48A1 replays to the datasheet's writes and codes") {
    signals capture;
    capture.start({"SCK", "SDATA"}, {"CSN"});
    capture.send(1000, {"CSN", "SCK", "SDATA"}, "00 1100 0000000100"); // A0 and D0 first: address 3, PGA code 128.
    CHECK(replayed(capture.csv(), "ir3y48a1").broken_rules().empty());

    capture.start({"ADCK"}, {"SHR", "SHD"});
    for (int n = 0; n < pixel_count; ++n) {
        const double ns = video_begins_ns + 100 * n;
        capture.pulse(ns + 20, "ADCK", 1, 50);
        capture.pulse(ns + 10, "SHR", 0, 15);
        capture.pulse(ns + 40, "SHD", 0, 15);
        add_ccd_pixel(capture, "CCDIN", ns - 10, 42, n == bright_pixel ? 0.25 : 0);
    }
    const replayed run(capture.vcd(), "ir3y48a1");
    CHECK(run.writes() == "3=128");
    CHECK(run.broken_rules().empty());
    // 6.02 dB - 0.9 dB at 1024 LSB/V, 7.5 clocks after ADCK falls.
    CHECK(height_at(run, video_begins_ns + 100 * bright_pixel + 70 + 750, 100) == Approx(461.6).margin(1));
}

TEST_CASE("a Samsung core replays to the datasheet's writes and codes") {
    signals capture;
    capture.start({}, {"CSB", "WRB"});
    capture.set(0, "AD", "000");
    capture.set(0, "D", std::string(12, 'z'));
    // One channel with CDS and the pixel clamp, no offset to speak of, and a gain of 2.
    constexpr unsigned values[] = {0x43, 0x80, 7, 0};
    for (unsigned address = 0; address < 4; ++address) {
        const double ns = 1000 * (address + 1);
        capture.set_bus(ns, "AD", address, 3);
        capture.set_bus(ns, "D", values[address], 12);
        capture.pulse(ns + 50, "CSB", 0, 300);
        capture.pulse(ns + 100, "WRB", 0, 100);
        capture.set(ns + 400, "D", std::string(12, 'z'));
    }
    CHECK(replayed(capture.vcd(), "samsung12").broken_rules().empty());

    capture.start({"ADCCLK", "CDS1_CLK", "CDS2_CLK"}, {"OEB"});
    capture.set(video_begins_ns + 5000, "OEB", 0);
    for (int n = 0; n < pixel_count; ++n) {
        const double ns = video_begins_ns + 1000 * n;
        capture.pulse(ns + 150, "CDS1_CLK", 1, 250);
        capture.pulse(ns + 500, "CDS2_CLK", 1, 420);
        capture.pulse(ns + 820, "ADCCLK", 1, 500);
        add_ccd_pixel(capture, "R_VIN", ns, 450, n == bright_pixel ? 0.5 : 0);
    }
    // Once the chip drives the bus, what the capture shows there is no input.
    capture.set(video_begins_ns + 6000, "D", std::string(12, 'x'));
    const replayed run(capture.vcd(), "samsung12");
    CHECK(run.writes() == "0=67 1=128 2=7 3=0");
    CHECK(run.violations().count("undefined_input") == 0);
    CHECK(run.violations().size() == run.violations().count("data_mismatch"));
    CHECK(run.codes().at(video_begins_ns + 820) == "Z");
    CHECK(height_at(run, video_begins_ns + 1000 * (bright_pixel + 4) + 820, 1000) == Approx(1024).margin(1));
}

TEST_CASE("an XRD9825 replays to the datasheet's writes and codes") {
    const serial_lines port = GENERATE(serial_lines{"LD", "SCLK", "SDATA"}, serial_lines{"DB7", "DB5", "DB6"});
    signals capture;
    capture.start({port.clock, port.data}, {port.select});
    capture.send(1000, port, "000 000111 00"); // Red gain code 7, which doubles.
    const replayed serial_only(capture.csv(), "xrd9825");
    CHECK(serial_only.writes() == "0=28");
    CHECK(serial_only.broken_rules().empty());

    capture.start({"ADCCLK"}, {});
    CHECK_THAT(replayed(capture.csv(), "xrd9825").result.err, Catch::Contains("SYNCH is not captured"));
    capture.start({"SYNCH"}, {});
    capture.pulse(500, "SYNCH", 1, 5000);
    capture.set_voltage(0, "RED", 0);
    for (int n = 0; n < pixel_count; ++n) {
        capture.pulse(video_begins_ns + 1000 * n + 400, "ADCCLK", 1, 500);
        capture.set_voltage(video_begins_ns + 1000 * n, "RED", n == bright_pixel ? 0.5 : 0);
    }
    const replayed run(capture.vcd(), "xrd9825");
    CHECK(run.writes() == "0=28");
    CHECK(run.violations().size() == run.violations().count("data_mismatch"));
    CHECK(run.codes().size() == pixel_count - 1);
    // 65536 LSB per 3.35 V, eight clocks after ADCCLK falls.
    CHECK(height_at(run, video_begins_ns + 1000 * (bright_pixel + 8) + 900, 1000) == Approx(19563).margin(1));
}

} // namespace
} // namespace afesim::test
