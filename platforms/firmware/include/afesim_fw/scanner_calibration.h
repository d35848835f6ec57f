/* Calibrates a scanner through its front end's registers and its sink's statistics. */
#ifndef AFESIM_FW_SCANNER_CALIBRATION_H
#define AFESIM_FW_SCANNER_CALIBRATION_H

#include <afesim_fw/driver.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The bits of BOARD_TIMING_CALIBRATION. */
typedef enum board_calibration_step {
    BOARD_CALIBRATE_OFFSET = 1 << 0,  /* Brings the darkest pixel to between 1 and 3 % of full scale. */
    BOARD_CALIBRATE_GAIN = 1 << 1,    /* Takes the highest gain at which the white strip spans at most 88 %. */
    BOARD_CALIBRATE_WARM_UP = 1 << 2, /* Waits until the lamp is steady, each time that it has been lit. */
    BOARD_CALIBRATE_DARK_SHADING = 1 << 3,
    BOARD_CALIBRATE_WHITE_SHADING = 1 << 4
} board_calibration_step;

/* Runs the steps that the platform file asks for, after afe_init. Returns those that did not converge, so 0 is success.
 * It ends with the lamp lit, as the blanking of a row's first line begins. */
int board_calibrate_scanner(afe_device* device);

#ifdef __cplusplus
}
#endif

#endif
