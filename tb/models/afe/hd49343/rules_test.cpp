#include "tb/models/afe/hd49343/bench.hpp"
#include "tb/support/rule_limits.hpp"

namespace afesim::test::hd {
namespace {

using limits = rule_limits<bench>;
constexpr picoseconds above = 1;
/// A limit that is a share of the period allows for the rounding of four edges.
constexpr picoseconds past_rounding = 3;

void run_clock(bench& afe, picoseconds period) {
    for (int i = 0; i < 3; ++i) afe.pins.pulse(pins::adclk, i * period, period / 2);
    afe.pins.wait(1_us);
}

void run_clock_at_full_power(bench& afe, picoseconds period) {
    afe.write(2, clamp_default & ~0x200U);
    run_clock(afe, period);
}

/// Moves `pulse` at `phase` of the second pixel.
void move_pulse(bench& afe, const detail::pin& pulse, unsigned level, picoseconds phase) {
    afe.pins.set(pulse, 1 - level);
    afe.pins.set(pulse, level, afe.timing.period + phase);
    afe.pixels(0, 4);
}

} // namespace

TEST_CASE("the clock's range is 5.5 to 25 MHz with Lo-pwr, and 25 to 36 MHz without") {
    limits::check("fCLKlow", 40_ns, severity::error, run_clock);
    limits::check("fCLKlow", 181.819_ns, severity::error, run_clock, above);
    limits::check("fCLKhi", 27.777_ns, severity::error, run_clock_at_full_power);
    limits::check("fCLKhi", 40_ns, severity::error, run_clock_at_full_power, above);

    hd49343_parameters values = ideal();
    values.grade = hd49343_grade::np;
    bench slow_grade(values);
    run_clock_at_full_power(slow_grade, 39_ns);
    CHECK(slow_grade.pins.all_broken() == "fCLKlow");
}

TEST_CASE("a 36 MHz clock may run in PBLK before Lo-pwr is cleared") {
    bench afe;
    afe.pins.set(pins::pblk, 0);
    afe.pins.wait(1_us);
    run_clock(afe, 27.778_ns);
    CHECK(afe.pins.all_broken().empty());
}

TEST_CASE("each row of Table 4 is quiet at its limit and fires just past it") {
    const auto check = [](const char* rule, picoseconds limit, severity level, picoseconds past, auto change) {
        const auto scenario = [&](bench& afe, picoseconds time) {
            change(afe.timing, time);
            afe.pixels(0, 4);
        };
        limits::check(rule, limit, level, scenario, past);
    };
    using t = pixel_timing;
    // At 20 MHz the typical pulse is 12.5 ns, and the typical distance 25 ns.
    const auto sp1_width = [](t& p, picoseconds x) { p.sp1_rises = x; };
    check("tCDS2", 10_ns, severity::error, -past_rounding, sp1_width);
    check("tCDS2", 15_ns, severity::error, past_rounding, sp1_width);
    const auto sp2_width = [](t& p, picoseconds x) { p.sp2_falls = p.sp2_rises - x; };
    check("tCDS4", 10_ns, severity::error, -past_rounding, sp2_width);
    check("tCDS4", 15_ns, severity::error, past_rounding, sp2_width);
    const auto distance = [](t& p, picoseconds x) { p.sp2_rises = p.sp1_rises + x; };
    check("tCDS5", 21.25_ns, severity::error, -past_rounding, distance);
    check("tCDS5", 25_ns, severity::error, past_rounding, distance);
    check("tCDS6", 5_ns, severity::warning, -1, [](t& p, picoseconds x) { p.adclk_rises = p.sp1_rises + x; });
    check("tCDS7", 11_ns, severity::error, -1, [](t& p, picoseconds x) { p.adclk_high = x; });
    check("tCDS8", 11_ns, severity::error, -1, [](t& p, picoseconds x) { p.adclk_high = p.period - x; });
}

TEST_CASE("Table 5 takes the place of Table 4 in ADC_in mode") {
    const auto high_for = [](bench& afe, picoseconds time) {
        afe.write(3, 0x800);
        afe.timing.adclk_high = time;
        afe.pixels(0, 4);
    };
    const auto low_for = [&](bench& afe, picoseconds time) { high_for(afe, 50_ns - time); };
    limits::check("tADC2", 21.25_ns, severity::error, high_for, -past_rounding);
    limits::check("tADC2", 28.75_ns, severity::error, high_for, past_rounding);
    limits::check("tADC3", 21.25_ns, severity::error, low_for, -past_rounding);
    limits::check("tADC3", 28.75_ns, severity::error, low_for, past_rounding);

    bench afe;
    afe.timing.sp1_rises = 3_ns;
    high_for(afe, 25_ns);
    CHECK(afe.pins.all_broken().empty());
}

TEST_CASE("the pulse timing of the check list is quiet at its limits and fires just past them") {
    using t = pixel_timing;
    limits::check_pixel("sp_overlap", 0, severity::error, [](t& p, picoseconds x) { p.sp2_falls = p.sp1_rises + x; });
    limits::check_pixel("sp_overlap", 0, severity::error, [](t& p, picoseconds x) { p.sp2_rises = p.period - x; });
    const auto clock_after_sp1 = [](bench& afe, picoseconds x) {
        afe.timing.adclk_rises = afe.timing.sp1_rises + x;
        afe.pixels(0, 4);
    };
    limits::check("adclk_near_sp1", 25_ns, severity::warning, clock_after_sp1, -past_rounding);

    for (const unsigned level : {0U, 1U}) {
        limits::check("pblk_setup", 5_ns, severity::error,
                      [=](bench& afe, picoseconds x) { move_pulse(afe, pins::pblk, level, 42_ns - x); });
        limits::check("pblk_hold", 5_ns, severity::error,
                      [=](bench& afe, picoseconds x) { move_pulse(afe, pins::pblk, level, 42_ns + x); });
    }
    for (const unsigned adclk_phase : {0U, 4U}) {
        const auto obp_after_clock = [=](bench& afe, picoseconds x) {
            afe.write(4, adclk_phase);
            move_pulse(afe, pins::obp, 0, (adclk_phase == 0 ? 42_ns : 17_ns) + x);
        };
        limits::check("obp_setup", 5_ns, severity::error, [&](bench& afe, picoseconds x) { obp_after_clock(afe, -x); });
        limits::check("obp_hold", 5_ns, severity::error, obp_after_clock);
    }
}

TEST_CASE("supplies and temperature are checked, and VRT_sel needs 3.1 V") {
    const auto broken_with = [](double hd49343_parameters::*which, double value, unsigned mode = 0) {
        hd49343_parameters values = ideal();
        values.avdd_v = values.dvdd_v = 3.3;
        values.*which = value;
        bench afe(values);
        afe.write(3, mode);
        afe.code_of(0);
        return afe.pins.all_broken();
    };
    for (const auto supply : {&hd49343_parameters::avdd_v, &hd49343_parameters::dvdd_v}) {
        CHECK(broken_with(supply, 2.7).empty());
        CHECK(broken_with(supply, 3.45).empty());
        CHECK(broken_with(supply, 2.69) == "supply_range");
        CHECK(broken_with(supply, 3.46) == "supply_range");
        CHECK(broken_with(supply, 3.1, 0x40).empty());
        CHECK(broken_with(supply, 3.09, 0x40) == (supply == &hd49343_parameters::avdd_v ? "vrt_supply" : "vrt_dvdd"));
    }
    for (const double celsius : {-20, 85}) {
        CHECK(broken_with(&hd49343_parameters::temperature_c, celsius).empty());
        CHECK(broken_with(&hd49343_parameters::temperature_c, celsius * 1.01) == "temperature_range");
    }
}

TEST_CASE("an LPF_sel below the clock is pointed out") {
    const auto [code, sensor_mhz] = GENERATE(table<unsigned, double>({{0, 6}, {1, 12}, {2, 18}, {3, 25}, {4, 30}}));
    for (const double excess : {1.0, 1.02}) {
        bench afe;
        afe.write(1, 0x280 | code);
        afe.timing.scale_to(from_seconds(1e-6 / sensor_mhz / excess));
        afe.pixels(0, 4);
        CHECK((afe.pins.broken("lpf_too_low") != nullptr) == (excess > 1));
    }
}

TEST_CASE("OBP and PBLK of the wrong polarity are recognised, and the polarity bits put them right") {
    const auto [obp_active, pblk_active, inversions, expected] =
        GENERATE(table<unsigned, unsigned, unsigned, std::string>({{0, 0, 0, ""},
                                                                   {1, 1, 0x180, ""},
                                                                   {1, 0, 0x080, ""},
                                                                   {1, 0, 0, "obp_polarity"},
                                                                   {0, 0, 0x080, "obp_polarity"},
                                                                   {0, 1, 0, "pblk_polarity"},
                                                                   {0, 0, 0x100, "pblk_polarity"}}));
    bench afe;
    afe.write(2, clamp_default | inversions);
    for (int pixel = 0; pixel < 6 * 60; ++pixel) {
        afe.pins.set(pins::pblk, pixel % 60 < 10 ? pblk_active : 1 - pblk_active);
        afe.pins.set(pins::obp, pixel % 60 >= 40 && pixel % 60 < 54 ? obp_active : 1 - obp_active);
        afe.pixel(0);
    }
    CHECK(afe.pins.all_broken() == expected);
}

TEST_CASE("OBP in vertical blanking is no sign of a wrong polarity") {
    bench afe;
    afe.pins.set(pins::pblk, 0);
    afe.black_lines(0, 8);
    CHECK(afe.pins.all_broken().empty());
}

} // namespace afesim::test::hd
