/* Brings up an HD49343 for 36 MHz. It needs a software reset, and then 40,000 clocks of offset calibration. */
#include <afesim_fw/board.h>

enum { RIGHT, NO_CALIBRATION };
enum { GAIN = 0, FILTER = 1, CLAMP = 2 };
enum { PLUS_6_DB = 307, FILTERS_FOR_40_MHZ = 0x286, BLACK_AT_128_LSB = 9, CALB = 1 << 10, NOT_RESET = 1 << 11 };

static void send(unsigned address, unsigned value) {
    const afe_spi_format format = {.max_clock_hz = 5000000, .word_bits = 16, .lsb_first = true};
    board_hal.spi_transfer(board_hal.context, &format, value << 4 | address);
}

int firmware_main(void) {
    const bool calibrates = board_read32(BOARD_SYSTEM_ARGUMENT) != NO_CALIBRATION;
    send(CLAMP, BLACK_AT_128_LSB);
    send(CLAMP, BLACK_AT_128_LSB | NOT_RESET | (calibrates ? CALB : 0));
    send(FILTER, FILTERS_FOR_40_MHZ);
    if (calibrates) board_delay_ns(1200000);
    send(GAIN, PLUS_6_DB);
    return 0;
}
