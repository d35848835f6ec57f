#include "tb/models/afe/hd49343/bench.hpp"

#include <catch2/catch.hpp>

namespace afesim::test::hd {
namespace {

constexpr double volts_for(double lsb) { return lsb / default_lsb_per_v; }

/// Changes the gain and changes it back.
void start_lead_in(bench& afe) {
    afe.write(0, 1);
    afe.write(0, 0);
}

/// The share of its error that one line takes out.
double line_gain(bench& afe, double black_v) {
    afe.pixel(black_v);
    const double before = afe.error_lsb();
    afe.black_line(black_v);
    return 1 - afe.error_lsb() / before;
}

/// Blanking, dummy pixels and optical black into which light leaks.
void leaking_line(bench& afe, double dummy_lsb, double black_lsb) {
    afe.pins.set(pins::pblk, 0);
    afe.pixels(0, 3);
    afe.pins.set(pins::pblk, 1);
    afe.pixels(volts_for(dummy_lsb), 8);
    afe.black_line(volts_for(black_lsb));
}

double correction_lsb(const bench& afe) { return -afe.probe("black_correction_v") * default_lsb_per_v; }

} // namespace

TEST_CASE("the datasheet's example: 0.005 and 0.16 a line, and 500 LSB led in within about 20 lines") {
    bench afe;
    CHECK(line_gain(afe, 0.1) == Approx(0.005).epsilon(0.001));

    bench led_in;
    led_in.write(0, 256);
    const double black_v = 500 / (4096 * 1.58489);
    CHECK(line_gain(led_in, black_v) == Approx(0.16).epsilon(0.001));
    led_in.black_lines(black_v, 14);
    CHECK(led_in.error_lsb() > 32);
    led_in.black_lines(black_v, 5);
    CHECK(led_in.error_lsb() < 32);
    CHECK(line_gain(led_in, black_v) == Approx(0.005).epsilon(0.001));
    CHECK(led_in.pins.all_broken().empty());
}

TEST_CASE("the gain of a line is 0.01 / (fclk C3), and clp_l halves it") {
    hd49343_parameters values = ideal();
    values.c3_f = 0.22e-6;
    bench afe(values);
    afe.timing.scale_to(100_ns);
    CHECK(line_gain(afe, 0.1) == Approx(0.01 / (10e6 * 0.22e-6)).epsilon(0.001));
    afe.write(6, 0x800);
    CHECK(line_gain(afe, 0.1) == Approx(0.005 / (10e6 * 0.22e-6)).epsilon(0.001));
    afe.write(0, 0); // The same gain again is no change.
    CHECK(line_gain(afe, 0.1) < 0.005);
}

TEST_CASE("winck_sel sets the lead-in's factor, and clp_Hsel its lines within 32 LSB") {
    const auto [code, factor, lines] =
        GENERATE(table<unsigned, double, int>({{0, 32, 1}, {1, 64, 2}, {2, 128, 4}, {3, 16, 8}}));
    bench afe;
    afe.write(6, code << 2 | code << 8);
    start_lead_in(afe);
    const double black_v = volts_for(32.5);
    for (int line = 0; line < 1 + lines; ++line) CHECK(line_gain(afe, black_v) == Approx(0.005 * factor).epsilon(0.01));
    CHECK(line_gain(afe, black_v) == Approx(0.005).epsilon(0.01));
}

TEST_CASE("the window is the 5th to the 12th clock of OBP, or 4 pixels with OBP_W") {
    const auto [obp_w, last] = GENERATE(table<unsigned, int>({{0, 12}, {0x20, 8}}));
    for (int lit = 1; lit <= 14; ++lit) {
        bench afe;
        afe.write(2, clamp_default | obp_w);
        afe.pins.set(pins::obp, 0);
        for (int clock = 1; clock <= 16; ++clock) afe.pixel(clock == lit ? volts_for(400) : 0);
        INFO("clock " << lit);
        CHECK(correction_lsb(afe) == Approx(lit >= 5 && lit <= last ? 0.005 * 400 / (last - 4) : 0).margin(1e-4));
    }
}

TEST_CASE("the loop takes out offsets of up to 150 mV either way, at a bounded rate") {
    const double sign = GENERATE(1, -1);
    hd49343_parameters values = ideal();
    values.c3_f = 2e-9;
    bench afe(values);
    afe.black_lines(sign * 0.149, 50);
    CHECK(afe.code_of(sign * 0.149) == 128);
    CHECK(afe.pins.all_broken().empty());
    afe.black_lines(sign * 0.16, 20);
    CHECK(afe.error_lsb() == Approx(sign * 0.01 * default_lsb_per_v));
    CHECK(afe.pins.all_broken() == "black_range");

    bench far_off;
    far_off.black_line(sign * volts_for(2000));
    CHECK(correction_lsb(far_off) == Approx(0.005 * (sign > 0 ? 512 : -128))); // The ADC clips at 0.
}

TEST_CASE("too small a C3 makes the lead-in oscillate, and is named") {
    hd49343_parameters values = ideal();
    values.c3_f = 7e-9;
    bench afe(values);
    start_lead_in(afe);
    afe.black_lines(volts_for(40), 10);
    CHECK(std::abs(afe.error_lsb()) > 40);
    CHECK(afe.pins.all_broken() == "black_loop_gain");
}

TEST_CASE("OBP acts during PBLK only with pblk_act") {
    const bool acts = GENERATE(false, true);
    bench afe;
    afe.write(6, acts ? 0x40 : 0);
    afe.pins.set(pins::pblk, 0);
    afe.black_line(volts_for(200), 2);
    CHECK(correction_lsb(afe) == Approx(acts ? 1 : 0).margin(1e-4));
    CHECK(afe.code_of(0.1) == 128);
}

TEST_CASE("after standby, black is back within about 20 lines") {
    bench afe;
    const double black_v = 0.14;
    start_lead_in(afe);
    afe.black_lines(black_v, 20);
    afe.write(1, 0xa83);
    afe.black_lines(black_v, 20);
    afe.write(1, 0x283);
    afe.black_line(black_v);
    CHECK(afe.error_lsb() > 200);
    afe.black_lines(black_v, 19);
    CHECK(afe.error_lsb() < 32);
}

TEST_CASE("a wide OBP corrects at every clock, with the currents and counts of the table") {
    constexpr int wide_clocks = 1100;
    const auto [loop, counts, delay, charge_ua_clocks] = GENERATE(table<unsigned, unsigned, unsigned, double>({
        {0x000, 0x000, 0, 0},
        {0x020, 0x000, 0, 200 * 63 + 20 * 64 + 2 * 384},
        {0x420, 0x000, 0, 400 * 63 + 40 * 64 + 4 * 384},
        {0x0a0, 0x100, 0, 200 * 200 + 20 * 55 + 2 * 256},
        {0x0a0, 0x000, 1, 200 * 15 + 20 * 112 + 2 * 384},
        {0x020, 0x640, 1, 200 * 63 + 20 * 448 + 2 * 512},
        {0x020, 0x880, 1, 200 * 200 + 2 * 900},
        {0x020, 0xc80, 1, 200 * 200 + 2 * 900},
        {0x020, 0x300, 1, 200 * 15 + 20 * 1085},
        {0x020, 0x0c0, 1, 200 * 1100},
    }));
    bench afe;
    afe.write(6, loop);
    afe.write(10, counts);
    afe.write(11, delay);
    afe.black_line(0.14, 63 + wide_clocks);
    CHECK(-afe.probe("black_correction_v") == Approx(0.005 * 0.14 + charge_ua_clocks * 1e-6 * 50e-9 / 0.1e-6));
}

TEST_CASE("a wide OBP settles black within one line, and one of 63 clocks is not wide") {
    bench afe;
    afe.write(6, 0x020);
    afe.black_line(volts_for(10), 63);
    CHECK(afe.error_lsb() == Approx(9.95).epsilon(1e-4));
    afe.black_line(volts_for(10), 200);
    CHECK(afe.error_lsb() == Approx(0).margin(0.01));
}

TEST_CASE("the dummy clamp keeps black when a highlight leaks into the black pixels") {
    const auto [threshold, leak_lsb, used] =
        GENERATE(table<unsigned, double, bool>({{0, 200, false}, {1, 200, true}, {3, 97, true}, {3, 95, false}}));
    hd49343_parameters values = ideal();
    values.c3_f = 2e-9;
    bench afe(values);
    afe.write(3, threshold);
    afe.write(5, 0);
    for (int line = 0; line < 40; ++line) leaking_line(afe, 20, 20 + leak_lsb);
    CHECK(correction_lsb(afe) == Approx(used ? 20 : 20 + leak_lsb).margin(0.01));
    CHECK(afe.chip.logic_output(0) == used);
    leaking_line(afe, 20, 20);
    CHECK_FALSE(afe.chip.logic_output(0));
    CHECK(afe.pins.all_broken().empty());
}

TEST_CASE("cpdm_i lowers the current of the dummy clamp") {
    const unsigned code = GENERATE(0U, 1U, 2U, 3U);
    bench afe;
    afe.write(3, code << 3 | 1);
    leaking_line(afe, 80, 400);
    CHECK(correction_lsb(afe) == Approx(80 * 0.005 / (1U << code)).epsilon(1e-4));
}

TEST_CASE("cpdm on lit pixels is named") {
    bench afe;
    afe.write(3, 1);
    leaking_line(afe, 300, 0);
    CHECK(afe.pins.all_broken() == "cpdm_phase");
}

TEST_CASE("MON shows cpdm 4 clocks later for each step of cpdm_dl") {
    const auto [mode, test1, delay, from_start, first_clock] =
        GENERATE(table<unsigned, unsigned, unsigned, bool, int>({{1, 0, 0, false, 10},
                                                                 {1, 0, 3, false, 22},
                                                                 {1, 0, 254, false, 1026},
                                                                 {1, 0, 255, false, -1},
                                                                 {0, 0, 3, false, -1},
                                                                 {0, 0x40, 3, false, 22},
                                                                 {1, 0, 3, true, 12}}));
    hd49343_parameters values = ideal();
    values.cpdm_from_pblk_start = from_start;
    bench afe(values);
    afe.write(3, mode);
    afe.write(7, test1);
    afe.write(11, delay);
    std::vector<int> high;
    for (int clock = 0; clock < 1050; ++clock) {
        afe.pins.set(pins::pblk, clock < 10 ? 0 : 1);
        afe.pixel(0);
        if (afe.chip.logic_output(0)) high.insert(high.end(), clock);
    }
    REQUIRE(high.size() == (first_clock < 0 ? 0 : 8));
    if (first_clock >= 0) CHECK(high.front() == first_clock);
}

} // namespace afesim::test::hd
