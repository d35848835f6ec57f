/* An STM32 that takes every frame by DCMI and DMA, while its main loop waits in the way that firmware.argument chooses.
 */
#include "example.h"

enum way { SLEEP, EMPTY_LOOP, POLL_FLAG, POLL_COUNT };

int main(void) {
    start_clocks();
    start_afe_port();
    afe_device device;
    const afe_setup setup = board_setup();
    afe_init(&device, board_driver(), &afe_port, &setup);
    prepare_capture(board_read32(BOARD_CAPTURE_WIDTH) * board_read32(BOARD_CAPTURE_HEIGHT), device.driver->adc_bits);
    start_capture();
    switch (board_read32(BOARD_SYSTEM_ARGUMENT)) {
    case SLEEP:
        for (;;) __asm volatile("wfi");
    case EMPTY_LOOP:
        for (;;) {
        }
    case POLL_FLAG:
        while (!(DCMI->RIS & DCMI_OVERRUN)) {
        }
        break;
    case POLL_COUNT:
        while (DMA2->STREAM[1].NDTR != 0) {
        }
    }
    return 1;
}
