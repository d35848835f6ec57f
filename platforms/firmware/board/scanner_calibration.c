#include <afesim_fw/scanner_calibration.h>

#include <afesim_fw/board.h>

enum { MAX_OFFSET_TRIES = 12, MAX_GAIN_TRIES = 6, MAX_WARM_UP_ROWS = 65536 };
enum { MIN_BLACK_PERCENT = 1, AIMED_BLACK_PERCENT = 2, MAX_BLACK_PERCENT = 3 };
enum { MIN_SPAN_PERCENT = 25, MAX_SPAN_PERCENT = 88, STEADY_LAMP_PARTS = 200 };

typedef struct calibration {
    afe_device* device;
    uint32_t steps;
    uint32_t failed;
    unsigned channels;
    uint32_t lines_per_row;
    uint32_t full_scale;
    uint32_t warm_up_rows;
    bool lit;
    uint32_t black_at_unity[3]; /* The mean dark code, referred to a gain of 1 */
} calibration;

static uint32_t percent(const calibration* run, uint32_t share) { return run->full_scale * share / 100; }

static uint32_t gain_of(const calibration* run, unsigned channel) {
    return run->device->driver->gain_of(run->device->gain_code[channel]);
}

/* With one channel all colours are measured together, and all three sets of registers are written, so that it works
 * from whichever input is selected. */
static afe_channel registers_of(const calibration* run, unsigned channel) {
    return run->channels == 1 ? AFE_ALL_CHANNELS : (afe_channel)channel;
}

/* Each change gets a blanking period to itself, so that it is over before the pixels even on a slow processor. */
static void change_in_blanking(const calibration* run, afe_status (*set)(afe_device*, afe_channel, unsigned),
                               unsigned channel, unsigned code) {
    board_wait_lines(1);
    set(run->device, registers_of(run, channel), code);
}

/* A write in blanking acts on that line, which reaches the sink as the next but one begins. */
static void wait_for_write(const calibration* run) { board_wait_lines(run->lines_per_row + 1); }

/* Waits twice as long before each look, so that a slow drift is not taken for none. A lamp that was slow once is
 * given as long again. */
static void wait_for_warmth(calibration* run) {
    uint32_t before = board_measure(AFE_ALL_CHANNELS).mean_x16;
    for (uint32_t rows = run->warm_up_rows; rows <= MAX_WARM_UP_ROWS; rows *= 2) {
        board_wait_lines(rows * run->lines_per_row);
        const uint32_t now = board_measure(AFE_ALL_CHANNELS).mean_x16;
        if (now <= before + before / STEADY_LAMP_PARTS) return;
        before = now;
        run->warm_up_rows = rows;
    }
    run->failed |= BOARD_CALIBRATE_WARM_UP;
}

static void switch_lamp(calibration* run, bool lit) {
    if (run->lit == lit) return;
    run->lit = lit;
    board_set_lamp(lit);
    /* The lamp switches with the next line, and what that line collects is read in the one after. */
    board_wait_lines(2);
    wait_for_write(run);
    if (lit && (run->steps & BOARD_CALIBRATE_WARM_UP)) wait_for_warmth(run);
}

/* A search over levels, which are offset codes in the order that raises the output. The answer lies strictly between
 * `too_low` and `too_high`, so the search cannot leave the field or wrap round. */
typedef struct offset_search {
    int32_t too_low;
    int32_t too_high;
    int32_t last_level;
    int32_t last_darkest; /* 0 if there is no reading yet, or only a clipped one */
} offset_search;

/* Turns a code into a level, and back. */
static int32_t in_raising_order(const afe_driver* driver, int32_t value) {
    return driver->black_code_lowers_output ? driver->min_black_code + driver->max_black_code - value : value;
}

/* Follows the line through the last two readings. With one, it probes nearby; with none, it halves the range. */
static int32_t next_level(offset_search* search, int32_t level, int32_t darkest, int32_t aim) {
    const int32_t rise = darkest - search->last_darkest;
    const int32_t run = level - search->last_level;
    int32_t next = level + (darkest < aim ? 16 : -16);
    if (search->last_darkest != 0 && rise * run > 0) next = level + (aim - darkest) * run / rise;
    *(darkest < aim ? &search->too_low : &search->too_high) = level;
    if (darkest == 0 || next <= search->too_low || next >= search->too_high)
        next = (search->too_low + search->too_high) / 2;
    if (darkest != 0) {
        search->last_level = level;
        search->last_darkest = darkest;
    }
    return search->too_high - search->too_low > 1 ? next : level;
}

/* Returns whether the channel is in range. If not, it moves the offset, unless there is nowhere left to go. */
static bool try_offset(const calibration* run, unsigned channel, offset_search* search) {
    const afe_driver* driver = run->device->driver;
    const uint32_t darkest = board_measure(registers_of(run, channel)).min;
    if (darkest >= percent(run, MIN_BLACK_PERCENT) && darkest <= percent(run, MAX_BLACK_PERCENT)) return true;
    const int32_t level = in_raising_order(driver, run->device->black_code[channel]);
    const int32_t next = next_level(search, level, (int32_t)darkest, (int32_t)percent(run, AIMED_BLACK_PERCENT));
    if (next != level) change_in_blanking(run, afe_set_black, channel, (unsigned)in_raising_order(driver, next));
    return false;
}

static bool search_offsets(calibration* run) {
    const afe_driver* driver = run->device->driver;
    offset_search searches[3];
    unsigned unsettled = (1U << run->channels) - 1;
    for (unsigned channel = 0; channel < run->channels; ++channel)
        searches[channel] = (offset_search){driver->min_black_code - 1, driver->max_black_code + 1, 0, 0};

    switch_lamp(run, false);
    for (unsigned tries = 0; tries < MAX_OFFSET_TRIES; ++tries) {
        for (unsigned channel = 0; channel < run->channels; ++channel)
            if ((unsettled >> channel & 1) && try_offset(run, channel, &searches[channel])) unsettled ^= 1U << channel;
        if (unsettled == 0) return true;
        wait_for_write(run);
    }
    return false;
}

/* The offset comes before the gain, so black grows with the gain as white does. */
static uint32_t white_span(const calibration* run, unsigned channel, uint32_t brightest) {
    const uint32_t black = (uint32_t)((uint64_t)run->black_at_unity[channel] * gain_of(run, channel) / AFE_UNITY_GAIN);
    return brightest > black ? brightest - black : 0;
}

static unsigned gain_code_for(const calibration* run, unsigned channel, uint32_t span) {
    const afe_driver* driver = run->device->driver;
    const uint64_t allowed = (uint64_t)percent(run, MAX_SPAN_PERCENT) * gain_of(run, channel);
    unsigned code = driver->max_gain_code;
    while (code > 0 && (uint64_t)span * driver->gain_of(code) > allowed) --code;
    return code;
}

static bool search_gains(calibration* run) {
    switch_lamp(run, false);
    for (unsigned channel = 0; channel < run->channels; ++channel)
        run->black_at_unity[channel] = (uint32_t)((uint64_t)board_measure(registers_of(run, channel)).mean_x16 *
                                                  (AFE_UNITY_GAIN / 16) / gain_of(run, channel));

    switch_lamp(run, true);
    for (unsigned tries = 0; tries < MAX_GAIN_TRIES; ++tries) {
        bool moved = false;
        bool in_range = true;
        for (unsigned channel = 0; channel < run->channels; ++channel) {
            const uint32_t brightest = board_measure(registers_of(run, channel)).max;
            const uint32_t span = white_span(run, channel, brightest);
            const unsigned code = gain_code_for(run, channel, span);
            const unsigned present = run->device->gain_code[channel];
            in_range = in_range && span >= percent(run, MIN_SPAN_PERCENT) && (code > 0 || brightest < run->full_scale);
            /* After the first move the gain only comes down, or noise could keep it hopping between two codes. */
            if (code == present || (code > present && tries > 0)) continue;
            change_in_blanking(run, afe_set_gain, channel, code);
            moved = true;
        }
        if (!moved) return in_range;
        wait_for_write(run);
    }
    return false;
}

int board_calibrate_scanner(afe_device* device) {
    const bool stays_on_one = device->setup.colours == AFE_COLOUR_BY_LINE && device->driver->keeps_channel;
    calibration run = {
        .device = device,
        .steps = board_read32(BOARD_TIMING_CALIBRATION),
        .channels = device->setup.colours == AFE_ONE_CHANNEL || stays_on_one ? 1 : 3,
        .lines_per_row = device->setup.colours == AFE_COLOUR_BY_LINE ? 3 : 1,
        .full_scale = (UINT32_C(1) << device->driver->adc_bits) - 1,
        .warm_up_rows = 2,
        .lit = true, /* So that the first step in the dark puts it out, and waits for the sensor to be empty */
    };
    board_move_carriage(BOARD_WHITE_STRIP);
    switch_lamp(&run, false);

    /* The first search only has to lift black off zero: the one that counts is at the final gain. */
    if ((run.steps & BOARD_CALIBRATE_OFFSET) && (run.steps & BOARD_CALIBRATE_GAIN)) search_offsets(&run);
    if ((run.steps & BOARD_CALIBRATE_GAIN) && !search_gains(&run)) run.failed |= BOARD_CALIBRATE_GAIN;
    if ((run.steps & BOARD_CALIBRATE_OFFSET) && !search_offsets(&run)) run.failed |= BOARD_CALIBRATE_OFFSET;
    if (run.steps & BOARD_CALIBRATE_DARK_SHADING) {
        switch_lamp(&run, false);
        board_take_reference(BOARD_DARK_REFERENCE);
    }
    switch_lamp(&run, true);
    if (run.steps & BOARD_CALIBRATE_WHITE_SHADING) board_take_reference(BOARD_WHITE_REFERENCE);

    /* A chip that counts colours by line restarts at red when its mode is written, which must then be in a red line. */
    board_wait_row();
    return (int)run.failed;
}
