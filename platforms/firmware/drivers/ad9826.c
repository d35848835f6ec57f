/* Analog Devices AD9826. Its registers can be read back over SDATA, if the HAL can turn that line round. */
#include "support.h"

enum { CONFIGURATION = 0, MULTIPLEXER = 1, RED_GAIN = 2, RED_OFFSET = 5 };
enum { POWER_DOWN = 1 << 2, CLAMP_AT_4V = 1 << 3, CDS = 1 << 4, THREE_CHANNELS = 1 << 5 };
enum { INTERNAL_REFERENCE = 1 << 6, SPAN_OF_4V = 1 << 7 };
enum { SELECT_RED = 1 << 6, RED_FIRST = 1 << 7 };
enum { READ = 1 << 15, ADDRESS_SHIFT = 12, DATA_BITS = 9 };
/* Black codes rise evenly from -300 mV to +300 mV, while the register holds a sign and a magnitude. */
enum { ZERO_OFFSET_CODE = 255, NEGATIVE = 1 << 8 };
/* 12 mV. The chip has no black loop, and a camera runs no search for its offset. */
enum { CAMERA_BLACK_CODE = ZERO_OFFSET_CODE + 10 };

static const afe_spi_format port = {.max_clock_hz = 10000000, .word_bits = 16};

static uint32_t gain_of(unsigned code) { return 378 * AFE_UNITY_GAIN / (378 - 5 * code); }

static void write_register(afe_device* device, unsigned address, unsigned value) {
    afe_send(device, &port, address << ADDRESS_SHIFT | value);
}

static unsigned read_register(afe_device* device, unsigned address) {
    const afe_hal* hal = device->hal;
    if (!hal->spi_read) return device->shadow[address];
    return hal->spi_read(hal->context, &port, READ | address << ADDRESS_SHIFT, DATA_BITS);
}

static void set_gain(afe_device* device, unsigned channel, unsigned code) {
    afe_write(device, RED_GAIN + channel, code);
}

static void set_black(afe_device* device, unsigned channel, unsigned code) {
    afe_write(device, RED_OFFSET + channel,
              code < ZERO_OFFSET_CODE ? NEGATIVE | (ZERO_OFFSET_CODE - code) : code - ZERO_OFFSET_CODE);
}

static void standby(afe_device* device, bool asleep) {
    afe_write(device, CONFIGURATION,
              (device->shadow[CONFIGURATION] & ~(unsigned)POWER_DOWN) | (asleep ? POWER_DOWN : 0));
}

static afe_status select_channel(afe_device* device, unsigned channel) {
    return afe_write(device, MULTIPLEXER, RED_FIRST | (unsigned)SELECT_RED >> channel);
}

/* The chip has no reset, so every register is written: only the processor may have been restarted. */
static void init(afe_device* device) {
    const afe_setup* setup = &device->setup;
    afe_drive(device, AFE_LINE_BUS_REQUEST, false);
    select_channel(device, AFE_RED);
    afe_write(device, CONFIGURATION,
              SPAN_OF_4V | INTERNAL_REFERENCE | CLAMP_AT_4V | (setup->sensor == AFE_SENSOR_CCD ? CDS : 0U) |
                  (setup->colours == AFE_COLOUR_BY_PIXEL ? THREE_CHANNELS : 0U));
    afe_set_gain(device, AFE_ALL_CHANNELS, 0);
    afe_set_black(device, AFE_ALL_CHANNELS, setup->colours == AFE_ONE_CHANNEL ? CAMERA_BLACK_CODE : ZERO_OFFSET_CODE);
}

const afe_driver afe_ad9826 = {
    .name = "ad9826",
    .adc_bits = 16,
    .channels = 3,
    .address_bits = 3,
    .data_bits = DATA_BITS,
    .max_gain_code = 63,
    .max_black_code = 2 * ZERO_OFFSET_CODE,
    .gain_of = gain_of,
    .init = init,
    .write = write_register,
    .read = read_register,
    .set_gain = set_gain,
    .set_black = set_black,
    .standby = standby,
    .select_channel = select_channel,
    .keeps_channel = true,
};
