/* Finds each colour's offset on an XRD9825 by successive approximation: the darkest code that keeps black off zero. */
#include <afesim_fw/board.h>
#include <afesim_fw/scanner_calibration.h>

enum { RIGHT, WRITES_THE_GAIN, LOOKS_AT_THE_MEAN };
enum { LOWEST_BLACK = 500, HIGHEST_BLACK = 2500, EXIT_NOT_CONVERGED = 3 };

/* Each colour has a gain register, and then an offset register. */
static unsigned offset_address(unsigned colour) {
    return 2 * colour + (board_read32(BOARD_SYSTEM_ARGUMENT) == WRITES_THE_GAIN ? 0 : 1);
}

static uint32_t black_with(afe_device* afe, unsigned colour, unsigned code) {
    board_wait_lines(1);
    afe_write(afe, offset_address(colour), code);
    board_wait_lines(4);
    const board_statistics dark = board_measure((afe_channel)colour);
    return board_read32(BOARD_SYSTEM_ARGUMENT) == LOOKS_AT_THE_MEAN ? dark.mean_x16 / 16 : dark.min;
}

static bool search_offset(afe_device* afe, unsigned colour) {
    unsigned code = 0;
    for (unsigned bit = 0x80; bit != 0; bit >>= 1)
        if (black_with(afe, colour, code | bit) >= LOWEST_BLACK) code |= bit;
    return black_with(afe, colour, code) <= HIGHEST_BLACK;
}

int firmware_main(void) {
    afe_device afe;
    if (board_init_afe(&afe) != AFE_OK) return 1;
    afe_set_gain(&afe, AFE_ALL_CHANNELS, afe_gain_code(afe.driver, 4 * AFE_UNITY_GAIN));
    board_set_lamp(false);
    bool converged = true;
    for (unsigned colour = 0; colour < 3; ++colour) converged = search_offset(&afe, colour) && converged;
    if (!converged) board_print("The offset search did not converge\n");

    board_calibrate_scanner(&afe);
    board_start();
    while (!board_frames_done()) board_wait_frame();
    return converged ? 0 : EXIT_NOT_CONVERGED;
}
