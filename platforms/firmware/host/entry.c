/* What makes a shared library loadable as firmware: the counterpart of a vector table. */
#include <afesim_fw/board.h>
#include <afesim_fw/host_link.h>

enum { SYSTICK_EXCEPTION = 15, FIRST_IRQ_EXCEPTION = 16 };

__attribute__((weak)) void firmware_line_handler(void) {}
__attribute__((weak)) void firmware_frame_handler(void) {}
__attribute__((weak)) void firmware_capture_handler(void) {}
__attribute__((weak)) void firmware_systick_handler(void) {}

/* Within this library, exit() ends the firmware rather than the simulator, so the results are still written. */
__attribute__((visibility("hidden"))) void exit(int code) {
    for (;;) board_exit(code);
}

static void handle_exception(unsigned number) {
    if (number == SYSTICK_EXCEPTION) firmware_systick_handler();
    if (number == FIRST_IRQ_EXCEPTION + BOARD_IRQ_LINE) firmware_line_handler();
    if (number == FIRST_IRQ_EXCEPTION + BOARD_IRQ_FRAME) firmware_frame_handler();
    if (number == FIRST_IRQ_EXCEPTION + BOARD_IRQ_CAPTURE) firmware_capture_handler();
}

__attribute__((visibility("default"))) const afesim_host_firmware afesim_firmware = {
    AFESIM_HOST_LINK_VERSION, afesim_attach_host_port, firmware_main, handle_exception};
