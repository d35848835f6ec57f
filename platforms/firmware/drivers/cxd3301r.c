/* Sony CXD3301R */
#include "support.h"

enum { STANDBY = 0, GAIN = 1, CLAMP = 2 };
enum { UNITY_CODE = 128, DEFAULT_CLAMP_CODE = 8, RESET_NS = 200, CLOCKS_UNTIL_EFFECT = 6 };

static const afe_spi_format port = {.max_clock_hz = 10000000, .word_bits = 16};

static uint32_t gain_of(unsigned code) { return afe_gain_from_millidecibels(((int32_t)code - UNITY_CODE) * 375 / 8); }

static void write_register(afe_device* device, unsigned address, unsigned value) {
    afe_send(device, &port, address << 12 | value);
    /* This also covers the 5 clocks that must lie between two words. */
    afe_wait_adc_clocks(device, CLOCKS_UNTIL_EFFECT);
}

static void set_gain(afe_device* device, unsigned channel, unsigned code) {
    (void)channel;
    afe_write(device, GAIN, code);
}

static void set_black(afe_device* device, unsigned channel, unsigned code) {
    (void)channel;
    afe_write(device, CLAMP, code);
}

static void standby(afe_device* device, bool asleep) { afe_write(device, STANDBY, asleep); }

static void init(afe_device* device) {
    /* The registers are undetermined until XRST has been low for 100 ns. */
    afe_pulse_reset(device, RESET_NS);
    standby(device, false);
    afe_set_gain(device, AFE_RED, UNITY_CODE);
    afe_set_black(device, AFE_RED, DEFAULT_CLAMP_CODE);
}

const afe_driver afe_cxd3301r = {
    .name = "cxd3301r",
    .adc_bits = 10,
    .channels = 1,
    .address_bits = 4,
    .data_bits = 12,
    .max_gain_code = 1023,
    .max_black_code = 15,
    .gain_of = gain_of,
    .init = init,
    .write = write_register,
    .set_gain = set_gain,
    .set_black = set_black,
    .standby = standby,
};
