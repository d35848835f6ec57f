/* Doubles a camera's gain after frame 0, once it has spent some lines on working that out. */
#include <afesim_fw/board.h>

enum { RIGHT, DOES_NOT_WAIT };
enum { LINES_OF_WORK = 100, REST_OF_WORK_NS = 5000 };

int firmware_main(void) {
    afe_device afe;
    if (board_init_afe(&afe) != AFE_OK) return 1;
    board_start();
    board_wait_frame();

    board_wait_lines(LINES_OF_WORK);
    board_delay_ns(REST_OF_WORK_NS);
    if (board_read32(BOARD_SYSTEM_ARGUMENT) != DOES_NOT_WAIT) board_wait_frame();
    afe_set_gain(&afe, AFE_RED, afe_gain_code(afe.driver, 2 * AFE_UNITY_GAIN));
    board_wait_frame();
    return 0;
}
