/* Raises the gain of an XRD9825 until the white strip is bright enough, or the gain can go no higher. */
#include <afesim_fw/board.h>
#include <afesim_fw/scanner_calibration.h>

enum { RIGHT, NO_UPPER_LIMIT };
enum { GAIN_STEP = 9, GAIN_SHIFT = 2, MAX_TRIES = 9, AIMED_WHITE = 52000, EXIT_NOT_CONVERGED = 3 };

static bool search_gain(afe_device* afe) {
    const bool stops_at_the_top = board_read32(BOARD_SYSTEM_ARGUMENT) != NO_UPPER_LIMIT;
    for (unsigned code = 0; code < MAX_TRIES * GAIN_STEP; code += GAIN_STEP) {
        board_wait_lines(1);
        for (unsigned colour = 0; colour < 3; ++colour) afe_write(afe, 2 * colour, (uint8_t)(code << GAIN_SHIFT));
        board_wait_lines(4);
        if (board_measure(AFE_ALL_CHANNELS).max >= AIMED_WHITE) return true;
        if (stops_at_the_top && code + GAIN_STEP > afe->driver->max_gain_code) return true;
    }
    return false;
}

int firmware_main(void) {
    afe_device afe;
    if (board_init_afe(&afe) != AFE_OK) return 1;
    board_calibrate_scanner(&afe); /* Takes off the sensor's reference level, and lights the lamp. */
    const bool converged = search_gain(&afe);
    if (!converged) board_print("The gain search did not converge\n");

    board_calibrate_scanner(&afe);
    board_start();
    while (!board_frames_done()) board_wait_frame();
    return converged ? 0 : EXIT_NOT_CONVERGED;
}
