/* Firmware that takes the frames while its main loop waits in the way that firmware.argument chooses. */
#include <afesim_fw/board.h>

enum way { SLEEP, EMPTY_LOOP, POLL_MEMORY, POLL_REGISTER, POLL_TIME, COMPUTE };

static volatile uint32_t ticks, sum;

void firmware_systick_handler(void) { ++ticks; }

void firmware_frame_handler(void) {
    if (board_frames_done()) board_exit(0);
}

int firmware_main(void) {
    afe_device afe;
    if (board_init_afe(&afe) != AFE_OK) return 1;
    board_start_systick(board_read32(BOARD_SYSTEM_CLOCK_HZ) / 1000);
    board_enable_irq(BOARD_IRQ_FRAME, true);
    board_start();
    switch (board_read32(BOARD_SYSTEM_ARGUMENT)) {
    case SLEEP:
        for (;;) board_wait_for_interrupt();
    case EMPTY_LOOP:
        for (;;) {
        }
    case POLL_MEMORY:
        while (ticks != UINT32_MAX) {
        }
        break;
    case POLL_REGISTER:
        while (board_read32(BOARD_TIMING_FRAMES) != UINT32_MAX) {
        }
        break;
    case POLL_TIME:
        while (board_read32(BOARD_SYSTEM_TIME_US) != UINT32_MAX) {
        }
        break;
    case COMPUTE:
        for (uint32_t state = 1;; state = state * 1664525 + 1013904223)
            if (state >> 24 == 0) ++sum;
    }
    return 1;
}
