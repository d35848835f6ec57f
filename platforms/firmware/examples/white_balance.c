/* Works out a camera's white balance from its pixels, on the assumption that the scene is grey on average. */
#include <afesim_fw/board.h>

/* Enough of a frame to judge by, from its middle. */
enum { MOST_SIDE = 256, MOST_CODE_PERCENT = 95 };

typedef struct colour_sums {
    uint32_t red, green, blue, cells;
} colour_sums;

/* Even, so that the window's mosaic begins as the frame's does. */
static uint32_t window_side(uint32_t whole) { return (whole < MOST_SIDE ? whole : MOST_SIDE) & ~UINT32_C(1); }
static uint32_t window_start(uint32_t whole) { return (whole - window_side(whole)) / 2 & ~UINT32_C(1); }

/* A cell with a clipped pixel has lost its colour, and is left out. */
static colour_sums sum_cells(board_filter filter, uint32_t width, uint32_t height, uint32_t most_code) {
    const uint32_t red_site = (uint32_t)(filter - BOARD_RGGB);
    colour_sums sums = {0, 0, 0, 0};
    for (uint32_t y = 0; y < height; y += 2) {
        for (uint32_t x = 0; x < width; x += 2) {
            uint32_t codes[4];
            bool clipped = false;
            for (uint32_t site = 0; site < 4; ++site) {
                codes[site] = board_read_code(BOARD_FRAMES_BASE, (y + site / 2) * width + x + site % 2);
                clipped = clipped || codes[site] > most_code;
            }
            if (clipped) continue;
            sums.red += codes[red_site];
            sums.green += codes[red_site ^ 1];
            sums.blue += codes[red_site ^ 3];
            ++sums.cells;
        }
    }
    return sums;
}

static void print_gain(const char* colour, uint32_t green, uint32_t own) {
    board_print(colour);
    board_print(" gain: ");
    board_print_number((uint32_t)((UINT64_C(1000) * green + own / 2) / own));
    board_print(" thousandths\n");
}

static int give_up(const char* why) {
    board_print(why);
    return 1;
}

int firmware_main(void) {
    afe_device afe;
    if (board_init_afe(&afe) != AFE_OK) return give_up("the chip cannot be set up\n");
    const board_shape frame = board_frame_shape();
    if (frame.filter == BOARD_NO_FILTER) return give_up("the sensor has no colour mosaic\n");

    const uint32_t width = window_side(frame.width), height = window_side(frame.height);
    board_set_window(window_start(frame.width), window_start(frame.height), width, height);
    if (!board_capture(BOARD_FRAMES_BASE)) return give_up("the frame was lost\n");
    /* The sink measures black once the whole frame has ended. */
    if (board_read32(BOARD_TIMING_FRAMES) == 0) board_wait_frame();

    const uint32_t most_code = (UINT32_C(1) << afe.driver->adc_bits) * MOST_CODE_PERCENT / 100;
    const colour_sums sums = sum_cells(frame.filter, width, height, most_code);
    const uint32_t black = board_measure(AFE_ALL_CHANNELS).black_x16 * sums.cells / 16;
    if (sums.red <= black || sums.green <= black || sums.blue <= black)
        return give_up("a colour has no light, or too much\n");
    print_gain("red", sums.green - black, sums.red - black);
    print_gain("blue", sums.green - black, sums.blue - black);
    return 0;
}
