/* Lifts black on an XRD9825 by a fixed offset. The register is 0x40 for no offset, and a higher code is darker. */
#include <afesim_fw/board.h>
#include <afesim_fw/scanner_calibration.h>

enum { RIGHT, TWOS_COMPLEMENT, WRONG_SIGN };
enum { ZERO_CODE = 0x40, LIFT = 40 };

static unsigned offset_code(void) {
    switch (board_read32(BOARD_SYSTEM_ARGUMENT)) {
    case TWOS_COMPLEMENT: return (uint8_t)-LIFT;
    case WRONG_SIGN: return ZERO_CODE + LIFT;
    default: return ZERO_CODE - LIFT;
    }
}

int firmware_main(void) {
    afe_device afe;
    if (board_init_afe(&afe) != AFE_OK) return 1;
    afe_set_black(&afe, AFE_ALL_CHANNELS, offset_code());
    return board_calibrate_scanner(&afe);
}
