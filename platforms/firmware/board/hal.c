/* The drivers' HAL, on the board's SPI, GPIO and parallel-bus controllers. */
#include <afesim_fw/board.h>

#define LINE(line) (UINT32_C(1) << (line))
#define SERIAL_LINES (LINE(AFE_LINE_CLOCK) | LINE(AFE_LINE_DATA))
#define PARALLEL_LINES                                                                                                 \
    (LINE(AFE_LINE_SELECT) | LINE(AFE_LINE_WRITE) | LINE(AFE_LINE_READ) | UINT32_C(7) << AFE_LINE_ADDRESS0 |           \
     UINT32_C(0xff) << AFE_LINE_BUS0)

static uint32_t divide_up(uint32_t dividend, uint32_t divisor) {
    return dividend / divisor + (dividend % divisor != 0);
}

static void change_bits(uint32_t address, uint32_t mask, bool set) {
    const uint32_t value = board_read32(address);
    board_write32(address, set ? value | mask : value & ~mask);
}

static void wait_until_idle(uint32_t status_address, uint32_t busy_mask) {
    while (board_read32(status_address) & busy_mask) {
    }
}

static void gpio_write(void* context, afe_line line, bool high) {
    (void)context;
    board_write32(high ? BOARD_GPIO_SET : BOARD_GPIO_CLEAR, LINE(line));
    change_bits(BOARD_GPIO_DRIVE, LINE(line), true);
}

static void spi_transfer(void* context, const afe_spi_format* format, uint32_t word) {
    const uint32_t half_period_ns = divide_up(500000000, format->max_clock_hz);
    board_write32(BOARD_SPI_FORMAT, (uint32_t)format->word_bits << BOARD_SPI_FORMAT_BITS_SHIFT |
                                        (uint32_t)format->mode << BOARD_SPI_FORMAT_MODE_SHIFT |
                                        (format->lsb_first ? BOARD_SPI_FORMAT_LSB_FIRST_MASK : 0));
    board_write32(BOARD_SPI_DIVIDER, divide_up(board_read32(BOARD_SYSTEM_CLOCK_HZ) / 2, format->max_clock_hz));
    gpio_write(context, AFE_LINE_SELECT, true);
    change_bits(BOARD_GPIO_CONTROLLER, SERIAL_LINES, true);

    board_write32(BOARD_GPIO_CLEAR, LINE(AFE_LINE_SELECT));
    board_write32(BOARD_SPI_DATA, word);
    wait_until_idle(BOARD_SPI_STATUS, BOARD_SPI_STATUS_BUSY_MASK);
    board_write32(BOARD_GPIO_SET, LINE(AFE_LINE_SELECT));
    board_delay_ns(half_period_ns);

    if (format->shared_pins) {
        change_bits(BOARD_GPIO_CONTROLLER, SERIAL_LINES, false);
        change_bits(BOARD_GPIO_DRIVE, SERIAL_LINES | LINE(AFE_LINE_SELECT), false);
    }
}

/* By hand, as the SPI controller only sends. */
static uint32_t spi_read(void* context, const afe_spi_format* format, uint32_t word, unsigned answer_bits) {
    const uint32_t half_period_ns = divide_up(500000000, format->max_clock_hz);
    uint32_t answer = 0;
    gpio_write(context, AFE_LINE_CLOCK, false);
    gpio_write(context, AFE_LINE_DATA, false);
    change_bits(BOARD_GPIO_CONTROLLER, SERIAL_LINES, false);
    gpio_write(context, AFE_LINE_SELECT, false);
    for (unsigned place = format->word_bits; place-- > 0;) {
        if (place >= answer_bits) gpio_write(context, AFE_LINE_DATA, word >> place & 1);
        board_delay_ns(half_period_ns);
        if (place < answer_bits) answer |= (board_read32(BOARD_GPIO_IN) >> AFE_LINE_DATA & 1) << place;
        board_write32(BOARD_GPIO_SET, LINE(AFE_LINE_CLOCK));
        board_delay_ns(half_period_ns);
        if (place == answer_bits) change_bits(BOARD_GPIO_DRIVE, LINE(AFE_LINE_DATA), false);
        board_write32(BOARD_GPIO_CLEAR, LINE(AFE_LINE_CLOCK));
    }
    board_write32(BOARD_GPIO_SET, LINE(AFE_LINE_SELECT));
    board_delay_ns(half_period_ns);
    return answer;
}

static uint32_t clocks_in(uint32_t time_ns) {
    const uint32_t clocks = divide_up(time_ns * divide_up(board_read32(BOARD_SYSTEM_CLOCK_HZ), 1000000), 1000);
    return clocks < 255 ? clocks : 255;
}

static uint8_t bus_access(const afe_bus_timing* timing, uint8_t address, uint32_t command) {
    board_write32(BOARD_PARALLEL_TIMING, clocks_in(timing->setup_ns) << BOARD_PARALLEL_TIMING_SETUP_SHIFT |
                                             clocks_in(timing->strobe_ns) << BOARD_PARALLEL_TIMING_STROBE_SHIFT |
                                             clocks_in(timing->hold_ns) << BOARD_PARALLEL_TIMING_HOLD_SHIFT);
    change_bits(BOARD_GPIO_CONTROLLER, PARALLEL_LINES, true);
    board_write32(BOARD_PARALLEL_ACCESS, command | (uint32_t)address << BOARD_PARALLEL_ACCESS_ADDRESS_SHIFT);
    wait_until_idle(BOARD_PARALLEL_STATUS, BOARD_PARALLEL_STATUS_BUSY_MASK);
    return (uint8_t)board_read32(BOARD_PARALLEL_RESULT);
}

static void bus_write(void* context, const afe_bus_timing* timing, uint8_t address, uint8_t data) {
    (void)context;
    bus_access(timing, address, data);
}

static uint8_t bus_read(void* context, const afe_bus_timing* timing, uint8_t address) {
    (void)context;
    return bus_access(timing, address, BOARD_PARALLEL_ACCESS_READ_MASK);
}

static void delay_ns(void* context, uint32_t at_least_ns) {
    (void)context;
    board_delay_ns(at_least_ns);
}

const afe_hal board_hal = {0, spi_transfer, gpio_write, bus_write, bus_read, delay_ns, spi_read};
