#include <afesim_fw/board.h>

const afe_driver* board_driver(void) {
    char name[17] = {0};
    for (uint32_t i = 0; i < 16; i += 4) {
        const uint32_t letters = board_read32(BOARD_SYSTEM_CHIP0 + i);
        for (uint32_t byte = 0; byte < 4; ++byte) name[i + byte] = (char)(letters >> 8 * byte);
    }
    return afe_find_driver(name);
}

afe_setup board_setup(void) {
    const uint32_t sensor = board_read32(BOARD_SYSTEM_SENSOR);
    afe_setup setup;
    setup.adc_clock_hz = board_read32(BOARD_SYSTEM_ADC_CLOCK_HZ);
    setup.sensor = sensor & BOARD_SYSTEM_SENSOR_CIS_MASK ? AFE_SENSOR_CIS : AFE_SENSOR_CCD;
    setup.colours = (afe_colour_mode)((sensor & BOARD_SYSTEM_SENSOR_COLOURS_MASK) >> BOARD_SYSTEM_SENSOR_COLOURS_SHIFT);
    setup.reference_mv = sensor >> BOARD_SYSTEM_SENSOR_REFERENCE_MV_SHIFT;
    return setup;
}

unsigned board_inversions(void) {
    return (board_read32(BOARD_SYSTEM_SENSOR) & BOARD_SYSTEM_SENSOR_INVERTED_MASK) >>
           BOARD_SYSTEM_SENSOR_INVERTED_SHIFT;
}

afe_status board_init_afe(afe_device* device) { return board_init_afe_inverted(device, board_inversions()); }

afe_status board_init_afe_inverted(afe_device* device, unsigned inversions) {
    const afe_setup setup = board_setup();
    afe_status status = afe_init_inverted(device, board_driver(), &board_hal, &setup, inversions);
    /* Pulses that the chip cannot take are the board's fault, which the verdict will name. */
    if (status == AFE_UNSUPPORTED && inversions != 0) status = afe_init(device, board_driver(), &board_hal, &setup);
    if (status != AFE_OK || setup.colours != AFE_COLOUR_BY_LINE) return status;
    board_wait_row();
    return afe_select_channel(device, AFE_RED);
}

void board_delay_ns(uint32_t time_ns) { board_write32(BOARD_SYSTEM_DELAY_NS, time_ns); }

void board_wait_row(void) {
    const uint32_t lines_per_row = board_setup().colours == AFE_COLOUR_BY_LINE ? 3 : 1;
    do {
        board_wait_lines(1);
    } while ((board_read32(BOARD_TIMING_LINES) - 1) % lines_per_row != 0);
}

bool board_in_blanking(void) { return board_read32(BOARD_TIMING_STATUS) & BOARD_TIMING_STATUS_BLANKING_MASK; }

void board_start(void) { board_write32(BOARD_TIMING_START, 1); }

void board_stop(void) { board_write32(BOARD_TIMING_STOP, 1); }

bool board_frames_done(void) { return board_read32(BOARD_TIMING_FRAMES) >= board_read32(BOARD_TIMING_FRAMES_WANTED); }

void board_set_exposure_ns(uint32_t time_ns) { board_write32(BOARD_TIMING_EXPOSURE_NS, time_ns); }

void board_set_lamp(bool lit) { board_write32(BOARD_TIMING_LAMP, lit); }

void board_move_carriage(board_place place) { board_write32(BOARD_TIMING_CARRIAGE, place); }

board_statistics board_measure(afe_channel channel) {
    board_statistics result;
    board_write32(BOARD_SINK_MEASURE, channel);
    result.pixels = board_read32(BOARD_SINK_PIXELS);
    result.mean_x16 = board_read32(BOARD_SINK_MEAN_X16);
    result.black_x16 = board_read32(BOARD_SINK_BLACK_X16);
    result.min = board_read32(BOARD_SINK_MIN);
    result.max = board_read32(BOARD_SINK_MAX);
    result.at_zero = board_read32(BOARD_SINK_AT_ZERO);
    result.at_full_scale = board_read32(BOARD_SINK_AT_FULL_SCALE);
    return result;
}

void board_take_reference(board_reference which) {
    board_write32(BOARD_SINK_REFERENCE, which);
    while (board_read32(BOARD_SINK_REFERENCE) != 0) board_wait_lines(1);
}

void board_print(const char* text) {
    for (; *text != '\0'; ++text) board_write32(BOARD_SYSTEM_CONSOLE, (unsigned char)*text);
}

void board_print_number(uint32_t value) {
    char digits[11] = {0};
    char* first = digits + 10;
    do {
        *--first = (char)('0' + value % 10);
        value /= 10;
    } while (value != 0);
    board_print(first);
}

void board_exit(int code) { board_write32(BOARD_SYSTEM_EXIT, (uint32_t)code); }
