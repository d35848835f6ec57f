/* Samsung 12-bit three-channel core. The colour pointer chooses which colour's register an access reaches. */
#include "support.h"

enum { CONFIGURATION = 0, OFFSET = 1, GAIN = 2, CIS_CLAMP = 3 };
enum { CDS = 1 << 0, SINGLE_CHANNEL = 1 << 1, COLOUR_SHIFT = 2, COLOUR_MASK = 3 << COLOUR_SHIFT };
enum { PIXEL_CLAMP = 1 << 6, NO_CLAMP = 2 << 6 };
enum { UNITY_CODE = 1, ZERO_OFFSET_CODE = 128, BUS_TURNAROUND_NS = 20 };

static const afe_bus_timing port = {.setup_ns = 20, .strobe_ns = 60, .hold_ns = 20};

static uint32_t gain_of(unsigned code) { return (code + 5) * AFE_UNITY_GAIN / 6; }

/* The converter drives the same lines while OEB is low. */
static void hold_bus(const afe_device* device, bool held) {
    afe_drive(device, AFE_LINE_BUS_REQUEST, held);
    afe_wait_ns(device, BUS_TURNAROUND_NS);
}

static void put_register(afe_device* device, unsigned address, unsigned value) {
    device->shadow[address] = (uint16_t)value;
    device->hal->bus_write(device->hal->context, &port, (uint8_t)address, (uint8_t)value);
}

static void write_register(afe_device* device, unsigned address, unsigned value) {
    hold_bus(device, true);
    put_register(device, address, value);
    hold_bus(device, false);
}

static unsigned read_register(afe_device* device, unsigned address) {
    hold_bus(device, true);
    const unsigned value = device->hal->bus_read(device->hal->context, &port, (uint8_t)address);
    hold_bus(device, false);
    return value;
}

static afe_status select_channel(afe_device* device, unsigned channel) {
    const unsigned wanted = (device->shadow[CONFIGURATION] & ~(unsigned)COLOUR_MASK) | channel << COLOUR_SHIFT;
    return wanted == device->shadow[CONFIGURATION] ? AFE_OK : afe_write(device, CONFIGURATION, wanted);
}

/* With one channel the pointer also chooses the input, so it is put back. */
static void write_colour(afe_device* device, unsigned channel, unsigned address, unsigned value) {
    const unsigned selected = (device->shadow[CONFIGURATION] & COLOUR_MASK) >> COLOUR_SHIFT;
    select_channel(device, channel);
    afe_write(device, address, value);
    if (device->shadow[CONFIGURATION] & SINGLE_CHANNEL) select_channel(device, selected);
}

static void set_gain(afe_device* device, unsigned channel, unsigned code) { write_colour(device, channel, GAIN, code); }

static void set_black(afe_device* device, unsigned channel, unsigned code) {
    write_colour(device, channel, OFFSET, code);
}

static void standby(afe_device* device, bool asleep) { afe_drive(device, AFE_LINE_STANDBY, asleep); }

/* 0.1 V to 1.5 V in 15 steps */
static unsigned clamp_code(uint32_t level_mv) {
    if (level_mv <= 100) return 0;
    return level_mv >= 1500 ? 15 : (unsigned)((level_mv - 100) * 15 + 700) / 1400;
}

/* There is no reset, so every register of every colour is written, and the outputs stay off until then. */
static void init(afe_device* device) {
    const afe_setup* setup = &device->setup;
    const unsigned configuration = (setup->sensor == AFE_SENSOR_CCD ? CDS | PIXEL_CLAMP : NO_CLAMP) |
                                   (setup->colours == AFE_COLOUR_BY_PIXEL ? 0 : SINGLE_CHANNEL);
    standby(device, false);
    hold_bus(device, true);
    for (unsigned channel = 0; channel < 3; ++channel) {
        put_register(device, CONFIGURATION, configuration | channel << COLOUR_SHIFT);
        put_register(device, GAIN, device->gain_code[channel] = UNITY_CODE);
        put_register(device, OFFSET, device->black_code[channel] = ZERO_OFFSET_CODE);
        put_register(device, CIS_CLAMP, clamp_code(setup->reference_mv));
    }
    put_register(device, CONFIGURATION, configuration);
    hold_bus(device, false);
}

const afe_driver afe_samsung12 = {
    .name = "samsung12",
    .adc_bits = 12,
    .channels = 3,
    .address_bits = 3,
    .data_bits = 8,
    .max_gain_code = 31,
    .max_black_code = 255,
    .gain_of = gain_of,
    .init = init,
    .write = write_register,
    .read = read_register,
    .set_gain = set_gain,
    .set_black = set_black,
    .standby = standby,
    .select_channel = select_channel,
};
