/* Takes a frame under interrupt, stops the camera and prints a checksum. */
#include <afesim_fw/board.h>

static volatile uint32_t status;

void firmware_capture_handler(void) {
    status = board_read32(BOARD_CAPTURE_STATUS);
    board_write32(BOARD_CAPTURE_STATUS, status);
    board_stop();
}

int firmware_main(void) {
    afe_device afe;
    board_init_afe(&afe);
    board_write32(BOARD_CAPTURE_ADDRESS, BOARD_FRAMES_BASE);
    board_write32(BOARD_CAPTURE_CONTROL, BOARD_CAPTURE_CONTROL_ENABLE_MASK);
    board_enable_irq(BOARD_IRQ_CAPTURE, true);
    board_start();
    while (status == 0) board_wait_for_interrupt();

    const board_shape shape = board_frame_shape();
    uint32_t sum = 0;
    for (uint32_t i = 0; i < shape.width * shape.height; ++i) sum = 31 * sum + board_read_code(BOARD_FRAMES_BASE, i);
    board_print("sum ");
    board_print_number(sum);
    return status == BOARD_CAPTURE_STATUS_DONE_MASK ? 0 : 1;
}
