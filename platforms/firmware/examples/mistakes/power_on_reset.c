/* Brings up a CXD3301R at its reset gain of 0 dB. Its registers are undetermined until XRST has been low. */
#include <afesim_fw/board.h>

enum { RIGHT, NO_RESET };
enum { LEAVE_STANDBY = 0 << 12, BLACK_AT_32_LSB = 2 << 12 | 8 };

int firmware_main(void) {
    const afe_spi_format format = {.max_clock_hz = 2000000, .word_bits = 16};
    if (board_read32(BOARD_SYSTEM_ARGUMENT) != NO_RESET) {
        board_hal.gpio_write(board_hal.context, AFE_LINE_RESET, false);
        board_delay_ns(200);
    }
    board_hal.gpio_write(board_hal.context, AFE_LINE_RESET, true);
    board_hal.spi_transfer(board_hal.context, &format, LEAVE_STANDBY);
    board_hal.spi_transfer(board_hal.context, &format, BLACK_AT_32_LSB);
    return 0;
}
