#include "tb/models/afe/ir3y48a1/bench.hpp"
#include "tb/support/rule_limits.hpp"

namespace afesim::test::sharp {

using limits = rule_limits<bench>;

TEST_CASE("each row of the switching table is quiet at its limit and fires a picosecond past it") {
    using t = pixel_timing;
    constexpr severity error = severity::error;
    const auto clocks = [](bench& afe, picoseconds period) {
        for (int i = 0; i < 3; ++i) afe.pins.pulse(pins::adck, i * period, period / 2);
        afe.pins.wait(10_us);
    };
    limits::check("tcyc", 55_ns, error, clocks);
    limits::check("fs", 55.555_ns, severity::warning, clocks);
    limits::check("fs", 2_us, error, clocks, 1);
    limits::check_pixel("tH", 23_ns, error, [](t& p, picoseconds x) { p.adck_rises = p.adck_falls - x; });
    limits::check_pixel("tL", 23_ns, error, [](t& p, picoseconds x) { p.adck_falls = 95_ns, p.adck_rises = x - 5_ns; });
    limits::check_pixel("tWR", 11_ns, error, [](t& p, picoseconds x) { p.shr_begins = p.shr_ends - x; });
    limits::check_pixel("tWD", 11_ns, error, [](t& p, picoseconds x) { p.shd_begins = p.shd_ends - x; });
    limits::check_pixel("tSUD", 2_ns, error, [](t& p, picoseconds x) { p.shd_ends = p.adck_falls - x; });
    limits::check_pixel("tHD", 5_ns, error, [](t& p, picoseconds x) { p.adck_falls = p.shd_begins - x; });
    limits::check_pixel("tSP", 1_ns, error, [](t& p, picoseconds x) { p.shd_begins = p.shr_ends + x; });
    limits::check_pixel("tSP", 1_ns, error, [](t& p, picoseconds x) { p.shd_ends = p.period + p.shr_begins - x; });
    limits::check("tHOC", 10_ns, error, [](bench& afe, picoseconds hold) {
        afe.write(mode1, 0x108);
        afe.timing.outck_rises = afe.timing.adck_rises - hold;
        afe.pixels(0, 4);
    });
}

TEST_CASE("each enable pulse has its setup and hold times") {
    for (const detail::pin& enable : {pins::obp, pins::blk, pins::ccdclp, pins::adclp}) {
        const auto edge_at = [&](picoseconds direction) {
            return [&enable, direction](bench& afe, picoseconds time) {
                if (enable.name == "ADCLP") afe.write(mode1, adin_to_pga);
                afe.pins.set(enable, 0, afe.timing.adck_falls + direction * time);
                afe.pixels(0, 2);
            };
        };
        INFO(enable.name);
        limits::check("tSUE", 10_ns, severity::error, edge_at(-1));
        limits::check("tHE", 10_ns, severity::error, edge_at(1));
    }
}

TEST_CASE("each row of the control interface's table is quiet at its limit and fires a picosecond past it") {
    using t = serial_timing;
    limits::check_serial("Scyc", 100_ns, [](t& s, picoseconds x) { s.high = 50_ns, s.low = x - s.high; });
    limits::check_serial("SHI", 40_ns, [](t& s, picoseconds x) { s.high = x; });
    limits::check_serial("SLO", 40_ns, [](t& s, picoseconds x) { s.low = x; });
    limits::check_serial("Ssu", 20_ns, [](t& s, picoseconds x) { s.data_setup = x; });
    limits::check_serial("SH", 20_ns, [](t& s, picoseconds x) { s.data_setup = s.high + s.low - x; });
}

TEST_CASE("with a boost period set, CSN may rise with OBP's leading edge or 5 clocks after it") {
    const auto csn_after_obp = [](bench& afe, picoseconds time) {
        afe.write(mode3, 3);
        afe.pins.pulse(pins::csn, 0, 300_ns + time);
        afe.pins.set(pins::obp, 0, 300_ns);
        afe.pixels(0, 12);
    };
    // ADCK rises 25 ns into each pixel of 100 ns.
    for (const picoseconds time : {0_ns, 1_ns, 424_ns, 426_ns}) {
        bench afe;
        csn_after_obp(afe, time);
        CHECK(afe.pins.all_broken() == (time == 0 || time > 425_ns ? "" : "THCS"));
    }
}

TEST_CASE("SHD that ends after ADCK falls has a negative setup time, and its pixel is a clock late") {
    bench afe;
    afe.timing.shd_ends = afe.timing.adck_falls + 6_ns;
    afe.code_of(0);
    CHECK(afe.pixels(0.5, 9) == 0);
    CHECK(afe.pixel(0.5) == 462);
    REQUIRE(afe.pins.all_broken() == "tSUD");
    CHECK(afe.pins.broken("tSUD")->measured == -6_ns);
}

TEST_CASE("high pulses are errors until their polarity is written, and then only a warning") {
    bench afe;
    afe.timing.pulses_high = true;
    afe.timing.adck_rises = afe.timing.adck_falls - 20_ns; // No set-up cures this.
    afe.pixels(0, 20);
    CHECK(afe.pins.broken("tSP") != nullptr);
    afe.write(mode2, 0x04);
    afe.pixels(0, 20);
    REQUIRE(afe.pins.all_broken() == "tH before_set_up");
    CHECK(afe.pins.broken("tH")->count == 40);
    for (const timing_margin& each : afe.chip.checker().margins()) CHECK((each.margin >= 0 || each.rule == "tH"));

    // A polarity that is lost later is no start-up.
    afe.write(mode2, 0);
    afe.pixels(0, 20);
    afe.write(mode2, 0x04);
    CHECK(afe.pins.broken("tSP") != nullptr);
}

TEST_CASE("the rules follow the inverted edges") {
    limits::check("tSUD", 2_ns, severity::error, [](bench& afe, picoseconds setup) {
        afe.write(mode1, 0x48); // Which moves only the output, to the falling edge.
        afe.write(mode2, 0x04);
        afe.timing.pulses_high = true;
        afe.timing.shd_ends = afe.timing.adck_falls - setup;
        afe.pixels(0, 4);
    });
}

} // namespace afesim::test::sharp
