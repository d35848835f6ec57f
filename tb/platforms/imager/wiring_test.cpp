#include "platforms/imager/detail/control/board_map.hpp"
#include "platforms/imager/detail/control/controller_maps.hpp"
#include "tb/platforms/imager/test_system.hpp"

namespace afesim::test {
namespace {

using Catch::Contains;
using logic_net = sc_core::sc_signal<bool>;

void pass(int nanoseconds) { sc_core::sc_start(nanoseconds, sc_core::SC_NS); }

TEST_CASE("a user's own SPI controller sets the chip up, under the chip's timing rules") {
    camera device{"camera", tiny_camera()}, reference{"reference", tiny_camera()};
    logic_net xcs{"xcs", true}, sck, si;
    device.take_over("xcs", xcs);
    device.take_over("SCK", sck);
    device.take_over("si", si);
    const album taken{device}, expected{reference};
    const auto send = [&](unsigned word, int half_bit_ns) {
        xcs = false;
        for (int bit = 15; bit >= 0; --bit) {
            si = (word >> bit & 1) != 0;
            pass(half_bit_ns);
            sck = true;
            pass(half_bit_ns);
            sck = false;
        }
        pass(100);
        xcs = true;
        pass(500);
    };
    pass(200);
    send(0x1100, 60);
    REQUIRE(device.afe().writes().size() == 1);
    CHECK(device.afe().read_register("gain") == 0x100);
    pass(2'000'000);
    CHECK(taken.frames.empty());

    device.start();
    taken.run_until(1);
    CHECK(moments_of(taken.frames[0].codes).mean == Approx(moments_of(expected.frames.at(0).codes).mean).margin(1));
    CHECK(rules_of(device).empty());
    send(0x1100, 10);
    CHECK_THAT(rules_of(device), Contains("tCKP"));
}

TEST_CASE("a driver on control must reset the chip, unless it has the chip's own socket") {
    camera by_pads{"by_pads", tiny_camera()}, by_socket{"by_socket", tiny_camera()};
    struct initiator : sc_core::sc_module {
        tlm_utils::simple_initiator_socket<initiator> to_pads{"to_pads"}, to_control{"to_control"}, to_chip{"to_chip"};
        explicit initiator(const sc_core::sc_module_name& name) : sc_module(name) {}
    } driver{"driver"};
    driver.to_pads.bind(by_pads.control);
    driver.to_control.bind(by_socket.control);
    driver.to_chip.bind(by_socket.afe().regs);
    by_pads.start();
    by_socket.start();
    album{by_socket}.run_until(1);
    CHECK_THAT(rules_of(by_pads), Contains("no_reset"));
    CHECK(rules_of(by_socket).empty());
}

TEST_CASE("a driver that writes only through the chip's own socket has reached the chip") {
    camera device{"camera", tiny_camera()};
    test_system system{"system", device, false};
    struct initiator : sc_core::sc_module {
        tlm_utils::simple_initiator_socket<initiator> socket{"socket"};
        explicit initiator(const sc_core::sc_module_name& name) : sc_module(name) {}
    } driver{"driver"};
    driver.socket.bind(device.afe().regs);
    system.run([&] {
        std::uint32_t gain = 0x100;
        tlm::tlm_generic_payload payload;
        payload.set_write();
        payload.set_address(4);
        payload.set_data_ptr(reinterpret_cast<unsigned char*>(&gain));
        payload.set_data_length(4);
        payload.set_streaming_width(4);
        sc_core::sc_time delay;
        driver.socket->b_transport(payload, delay);
        // The SPI controller serves another device meanwhile.
        system.write(board::spi_block.base + detail::spi_map::data.offset, 0x1234);
        system.write(timing_start, 1);
        sc_core::wait(device.frame_ended());
    });
    CHECK(device.afe().read_register("gain") == 0x100);
    CHECK(rules_of(device).empty());
}

void write_over_shared_bus(accuracy mode, bool opens_port = true) {
    scanner device{"scanner", tiny_scanner(), mode};
    logic_net synch;
    sc_core::sc_signal_rv<8> db{"db"};
    device.take_over("synch", synch);
    device.take_over("db", db);
    const auto put = [&](bool load, bool data, bool clock) {
        db.write((std::string{load ? '1' : '0', data ? '1' : '0', clock ? '1' : '0'} + "ZZZZZ").c_str());
        pass(200);
    };
    pass(1000);
    synch = opens_port;
    pass(1000);
    put(true, false, false);
    // Three bits of address and eight of data.
    for (int bit = 10; bit >= 0; --bit)
        for (const bool clock : {false, true}) put(false, (0x12a >> bit & 1) != 0, clock);
    put(false, false, false);
    put(true, false, false);
    REQUIRE(device.afe().writes().size() == (opens_port ? 1 : 0));
    CHECK((rules_of(device).find("port_closed") == std::string::npos) == opens_port);
    if (!opens_port) return;
    CHECK(device.afe().writes()[0].address == 1);
    CHECK(device.afe().writes()[0].value == 0x2a);
}

TEST_CASE("a user takes over a bus, and a pin that the generator drives too") { write_over_shared_bus(accuracy::line); }
TEST_CASE("that works in pin mode too") { write_over_shared_bus(accuracy::pin); }
TEST_CASE("a frame without SYNCH is named in line mode") { write_over_shared_bus(accuracy::line, false); }
TEST_CASE("a frame without SYNCH is named in pin mode") { write_over_shared_bus(accuracy::pin, false); }

TEST_CASE("a user's clock takes the place of one pulse") {
    const words round_clock{"timing.pixel_clock=25MHz"};
    camera device{"camera", tiny_camera(round_clock)}, reference{"reference", tiny_camera(round_clock)};
    sc_core::sc_clock adck{"adck", 40, sc_core::SC_NS, 0.5, 20, sc_core::SC_NS, true};
    device.take_over("adck", adck);
    const album taken{device}, expected{reference};
    taken.run_until(1);
    CHECK(largest_difference(taken.frames[0].codes, expected.frames.at(0).codes) <= 1);
    CHECK(rules_of(device).empty());
}

TEST_CASE("what cannot be taken over is refused by name") {
    camera device{"camera", tiny_camera()};
    scanner other{"scanner", tiny_scanner()};
    logic_net wire{"wire", true};
    sc_core::sc_signal_rv<12> bus{"bus"};
    CHECK_THROWS_WITH(device.take_over("xshdd", wire), Contains("did you mean xshd"));
    CHECK_THROWS_WITH(device.take_over("xcs", bus), Contains("sc_signal<bool>"));
    CHECK_THROWS_WITH(other.take_over("db", bus), Contains("sc_signal_rv<8>"));
    device.take_over("xcs", wire);
    CHECK_THROWS_WITH(device.take_over("XCS", wire), Contains("already"));
    pass(1);
    CHECK_THROWS_WITH(device.take_over("sck", wire), Contains("before the simulation"));
}

} // namespace
} // namespace afesim::test
