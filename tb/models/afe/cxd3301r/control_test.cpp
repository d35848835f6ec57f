#include "tb/models/afe/cxd3301r/bench.hpp"
#include "tb/support/rule_limits.hpp"

#include <catch2/catch.hpp>

namespace afesim::test::cxd {

using limits = rule_limits<bench>;

TEST_CASE("each pixel timing rule is quiet at its limit and fires a picosecond past it") {
    using t = pixel_timing;
    limits::check("tCKP", 27.7_ns, severity::error, [](bench& afe, picoseconds period) {
        for (int i = 0; i < 3; ++i) afe.pins.pulse(pins::adck, i * period, 13.85_ns);
        afe.pins.wait(1_us);
    });
    limits::check_pixel("tADC", 13.8_ns, severity::warning, [](t& p, picoseconds x) { p.adck_high = x; });
    limits::check_pixel("tADC", 13.8_ns, severity::warning, [](t& p, picoseconds x) { p.adck_high = p.period - x; });
    limits::check_pixel("tWP", 6.9_ns, severity::warning, [](t& p, picoseconds x) { p.xshp_falls = p.xshp_rises - x; });
    limits::check_pixel("tWD", 6.9_ns, severity::warning, [](t& p, picoseconds x) { p.xshd_falls = p.xshd_rises - x; });
    limits::check_pixel("tPD", 4_ns, severity::error, [](t& p, picoseconds x) { p.xshd_falls = p.xshp_rises + x; });
    limits::check_pixel("tDP", 8_ns, severity::error,
                        [](t& p, picoseconds x) { p.xshd_rises = p.period + p.xshp_falls - x; });
    limits::check_pixel("tINHIBIT", 12_ns, severity::error,
                        [](t& p, picoseconds x) { p.adck_rises = p.xshd_rises + x; });
}

TEST_CASE("each serial timing rule is quiet at its limit and fires a picosecond past it") {
    using t = serial_timing;
    limits::check_serial("tCKP", 100_ns, [](t& s, picoseconds x) { s.high = 50_ns, s.low = x - s.high; });
    limits::check_serial("tCKH", 40_ns, [](t& s, picoseconds x) { s.high = x; });
    limits::check_serial("tCKL", 40_ns, [](t& s, picoseconds x) { s.low = x; });
    limits::check_serial("tDS", 30_ns, [](t& s, picoseconds x) { s.data_setup = x; });
    limits::check_serial("tDH", 30_ns, [](t& s, picoseconds x) { s.data_setup = s.high + s.low - x; });
    limits::check_serial("tXS", 30_ns, [](t& s, picoseconds x) { s.select_to_clock = x; });
    limits::check_serial("tXH", 30_ns, [](t& s, picoseconds x) { s.clock_to_deselect = x; });
    limits::check("reset_width", 100_ns, severity::error, [](bench& afe, picoseconds width) {
        afe.pins.pulse(pins::xrst, 0, width);
        afe.pins.wait(1_us);
    });
}

TEST_CASE("the gap between frames is five edges of ADCK, however long they take") {
    const int clocks = GENERATE(0, 4, 5);
    bench afe;
    afe.pixels(0, 4);
    afe.send(0x1100);
    afe.pixels(0, clocks);
    afe.send(0x1080);
    CHECK(afe.pins.all_broken() == (clocks < 5 ? "frame_gap" : ""));
}

TEST_CASE("without sampling pulses nothing is converted, and the black loop holds") {
    bench afe;
    REQUIRE(afe.code_of(0.25) == 288);
    afe.pixels(0, 5); // These stay in the pipeline.
    afe.pins.set(pins::clpob, 0);
    for (int clock = 0; clock < 1000; ++clock) afe.pins.pulse(pins::adck, 75_ns + clock * 100_ns, 50_ns);
    afe.pins.wait(100_us);
    CHECK(afe.pins.bus() == 288);
    CHECK(afe.pins.all_broken() == "pulses_stopped");
    afe.pins.set(pins::clpob, 1);
    CHECK(afe.pixels(0.25, 4) == 288);
    CHECK(afe.pixels(0.25, 5) == 32);
    CHECK(afe.pixel(0.25) == 288);
}

TEST_CASE("a pin that has drooped out of range is blamed on its capacitor") {
    bench afe(cxd3301r_parameters{});
    afe.code_of(0);
    afe.pins.wait(2000_ms); // 100 nA from 0.1 uF is 1 V a second, from 1.5 V.
    afe.code_of(0);
    REQUIRE(afe.pins.all_broken() == "input_voltage");
    CHECK_THAT(afe.pins.broken("input_voltage")->message, Catch::Contains("coupling capacitor droop by 2 V"));
}

TEST_CASE("overlapping sampling pulses measure as a negative time") {
    bench afe;
    afe.timing.xshd_falls = afe.timing.xshp_rises - 2_ns;
    afe.pixels(0, 5);
    REQUIRE(afe.pins.all_broken() == "tPD");
    CHECK(afe.pins.broken("tPD")->measured == -2_ns);
    CHECK(afe.pins.broken("tPD")->count == 5);
}

TEST_CASE("breaking tINHIBIT corrupts the words, even with its rule switched off") {
    bench afe;
    afe.timing.adck_rises = afe.timing.xshd_rises + 12_ns;
    CHECK(afe.code_of(0.25) == 288);
    REQUIRE(afe.chip.set_rule_enabled("tINHIBIT", false));
    afe.timing.adck_rises -= 3_ns;
    afe.code_of(0.25);
    int intact = 0;
    for (int i = 0; i < 100; ++i) intact += afe.pixel(0.25) == 288 ? 1 : 0;
    CHECK(intact < 5);
    CHECK(afe.pins.all_broken().empty());
}

TEST_CASE("the worst margin of a rule is kept") {
    bench afe;
    for (const picoseconds gap : {9_ns, 5_ns, 7_ns}) {
        afe.timing.xshd_falls = afe.timing.xshp_rises + gap;
        afe.pixel(0);
    }
    for (const timing_margin& each : afe.chip.checker().margins()) {
        if (each.rule == "tDS") CHECK_FALSE(each.measured);
        if (each.rule != "tPD") continue;
        CHECK(each.worst == 5_ns);
        CHECK(each.margin == 1_ns);
    }
}

TEST_CASE("traffic for another chip on the serial lines is ignored") {
    bench afe;
    for (int i = 0; i < 20; ++i) {
        afe.pins.pulse(pins::sck, i * 20_ns, 10_ns);
        afe.pins.pulse(pins::si, i * 20_ns, 5_ns);
    }
    afe.pins.wait(1_us);
    CHECK(afe.chip.registers().writes().empty());
    CHECK(afe.pins.all_broken() == "lost_traffic"); // Until a frame shows that the select line works.
    afe.send(0x1100);
    CHECK(afe.pins.all_broken().empty());
}

TEST_CASE("of a long frame the last two bytes count, and a short one is refused") {
    bench afe;
    afe.pins.send_bits(0x2003'1100, 32);
    CHECK(afe.code_of(0.25) == 32 + 511);
    CHECK(afe.chip.registers().writes().size() == 1);
    afe.pins.wait(1_us);
    afe.pins.send_bits(0x1080, 15);
    CHECK(afe.code_of(0.25) == 32 + 511);
    CHECK(afe.pins.all_broken() == "extra_clocks short_frame");
}

TEST_CASE("fixed bits are diagnosed") {
    const auto [word, rule] = GENERATE(table<std::uint16_t, std::string>({{0x0002, "fixed_bits"},
                                                                          {0x1480, "fixed_bits"},
                                                                          {0x1880, "fixed_bits"},
                                                                          {0x2018, "fixed_bits"},
                                                                          {0x3000, "undefined_address"},
                                                                          {0x5080, "undefined_address"},
                                                                          {0x8000, "undefined_address"}}));
    bench afe;
    afe.send(word);
    CHECK(afe.pins.all_broken() == rule);
}

TEST_CASE("a word sent from the wrong end is recognised") {
    bench afe;
    afe.send(0x0088); // 0x1100 reversed
    REQUIRE(afe.pins.all_broken() == "fixed_bits");
    CHECK_THAT(afe.pins.broken("fixed_bits")->message, Catch::Contains("would write 0x100 to gain"));
}

TEST_CASE("a write acts at the sixth clock, and gives a warning only during active pixels") {
    const bool blanked = GENERATE(false, true);
    bench afe;
    afe.pins.set(pins::pblk, blanked ? 0 : 1);
    afe.code_of(0.25);
    const picoseconds frame = afe.pins.schedule_bits(0x1100, 16);
    REQUIRE(frame % afe.timing.period == 0);
    afe.pixels(0.25, static_cast<int>(frame / afe.timing.period));
    afe.pins.set(pins::pblk, 1, 1_ns);
    CHECK(afe.pixels(0.25, 5 + 9) == 32 + 256);
    CHECK(afe.pixel(0.25) == 32 + 511);
    CHECK(afe.pins.all_broken() == (blanked ? "" : "write_in_picture"));
}

TEST_CASE("before its reset the chip holds seeded values, and converting is an error") {
    const auto gain_at_power_on = [](std::uint64_t seed) {
        cxd3301r_parameters values = ideal();
        values.seed = seed;
        return bench(values, true).chip.registers().written().value(1);
    };
    CHECK(gain_at_power_on(1) == gain_at_power_on(1));
    CHECK(gain_at_power_on(1) != gain_at_power_on(2));

    bench afe(ideal(), true);
    afe.pins.set(pins::pblk, 0);
    afe.code_of(0);
    CHECK(afe.pins.all_broken().empty());
    afe.pins.set(pins::pblk, 1);
    afe.code_of(0);
    REQUIRE(afe.pins.all_broken() == "no_reset");
    CHECK(afe.pins.broken("no_reset")->count == 20);

    afe.pins.pulse(pins::xrst, 0, 100_ns);
    afe.pins.wait(1_us);
    CHECK(afe.code_of(0.25) == 288);
    CHECK(afe.pins.all_broken() == "before_set_up");
}

TEST_CASE("XRST restores the defaults, and holds the port while it is low") {
    bench afe;
    afe.send(0x1200);
    afe.send(0x0001);
    afe.pins.set(pins::xrst, 0);
    afe.send(0x1100);
    afe.chip.registers().queue({afe.pins.now(), 1, 0x100});
    afe.pins.set(pins::xrst, 1, 1_ns);
    CHECK(afe.code_of(0.25) == 288);
    REQUIRE(afe.pins.broken("write_in_reset") != nullptr);
    CHECK(afe.pins.broken("write_in_reset")->count == 2);
}

TEST_CASE("a debugger's write outlasts an earlier one that still waits for its clocks") {
    bench afe;
    afe.send(0x1000);
    afe.chip.overwrite(afe.pins.now(), 1, 0x100);
    CHECK(afe.code_of(0.25) == 32 + 511);
}

TEST_CASE("XSHD rising with ADCK corrupts the words, in whichever delta cycle it comes") {
    const auto words_with = [](detail::pin_mask first_to_rise) {
        detail::cxd3301r::logic chip(ideal());
        const detail::pin_mask both = pins::adck.mask() | pins::xshd.mask();
        const detail::pin_mask low = detail::rest_levels(pins::pins) & ~both;
        std::vector<detail::bus_word> words;
        for (picoseconds now = 0; now < 3_us; now += 100_ns) {
            chip.set_pins(now, low);
            chip.set_pins(now + 50_ns, low | first_to_rise);
            chip.set_pins(now + 50_ns, low | both);
            if (now > 1_us) words.push_back(chip.output().at(now + 90_ns));
        }
        return words;
    };
    CHECK(words_with(pins::adck.mask()) == words_with(pins::xshd.mask()));
    CHECK(words_with(pins::adck.mask()) == words_with(pins::adck.mask() | pins::xshd.mask()));
}

TEST_CASE("a supply's rule can be switched off, although it is judged as the chip is made") {
    cxd3301r_parameters values;
    values.avdd_v = 2.5;
    values.temperature_c = 90;
    detail::cxd3301r::logic chip(values);
    chip.set_rule_enabled("supply_range", false);
    REQUIRE(chip.log().violations().size() == 1);
    CHECK(chip.log().violations()[0].rule == "temperature_range");
}

} // namespace afesim::test::cxd
