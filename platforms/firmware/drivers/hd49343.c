/* Renesas HD49343NP and HD49343HNP. Bit 0 of a register is D4 of the serial word. */
#include "support.h"

enum { GAIN = 0, FILTER = 1, CLAMP = 2, MONITOR = 5 };
enum { GAIN_MASK = 0x3ff, UNITY_CODE = 154 };
enum { LPF_25_MHZ = 3, LPF_40_MHZ = 6, DEFAULT_SAMPLING_FILTERS = 8 << 4 | 2 << 8, STBY = 1 << 11 };
enum { CLAMP_MASK = 0x1f, DEFAULT_CLAMP_CODE = 9, LO_PWR = 1 << 9, CALB = 1 << 10, NOT_RESET = 1 << 11 };
enum { SP_INV = 1 << 6, OBP_INV = 1 << 7, PBLK_INV = 1 << 8 };
enum { DEFAULT_MONITOR = 0x283, CALIBRATION_CLOCKS = 40000, LO_PWR_MAX_HZ = 25000000 };

/* The datasheet's text has no serial timing, so the clock is half that of the other chips. */
static const afe_spi_format port = {.max_clock_hz = 5000000, .word_bits = 16, .lsb_first = true};

static uint32_t gain_of(unsigned code) { return afe_gain_from_millidecibels((int32_t)code * 625 / 16 - 6000); }

static void write_register(afe_device* device, unsigned address, unsigned value) {
    afe_send(device, &port, value << 4 | address);
    /* calb is a command: a later change to this register must not repeat it. */
    if (address == CLAMP) device->shadow[CLAMP] = (uint16_t)(value & ~(unsigned)CALB);
}

static void set_gain(afe_device* device, unsigned channel, unsigned code) {
    (void)channel;
    afe_modify(device, GAIN, GAIN_MASK, code);
}

static void set_black(afe_device* device, unsigned channel, unsigned code) {
    (void)channel;
    afe_modify(device, CLAMP, CLAMP_MASK, code);
}

/* STBY keeps the references up, so that waking needs no new calibration; the clamp then takes about 20 lines. */
static void standby(afe_device* device, bool asleep) { afe_modify(device, FILTER, STBY, asleep ? STBY : 0); }

static afe_status prepare_inversions(afe_device* device, unsigned inversions) {
    if (inversions & AFE_INVERT_SAMPLING) device->shadow[CLAMP] |= SP_INV;
    if (inversions & AFE_INVERT_CLAMP) device->shadow[CLAMP] |= OBP_INV;
    if (inversions & AFE_INVERT_BLANKING) device->shadow[CLAMP] |= PBLK_INV;
    return AFE_OK;
}

static void init(afe_device* device) {
    /* The datasheet guarantees only LPF_sel 3 with Lo-pwr, and 6 without. */
    const bool low_power = device->setup.adc_clock_hz <= LO_PWR_MAX_HZ;
    const unsigned clamp = device->shadow[CLAMP] | DEFAULT_CLAMP_CODE | (low_power ? LO_PWR : 0);
    device->black_code[AFE_RED] = DEFAULT_CLAMP_CODE;
    device->shadow[MONITOR] = DEFAULT_MONITOR;

    afe_write(device, CLAMP, clamp);
    afe_write(device, CLAMP, clamp | NOT_RESET | CALB);
    afe_write(device, FILTER, DEFAULT_SAMPLING_FILTERS | (low_power ? LPF_25_MHZ : LPF_40_MHZ));
    afe_wait_adc_clocks(device, CALIBRATION_CLOCKS);
    afe_set_gain(device, AFE_RED, UNITY_CODE);
}

const afe_driver afe_hd49343 = {
    .name = "hd49343",
    .adc_bits = 12,
    .channels = 1,
    .address_bits = 4,
    .data_bits = 12,
    .max_gain_code = 1023,
    .min_black_code = 1, /* 56 LSB, at code 0, is not guaranteed. */
    .max_black_code = 31,
    .gain_of = gain_of,
    .init = init,
    .write = write_register,
    .set_gain = set_gain,
    .set_black = set_black,
    .standby = standby,
    .prepare_inversions = prepare_inversions,
};
