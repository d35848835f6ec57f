/* Sharp IR3Y48A1. The driver's gain code spans both amplifiers: 6.02 dB in 128 steps, from 0 dB to 36 dB. */
#include "support.h"

enum { MODE1 = 0, MODE2 = 1, MODE3 = 2, PGA = 3, BLACK = 4 };
enum { POWER_DOWN = 1 << 0, LOW_POWER = 1 << 3, CDS_GAIN_SHIFT = 4, CDS_GAIN_MASK = 3 << CDS_GAIN_SHIFT };
enum { SAMPLING_INVERTED = 1 << 2, ENABLES_INVERTED = 1 << 3 };
enum { CODES_PER_OCTAVE = 128, MAX_CDS_OCTAVES = 2, DEFAULT_BLACK_CODE = 64, RESET_NS = 1000 };

static const afe_spi_format port = {.max_clock_hz = 10000000, .word_bits = 16, .lsb_first = true};

static uint32_t gain_of(unsigned code) { return afe_gain_from_millidecibels((int32_t)code * 6020 / CODES_PER_OCTAVE); }

static void write_register(afe_device* device, unsigned address, unsigned value) {
    afe_send(device, &port, value << 6 | address << 2);
}

/* The CDS gain rises first, as the datasheet recommends for the least noise. */
static void set_gain(afe_device* device, unsigned channel, unsigned code) {
    const unsigned octaves = code / CODES_PER_OCTAVE < MAX_CDS_OCTAVES ? code / CODES_PER_OCTAVE : MAX_CDS_OCTAVES;
    (void)channel;
    if ((device->shadow[MODE3] & CDS_GAIN_MASK) != octaves << CDS_GAIN_SHIFT)
        afe_modify(device, MODE3, CDS_GAIN_MASK, octaves << CDS_GAIN_SHIFT);
    afe_write(device, PGA, code - octaves * CODES_PER_OCTAVE);
}

static void set_black(afe_device* device, unsigned channel, unsigned code) {
    (void)channel;
    afe_write(device, BLACK, code);
}

static void standby(afe_device* device, bool asleep) { afe_modify(device, MODE1, POWER_DOWN, asleep); }

/* One bit inverts the clamp pulses and BLK together. */
static afe_status prepare_inversions(afe_device* device, unsigned inversions) {
    const bool clamp = inversions & AFE_INVERT_CLAMP;
    const bool blanking = inversions & AFE_INVERT_BLANKING;
    if (clamp != blanking) return AFE_UNSUPPORTED;
    if (inversions & AFE_INVERT_SAMPLING) device->shadow[MODE2] |= SAMPLING_INVERTED;
    if (clamp) device->shadow[MODE2] |= ENABLES_INVERTED;
    return AFE_OK;
}

static void init(afe_device* device) {
    afe_drive(device, AFE_LINE_STANDBY, true);
    afe_pulse_reset(device, RESET_NS);
    if (device->shadow[MODE2] != 0) afe_write(device, MODE2, device->shadow[MODE2]);
    /* The datasheet gives two defaults for this bit, and requires 1. */
    afe_write(device, MODE1, LOW_POWER);
    afe_set_gain(device, AFE_RED, 0);
    afe_set_black(device, AFE_RED, DEFAULT_BLACK_CODE);
}

const afe_driver afe_ir3y48a1 = {
    .name = "ir3y48a1",
    .adc_bits = 10,
    .channels = 1,
    .address_bits = 4,
    .data_bits = 10,
    .max_gain_code = 511 + MAX_CDS_OCTAVES * CODES_PER_OCTAVE,
    .min_black_code = 16, /* The settling time is not guaranteed below this. */
    .max_black_code = 127,
    .gain_of = gain_of,
    .init = init,
    .write = write_register,
    .set_gain = set_gain,
    .set_black = set_black,
    .standby = standby,
    .prepare_inversions = prepare_inversions,
};
