/* The virtual board, for firmware that is compiled for the host or for its Cortex-M. Everything here goes through the
 * registers of board_map.h, so both builds reach the same peripherals. */
#ifndef AFESIM_FW_BOARD_H
#define AFESIM_FW_BOARD_H

#include <afesim_fw/board_map.h>
#include <afesim_fw/driver.h>

#ifdef __cplusplus
extern "C" {
#endif

/* ---- What firmware defines. The handlers are optional. ---- */

/* Returns the exit code: any but 0 fails the run. */
int firmware_main(void);
void firmware_line_handler(void);
void firmware_frame_handler(void);
void firmware_capture_handler(void);
void firmware_systick_handler(void);

/* Only in a Cortex-M image. A fault without a handler ends the run. */
void firmware_nmi_handler(void);
void firmware_hard_fault_handler(void);
void firmware_mem_manage_handler(void);
void firmware_bus_fault_handler(void);
void firmware_usage_fault_handler(void);
void firmware_svc_handler(void);
void firmware_pendsv_handler(void);

/* ---- The processor ----
 * For a processor of your own, define BOARD_CONTROL_BASE and supply the first three. Your board_wait_for_interrupt may
 * return at any time, but no later than the end of the next line. */

uint32_t board_read32(uint32_t address);
void board_write32(uint32_t address, uint32_t value);

/* Sleeps until an enabled interrupt is pending, even a masked one. */
void board_wait_for_interrupt(void);

/* Sets PRIMASK, and returns what it was. */
bool board_mask_interrupts(bool masked);

/* ---- The front end ---- */

extern const afe_hal board_hal;

/* The fitted chip's driver, and what it must know about the board. */
const afe_driver* board_driver(void);
afe_setup board_setup(void);
unsigned board_inversions(void);

/* afe_init_inverted with the above. If colours change by line, it then brings the chip into step with the board. */
afe_status board_init_afe(afe_device* device);
/* The same with polarities of the caller's own choice. */
afe_status board_init_afe_inverted(afe_device* device, unsigned inversions);

/* ---- Time and interrupts ---- */

typedef enum board_irq { BOARD_IRQ_LINE = 0, BOARD_IRQ_FRAME = 1, BOARD_IRQ_CAPTURE = 2 } board_irq;

/* Enabling forgets an event that came earlier. */
void board_enable_irq(board_irq irq, bool enabled);

/* Calls firmware_systick_handler every `period_clocks` (2 to 2^24) processor clocks; 0 stops it. */
void board_start_systick(uint32_t period_clocks);

void board_delay_ns(uint32_t time_ns);

/* Sleep until that many more lines, or one more frame, have ended. Blanking has then just begun. */
void board_wait_lines(uint32_t count);
void board_wait_frame(void);

/* Sleeps until the blanking before a row's first line: the next red one, if colours change by line. */
void board_wait_row(void);

bool board_in_blanking(void);

/* ---- Timing generator, lamp and carriage ---- */

/* Begins the frames of a camera, or the page of a scanner. Until then the board runs lines that are not kept. */
void board_start(void);

/* Lets the frame or page under way finish. Then the clocks rest, until board_start. */
void board_stop(void);

/* Whether as many frames have ended as the run asked for. */
bool board_frames_done(void);

void board_set_exposure_ns(uint32_t time_ns);
void board_set_lamp(bool lit);

typedef enum board_place { BOARD_WHITE_STRIP = 0, BOARD_TOP_OF_PAGE = 1 } board_place;
void board_move_carriage(board_place place);

/* ---- The sink ---- */

/* The active pixels of the last frame of a camera, or the last line of a scanner, in ADC codes. */
typedef struct board_statistics {
    uint32_t pixels;
    uint32_t mean_x16;
    uint32_t black_x16; /* The mean of the shielded pixels */
    uint32_t min;
    uint32_t max;
    uint32_t at_zero; /* Pixels */
    uint32_t at_full_scale;
} board_statistics;

board_statistics board_measure(afe_channel channel);

/* Has a scanner's sink average the coming lines into one of its shading references, and waits for it. */
typedef enum board_reference { BOARD_DARK_REFERENCE = 1, BOARD_WHITE_REFERENCE = 2 } board_reference;
void board_take_reference(board_reference which);

/* ---- Frames in memory ---- */

/* The colours of a mosaic's top left 2 x 2 pixels, row by row. */
typedef enum board_filter { BOARD_NO_FILTER, BOARD_RGGB, BOARD_GRBG, BOARD_GBRG, BOARD_BGGR } board_filter;

typedef struct board_shape {
    uint32_t width;
    uint32_t height;
    uint32_t channels; /* Codes in a pixel */
    board_filter filter;
} board_shape;

board_shape board_frame_shape(void);

/* Captures only this part of each frame. A width or a height of 0 reaches to the edge. */
void board_set_window(uint32_t left, uint32_t top, uint32_t width, uint32_t height);

/* Starts the frames if need be, and sleeps until the next one that begins lies at `address`, such as BOARD_FRAMES_BASE.
 * False if it was lost. It polls CAPTURE.STATUS, so leave BOARD_IRQ_CAPTURE off. */
bool board_capture(uint32_t address);

/* Code number `index` of the frame at `address`. */
uint16_t board_read_code(uint32_t address, uint32_t index);

/* ---- Console ---- */

void board_print(const char* text);
void board_print_number(uint32_t value);

/* Ends the firmware, as returning from firmware_main does. */
void board_exit(int code);

#ifdef __cplusplus
}
#endif

#endif
