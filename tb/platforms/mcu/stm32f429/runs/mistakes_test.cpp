#include "tb/platforms/mcu/stm32f429/runs/stm32_run.hpp"

#include <catch2/catch.hpp>

namespace afesim::test {
namespace {

struct mistake {
    capture_case made;
    const char* rule;
    const char* cause;
};

void check_named(const mistake& expected) {
    const command_run run(small_camera({"firmware.time_limit=20ms"}) + with(expected.made));
    INFO(run.result.out << run.result.err);
    CHECK(run.result.status == 1);
    const std::size_t line = run.result.out.find(std::string("error ") + expected.rule + ": ");
    REQUIRE(line != std::string::npos);
    CHECK_THAT(run.result.out.substr(line, run.result.out.find('\n', line) - line), Catch::Contains(expected.cause));
}

} // namespace

TEST_CASE("a clock that is left off is named") {
    check_named(GENERATE(mistake{SPI_CLOCK_OFF, "clock_off", "SPI2EN in RCC_APB1ENR"},
                         mistake{PORT_CLOCK_OFF, "clock_off", "GPIOCEN in RCC_AHB1ENR"},
                         mistake{DMA_CLOCK_OFF, "clock_off", "DMA2EN in RCC_AHB1ENR"},
                         mistake{DCMI_CLOCK_OFF, "clock_off", "DCMIEN in RCC_AHB2ENR"}));
}

TEST_CASE("a pin in the wrong mode is named") {
    check_named(GENERATE(mistake{SCK_NOT_ALTERNATE, "pin_function", "PB13 is a plain output"},
                         mistake{MOSI_WRONG_FUNCTION, "pin_function", "PB15 is in alternate function 6"},
                         mistake{SELECT_NOT_OUTPUT, "pin_function", "PB12 is an input"},
                         mistake{HSYNC_NOT_ALTERNATE, "pin_function", "PA4 is an input"},
                         mistake{DATA_NOT_ALTERNATE, "pin_function", "PC9 is in alternate function 0"}));
}

TEST_CASE("a spoilt SPI word is named") {
    check_named(GENERATE(mistake{SELECT_WHILE_BUSY, "select_while_busy", "BSY"},
                         mistake{SPI_MODE_FAULT, "spi_setup", "mode fault"}));
}

TEST_CASE("words that are sent without select are an error, and any pin may be the select") {
    check_named({SELECT_NEVER_LOWERED, "chip_not_reached", "XCS is not lowered for the word, on the pin of"});
    const command_run mixed(small_camera() + with(SELECT_BY_OWN_PIN));
    CHECK(mixed.broken_rules().empty());
    CHECK(mixed.number("/writes/1/value") == 128);
}

TEST_CASE("afe.rules_off takes the STM32's rules") {
    const command_run run(small_camera({"afe.rules_off=[flash_latency, fpu_off]"}) + with(FEW_WAIT_STATES));
    CHECK(run.result.status == 0);
    CHECK(run.broken_rules().empty());
}

TEST_CASE("a prescaler that is too quick is named") {
    check_named(GENERATE(mistake{APB_TOO_FAST, "clock_limit", "APB2 at 168 MHz"},
                         mistake{SPI_TOO_FAST, "spi_prescaler", "by 2, and must by 8"},
                         mistake{FEW_WAIT_STATES, "flash_latency", "needs 5"}));
    const command_run run(small_camera() + with(SPI_TOO_FAST));
    CHECK(run.result.status == 1);
    CHECK(run.violations().at("tCKP").measured_ns == Approx(2 / 42e-3).epsilon(0.001));
}

TEST_CASE("a DCMI that is set wrongly is named") {
    check_named(GENERATE(mistake{WRONG_VSYNC, "dcmi_polarity", "VSPOL"}, mistake{WRONG_HSYNC, "dcmi_polarity", "HSPOL"},
                         mistake{WRONG_PIXEL_EDGE, "dcmi_polarity", "PCKPOL"},
                         mistake{SLOW_BUS_CLOCK, "dcmi_pixel_clock", "HCLK, which is 84 MHz"},
                         mistake{DCMI_NOT_ENABLED, "dcmi_setup", "ENABLE"}));
}

TEST_CASE("an overrun is named with its cause") {
    check_named(GENERATE(mistake{DMA_NOT_ENABLED, "dcmi_overrun", "no stream is enabled"},
                         mistake{DMA_TOO_SHORT, "dcmi_overrun",
                                 "line 2 and loses the rest of the frame, as DMA2_Stream1 had finished its 100"},
                         mistake{DMA_WRONG_CHANNEL, "dma_setup", "DMA2_Stream1 on channel 1"},
                         mistake{DMA_HALF_WORDS, "dma_setup", "PSIZE"},
                         mistake{DMA_TO_CCM, "dma_transfer_error", "CCM"},
                         mistake{DMA_BAD_BURST, "dma_setup", "threshold of 8 bytes"}));
}

TEST_CASE("a mistake does to the firmware what it would on a board") {
    const command_run overrun(small_camera() + with(DMA_TOO_SHORT));
    CHECK(shown(overrun, "overrun") == 1);
    CHECK(shown(overrun, "capturing") == 0);

    const command_run stuck_bit(small_camera() + with(DATA_NOT_ALTERNATE));
    code_image expected = stuck_bit.raw();
    for (std::uint16_t& code : expected.samples) code &= 0xfff7;
    CHECK(shown(stuck_bit, "checksum") == checksum_of(bytes_of(expected.samples)));

    const command_run blanking(small_camera() + with(WRONG_HSYNC));
    CHECK(shown(blanking, "checksum") == 0);
    const command_run no_frame(small_camera() + with(GENERATE(WRONG_VSYNC, SLOW_BUS_CLOCK, HSYNC_NOT_ALTERNATE)));
    CHECK_THAT(no_frame.result.out, !Catch::Contains("frames="));
}

TEST_CASE("a crop beyond the frame is a warning") {
    const command_run run(small_camera() + with(CROP_TOO_LARGE));
    CHECK(run.result.status == 0);
    CHECK(run.broken_rules() == "dcmi_window=1");
    CHECK(shown(run, "words") == (9 * (64 - 5) + 1) / 2);
}

} // namespace afesim::test
