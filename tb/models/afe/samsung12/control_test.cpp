#include "tb/models/afe/samsung12/bench.hpp"
#include "tb/support/rule_limits.hpp"

namespace afesim::test::samsung {
namespace {

using limits = rule_limits<bench>;

template <class Change>
void check_pulse_limit(const std::string& rule, picoseconds limit, const Change& change) {
    limits::check_pixel(rule, limit, severity::error, change);
}

void check_rate(unsigned configuration, const detail::pin& clock, picoseconds limit) {
    limits::check("conversion_rate", limit, severity::error, [&](bench& afe, picoseconds period) {
        afe.write(0, configuration);
        for (int i = 0; i < 3; ++i) afe.pins.pulse(clock, i * period, 80_ns);
        afe.pins.wait(2_us);
    });
}

void check_access_limit(const std::string& rule, picoseconds limit, const detail::pin& strobe,
                        picoseconds access_timing::*which) {
    limits::check(rule, limit, severity::error, [&](bench& afe, picoseconds time) {
        access_timing timing;
        timing.*which = time;
        afe.access(strobe, 1, strobe.name == "WRB" ? 0x55 : 0, timing);
    });
}

std::string broken_with(void (*change)(samsung12_parameters&), double video_v = 3) {
    samsung12_parameters values;
    change(values);
    bench afe(values);
    afe.black_v = {5, 5, 5};
    afe.set_up(0x53);
    afe.pixels(video_v, 3);
    return afe.pins.all_broken();
}

} // namespace

TEST_CASE("each pulse timing rule is quiet at its limit and fires a picosecond past it") {
    using t = pixel_timing;
    check_rate(0x41, pins::cds2_clk, 500_ns);
    check_rate(0x43, pins::cds2_clk, 166_ns);
    check_rate(0x41, pins::adcclk, 166_ns);
    check_pulse_limit("tC1CLK", 60_ns, [](t& p, picoseconds x) { p.cds1_falls = p.cds1_rises + x; });
    check_pulse_limit("tC2CLK", 70_ns, [](t& p, picoseconds x) { p.cds2_falls = p.cds2_rises + x; });
    check_pulse_limit("tC2CLKB", 70_ns, [](t& p, picoseconds x) { p.cds2_falls = p.cds2_rises + p.period - x; });
    check_pulse_limit("tC1C2A", 5_ns, [](t& p, picoseconds x) { p.cds2_rises = p.cds1_falls + x; });
    check_pulse_limit("tC2C1A", 5_ns, [](t& p, picoseconds x) { p.cds2_falls = p.period + p.cds1_rises - x; });
    check_pulse_limit("tADCLK", 70_ns, [](t& p, picoseconds x) { p.adcclk_falls = p.adcclk_rises + x; });
    check_pulse_limit("tADCLK", 70_ns, [](t& p, picoseconds x) { p.adcclk_falls = p.adcclk_rises + p.period - x; });
    check_pulse_limit("tC2ADA", 70_ns, [](t& p, picoseconds x) { p.cds2_rises = p.adcclk_rises - x; });
    check_pulse_limit("tC2ADB", 5_ns, [](t& p, picoseconds x) { p.cds2_falls = p.adcclk_falls - x; });
    check_pulse_limit("tADC2A", 5_ns, [](t& p, picoseconds x) { p.cds2_falls = p.adcclk_rises + x; });
    for (const int side : {-1, 1}) {
        limits::check(side < 0 ? "tS" : "tH", 15_ns, severity::error, [side](bench& afe, picoseconds time) {
            afe.pins.pulse(pins::strtln, afe.timing.adcclk_rises + side * time, afe.timing.period);
            afe.pixels(0, 3);
        });
    }
}

TEST_CASE("each port timing rule is quiet at its limit and fires a picosecond past it") {
    for (const detail::pin& strobe : {pins::wrb, pins::rdb}) {
        check_access_limit("tAS", 15_ns, strobe, &access_timing::address_setup);
        check_access_limit("tAH", 15_ns, strobe, &access_timing::address_hold);
        check_access_limit("tCSS", 15_ns, strobe, &access_timing::select_setup);
        check_access_limit("tCSH", 15_ns, strobe, &access_timing::select_hold);
    }
    check_access_limit("tDH", 15_ns, pins::wrb, &access_timing::data_hold);
    check_access_limit("tPWW", 25_ns, pins::wrb, &access_timing::strobe);
    check_access_limit("tPWR", 50_ns, pins::rdb, &access_timing::strobe);
}

TEST_CASE("an address or a select that moves during the strobe has a negative time") {
    const auto [rule, which] =
        GENERATE(table<std::string, picoseconds access_timing::*>({{"tAH", &access_timing::address_hold},
                                                                   {"tCSS", &access_timing::select_setup},
                                                                   {"tCSH", &access_timing::select_hold}}));
    bench afe;
    access_timing timing;
    timing.*which = -10_ns;
    afe.access(pins::wrb, 1, 0x55, timing);
    REQUIRE(afe.pins.broken(rule) != nullptr);
    CHECK(afe.pins.broken(rule)->measured == -10_ns);
}

TEST_CASE("strobes for another device on the bus do nothing") {
    bench afe;
    for (const detail::pin& strobe : {pins::wrb, pins::rdb}) {
        afe.pins.set(pins::ad, strobe.index % 2);
        afe.pins.set(pins::d, 0x55, 6_ns);
        afe.pins.pulse(strobe, 1_ns, 4_ns);
        afe.pins.wait(100_ns);
    }
    CHECK(afe.chip.registers().writes().empty());
    CHECK(afe.pins.bus() == detail::floating_bus);
    CHECK(afe.pins.all_broken().empty());
}

TEST_CASE("registers start at 0 and read back, through the colour pointer") {
    bench afe;
    for (unsigned address = 0; address < 4; ++address) CHECK(afe.read(address) == 0);
    for (unsigned colour = 0; colour < 3; ++colour) {
        afe.write(0, 0x41 | colour << 2);
        for (unsigned address = 1; address < 4; ++address) afe.write(address, 4 * address + colour);
    }
    for (unsigned colour = 0; colour < 3; ++colour) {
        afe.write(0, 0xb2 | colour << 2);
        CHECK(afe.read(0) == (0xb2 | colour << 2));
        for (unsigned address = 1; address < 4; ++address) CHECK(afe.read(address) == 4 * address + colour);
    }
    CHECK(afe.pins.all_broken().empty());
}

TEST_CASE("the bus follows the table of output controls") {
    constexpr detail::bus_word z = detail::floating_bus, adc = 1025, configuration = 0x82;
    // CSB, WRB, RDB, OEB and D.
    const auto [csb, wrb, rdb, oeb, shown] =
        GENERATE_COPY(table<unsigned, unsigned, unsigned, unsigned, detail::bus_word>({
            {0, 0, 1, 1, z},
            {0, 1, 1, 0, detail::unknown_bus},
            {0, 1, 0, 0, configuration},
            {0, 1, 0, 1, configuration},
            {0, 1, 1, 1, z},
            {1, 1, 1, 0, adc},
            {1, 0, 0, 0, adc},
            {1, 1, 1, 1, z},
            {1, 0, 0, 1, z},
        }));
    bench afe;
    afe.set_up(configuration);
    afe.pixels(1.1, 6);
    afe.pins.set(pins::ad, 0);
    afe.pins.set(pins::oeb, oeb);
    afe.pins.set(pins::csb, csb);
    afe.pins.set(pins::wrb, wrb, 20_ns);
    afe.pins.set(pins::rdb, rdb, 20_ns);
    afe.pixels(1.1, 2);
    CHECK(afe.pins.bus() == shown);
    CHECK(afe.pins.all_broken() == (csb == 0 && oeb == 0 ? "bus_unknown" : ""));
}

TEST_CASE("the bus floats after tHZ, is driven after tDEV, and shows a register after tDD") {
    bench afe;
    afe.set_up(0x82);
    afe.pixels(1.1, 6);
    const auto check_delay = [&](const detail::pin& input, unsigned level, picoseconds delay, detail::bus_word word) {
        afe.pins.set(input, level);
        afe.pins.wait(delay - 1);
        CHECK(afe.pins.bus() != word);
        afe.pins.wait(1);
        CHECK(afe.pins.bus() == word);
    };
    check_delay(pins::oeb, 1, 10_ns, detail::floating_bus);
    check_delay(pins::oeb, 0, 15_ns, 1025);
    afe.pins.set(pins::oeb, 1);
    afe.pins.set(pins::ad, 0);
    afe.pins.set(pins::csb, 0);
    afe.pins.wait(20_ns);
    check_delay(pins::rdb, 0, 40_ns, 0x82);
    check_delay(pins::rdb, 1, 10_ns, detail::floating_bus);
}

TEST_CASE("a write while OEB is low is lost") {
    bench afe;
    afe.pins.set(pins::oeb, 0);
    afe.access(pins::wrb, 1, 0x55);
    CHECK(afe.stored(1) == 0);
    CHECK(afe.pins.all_broken() == "bus_unknown write_blocked");
}

TEST_CASE("reserved addresses, bits and values are named") {
    const auto [address, value, rule] = GENERATE(table<unsigned, unsigned, std::string>({
        {4, 0x00, "undefined_address"},
        {7, 0x00, "undefined_address"},
        {2, 0x20, "fixed_bits"},
        {3, 0x10, "fixed_bits"},
        {0, 0xc0, "reserved_value"},
        {0, 0x0c, "reserved_value"},
    }));
    bench afe;
    afe.write(address, value);
    CHECK(afe.pins.all_broken() == rule);
}

TEST_CASE("the reserved colour and a reserved address reach no register") {
    bench afe;
    CHECK(afe.read(5) == detail::unknown_bus);
    CHECK(afe.pins.all_broken() == "reserved_value");
    afe.write(0, 0x0c);
    afe.write(2, 9);
    CHECK(afe.read(2) == detail::unknown_bus);
    CHECK(afe.pins.broken("undefined_address") != nullptr);
}

TEST_CASE("pixels that depend on a register that was never written give a warning, once they are put out") {
    bench afe;
    afe.pixels(1, 3);
    CHECK(afe.pins.all_broken().empty());
    afe.write(0, 0x47);
    afe.write(1, 0x80);
    afe.pixels(0, 3);
    REQUIRE(afe.pins.broken("never_written") != nullptr);
    CHECK(afe.pins.broken("never_written")->level == severity::warning);
    CHECK_THAT(afe.pins.broken("never_written")->message, Catch::Contains("green gain"));
}

TEST_CASE("an open OEB is named as the cause of a floating bus") {
    bench afe(ideal_die<samsung12_parameters>(), pins::oeb.mask());
    afe.pixels(1, 3);
    CHECK(afe.pins.all_broken() == "outputs_off");
}

TEST_CASE("CDS2_CLK during the clamp is a warning") {
    bench afe;
    afe.set_up(0x43);
    afe.timing.cds1_falls = 0;
    afe.pins.set(pins::cds1_clk, 1);
    afe.pixels(0, 2);
    REQUIRE(afe.pins.broken("clamp_overlap") != nullptr);
    CHECK(afe.pins.broken("clamp_overlap")->level == severity::warning);
}

TEST_CASE("supplies, the temperature, the references, the capacitor and the signal are held to the datasheet") {
    using p = samsung12_parameters;
    CHECK(broken_with([](p& v) { v.vdda_v = 4.75, v.vddd_v = 5.25, v.coupling_f = 10e-9; }, 1).empty());
    CHECK(broken_with([](p&) {}, 0.99) == "input_signal");
    CHECK(broken_with([](p& v) { v.vdda_v = 4.7; }) == "supply_range");
    CHECK(broken_with([](p& v) { v.vddd_v = 5.3; }) == "supply_range");
    CHECK(broken_with([](p& v) { v.temperature_c = -1; }) == "temperature_range");
    CHECK(broken_with([](p& v) { v.reft_v = 1; }) == "reference_range");
    CHECK(broken_with([](p& v) { v.coupling_f = 9e-9; }) == "small_coupling");
}

} // namespace afesim::test::samsung
