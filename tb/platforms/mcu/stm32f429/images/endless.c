/* For the generic board: firmware that never returns. */
#include <afesim_fw/board.h>

int firmware_main(void) {
    afe_device device;
    board_init_afe(&device);
    board_start();
    for (;;) board_wait_frame();
}
