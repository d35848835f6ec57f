/* Auto-exposure and auto-gain for any of the cameras. Exposure comes first, because gain also raises the noise.
 * It ends with code 0 once the frames that the run asked for are over and the level is on target. */
#include <afesim_fw/board.h>

enum { TARGET_PERCENT = 18, TOLERANCE_PERCENT = 4, MAX_STEP = 8, MAX_UNSETTLED_FRAMES = 20 };
enum { EXIT_NO_DRIVER = 1, EXIT_NOT_A_CAMERA = 2, EXIT_NOT_SETTLED = 3 };

/* A full pixel gives about half of the converter's span, so any less gain would waste codes. */
#define MIN_GAIN (2 * AFE_UNITY_GAIN)

static afe_device afe;
static bool frame_is_stale;
static volatile bool settled;
static volatile uint32_t unsettled_frames;

static uint64_t clamp(uint64_t value, uint64_t least, uint64_t most) {
    return value < least ? least : value > most ? most : value;
}

/* `sensitivity` is exposure in ns times gain. */
static void apply(uint64_t sensitivity) {
    board_set_exposure_ns((uint32_t)clamp(sensitivity / MIN_GAIN, 1, board_read32(BOARD_TIMING_MAX_EXPOSURE_NS)));
    /* The shutter moves in whole lines, and the gain makes up the difference. */
    const uint64_t exposure_ns = clamp(board_read32(BOARD_TIMING_EXPOSURE_NS), 1, UINT32_MAX);
    const unsigned code = afe_gain_code(afe.driver, (uint32_t)clamp(sensitivity / exposure_ns, 0, UINT32_MAX));

    /* A write during active pixels would leave a step in the picture. */
    if (code != afe.gain_code[AFE_RED] && board_in_blanking()) afe_set_gain(&afe, AFE_RED, code);
    /* The next frame has already been gathering light under the old exposure. */
    frame_is_stale = true;
}

static void print_state(uint32_t level_x16) {
    board_print("frame ");
    board_print_number(board_read32(BOARD_TIMING_FRAMES) - 1);
    board_print(": level ");
    board_print_number(level_x16 / 16);
    board_print(", now exposure ");
    board_print_number(board_read32(BOARD_TIMING_EXPOSURE_NS) / 1000);
    board_print(" us and gain code ");
    board_print_number(afe.gain_code[AFE_RED]);
    board_print("\n");
}

/* Runs as the vertical blanking begins. */
void firmware_frame_handler(void) {
    if (frame_is_stale) {
        frame_is_stale = false;
        ++unsettled_frames;
        return;
    }
    const board_statistics frame = board_measure(AFE_ALL_CHANNELS);
    const uint32_t target = (UINT32_C(16) << afe.driver->adc_bits) * TARGET_PERCENT / 100;
    const uint32_t level = frame.mean_x16 > frame.black_x16 ? frame.mean_x16 - frame.black_x16 : 0;
    settled = (level > target ? level - target : target - level) * 100 <= target * TOLERANCE_PERCENT;
    unsettled_frames = settled ? 0 : unsettled_frames + 1;
    if (settled) return;

    const uint64_t sensitivity =
        (uint64_t)board_read32(BOARD_TIMING_EXPOSURE_NS) * afe.driver->gain_of(afe.gain_code[AFE_RED]);
    const uint64_t step_x1024 = (uint64_t)target * 1024 / clamp(level, target / MAX_STEP, UINT32_MAX);
    apply(sensitivity / 1024 * step_x1024);
    print_state(level);
}

int firmware_main(void) {
    if (board_read32(BOARD_SYSTEM_SENSOR) & BOARD_SYSTEM_SENSOR_SCANNER_MASK) return EXIT_NOT_A_CAMERA;
    if (board_init_afe(&afe) != AFE_OK) return EXIT_NO_DRIVER;
    afe_set_gain(&afe, AFE_RED, afe_gain_code(afe.driver, MIN_GAIN));

    board_enable_irq(BOARD_IRQ_FRAME, true);
    board_start();
    for (;;) {
        board_wait_frame();
        if (!board_frames_done()) continue;
        if (settled) return 0;
        if (unsettled_frames > MAX_UNSETTLED_FRAMES) return EXIT_NOT_SETTLED;
    }
}
