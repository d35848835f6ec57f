#include "tb/models/afe/verdict/datasheets.hpp"

#include <catch2/catch.hpp>

namespace afesim::test::verdict {
namespace {

using Catch::Contains;

auto each_serial_chip() {
    return Catch::Generators::values<std::string>(
        {"cxd3301r", "hd49343", "ir3y48a1", "xrd9825", "ad9826, channels: 3"});
}

enum port_line : std::size_t { select_line, clock_line, data_line, no_line };

/// An SPI master at 1 MHz, which writes 0x14 to a chip's gain.
struct spi_master {
    explicit spi_master(const std::string& name, port_line unconnected = no_line)
        : sheet(datasheet_of(name)), chip(sheet.make()),
          port(*chip->description().serial), lines{port.select, port.clock, port.data},
          pins(*chip, chip->description().clock.mask() | (unconnected == no_line ? 0 : lines[unconnected].mask())),
          stuck(unconnected) {
        if (port.enable != nullptr) pins.set(*port.enable, 1);
        pins.wait(1_us);
    }

    void drive(port_line line, unsigned level, picoseconds delay) {
        if (line != stuck) pins.set(lines[line], line == select_line && select_is_inverted ? 1 - level : level, delay);
    }
    void send(unsigned mode = 0, picoseconds output_delay = 0) {
        const unsigned idle = mode >> 1;
        const picoseconds shifts_at = (mode & 1) != 0 ? 500_ns : 0;
        drive(select_line, 1, 0);
        drive(clock_line, idle, 1_us);
        drive(data_line, 0, 2_us);
        pins.wait(3_us);
        drive(select_line, 0, 0);
        const std::uint32_t word = port.pack(sheet.gain.address, 0x14);
        for (unsigned bit = 0; bit < port.word_bits; ++bit) {
            const unsigned place = port.order == detail::bit_order::lsb_first ? bit : port.word_bits - 1 - bit;
            drive(data_line, (word >> place) & 1U, shifts_at + output_delay);
            drive(clock_line, 1 - idle, 500_ns);
            drive(clock_line, idle, 1_us);
            pins.wait(1_us);
        }
        drive(select_line, 1, 500_ns);
        pins.wait(2_us);
    }

    const datasheet& sheet;
    std::unique_ptr<detail::chip_logic> chip;
    const detail::serial_format& port;
    std::array<detail::pin, 3> lines;
    pin_bench pins;
    port_line stuck;
    bool select_is_inverted = false;
};

} // namespace

TEST_CASE("SPI modes 0 and 3 are quiet, and the others are named") {
    const std::string name = GENERATE(each_serial_chip());
    const unsigned mode = GENERATE(0U, 1U, 2U, 3U);
    const picoseconds output_delay = GENERATE(0_ns, 8_ns);
    INFO(name << " in mode " << mode << ", with a delay of " << output_delay);
    spi_master master(name);
    master.send(mode, output_delay);
    // Mode 2 has the right bit at each rising edge, and is legal if the chip asks for no more hold time than it gives.
    const bool holds_long_enough = name == "xrd9825" || (name == "hd49343" && output_delay != 0);
    if (mode == 0 || mode == 3 || (mode == 2 && holds_long_enough)) {
        CHECK(master.pins.all_broken().empty());
        CHECK(master.chip->registers().written().value(master.sheet.gain.address) == 0x14);
        return;
    }
    REQUIRE(master.pins.broken("spi_mode") != nullptr);
    CHECK_THAT(master.pins.broken("spi_mode")->message,
               Contains("SPI mode " + std::to_string(mode)) && Contains("would write 0x14"));
}

TEST_CASE("two swapped lines are named, with the write that was meant") {
    const std::string name = GENERATE(each_serial_chip());
    const auto [first, second] = GENERATE(
        table<port_line, port_line>({{clock_line, data_line}, {select_line, clock_line}, {select_line, data_line}}));
    spi_master master(name);
    const std::string pair = std::string(master.lines[first].name) + " and " + std::string(master.lines[second].name);
    INFO(name << ": " << pair);
    std::swap(master.lines[first], master.lines[second]);
    master.send();
    REQUIRE(master.pins.broken("lines_swapped") != nullptr);
    CHECK_THAT(master.pins.broken("lines_swapped")->message, Contains(pair) && Contains("would write 0x14"));
}

TEST_CASE("a select line of the wrong polarity is named") {
    spi_master master(GENERATE(each_serial_chip()));
    master.select_is_inverted = true;
    master.send();
    REQUIRE(master.pins.broken("lines_swapped") != nullptr);
    CHECK_THAT(master.pins.broken("lines_swapped")->message, Contains("active high"));
}

TEST_CASE("a serial line that nothing drives is named, and no write is invented") {
    const port_line line = GENERATE(select_line, clock_line, data_line);
    spi_master master(GENERATE(each_serial_chip()), line);
    master.send();
    INFO(master.sheet.name << " without " << master.lines[line].name);
    REQUIRE(master.pins.all_broken() == "missing_pin");
    CHECK_THAT(master.pins.broken("missing_pin")->message, Catch::StartsWith(std::string(master.lines[line].name)));
    CHECK(master.chip->registers().writes().empty());
}

TEST_CASE("traffic without the select or the clock is reported, until a frame arrives") {
    spi_master master(GENERATE(each_serial_chip()));
    master.stuck = GENERATE(select_line, clock_line);
    INFO(master.sheet.name << " with " << master.lines[master.stuck].name << " stuck");
    master.send();
    CHECK(master.pins.all_broken() == "lost_traffic");
    master.stuck = no_line;
    master.send();
    CHECK(master.pins.all_broken().empty());
}

TEST_CASE("whole bytes of padding are no extra clocks, but a lost word is") {
    const auto [bits, count, rule] = GENERATE(table<std::uint64_t, unsigned, std::string>(
        {{0x00'1155, 24, ""}, {0xff'1155, 24, ""}, {0x2003'1155, 32, "extra_clocks"}, {0x1155, 17, "extra_clocks"}}));
    spi_master master("cxd3301r");
    master.pins.send_bits(bits, count);
    CHECK(master.pins.all_broken() == rule);
    CHECK(master.chip->registers().written().value(1) == 0x155);
}

TEST_CASE("a hold time of 0 looks like SPI mode 1 only until a first bit is set up ahead of the clock") {
    spi_master master("xrd9825");
    // Each rise of the clock takes a bit, and launches the next.
    const auto write = [&](unsigned address) {
        const std::uint32_t word = master.port.pack(address, 0x14);
        master.drive(select_line, 0, 0);
        for (unsigned place = master.port.word_bits; place-- > 0;) {
            master.drive(data_line, (word >> place) & 1U, 0);
            master.drive(clock_line, 0, 500_ns);
            master.pins.wait(1_us);
            master.drive(clock_line, 1, 0);
        }
        master.drive(clock_line, 0, 500_ns);
        master.drive(select_line, 1, 1_us);
        master.pins.wait(2_us);
        CHECK(master.chip->registers().written().value(address) == 0x14);
    };
    master.drive(clock_line, 0, 0);
    master.drive(data_line, 0, 0);
    master.pins.wait(1_us);
    write(1);
    CHECK(master.pins.all_broken() == "spi_mode");
    for (const unsigned address : {5U, 3U}) {
        write(address);
        CHECK(master.pins.all_broken().empty());
    }
}

} // namespace afesim::test::verdict
