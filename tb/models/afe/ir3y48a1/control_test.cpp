#include "tb/models/afe/ir3y48a1/bench.hpp"

#include <catch2/catch.hpp>

namespace afesim::test::sharp {

TEST_CASE("the seven registers have their defaults, and keep only their own bits") {
    const auto [address, reset, all_set] = GENERATE(table<unsigned, unsigned, unsigned>(
        {{0, 8, 0x1ff}, {1, 0, 0xff}, {2, 0, 0x3f}, {3, 0, 0x1ff}, {4, 64, 0x7f}, {8, 0, 0x7f}, {9, 0, 0x1f}}));
    bench afe;
    const detail::register_file& held = afe.chip.registers().written();
    CHECK(held.value(address) == reset);
    afe.pins.send_bits(frame_of(address, 0x3ff), 16);
    CHECK(held.value(address) == all_set);
    CHECK(afe.pins.all_broken() == (address >= 8 ? "test_bits" : ""));

    afe.pins.set(pins::resetn, 0);
    afe.pins.send_bits(frame_of(address, 0x3ff), 16);
    CHECK(held.value(address) == reset);
}

TEST_CASE("a frame is two operation bits, A0 to A3 and D0 to D9, and acts when CSN rises") {
    const std::uint64_t operation = GENERATE(0U, 1U, 2U, 3U);
    bench afe;
    afe.pins.wait(afe.pins.schedule_bits(operation << 14 | 0b1100'0000000100, 16)); // 128 to the PGA
    CHECK(afe.chip.registers().writes().empty());
    afe.pins.wait(1);
    CHECK(afe.code_of(0.25) == 462);
    CHECK(afe.pins.all_broken().empty());
}

TEST_CASE("a part that takes A3 to A0 and D9 to D0 can be asked for") {
    ir3y48a1_parameters values = ideal();
    values.serial_msb_first = true;
    bench afe(values);
    afe.pins.send_bits(0b00'0011'0010000000, 16); // 128 to the PGA
    CHECK(afe.code_of(0.25) == 462);
    CHECK(afe.pins.all_broken().empty());
}

TEST_CASE("OUTCK is not missed where only the serial port is in sight") {
    bench afe(ideal(), pins::adck.mask() | pins::outck.mask());
    afe.pins.send_bits(frame_of(mode1, 0x108), 16);
    CHECK(afe.chip.registers().written().value(mode1) == 0x108);
    CHECK(afe.pins.all_broken().empty());
}

TEST_CASE("a short frame is ignored, and of a long one the last 16 bits count") {
    bench afe;
    afe.pins.send_bits(frame_of(pga, 128), 15);
    CHECK(afe.chip.registers().writes().empty());
    CHECK(afe.pins.all_broken() == "short_frame");
    afe.pins.send_bits(0xff0000 | frame_of(pga, 128), 24);
    CHECK(afe.code_of(0.25) == 462);
    CHECK(afe.pins.all_broken() == "short_frame SNUM");
}

TEST_CASE("forbidden and unwise writes are diagnosed") {
    const auto [address, value, rule, level] = GENERATE(table<unsigned, unsigned, std::string, severity>({
        {5, 0, "undefined_address", severity::error},
        {7, 0, "undefined_address", severity::error},
        {10, 0, "undefined_address", severity::error},
        {15, 0, "undefined_address", severity::error},
        {black, 0, "black_level_zero", severity::error},
        {black, 1, "black_level_low", severity::warning},
        {black, 15, "black_level_low", severity::warning},
        {test1, 0x20, "test_bits", severity::error},
        {test2, 0x01, "test_bits", severity::error},
        {mode1, 0x00, "power_control", severity::warning},
        {mode1, 0x108, "no_outck", severity::error},
    }));
    bench afe(ideal(), pins::outck.mask());
    afe.pins.send_bits(frame_of(address, value), 16);
    REQUIRE(afe.pins.all_broken() == rule);
    CHECK(afe.pins.broken(rule)->level == level);
}

TEST_CASE("each of three causes floats DO after 20 ns, and DO is driven 20 ns after it ends") {
    const int cause = GENERATE(0, 1, 2);
    bench afe;
    const auto apply = [&](bool on) {
        if (cause == 0)
            afe.pins.set(pins::stbyn, on ? 0 : 1);
        else
            afe.write(mode1, normal | (!on ? 0 : cause == 1 ? 4 : 1));
        afe.pins.wait(20_ns - 1);
        CHECK((afe.pins.bus() == detail::floating_bus) == !on);
        afe.pins.wait(1);
        CHECK((afe.pins.bus() == detail::floating_bus) == on);
    };
    afe.code_of(0.5);
    apply(true);
    CHECK(afe.code_of(0.25) == detail::floating_bus);
    apply(false);
    CHECK(afe.pixel(0.25) == (cause == 1 ? 231 : 0)); // Only a powered chip has gone on converting.
    CHECK(afe.code_of(0.25) == 231);
    CHECK(afe.pins.all_broken().empty());
}

TEST_CASE("a clock edge just before or after DO is switched does not move the switch") {
    const picoseconds lead = GENERATE(-10_ns, 0_ns, 10_ns);
    const bool enabling = GENERATE(false, true);
    bench afe;
    afe.write(mode1, normal | (enabling ? 4 : 0));
    afe.code_of(0.5);
    const picoseconds edge = afe.pins.now() + afe.timing.adck_rises;
    afe.chip.registers().queue({edge - lead, mode1, normal | (enabling ? 0 : 4)});
    CHECK(afe.pixel(0.5) == (enabling ? 462 : detail::floating_bus));
    CHECK((afe.chip.output().at(edge - lead + 20_ns - 1) == detail::floating_bus) == enabling);
    CHECK(afe.chip.output().at(edge - lead + 20_ns) == (enabling ? detail::unknown_bus : detail::floating_bus));
}

TEST_CASE("the pin or the register powers down, the port goes on working, and the clock may stop") {
    bench afe;
    afe.code_of(0.25);
    afe.pins.set(pins::stbyn, 0);
    afe.pins.send_bits(frame_of(mode1, normal | 1), 16);
    afe.pins.set(pins::stbyn, 1);
    afe.pins.send_bits(frame_of(pga, 128), 16);
    CHECK(afe.pins.bus() == detail::floating_bus);
    afe.pins.send_bits(frame_of(mode1, normal), 16);
    afe.write(mode2, 1);
    CHECK(afe.code_of(0.25) == 462);
    CHECK(afe.pins.all_broken().empty());

    const auto power = afe.chip.power(afe.pins.now());
    REQUIRE(power.size() == 3);
    CHECK(power[0].power_w == Approx(3 * (28e-3 + 5e-3)));
    CHECK(power[1].power_w == Approx(3 * 0.1e-3));
    CHECK(power[2].power_w == Approx(3 * (30e-3 + 5e-3)));
}

TEST_CASE("OUTCK launches the data, at either edge") {
    const auto [mode, edge] = GENERATE(table<unsigned, picoseconds>({{0x108, 35_ns}, {0x188, 85_ns}, {0x088, 25_ns}}));
    bench afe;
    afe.write(mode1, mode);
    afe.code_of(0);
    CHECK(afe.pixels(0.5, 8) == 0);
    const picoseconds launch = afe.pins.now() + edge;
    afe.pixel(0.5);
    CHECK(afe.chip.output().at(launch + 2_ns - 1) == 0);
    CHECK(afe.chip.output().at(launch + 35_ns) == 462);
    CHECK(afe.pins.all_broken().empty());
}

TEST_CASE("OUTCK tied to ADCK takes that edge's word, whichever of them moves a delta cycle earlier") {
    const detail::pin_mask first = GENERATE(pins::adck.mask(), pins::outck.mask());
    bench afe;
    afe.write(mode1, 0x108);
    afe.code_of(0);
    afe.pixels(0.5, 8);
    const picoseconds edge = afe.pins.now() + 25_ns;
    const detail::pin_mask rest = detail::rest_levels(pins::pins);
    afe.chip.set_pins(edge, rest | first);
    afe.chip.set_pins(edge, rest | pins::adck.mask() | pins::outck.mask());
    CHECK(afe.chip.output().at(edge + 35_ns) == 462);
    CHECK(afe.pins.all_broken().empty());
}

TEST_CASE("SHR and SHD, and the enables, are inverted each by their own bit") {
    const unsigned bits = GENERATE(0x4U, 0x8U, 0xcU);
    const unsigned inactive = (bits & 8) != 0 ? 0 : 1;
    bench afe;
    afe.timing.pulses_high = (bits & 4) != 0;
    for (const detail::pin& each : {pins::shr, pins::shd}) afe.pins.set(each, afe.timing.pulses_high ? 0 : 1);
    for (const detail::pin& each : {pins::obp, pins::blk, pins::ccdclp, pins::adclp}) afe.pins.set(each, inactive);
    afe.pins.wait(1_us);
    afe.pins.send_bits(frame_of(mode2, bits), 16);
    CHECK(afe.code_of(0.5) == 462);
    afe.pins.set(pins::obp, 1 - inactive);
    CHECK(afe.pixels(0, 300) == 64);
    afe.pins.set(pins::obp, inactive);
    CHECK(afe.code_of(0.5) == 64 + 462);
    afe.pins.set(pins::blk, 1 - inactive);
    CHECK(afe.code_of(0.5) == 64);
}

TEST_CASE("pulses of the wrong polarity break the non-overlap rule, but an unbound pin stays inactive") {
    bench afe(ideal(), pins::blk.mask() | pins::obp.mask());
    afe.write(mode2, 0x8);
    CHECK(afe.code_of(0.5) == 462);
    afe.write(mode2, 0x4);
    afe.code_of(0.5);
    CHECK(afe.pins.broken("tSP") != nullptr);
}

TEST_CASE("supplies and temperature are held to the operating conditions") {
    const auto [avdd_v, dvdd_v, temperature_c, rule] = GENERATE(table<double, double, double, std::string>({
        {2.7, 2.7, -30, ""},
        {3.6, 3.6, 85, ""},
        {2.69, 2.7, 25, "supply_range"},
        {3.61, 3, 25, "supply_range"},
        {3, 2.69, 25, "supply_range"},
        {3, 3.01, 25, "supply_range"},
        {3, 3, -31, "temperature_range"},
        {3, 3, 86, "temperature_range"},
    }));
    ir3y48a1_parameters values;
    values.avdd_v = avdd_v;
    values.dvdd_v = dvdd_v;
    values.temperature_c = temperature_c;
    CHECK(bench(values).pins.all_broken() == rule);
}

} // namespace afesim::test::sharp
