/* Calibrates any of the scanners and scans the page. The searches are in board/scanner_calibration.c, which the
 * scanner presets run too. */
#include <afesim_fw/board.h>
#include <afesim_fw/scanner_calibration.h>

enum { EXIT_NO_DRIVER = 1, EXIT_NOT_A_SCANNER = 2, EXIT_NOT_CONVERGED = 3 };

static void print_channel(const afe_device* afe, const char* name, afe_channel channel) {
    board_print(name);
    board_print(": gain code ");
    board_print_number(afe->gain_code[channel]);
    board_print(", offset code ");
    board_print_number(afe->black_code[channel]);
    board_print("\n");
}

int firmware_main(void) {
    afe_device afe;
    if (!(board_read32(BOARD_SYSTEM_SENSOR) & BOARD_SYSTEM_SENSOR_SCANNER_MASK)) return EXIT_NOT_A_SCANNER;
    if (board_init_afe(&afe) != AFE_OK) return EXIT_NO_DRIVER;
    if (board_calibrate_scanner(&afe) != 0) return EXIT_NOT_CONVERGED;
    board_start();

    print_channel(&afe, "red", AFE_RED);
    print_channel(&afe, "green", AFE_GREEN);
    print_channel(&afe, "blue", AFE_BLUE);
    while (!board_frames_done()) board_wait_frame();
    return 0;
}
