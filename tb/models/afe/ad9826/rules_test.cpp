#include "tb/models/afe/ad9826/bench.hpp"
#include "tb/support/rule_limits.hpp"

namespace afesim::test::adi {
namespace {

using limits = rule_limits<bench>;

struct mode {
    unsigned configuration;
    unsigned multiplexer;
};
const std::vector<mode> six_modes{{three_cds, 0x0c0},    {three_sha, 0x040},    {selected_cds, 0x0e0},
                                  {selected_sha, 0x030}, {selected_cds, 0x0a0}, {selected_sha, 0x090}};

/// A pixel that meets every row of the datasheet's table, often with nothing to spare.
pixel_timing legal_timing(detail::noise_key key, int clocks) {
    std::uint64_t drawn = 0;
    const auto at_least = [&](picoseconds least) {
        const std::uint64_t number = detail::derive(key, drawn++);
        return least + (number % 2 == 0 ? 0 : static_cast<picoseconds>(number % 300'000));
    };
    pixel_timing timing;
    timing.c1_rises = at_least(0);
    timing.c1_falls = at_least(timing.c1_rises + 8_ns);
    timing.c2_rises = at_least(timing.c1_falls);
    timing.c2_falls = at_least(timing.c2_rises + 8_ns);
    timing.clock_rises = at_least(std::max(timing.c2_rises + 5_ns, 30_ns));
    timing.clock_high = at_least(std::max(30_ns, timing.c2_falls + 30_ns - timing.clock_rises));
    timing.clock_low = at_least(30_ns);
    timing.clock_high += std::max<picoseconds>(0, (clocks == 1 ? 80_ns : 200_ns) - timing.period(clocks));
    return timing;
}

} // namespace

TEST_CASE("each row of the clocks' table holds at its limit, and breaks a picosecond past it") {
    const auto check = [](const char* rule, picoseconds limit, auto change) {
        limits::check_pixel(rule, limit, severity::error, change);
    };
    check("tADCLK", 30_ns, [](pixel_timing& pixel, picoseconds time) { pixel.clock_high = time; });
    check("tADCLK", 30_ns, [](pixel_timing& pixel, picoseconds time) { pixel.clock_low = time; });
    check("tC1", 8_ns, [](pixel_timing& pixel, picoseconds time) { pixel.c1_falls = pixel.c1_rises + time; });
    check("tC2", 8_ns, [](pixel_timing& pixel, picoseconds time) { pixel.c2_falls = pixel.c2_rises + time; });
    check("tC1C2", 0, [](pixel_timing& pixel, picoseconds time) { pixel.c1_falls = pixel.c2_rises - time; });
    check("tC2ADR", 5_ns, [](pixel_timing& pixel, picoseconds time) { pixel.clock_rises = pixel.c2_rises + time; });
    check("tC2ADF", 30_ns, [](pixel_timing& pixel, picoseconds time) { pixel.c2_falls = 600_ns - time; });
    check("tC2C1", 5_ns, [](pixel_timing& pixel, picoseconds time) {
        pixel.c1_rises = pixel.c2_falls + time, pixel.c1_falls = 350_ns;
    });
    limits::check("tADC2", 0, severity::error, [](bench& afe, picoseconds time) {
        afe.choose(three_sha);
        afe.timing.c2_rises = afe.timing.period(3) + time;
        afe.timing.c2_falls = afe.timing.c2_rises + 100_ns;
        afe.pixels(0, 4);
    });
}

TEST_CASE("the pixel period is tPRA with two or three channels, and tPRB with one") {
    const mode chosen = GENERATE(from_range(six_modes));
    const bool one = chosen.multiplexer == 0x0a0 || chosen.multiplexer == 0x090;
    limits::check(one ? "tPRB" : "tPRA", one ? 80_ns : 200_ns, severity::error, [&](bench& afe, picoseconds time) {
        afe.choose(chosen.configuration, chosen.multiplexer);
        afe.timing = {0, 10_ns, 12_ns, 24_ns, 0, 32_ns, 32_ns};
        afe.timing.clock_rises = time - afe.timing.period(afe.clocks);
        afe.pixels(0, 4);
    });
}

TEST_CASE("each row of the serial port's table holds at its limit, and breaks a picosecond past it") {
    const auto check = [](const char* rule, picoseconds limit, auto change) {
        limits::check(rule, limit, severity::error, [&](bench& afe, picoseconds time) {
            serial_timing timing;
            change(timing, time);
            afe.pins.send_bits(0x5155, 16, timing);
        });
    };
    check("fSCLK", 100_ns, [](serial_timing& frame, picoseconds time) { frame.low = time - (frame.high = 40_ns); });
    check("tLS", 10_ns, [](serial_timing& frame, picoseconds time) { frame.select_to_clock = time; });
    check("tLH", 10_ns, [](serial_timing& frame, picoseconds time) { frame.clock_to_deselect = time; });
    check("tDS", 10_ns, [](serial_timing& frame, picoseconds time) { frame.data_setup = time; });
    check("tDH", 10_ns, [](serial_timing& frame, picoseconds time) { frame.data_setup = 200_ns - time; });
}

TEST_CASE("the datasheet's advice gives warnings, but not for edges that coincide") {
    limits::check_pixel("quiet_sample", 10_ns, severity::warning, [](pixel_timing& pixel, picoseconds time) {
        pixel.c1_rises = 0;
        pixel.c1_falls = time;
    });
    limits::check_pixel("late_sample", 0, severity::warning,
                        [](pixel_timing& pixel, picoseconds time) { pixel.c2_falls = pixel.clock_rises - time; });
    bench afe;
    afe.timing.c2_falls = afe.timing.clock_rises;
    afe.pixels(0, 4);
    CHECK(afe.pins.all_broken().empty());
}

TEST_CASE("edges in the wrong order break one rule, by a negative time") {
    const auto [c2_rises, c2_falls, rule, measured] =
        GENERATE(table<picoseconds, picoseconds, std::string, picoseconds>({
            {420_ns, 500_ns, "tC2ADR", -20_ns},
            {580_ns, 700_ns, "tADC2", -20_ns},
            {300_ns, 620_ns, "tC2ADF", -20_ns},
        }));
    bench afe;
    afe.choose(selected_sha);
    afe.timing.c2_rises = c2_rises;
    afe.timing.c2_falls = c2_falls;
    afe.pixels(0, 8);
    REQUIRE(afe.errors() == rule);
    CHECK(afe.pins.broken(rule)->measured == measured);
}

TEST_CASE("with one channel, CDSCLK1 must fall while ADCCLK is low") {
    const mode chosen = GENERATE(mode{selected_cds, 0x0c0}, mode{three_cds, 0x0c0});
    bench afe;
    afe.choose(chosen.configuration, chosen.multiplexer);
    afe.timing.c1_falls = afe.timing.period(afe.clocks) - GENERATE(20_ns, 180_ns);
    afe.timing.c1_rises = afe.timing.c1_falls - 10_ns;
    afe.pixels(0, 8);
    CHECK(afe.errors() == (afe.clocks == 1 ? "reference_phase" : ""));
}

TEST_CASE("a pulse that one pixel lacks is reported") {
    const mode chosen = GENERATE(from_range(six_modes));
    const std::string lost = GENERATE("CDSCLK1", "CDSCLK2", "ADCCLK");
    INFO(lost << " in configuration " << chosen.configuration << ", multiplexer " << chosen.multiplexer);
    bench afe;
    afe.choose(chosen.configuration, chosen.multiplexer);
    if (lost == "CDSCLK1" && !afe.is_cds) return;
    afe.pixels(1, 6);
    const int clocks = afe.clocks;
    afe.pulses_c1 = afe.is_cds && lost != "CDSCLK1";
    afe.pulses_c2 = lost != "CDSCLK2";
    afe.clocks -= lost == "ADCCLK" ? 1 : 0;
    afe.pixels(1, 1);
    afe.pulses_c1 = afe.is_cds;
    afe.pulses_c2 = true;
    afe.clocks = clocks;
    afe.pixels(1, 6);
    CHECK(afe.errors() == (lost == "ADCCLK" && clocks > 1 ? "too_few_clocks" : "missing_pulse"));
}

TEST_CASE("a board for one channel that never leaves three-channel mode is reported") {
    bench afe;
    afe.clocks = 1;
    afe.pixels(1, 8);
    CHECK(afe.errors() == "too_few_clocks");
}

TEST_CASE("CDSCLK1 in SHA mode gives a warning") {
    bench afe;
    afe.choose(three_sha);
    afe.pulses_c1 = GENERATE(true, false);
    if (!afe.pulses_c1) afe.pins.set(pins::cdsclk1, 1);
    afe.pixels(1, 4);
    CHECK(afe.pins.all_broken() == "cdsclk1_in_sha");
}

TEST_CASE("random legal pixels give no error, through start-up, pauses, idle clocks and power-down") {
    for (std::uint64_t trial = 0; trial < 300; ++trial) {
        INFO("trial " << trial);
        const mode chosen = six_modes[trial % 6];
        bench afe;
        afe.is_cds = afe.pulses_c1 = (chosen.configuration & 0x10) != 0;
        afe.clocks = 3 - static_cast<int>(trial % 6 / 2);
        afe.timing = legal_timing(trial, afe.clocks);
        afe.pixels(1, static_cast<int>(trial % 7)); // The board's pulses run before its driver does.
        afe.choose(chosen.configuration, chosen.multiplexer);
        afe.pixels(1, 5);
        afe.pins.wait(static_cast<picoseconds>(trial) * 77_ns);
        afe.pixels(1, 5);

        afe.pulses_c1 = afe.pulses_c2 = false;
        afe.pixels(1, 40);
        afe.write(0, chosen.configuration | 4);
        afe.choose(chosen.configuration, chosen.multiplexer);
        afe.pulses_c2 = true;
        afe.timing = legal_timing(trial + 1000, afe.clocks);
        CHECK(afe.code_of(1) == 16384);
        CHECK(afe.errors().empty());
    }
}

} // namespace afesim::test::adi
