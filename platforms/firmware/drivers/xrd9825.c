/* Exar XRD9825. The serial port is on DB5 to DB7, which the converter lets go of while SYNCH is high. */
#include "support.h"

enum { RED_GAIN = 0, RED_OFFSET = 1, REGISTERS_PER_COLOUR = 2, MODE = 6, MODE_AND_TEST = 7 };
enum { BY_PIXEL = 2, BY_LINE = 3, INVERTED = 1 << 2, AC_COUPLED = 1 << 3, EXTERNAL_DC_REFERENCE = 1 << 4 };
enum { DIGITAL_RESET = 1 << 6, POWER_DOWN = 1 << 7 };
enum { GAIN_SHIFT = 2, ZERO_OFFSET_CODE = 0x40, MAX_BLACK_MV = 500, BUS_TURNAROUND_NS = 100 };

static const afe_spi_format port = {.max_clock_hz = 10000000, .word_bits = 11, .shared_pins = true};

static uint32_t gain_of(unsigned code) { return AFE_UNITY_GAIN + code * AFE_UNITY_GAIN / 7; }

static void shadow_power_up_state(afe_device* device) {
    for (unsigned channel = 0; channel < 3; ++channel) {
        device->shadow[RED_GAIN + REGISTERS_PER_COLOUR * channel] = device->gain_code[channel] = 0;
        device->shadow[RED_OFFSET + REGISTERS_PER_COLOUR * channel] = device->black_code[channel] = ZERO_OFFSET_CODE;
    }
    device->shadow[MODE] = device->shadow[MODE_AND_TEST] = 0;
}

static void write_register(afe_device* device, unsigned address, unsigned value) {
    afe_drive(device, AFE_LINE_BUS_REQUEST, true);
    afe_wait_ns(device, BUS_TURNAROUND_NS);
    afe_send(device, &port, address << 8 | value);
    afe_wait_ns(device, BUS_TURNAROUND_NS);
    afe_drive(device, AFE_LINE_BUS_REQUEST, false);
    afe_wait_ns(device, BUS_TURNAROUND_NS);
    if (address == MODE && (value & DIGITAL_RESET)) shadow_power_up_state(device);
}

static void set_gain(afe_device* device, unsigned channel, unsigned code) {
    afe_write(device, RED_GAIN + REGISTERS_PER_COLOUR * channel, code << GAIN_SHIFT);
}

static void set_black(afe_device* device, unsigned channel, unsigned code) {
    afe_write(device, RED_OFFSET + REGISTERS_PER_COLOUR * channel, code);
}

static void standby(afe_device* device, bool asleep) {
    afe_modify(device, MODE, POWER_DOWN, asleep ? POWER_DOWN : 0);
    /* The signal configuration is lost in power-down, and must be written again after it. */
    if (!asleep) afe_write(device, MODE, device->shadow[MODE]);
}

/* Every SYNCH pulse, and so every write, moves to the next colour. Only writing the mode leads back to red. */
static afe_status select_channel(afe_device* device, unsigned channel) {
    return channel == AFE_RED ? afe_write(device, MODE, device->shadow[MODE]) : AFE_UNSUPPORTED;
}

static void init(afe_device* device) {
    const afe_setup* setup = &device->setup;
    unsigned mode = setup->colours == AFE_COLOUR_BY_PIXEL  ? BY_PIXEL
                    : setup->colours == AFE_COLOUR_BY_LINE ? BY_LINE
                                                           : 0;
    if (setup->sensor == AFE_SENSOR_CCD)
        mode |= AC_COUPLED | INVERTED;
    else if (setup->reference_mv > MAX_BLACK_MV)
        mode |= EXTERNAL_DC_REFERENCE;
    afe_write(device, MODE, DIGITAL_RESET);
    afe_write(device, MODE, mode);
}

const afe_driver afe_xrd9825 = {
    .name = "xrd9825",
    .adc_bits = 16,
    .channels = 3,
    .address_bits = 3,
    .data_bits = 8,
    .max_gain_code = 63,
    .max_black_code = 255,
    .black_code_lowers_output = true,
    .gain_of = gain_of,
    .init = init,
    .write = write_register,
    .set_gain = set_gain,
    .set_black = set_black,
    .standby = standby,
    .select_channel = select_channel,
};
