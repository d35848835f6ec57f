#include "platforms/io/errors.hpp"
#include "tb/platforms/mcu/board/bare_board.hpp"

#include <catch2/catch.hpp>

namespace afesim::test {
namespace {

using detail::logic_input;
using detail::rests;

constexpr detail::pin parallel_pins[] = {logic_input("CSB", 0, rests::high, ""),
                                         logic_input("WRB", 1, rests::high, ""),
                                         logic_input("RDB", 2, rests::high, ""),
                                         {"AD", detail::pin_kind::bus_in, 3, 3},
                                         {"D", detail::pin_kind::bus_inout, 6, 12}};
constexpr detail::chip_description parallel_chip{"samsung12", "", "", 12, parallel_pins};

constexpr detail::pin shared_pins[] = {logic_input("SYNCH", 0, rests::low, ""),
                                       {"DB", detail::pin_kind::bus_inout, 1, 8}};
constexpr detail::serial_format shared_port{shared_pins[1].line(7, "LD"), shared_pins[1].line(5, "SCLK"),
                                            shared_pins[1].line(6, "SDATA")};
constexpr detail::chip_description shared_chip{"xrd9825", "", "", 16, shared_pins, {}, 0, 0, 0, {}, &shared_port};

} // namespace

TEST_CASE("the built-in program initialises through the pins, makes the user's writes, and then starts") {
    board::options chosen;
    chosen.writes = {{1, 0x100}, {7, 0xfff}};
    bare_board board("board", serial_chip::description, chosen);
    sc_core::sc_start();

    CHECK(board.mcu.failure().empty());
    CHECK(board.started);
    CHECK(board.bits_seen("XCS", "SCK", "SI") ==
          "0000000000000000 0001000010000000 0010000000001000 0001000100000000 0111111111111111 ");
    const auto reset = board.changes_of("XRST");
    REQUIRE(reset.size() == 3);
    CHECK(reset[0].state.levels == 1);
    CHECK(reset[2].time - reset[1].time >= 100_ns);
}

TEST_CASE("a write that the port cannot carry is refused") {
    board::options chosen;
    chosen.writes = {{16, 0}};
    CHECK_THROWS_WITH(bare_board("board", serial_chip::description, chosen), Catch::Contains("an address of 4 bits"));
}

TEST_CASE("the SPI controller follows its word length, bit order, mode and divider") {
    bare_board board("board", serial_chip::description, {}, [&](afe_device&) {
        board.log.clear();
        const afe_spi_format format{1'000'000, 5, 1, true, false};
        board_hal.spi_transfer(nullptr, &format, 0b00011);
        return 0;
    });
    sc_core::sc_start();

    CHECK(board.bits_seen("XCS", "SCK", "SI", false) == "11000 ");
    const auto clock = board.changes_of("SCK");
    REQUIRE(clock.size() == 10);
    CHECK(clock[2].time - clock[0].time == 1_us);
}

TEST_CASE("a serial port on the data bus is driven only under SYNCH") {
    bare_board board("board", shared_chip, {});
    sc_core::sc_start();

    bool synch = false;
    std::uint32_t driven = 0, ever_driven = 0;
    for (const auto& each : board.log) {
        if (each.pin == "SYNCH") synch = each.state.levels != 0;
        if (each.pin == "DB") ever_driven |= driven = each.state.driven;
        REQUIRE((synch || driven == 0));
    }
    CHECK(ever_driven == 0xe0);
}

TEST_CASE("the parallel controller keeps its times, and lets go of the bus to read") {
    std::uint8_t value = 0;
    bare_board board("board", parallel_chip, {}, [&](afe_device&) {
        board.log.clear();
        board.driven_by_chip = 0xfa5;
        const afe_bus_timing timing{15, 50, 25};
        board_hal.bus_write(nullptr, &timing, 2, 0x1f);
        value = board_hal.bus_read(nullptr, &timing, 2);
        return 0;
    });
    sc_core::sc_start();

    CHECK(value == 0xa5);
    const auto select = board.changes_of("CSB"), strobe = board.changes_of("WRB"), data = board.changes_of("D");
    REQUIRE(strobe.size() == 2);
    CHECK(strobe[0].time - select.at(0).time == 20_ns);
    CHECK(strobe[1].time - strobe[0].time == 50_ns);
    CHECK(select.at(1).time - strobe[1].time == 30_ns);
    REQUIRE(data.size() == 2);
    CHECK(data[0].state == detail::line_state{0x1f, 0xff});
    CHECK(data[1].state.driven == 0);
    CHECK(board.changes_of("RDB").size() == 2);
}

TEST_CASE("firmware sleeps through lines and frames, and SysTick counts processor clocks") {
    bare_board board("board", serial_chip::description, {}, [&](afe_device&) {
        board_wait_lines(3);
        CHECK(board.now() % 10_us < 1_us);
        CHECK(board_read32(BOARD_TIMING_LINES) == board.now() / 10_us);

        board_start_systick(1000);
        board_delay_ns(2950); // With the access, 300 clocks.
        CHECK(board_read32(BOARD_CORE_SYST_CVR) == 695);
        board_wait_for_interrupt();
        CHECK((board_read32(BOARD_CORE_SYST_CSR) & BOARD_CORE_SYST_CSR_COUNTFLAG_MASK) != 0);
        CHECK((board_read32(BOARD_CORE_SYST_CSR) & BOARD_CORE_SYST_CSR_COUNTFLAG_MASK) == 0);
        board_start_systick(0);

        board_start();
        board_wait_frame();
        return board_frames_done() ? 42 : 1;
    });
    sc_core::sc_start();
    CHECK_THAT(board.mcu.failure(), Catch::Contains("exit code 42"));
}

} // namespace afesim::test
