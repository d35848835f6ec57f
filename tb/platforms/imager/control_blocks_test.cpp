#include "platforms/imager/detail/control/bring_up.hpp"
#include "tb/platforms/imager/bare_control.hpp"

#include <catch2/catch.hpp>

namespace afesim::test {
namespace {

using detail::logic_input;
using detail::pin_role;
using detail::rests;

constexpr detail::pin parallel_pins[] = {
    logic_input("CSB", 0, rests::high, "").as(pin_role::select),
    logic_input("WRB", 1, rests::high, "").as(pin_role::write),
    logic_input("RDB", 2, rests::high, "").as(pin_role::read),
    detail::pin{"AD", detail::pin_kind::bus_in, 3, 3}.as(pin_role::address),
    detail::pin{"D", detail::pin_kind::bus_inout, 6, 12}.as(pin_role::register_bus)};
constexpr detail::chip_description parallel_chip{"samsung12", "", "", 12, parallel_pins};

constexpr detail::pin shared_pins[] = {logic_input("SYNCH", 0, rests::low, "").as(pin_role::line_request),
                                       {"DB", detail::pin_kind::bus_inout, 1, 8}};
constexpr detail::serial_format shared_port{shared_pins[1].line(7, "LD"), shared_pins[1].line(5, "SCLK"),
                                            shared_pins[1].line(6, "SDATA")};
constexpr detail::chip_description shared_chip{"xrd9825", "", "", 16, shared_pins, {}, 0, 0, 0, {}, &shared_port};

/// Runs the driver's power-on sequence and then `steps`.
void drive(bare_control& board, const std::function<void(afe_device&)>& steps = {}) {
    const board::bring_up driver("driver", board.control, [&] {
        afe_device device;
        CHECK(board_init_afe(&device) == AFE_OK);
        if (steps) steps(device);
        board_delay_ns(100);
        sc_core::sc_stop();
    });
    sc_core::sc_start();
}

} // namespace

TEST_CASE("the driver initialises and writes through the pins") {
    bare_control board("board", serial_chip::description);
    drive(board, [](afe_device& device) {
        afe_write(&device, 1, 0x100);
        afe_write(&device, 7, 0xfff);
    });

    CHECK(board.bits_seen("XCS", "SCK", "SI") ==
          "0000000000000000 0001000010000000 0010000000001000 0001000100000000 0111111111111111 ");
    const auto reset = board.changes_of("XRST");
    REQUIRE(reset.size() == 3);
    CHECK(reset[0].state.levels == 1);
    CHECK(reset[2].time - reset[1].time >= 100_ns);
}

TEST_CASE("the SPI controller follows its word length, bit order, mode and divider") {
    bare_control board("board", serial_chip::description);
    drive(board, [&](afe_device&) {
        board.log.clear();
        const afe_spi_format format{1'000'000, 5, 1, true, false};
        board_hal.spi_transfer(nullptr, &format, 0b00011);
    });

    CHECK(board.bits_seen("XCS", "SCK", "SI", false) == "11000 ");
    const auto clock = board.changes_of("SCK");
    REQUIRE(clock.size() == 10);
    CHECK(clock[2].time - clock[0].time == 1_us);
}

TEST_CASE("a serial port on the data bus is driven only under SYNCH") {
    bare_control board("board", shared_chip);
    drive(board);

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
    bare_control board("board", parallel_chip);
    drive(board, [&](afe_device&) {
        board.log.clear();
        board.driven_by_chip = 0xfa5;
        const afe_bus_timing timing{15, 50, 25};
        board_hal.bus_write(nullptr, &timing, 2, 0x1f);
        value = board_hal.bus_read(nullptr, &timing, 2);
    });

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

TEST_CASE("a driver without an interrupt controller sleeps through lines and frames") {
    bare_control board("board", serial_chip::description);
    drive(board, [&](afe_device&) {
        const std::uint32_t before = board_read32(BOARD_TIMING_LINES);
        board_wait_lines(3);
        CHECK(board.now() % 10_us < 1_us);
        CHECK(board_read32(BOARD_TIMING_LINES) == before + 3);
        CHECK(board_read32(BOARD_TIMING_LINES) == board.now() / 10_us);

        board_start();
        CHECK(!board_frames_done());
        board_wait_frame();
        CHECK(board_frames_done());
    });
}

} // namespace afesim::test
