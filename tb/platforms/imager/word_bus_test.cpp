#include "platforms/imager/detail/board/word_bus.hpp"

#include <afesim/core/detail/processes.hpp>
#include <catch2/catch.hpp>

#include <random>

namespace afesim::test {
namespace {

using lines = sc_dt::sc_lv<12>;

/// Two drivers, on a word_bus and on SystemC's own resolved signal.
struct bus_race : sc_core::sc_module {
    board::word_signal<12> bus{"bus"};
    sc_core::sc_signal_rv<12> reference{"reference", lines(sc_dt::SC_LOGIC_Z)};
    std::unique_ptr<detail::bus_wires> chip = bus.wires();
    sc_core::sc_signal<lines> from_chip{"from_chip", lines(sc_dt::SC_LOGIC_Z)};
    sc_core::sc_signal<lines> from_host{"from_host", lines(sc_dt::SC_LOGIC_Z)};
    int changes = 0, reference_changes = 0, chip_wakes = 0;

    AFESIM_HAS_PROCESS(bus_race);
    explicit bus_race(const sc_core::sc_module_name& name) : sc_module(name) {
        SC_METHOD(drive_as_chip);
        sensitive << from_chip;
        SC_METHOD(drive_as_host);
        sensitive << from_host;
        SC_METHOD(count_change);
        sensitive << bus;
        dont_initialize();
        SC_METHOD(count_reference_change);
        sensitive << reference;
        dont_initialize();
        SC_METHOD(wake_chip);
        sensitive << chip->changed_by_others();
        dont_initialize();
    }

    void drive_as_chip() {
        chip->write(detail::word_of(from_chip.read()));
        reference.write(from_chip.read());
    }
    void drive_as_host() {
        bus.write(from_host.read());
        reference.write(from_host.read());
    }
    void count_change() { changes += bus.event() ? 1 : 0; }
    void count_reference_change() { ++reference_changes; }
    void wake_chip() { ++chip_wakes; }
};

TEST_CASE("the board's bus resolves as sc_signal_rv does") {
    bus_race race("race");
    std::mt19937 random(1);
    for (int step = 0; step < 2000; ++step) {
        for (auto* driver : {&race.from_chip, &race.from_host}) {
            lines value(sc_dt::SC_LOGIC_Z);
            if (random() % 4 != 0) detail::set_lines(value, static_cast<detail::bus_word>(random()));
            if (random() % 2 != 0) driver->write(value);
        }
        sc_core::sc_start(1, sc_core::SC_NS);
        REQUIRE(race.bus.read().to_string() == race.reference.read().to_string());
        REQUIRE(race.changes == race.reference_changes);
    }
    CHECK(race.changes > 1000);
}

TEST_CASE("the board's bus wakes a chip for its own words only while another driver is on") {
    bus_race race("race");
    const auto wakes_for = [&race](sc_core::sc_signal<lines>& driver, const char* value) {
        race.chip_wakes = 0;
        driver.write(value);
        sc_core::sc_start(1, sc_core::SC_NS);
        return race.chip_wakes;
    };
    CHECK(wakes_for(race.from_chip, "ZZZZ11110000") == 0);
    CHECK(wakes_for(race.from_host, "1ZZZZZZZZZZZ") == 1);
    CHECK(wakes_for(race.from_chip, "000011110000") == 1);
    CHECK(wakes_for(race.from_host, "ZZZZZZZZZZZZ") == 1);
    CHECK(wakes_for(race.from_chip, "ZZZZZZZZZZZZ") == 0);
}

} // namespace
} // namespace afesim::test
