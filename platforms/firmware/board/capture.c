#include <afesim_fw/board.h>

board_shape board_frame_shape(void) {
    board_shape shape;
    shape.width = board_read32(BOARD_CAPTURE_WIDTH);
    shape.height = board_read32(BOARD_CAPTURE_HEIGHT);
    shape.channels = board_read32(BOARD_CAPTURE_CHANNELS);
    shape.filter = (board_filter)board_read32(BOARD_CAPTURE_FILTER);
    return shape;
}

void board_set_window(uint32_t left, uint32_t top, uint32_t width, uint32_t height) {
    board_write32(BOARD_CAPTURE_WINDOW_LEFT, left);
    board_write32(BOARD_CAPTURE_WINDOW_TOP, top);
    board_write32(BOARD_CAPTURE_WINDOW_WIDTH, width);
    board_write32(BOARD_CAPTURE_WINDOW_HEIGHT, height);
}

bool board_capture(uint32_t address) {
    board_write32(BOARD_CAPTURE_ADDRESS, address);
    board_write32(BOARD_CAPTURE_STATUS, UINT32_MAX);
    board_write32(BOARD_CAPTURE_CONTROL, BOARD_CAPTURE_CONTROL_ENABLE_MASK);
    board_start();
    while (board_read32(BOARD_CAPTURE_STATUS) == 0) board_wait_lines(1);
    const uint32_t status = board_read32(BOARD_CAPTURE_STATUS);
    board_write32(BOARD_CAPTURE_CONTROL, 0);
    board_write32(BOARD_CAPTURE_STATUS, status);
    return status == BOARD_CAPTURE_STATUS_DONE_MASK;
}

uint16_t board_read_code(uint32_t address, uint32_t index) {
    const uint32_t place = address + 2 * index;
    return (uint16_t)(board_read32(place & ~UINT32_C(3)) >> 8 * (place & 2));
}
