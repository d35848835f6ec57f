#include "tb/models/afe/ad9826/bench.hpp"

#include <catch2/catch.hpp>

namespace afesim::test::adi {
namespace {

/// Plays a read frame at 10 MHz, and returns what the chip drives at each of the 16 rising edges. The line follows the
/// chip unless `stuck_low`.
std::string read_frame(bench& afe, unsigned address, bool stuck_low = false) {
    std::string driven;
    afe.pins.set(pins::sload, 0);
    for (int place = 15; place >= 0; --place) {
        afe.pins.set(pins::sclk, 0);
        afe.pins.wait(20_ns);
        const detail::bus_word answer = afe.chip.answer()->at(afe.pins.now());
        driven += !detail::is_valid(answer) ? 'Z' : answer != 0 ? '1' : '0';
        const unsigned request = ((0x8000 | address << 12) >> place) & 1U;
        afe.pins.set(pins::sdata, detail::is_valid(answer) && !stuck_low ? answer : request);
        afe.pins.set(pins::sclk, 1, 30_ns);
        afe.pins.wait(80_ns);
    }
    afe.pins.set(pins::sclk, 0);
    afe.pins.set(pins::sload, 1);
    afe.pins.wait(100_ns);
    return driven;
}

} // namespace

TEST_CASE("a write reaches each register, whatever the three spare bits are") {
    bench afe;
    const unsigned values[] = {0x0dd, 0x030, 0x015, 0x02a, 0x03f, 0x1a5, 0x05a, 0x1ff};
    for (unsigned address = 0; address < 8; ++address) afe.write(address, address << 9 | values[address]);
    for (unsigned address = 0; address < 8; ++address) CHECK(afe.stored(address) == values[address]);
    CHECK(afe.pins.all_broken().empty());
}

TEST_CASE("bits that must be 0 are reported") {
    const auto [address, value] =
        GENERATE(table<unsigned, unsigned>({{0, 0x1f8}, {0, 0x0fa}, {1, 0x1c0}, {1, 0x0c8}, {2, 0x040}, {4, 0x100}}));
    bench afe;
    afe.write(address, value);
    CHECK(afe.pins.all_broken() == "fixed_bits");
}

TEST_CASE("SCLK may run between frames, and a short frame changes nothing") {
    bench afe;
    for (int i = 0; i < 20; ++i) afe.pins.pulse(pins::sclk, i * 40_ns, 20_ns);
    afe.pins.wait(1_us);
    afe.write(2, 5);
    CHECK(afe.pins.all_broken().empty());
    afe.pins.send_bits(2U << 11 | 9, 15);
    CHECK(afe.stored(2) == 5);
    CHECK(afe.pins.all_broken() == "short_frame");
}

TEST_CASE("a read puts D8 on SDATA after the seventh fall of SCLK, and writes nothing") {
    bench afe;
    afe.write(6, 0x135);
    CHECK(read_frame(afe, 0) == "ZZZZZZZ011111000");
    CHECK(read_frame(afe, 1) == "ZZZZZZZ011000000");
    CHECK(read_frame(afe, 6) == "ZZZZZZZ100110101");
    CHECK(afe.chip.answer()->at(afe.pins.now()) == detail::floating_bus);
    CHECK(afe.chip.registers().writes().size() == 1);
    CHECK(afe.pins.all_broken().empty());
}

TEST_CASE("a host that holds SDATA through a read is reported, once") {
    bench afe;
    read_frame(afe, 0, true);
    REQUIRE(afe.pins.all_broken() == "read_back");
    CHECK(afe.pins.broken("read_back")->count == 1);
    CHECK(afe.stored(0) == 0x0f8);
}

TEST_CASE("bytes come 6 ns after each edge, or only after the rising one in one-byte mode") {
    const bool one_byte = GENERATE(false, true);
    bench afe;
    afe.choose(selected_sha | (one_byte ? 1 : 0));
    for (const double code : {0x1234, 0xabcd, 0, 0}) afe.pixels(code / lsb_per_v, 1);
    const picoseconds fall = afe.pins.now();
    afe.pixels(0, 1);
    const auto bus = [&](picoseconds after) { return afe.chip.output().at(fall + after); };
    CHECK(bus(5.99_ns) == 0x12);
    CHECK(bus(6_ns) == (one_byte ? 0x12 : 0x34));
    CHECK(bus(405.99_ns) == (one_byte ? 0x12 : 0x34));
    CHECK(bus(406_ns) == 0xab);
}

TEST_CASE("OEB floats the bus after 10 ns and drives it after 10 ns, while conversions go on") {
    bench afe;
    afe.choose(selected_sha);
    afe.pixels(0x1234 / lsb_per_v, 5);
    picoseconds start = afe.pins.now();
    afe.pins.set(pins::oeb, 1, 100_ns);
    afe.pixels(0x5678 / lsb_per_v, 1);
    CHECK(afe.chip.output().at(start + 109.99_ns) == 0x34);
    CHECK(afe.chip.output().at(start + 110_ns) == detail::floating_bus);
    afe.pixels(0, 3);
    start = afe.pins.now();
    afe.pins.set(pins::oeb, 0, 100_ns);
    afe.pixels(0, 1);
    CHECK(afe.chip.output().at(start + 109.99_ns) == detail::floating_bus);
    CHECK(afe.chip.output().at(start + 110_ns) == 0x78);
}

TEST_CASE("an unconnected OEB is reported") {
    bench afe(ideal_die<ad9826_parameters>(), pins::oeb.mask());
    afe.pixels(1, 3);
    CHECK(afe.pins.bus() == detail::floating_bus);
    CHECK(afe.pins.all_broken() == "outputs_off");
}

TEST_CASE("power-down keeps the registers and takes writes, and each mode has its power") {
    bench afe;
    afe.write(2, 63);
    afe.choose(selected_cds | 4);
    CHECK(afe.code_of(0.5) == 0);
    afe.write(5, 0x0ff);
    afe.choose(selected_cds);
    CHECK(afe.code_of(0.2) == 49152);
    CHECK(afe.pins.all_broken().empty());

    std::vector<double> powers_w;
    for (const power_state& each : afe.chip.power(afe.pins.now())) powers_w.push_back(each.power_w);
    CHECK_THAT(powers_w, Catch::Approx(std::vector<double>{0.4, 5 * 200e-6, 0.3}));
}

TEST_CASE("select bits that make no mode are reported, but not while a driver is between two writes") {
    const unsigned multiplexer = GENERATE(0x080U, 0x0f0U);
    bench afe;
    afe.choose(selected_cds, multiplexer);
    afe.choose(selected_cds, 0x0a0);
    afe.pixels(1, 3);
    CHECK(afe.pins.all_broken().empty());
    afe.write(1, multiplexer);
    afe.clocks = 3;
    afe.pixels(1, 3);
    CHECK(afe.pins.all_broken() == "channel_select");
}

TEST_CASE("the board's supplies, temperature and capacitors are held to the datasheet") {
    using member = double ad9826_parameters::*;
    const auto [quantity, legal, illegal, rule] = GENERATE(table<member, double, double, std::string>({
        {&ad9826_parameters::avdd_v, 4.75, 4.74, "supply_range"},
        {&ad9826_parameters::avdd_v, 5.25, 5.26, "supply_range"},
        {&ad9826_parameters::drvdd_v, 3, 2.99, "supply_range"},
        {&ad9826_parameters::drvdd_v, 5.25, 5.26, "supply_range"},
        {&ad9826_parameters::temperature_c, -40, -41, "temperature_range"},
        {&ad9826_parameters::temperature_c, 85, 86, "temperature_range"},
        {&ad9826_parameters::coupling_f, 0.1e-6, 10e-9, "small_coupling"},
    }));
    for (const double value : {legal, illegal}) {
        ad9826_parameters values;
        values.*quantity = value;
        bench afe(values);
        afe.pixels(1, 2);
        CHECK(afe.pins.all_broken() == (value == legal ? "" : rule));
    }
}

} // namespace afesim::test::adi
