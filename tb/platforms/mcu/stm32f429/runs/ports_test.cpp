#include "tb/platforms/mcu/stm32f429/runs/stm32_run.hpp"

#include <catch2/catch.hpp>

namespace afesim::test {

TEST_CASE("two bytes make a word, by DMA with the SPI's own select, and in mode 3") {
    const port_case which = GENERATE(SPI_BY_DMA, SPI_MODE_3_BYTES);
    const command_run run(small_camera() + with(which));
    CHECK(run.broken_rules().empty());
    CHECK(run.number("/writes/3/register") == 1);
    CHECK(run.number("/writes/3/value") == 0x123);
    if (which != SPI_BY_DMA) return;
    CHECK(shown(run, "busy_at_dma_end") == 1);
    CHECK(shown(run, "overrun") == 1);
    CHECK(shown(run, "overrun_after_reads") == 0);
}

TEST_CASE("the scanner chips' ports can be wired to any pins") {
    const words wiring =
        set({"firmware.pins.select=PE0", "firmware.pins.serial_clock=PE1", "firmware.pins.data_to_chip=PE2",
             "firmware.pins.standby=pe4", "firmware.pins.bus_request=PE5", "firmware.pins.write=PE6",
             "firmware.pins.read=PE7", R"(firmware.pins.address=["PE8","PE9","PE10"])",
             R"(firmware.pins.bus=["PF0","PF1","PF2","PF3","PF4","PF5","PF6","PF7"])"});
    const words rest = set({"sensor.width=48"}) + wiring + with(BY_HAND) + words{"--mode", GENERATE("line", "pin")};
    const command_run parallel(words{"run", "scanner-samsung12"} + rest);
    CHECK(parallel.broken_rules().empty());
    CHECK(shown(parallel, "answer") == 20);
    const command_run shared_pins(words{"run", "scanner-xrd9825"} + rest);
    CHECK(shared_pins.broken_rules().empty());
    CHECK(shared_pins.number("/writes/2/register") == 2);
    CHECK(shared_pins.number("/writes/2/value") == 20);
}

TEST_CASE("the AD9826 is read back in full duplex, and on one pin") {
    const port_case which = GENERATE(READ_ON_TWO_PINS, READ_ON_ONE_PIN);
    const words wiring = which == READ_ON_ONE_PIN ? set({"firmware.pins.data_from_chip=none"}) : words{};
    const command_run run(words{"run", "scanner-ad9826", "--mode", GENERATE("line", "pin")} + wiring + with(which));
    CHECK(run.violations().count("read_back") == 0);
    CHECK(shown(run, "answer") == 0x2b);
}

TEST_CASE("without the resistor, a read in full duplex fights the chip") {
    const command_run run(words{"run", "scanner-ad9826"} + set({"firmware.pins.data_from_chip=none"}) +
                          with(READ_ON_TWO_PINS));
    CHECK(run.violations().count("read_back") == 1);
    CHECK_THAT(run.violations().at("pin_function").message, Catch::Contains("does not hear the chip's answer"));
}

TEST_CASE("firmware for other pins than the board's is told so") {
    const command_run run(small_camera({"firmware.pins.serial_clock=PA5"}) + with(SNAPSHOT));
    CHECK_THAT(run.violations().at("pin_function").message,
               Catch::Contains("wired to PA5, and SPI2_SCK can only be on"));
}

TEST_CASE("wiring that cannot be is refused") {
    const auto [assignment, complaint] = GENERATE(table<std::string, std::string>({
        {"select=PB16", "neither a pin"},
        {"select=PK8", "neither a pin"},
        {"select=", "neither a pin"},
        {"select=PB0", "PB0 is also the pin of firmware.pins.reset"},
        {"hsync=PB13", "PB13 is also the pin of firmware.pins.serial_clock"},
        {R"(address=["PE0","PE1","PE2","PE3"])", "more than 3"},
        {"selct=PE0", "firmware.pins.select"},
    }));
    const command_run run(small_camera({"firmware.pins." + assignment}) + with(SNAPSHOT));
    CHECK(run.result.status == 2);
    CHECK_THAT(run.result.err, Catch::Contains(complaint));
}

} // namespace afesim::test
