/* The drivers' HAL, for the chips that take words of 16 bits. */
#include "example.h"

enum { RESET_PIN = BIT(0), STANDBY_PIN = BIT(1), SELECT_PIN = BIT(12), CLOCK_PIN = BIT(13), DATA_PIN = BIT(15) };

static void delay_ns(void* context, uint32_t at_least_ns) {
    (void)context;
    const uint32_t start = DWT_CYCCNT;
    const uint32_t clocks = (uint32_t)((uint64_t)at_least_ns * (HCLK_HZ / 1000000) / 1000 + 1);
    while (DWT_CYCCNT - start < clocks) {
    }
}

static void drive(uint32_t pin, bool high) { GPIOB->BSRR = high ? pin : pin << 16; }

static void gpio_write(void* context, afe_line line, bool high) {
    (void)context;
    if (line != AFE_LINE_RESET && line != AFE_LINE_STANDBY) return;
    const uint32_t pin = line == AFE_LINE_RESET ? RESET_PIN : STANDBY_PIN;
    drive(pin, high);
    set_pins(GPIOB, pin, GPIO_OUTPUT, 0);
}

static void spi_transfer(void* context, const afe_spi_format* format, uint32_t word) {
    uint32_t prescaler = 0;
    while ((uint32_t)PCLK1_HZ / 2 >> prescaler > format->max_clock_hz) ++prescaler;
    const uint32_t half_period_ns = (1000000000 / PCLK1_HZ + 1) << prescaler;
    SPI2->CR1 = SPI_MSTR | SPI_SSM | SPI_SSI | SPI_16_BITS | prescaler << SPI_BR_SHIFT | format->mode |
                (format->lsb_first ? SPI_LSBFIRST : 0);
    SPI2->CR1 |= SPI_SPE;

    drive(SELECT_PIN, false);
    SPI2->DR = word;
    while (!(SPI2->SR & SPI_TXE) || (SPI2->SR & SPI_BSY)) {
    }
    delay_ns(context, half_period_ns);
    drive(SELECT_PIN, true);
    delay_ns(context, half_period_ns);
    SPI2->CR1 &= ~(uint32_t)SPI_SPE;
}

const afe_hal afe_port = {.spi_transfer = spi_transfer, .gpio_write = gpio_write, .delay_ns = delay_ns};

void start_afe_port(void) {
    drive(SELECT_PIN, true);
    set_pins(GPIOB, SELECT_PIN, GPIO_OUTPUT, 0);
    set_pins(GPIOB, CLOCK_PIN | DATA_PIN, GPIO_ALTERNATE, AF_SPI2);
}
