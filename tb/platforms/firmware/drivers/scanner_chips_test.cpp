// The scanner chips' drivers against the models, edge by edge, at the shortest times that each driver asks for.
#include "tb/models/afe/samsung12/bench.hpp"
#include "tb/models/afe/xrd9825/bench.hpp"

#include <afesim_fw/driver.h>

#include <catch2/catch.hpp>

namespace afesim::test::driven {
namespace {

template <class Bench>
struct driven_chip : Bench {
    static driven_chip& of(void* context) { return *static_cast<driven_chip*>(context); }

    driven_chip(const afe_driver& driver, const afe_setup& setup) {
        hal.context = this;
        hal.delay_ns = [](void* context, std::uint32_t time_ns) { of(context).pins.wait(time_ns * 1_ns); };
        if constexpr (std::is_same_v<Bench, xrd::bench>)
            wire_serial_port();
        else
            wire_parallel_port();
        REQUIRE(afe_init(&device, &driver, &hal, &setup) == AFE_OK);
    }

    void wire_serial_port() {
        hal.gpio_write = [](void* context, afe_line, bool high) { of(context).pins.set(xrd::pins::synch, high); };
        hal.spi_transfer = [](void* context, const afe_spi_format* format, std::uint32_t word) {
            const picoseconds half = from_seconds(0.5 / format->max_clock_hz);
            of(context).pins.send_bits(word, format->word_bits, {half, half, half, half, 2 * half, 1});
        };
    }
    void wire_parallel_port() {
        static constexpr auto times = [](const afe_bus_timing* bus) {
            const picoseconds setup = bus->setup_ns * 1_ns, hold = bus->hold_ns * 1_ns;
            return samsung::access_timing{setup, setup, bus->strobe_ns * 1_ns, hold, hold, hold};
        };
        hal.gpio_write = [](void* context, afe_line line, bool high) {
            of(context).pins.set(line == AFE_LINE_STANDBY ? samsung::pins::stby : samsung::pins::oeb, high);
        };
        hal.bus_write = [](void* context, const afe_bus_timing* bus, std::uint8_t address, std::uint8_t data) {
            of(context).access(samsung::pins::wrb, address, data, times(bus));
        };
        hal.bus_read = [](void* context, const afe_bus_timing* bus, std::uint8_t address) {
            return static_cast<std::uint8_t>(of(context).access(samsung::pins::rdb, address, 0, times(bus)));
        };
    }

    afe_hal hal{};
    afe_device device{};
};

} // namespace

TEST_CASE("the XRD9825 driver sets the model up for a contact sensor, and wakes it in the same mode") {
    driven_chip<xrd::bench> afe(afe_xrd9825, {2'000'000, AFE_SENSOR_CIS, AFE_COLOUR_BY_LINE, 1200});
    afe.pins.set_voltage(xrd::pins::vdcext, 1.2);
    afe_set_gain(&afe.device, AFE_GREEN, afe_gain_code(&afe_xrd9825, 3 * AFE_UNITY_GAIN));
    afe_set_black(&afe.device, AFE_GREEN, 0x40 + 32);
    afe_standby(&afe.device, true);
    CHECK(afe.code_of({1.7, 1.7, 1.7}) == 0);
    afe_standby(&afe.device, false);
    for (const double expected_v : {0.5, 3 * (0.5 - 0.1), 0.5}) {
        CHECK(afe.code_of({1.7, 1.7, 1.7}) == Approx(expected_v * xrd::lsb_per_v).margin(0.51));
        afe.synch_pulse();
    }
    CHECK(afe.pins.all_broken().empty());
}

TEST_CASE("the Samsung driver sets the model up for a colour CCD, and reads it back") {
    driven_chip<samsung::bench> afe(afe_samsung12, {6'000'000, AFE_SENSOR_CCD, AFE_COLOUR_BY_PIXEL, 0});
    afe_set_gain(&afe.device, AFE_GREEN, afe_gain_code(&afe_samsung12, 3 * AFE_UNITY_GAIN));
    unsigned gain = 0;
    afe_read(&afe.device, 2, &gain);
    CHECK(gain == 13);
    afe.black_v = {6, 6, 6};
    for (int i = 0; i < 3; ++i) afe.pixel({5, 5, 5}, 3);
    CHECK(afe.series(4) == std::vector<double>{1025, 3074, 1025, 1025, 3074});
    CHECK(afe.pins.all_broken().empty());
}

TEST_CASE("the Samsung driver gives a contact sensor its reference level and each colour in turn") {
    driven_chip<samsung::bench> afe(afe_samsung12, {2'000'000, AFE_SENSOR_CIS, AFE_COLOUR_BY_LINE, 1500});
    afe_select_channel(&afe.device, AFE_BLUE);
    afe_set_gain(&afe.device, AFE_RED, 31);
    CHECK(afe.code_of({1.6, 2, 2.5}) == 1025);
    afe_standby(&afe.device, true);
    CHECK(afe.code_of({1.6, 2, 2.5}) == 0);
    CHECK(afe.pins.all_broken().empty());
}

} // namespace afesim::test::driven
