/* Sets a CXD3301R to +6 dB through the SPI controller. The port takes 16 bits a frame, the most significant first. */
#include <afesim_fw/board.h>

enum { RIGHT, LSB_FIRST, TWO_FRAMES };
enum { GAIN_WORD = 1 << 12 | 256 };

int firmware_main(void) {
    const uint32_t mistake = board_read32(BOARD_SYSTEM_ARGUMENT);
    afe_device afe;
    if (board_init_afe(&afe) != AFE_OK) return 1;

    const afe_spi_format format = {
        .max_clock_hz = 2000000, .word_bits = mistake == TWO_FRAMES ? 8 : 16, .lsb_first = mistake == LSB_FIRST};
    if (mistake == TWO_FRAMES) {
        board_hal.spi_transfer(board_hal.context, &format, GAIN_WORD >> 8);
        board_hal.spi_transfer(board_hal.context, &format, GAIN_WORD & 0xff);
    } else {
        board_hal.spi_transfer(board_hal.context, &format, GAIN_WORD);
    }
    return 0;
}
