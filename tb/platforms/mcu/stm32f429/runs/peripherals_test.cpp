#include "tb/platforms/mcu/stm32f429/runs/stm32_run.hpp"

#include <catch2/catch.hpp>

namespace afesim::test {

TEST_CASE("the processor runs at what the clock tree gives") {
    const command_run run(small_camera() + with(CLOCK_TREE));
    CHECK(run.broken_rules().empty());
    CHECK(shown(run, "after_reset") == Approx(16'000).margin(20));
    CHECK(shown(run, "switched_at_once") == 0);
    CHECK(shown(run, "from_pll") == Approx(180'000).margin(40));
    CHECK(shown(run, "sources_kept") == 1);
    CHECK(shown(run, "divided_by_4") == Approx(45'000).margin(20));
    CHECK(shown(run, "from_crystal") == Approx(8'000).margin(20));
}

TEST_CASE("the clock tree has the datasheet's limits") {
    const command_run without_over_drive(small_camera() + with(OVER_DRIVE_MISSING));
    CHECK_THAT(without_over_drive.result.out, Catch::Contains("HCLK at 180 MHz, above the 168 MHz"));
    const command_run wrong_crystal(small_camera() + with(PLL_OUT_OF_RANGE));
    CHECK_THAT(wrong_crystal.violations().at("clock_limit").message, Catch::Contains("320 kHz"));
    const command_run right_crystal(small_camera({"firmware.crystal=25MHz"}) + with(PLL_OUT_OF_RANGE));
    CHECK(right_crystal.broken_rules().empty());
}

TEST_CASE("timers run at twice their bus's clock") {
    const command_run run(small_camera() + with(TIMER_PERIODS));
    CHECK(shown(run, "before_prescaler_loads") == Approx(100).margin(2));
    CHECK(shown(run, "apb1") == Approx(8400).margin(3));
    CHECK(shown(run, "centred_with_repeats") == Approx(4 * 500).margin(2));
    CHECK(shown(run, "count_of_32_bits") == Approx(5 * 84'000).margin(100));
    CHECK(shown(run, "count_after_many_cycles") == Approx(100'000 % 8400).margin(15));
}

TEST_CASE("a timer counts down once, past its compare value") {
    const command_run run(small_camera() + with(TIMER_EVENTS));
    CHECK(shown(run, "flag_from_ug_with_urs") == 0);
    CHECK(shown(run, "down_to_compare") == Approx(699).margin(2));
    CHECK(shown(run, "down_to_zero") == Approx(301).margin(2));
    CHECK(shown(run, "pending_early") == 0);
    CHECK(shown(run, "pending") == 1);
    CHECK(shown(run, "runs_after_one_pulse") == 0);
}

TEST_CASE("a port sets, pulls, locks and resets its pins, and EXTI follows them") {
    const command_run run(small_camera() + with(PINS));
    CHECK(shown(run, "debug_pins") == 0xa800'0000);
    CHECK(shown(run, "pending_early") == 0);
    CHECK(shown(run, "levels") == 0b111000);
    CHECK(shown(run, "pending") == 0b1000);
    CHECK(shown(run, "irq") == 1);
    CHECK(shown(run, "after_bit_band") == 0b10000);
    CHECK(shown(run, "pending_after_fall") == 0);
    CHECK(shown(run, "modes_with_lock") == 1 << 2 * 3);
    CHECK(shown(run, "modes_after_reset") == 0);
}

TEST_CASE("a USART prints by DMA, at its baud rate") {
    const command_run run(small_camera() + with(USART_TIMING));
    CHECK(run.broken_rules().empty());
    CHECK(shown(run, "by_dma") == 1);
    CHECK(shown(run, "nine_letters") == Approx(9 * 10 * 10).margin(2));
}

TEST_CASE("DMA2 packs bytes of flash into words of SRAM") {
    const command_run run(small_camera() + with(MEMORY_COPY));
    CHECK(shown(run, "second_word") == 0x0807'0605);
    CHECK(shown(run, "third_word") == 0);
    CHECK(shown(run, "flags") == (1 << 21 | 1 << 20));
    CHECK(shown(run, "irq") == 1);
    CHECK(shown(run, "restarts_with_flags") == 0);
}

TEST_CASE("a peripheral that is not modelled reads as 0 and is named once") {
    const command_run run(small_camera() + with(UNMODELLED));
    CHECK(run.result.status == 0);
    CHECK(shown(run, "i2c") == 0);
    CHECK(shown(run, "device") == 0x419);
    CHECK(shown(run, "flash_kib") == 2048);
    CHECK_THAT(run.result.out, Catch::Contains("0 errors and 2 warnings") && Catch::Contains("I2C1 is not modelled") &&
                                   Catch::Contains("ADC is not modelled"));
}

TEST_CASE("a system reset brings the peripherals and the clock back") {
    const command_run run(small_camera() + with(SYSTEM_RESET));
    CHECK(run.broken_rules().empty());
    CHECK(shown(run, "enables") == 0x0010'0000);
    CHECK(shown(run, "clocks") == Approx(16'000).margin(20));
}

} // namespace afesim::test
