#include "tb/models/afe/xrd9825/bench.hpp"
#include "tb/support/rule_limits.hpp"

namespace afesim::test::xrd {
namespace {

using limits = rule_limits<bench>;
using contents = std::vector<unsigned>;

contents all_stored(const bench& afe) {
    contents values(8);
    for (unsigned address = 0; address < 8; ++address) values[address] = afe.stored(address);
    return values;
}

const contents power_up_state{0, 0x40, 0, 0x40, 0, 0x40, 0, 0};

template <class Change>
void check_frame_limit(const std::string& rule, picoseconds limit, const Change& change) {
    limits::check(rule, limit, severity::error, [&](bench& afe, picoseconds time) {
        serial_timing timing;
        change(timing, time);
        afe.send(0x155, 11, timing);
        CHECK(afe.stored(1) == 0x55);
    });
}

/// Three-channel pixels, with a SYNCH pulse whose edges are timed from a rising edge of ADCCLK.
void synch_among_clocks(bench& afe, picoseconds rises, picoseconds falls, unsigned mode = 2) {
    afe.write(6, mode);
    afe.pins.pulse(pins::synch, 4 * afe.timing.period + rises, falls - rises);
    afe.pixels(0, 8);
}

std::string broken_with(void (*change)(xrd9825_parameters&), unsigned mode = 0) {
    xrd9825_parameters values;
    change(values);
    bench afe(values);
    afe.write(6, mode);
    return afe.pins.all_broken();
}

} // namespace

TEST_CASE("each clock rule is quiet at its limit and fires a picosecond past it") {
    using t = clock_timing;
    limits::check_pixel("Fs", 83.3_ns, severity::error, [](t& c, picoseconds x) { c = {x, 41_ns, 0, 0, 0}; });
    limits::check_pixel("tckpd", 120_ns, severity::warning, [](t& c, picoseconds x) { c = {x, 70_ns, 0, 0, 0}; });
    limits::check_pixel("tckhw", 70_ns, severity::warning, [](t& c, picoseconds x) { c.high = x; });
    limits::check_pixel("tcklw", 50_ns, severity::warning, [](t& c, picoseconds x) { c.high = c.period - x; });
    limits::check_pixel("tclpw", 30_ns, severity::error, [](t& c, picoseconds x) { c.clamp_width = x; });
    limits::check("tsypw", 30_ns, severity::error, [](bench& afe, picoseconds x) { synch_among_clocks(afe, 0, x); });
    limits::check("trars", 0, severity::error, [](bench& afe, picoseconds x) { synch_among_clocks(afe, x, 100_ns); });
    limits::check("tsa", 15_ns, severity::error,
                  [](bench& afe, picoseconds x) { synch_among_clocks(afe, 0, afe.timing.high - x); });
}

TEST_CASE("SYNCH is free of ADCCLK with one channel, with the clock stopped, and while it carries a write") {
    bench one_channel;
    synch_among_clocks(one_channel, -50_ns, one_channel.timing.high - 1_ns, 0);
    CHECK(one_channel.pins.all_broken().empty());

    bench stopped;
    stopped.write(6, 2);
    stopped.pixels(0, 4);
    stopped.pins.pulse(pins::synch, 0, 10.2_us);
    stopped.pins.wait(10_us);
    stopped.pixels(0, 4);
    CHECK(stopped.pins.all_broken().empty());

    bench writing;
    writing.write(6, 2);
    writing.pixels(0, 4);
    writing.pins.pulse(pins::synch, -50_ns, 3_us + writing.timing.high + 49_ns);
    writing.pins.schedule_bits(0x155, 11);
    writing.pixels(0, 6);
    CHECK(writing.stored(1) == 0x55);
    CHECK(writing.pins.all_broken().empty());
}

TEST_CASE("each write timing rule is quiet at its limit and fires a picosecond past it") {
    using t = serial_timing;
    check_frame_limit("tsclkw", 40_ns, [](t& s, picoseconds x) { s.high = x; });
    check_frame_limit("tsclkw", 40_ns, [](t& s, picoseconds x) { s.low = x; });
    check_frame_limit("tdz", 20_ns, [](t& s, picoseconds x) { s.select_to_clock = x; });
    check_frame_limit("tds", 20_ns, [](t& s, picoseconds x) { s.data_setup = x; });
    check_frame_limit("tdl", 50_ns, [](t& s, picoseconds x) { s.clock_to_deselect = x; });
}

TEST_CASE("tdh is 0: data may change with the clock, but a picosecond sooner the next bit is taken") {
    for (const picoseconds hold : {0, -1}) {
        bench afe;
        serial_timing timing;
        timing.data_setup = timing.high + timing.low - hold;
        afe.send(0x0d4, 11, timing);
        CHECK(afe.stored(hold == 0 ? 0 : 1) == (hold == 0 ? 0xd4 : 0xa8));
        // With a first bit that needs no edge, a hold of 0 looks just like SPI mode 1.
        CHECK(afe.pins.all_broken() == (hold == 0 ? "spi_mode" : "tds"));
    }
}

TEST_CASE("data that changes with the clock is the next bit, in whichever delta cycle it comes") {
    pins::logic chip({});
    const detail::pin_mask selected = pins::synch.mask();
    chip.add_connected(pins::db.mask() | selected);
    chip.set_pins(0, selected | pins::ld.mask());
    chip.set_pins(1_us, selected);
    for (int bit = 0; bit < 11; ++bit) {
        const detail::pin_mask next = bit % 2 == 0 ? pins::sdata.mask() : 0;
        chip.set_pins(2_us + bit * 1_us, selected | next);
        chip.set_pins(2_us + bit * 1_us, selected | next | pins::sclk.mask());
        chip.set_pins(2.5_us + bit * 1_us, selected | next);
    }
    chip.set_pins(20_us, selected | pins::ld.mask());
    CHECK(chip.registers().written().value(0b010) == 0b1010'1000);
    for (const violation& each : chip.log().violations()) CHECK(each.level == severity::warning);
}

TEST_CASE("all eight registers load, and the digital reset brings back their power-up state") {
    bench afe;
    CHECK(all_stored(afe) == power_up_state);
    const contents values{0x10, 0x21, 0x34, 0x43, 0x58, 0x65, 0x2e, 0xb0};
    for (unsigned address = 0; address < 8; ++address) afe.write(address, values[address]);
    CHECK(all_stored(afe) == values);
    afe.write(6, 0x4e);
    CHECK(all_stored(afe) == power_up_state);
    CHECK(afe.code_of({1, 2, 3}) == Approx(lsb_per_v).margin(0.5));
    CHECK(afe.pins.all_broken().empty());
}

TEST_CASE("ten clocks load nothing, and clocks after the eleventh are ignored") {
    bench afe;
    afe.send(0b001'10000001'1111, 15);
    CHECK(afe.stored(1) == 0x81);
    CHECK(afe.pins.all_broken() == "extra_clocks");
    afe.send(0b001'0111111, 10);
    CHECK(afe.chip.registers().writes().size() == 1);
    CHECK(afe.pins.all_broken() == "extra_clocks short_frame");
}

TEST_CASE("the port listens only while SYNCH is high") {
    bench afe;
    afe.pins.send_bits(0x155, 11);
    afe.pins.pulse(pins::synch, 0, 1_us);
    afe.pins.send_bits(0x155, 11);
    CHECK(all_stored(afe) == power_up_state);
    CHECK(afe.pins.all_broken() == "frame_cut");
}

TEST_CASE("DB floats while SYNCH is high or the outputs are disabled") {
    bench afe;
    afe.pixels(1, 12);
    afe.pins.set(pins::synch, 1);
    afe.pixels(1, 2);
    CHECK(afe.pins.bus() == detail::floating_bus);
    afe.write(7, 0x40);
    afe.pixels(1, 2);
    CHECK(afe.pins.bus() == detail::floating_bus);
    afe.write(7, 0x00);
    CHECK(afe.pins.bus() == 0x4c); // 1 V is 0x4c6b.
}

TEST_CASE("power-down stops the words and keeps the gain, and the mode must be written again") {
    auto values = ideal_die<xrd9825_parameters>();
    values.waking_write_sets_mode = GENERATE(true, false);
    bench afe(values);
    afe.write(0, 7 << 2);
    afe.write(6, 0x84);
    CHECK(afe.code_of({3.35, 0, 0}) == 0);
    afe.write(6, 0x04);
    CHECK(afe.code_of({3.35, 0, 0}) == (values.waking_write_sets_mode ? 0x4c6b : 0xffff));
    afe.write(6, 0x04);
    CHECK(afe.code_of({3.35, 0, 0}) == 0x4c6b);

    const std::vector<power_state> states = afe.chip.power(afe.pins.now());
    REQUIRE(states.size() == 2);
    CHECK(states[0].power_w == Approx(0.2));
    CHECK(states[1].power_w == Approx(250e-6));
}

TEST_CASE("supplies, the temperature and an external VRT are held to the table") {
    using p = xrd9825_parameters;
    CHECK(broken_with([](p& v) { v.avdd_v = 3.0; }).empty());
    CHECK(broken_with([](p& v) { v.avdd_v = 3.6; }).empty());
    CHECK(broken_with([](p& v) { v.avdd_v = 4.4; }).empty());
    CHECK(broken_with([](p& v) { v.dvdd_v = 3.3, v.avdd_v = 5.5; }).empty());
    CHECK(broken_with([](p& v) { v.avdd_v = 4.0; }) == "supply_gap");
    CHECK(broken_with([](p& v) { v.avdd_v = 2.9; }) == "supply_range");
    CHECK(broken_with([](p& v) { v.avdd_v = 5.6; }) == "supply_range");
    CHECK(broken_with([](p& v) { v.dvdd_v = 5, v.avdd_v = 3.3; }) == "supply_range");
    CHECK(broken_with([](p& v) { v.temperature_c = 71; }) == "temperature_range");
    CHECK(broken_with([](p& v) { v.external_vrt_v = 0.81; }, 0x20).empty());
    CHECK(broken_with([](p& v) { v.external_vrt_v = 0.79; }, 0x20) == "reference_range");
    CHECK_THROWS_WITH(broken_with([](p& v) { v.coupling_f = 0; }), Catch::Contains("coupling"));
}

TEST_CASE("each mode's input range is held to the table") {
    // The mode, VDCEXT, an input at the limit and one past it. With AC coupling, black is at 4 V.
    const auto [mode, vdcext_v, inside_v, outside_v] = GENERATE(table<unsigned, double, double, double>({
        {0x00, 0, -0.1, -0.11},
        {0x00, 0, 3.6, 3.61},
        {0x10, 1, 0.9, 0.89},
        {0x10, 1, 4.35, 4.36},
        {0x10, 2, 5, 5.01},
        {0x08, 0, 7.6, 7.61},
        {0x0c, 0, 0.65, 0.64},
    }));
    bench afe;
    afe.pins.set_voltage(pins::vdcext, vdcext_v);
    afe.black_v[0] = 4;
    afe.timing.clamp_width = 300_ns;
    afe.write(6, mode);
    afe.pixels(inside_v, 3);
    CHECK(afe.pins.all_broken().empty());
    afe.pixels(outside_v, 3);
    CHECK(afe.pins.all_broken() == "input_signal");
}

TEST_CASE("VDCEXT must lie between 0.3 V and half of AVDD") {
    const auto [vdcext_v, legal] =
        GENERATE(table<double, bool>({{0.29, false}, {0.3, true}, {2.5, true}, {2.51, false}}));
    bench afe;
    afe.pins.set_voltage(pins::vdcext, vdcext_v);
    afe.write(6, 0x10);
    afe.pixels(2.6, 3);
    CHECK(afe.pins.all_broken() == (legal ? "" : "vdcext_range"));
}

TEST_CASE("a CCD is not blamed while its firmware starts, but is if the mode is never written") {
    bench afe;
    afe.pixels(6, 3);
    afe.write(6, 0x40);
    afe.pixels(6, 3);
    CHECK(afe.pins.all_broken().empty());
    afe.pins.wait(10_ms);
    afe.pixels(6, 3);
    CHECK(afe.pins.all_broken() == "input_signal");
}

} // namespace afesim::test::xrd
