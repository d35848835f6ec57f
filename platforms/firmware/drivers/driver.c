#include "support.h"

#include <stddef.h>

static const afe_driver* const drivers[] = {&afe_ad9826,   &afe_cxd3301r,  &afe_hd49343,
                                            &afe_ir3y48a1, &afe_samsung12, &afe_xrd9825};

static bool same_text(const char* a, const char* b) {
    while (*a != '\0' && *a == *b) ++a, ++b;
    return *a == *b;
}

const afe_driver* afe_find_driver(const char* name) {
    for (size_t i = 0; i < sizeof drivers / sizeof drivers[0]; ++i)
        if (same_text(drivers[i]->name, name)) return drivers[i];
    return NULL;
}

afe_status afe_init(afe_device* device, const afe_driver* driver, const afe_hal* hal, const afe_setup* setup) {
    return afe_init_inverted(device, driver, hal, setup, 0);
}

afe_status afe_init_inverted(afe_device* device, const afe_driver* driver, const afe_hal* hal, const afe_setup* setup,
                             unsigned inversions) {
    if (driver == NULL) return AFE_UNSUPPORTED;
    if (inversions > (AFE_INVERT_SAMPLING | AFE_INVERT_CLAMP | AFE_INVERT_BLANKING)) return AFE_OUT_OF_RANGE;
    if (setup->adc_clock_hz == 0) return AFE_OUT_OF_RANGE;
    if (driver->channels == 1 && setup->colours != AFE_ONE_CHANNEL) return AFE_UNSUPPORTED;
    *device = (afe_device){.driver = driver, .hal = hal, .setup = *setup};
    if (inversions != 0) {
        const afe_status status =
            driver->prepare_inversions ? driver->prepare_inversions(device, inversions) : AFE_UNSUPPORTED;
        if (status != AFE_OK) return status;
    }
    driver->init(device);
    return AFE_OK;
}

afe_status afe_write(afe_device* device, unsigned address, unsigned value) {
    if (address >> device->driver->address_bits || value >> device->driver->data_bits) return AFE_OUT_OF_RANGE;
    device->shadow[address] = (uint16_t)value;
    device->driver->write(device, address, value);
    return AFE_OK;
}

afe_status afe_read(afe_device* device, unsigned address, unsigned* value) {
    if (address >> device->driver->address_bits) return AFE_OUT_OF_RANGE;
    *value = device->driver->read ? device->driver->read(device, address) : device->shadow[address];
    return AFE_OK;
}

afe_status afe_modify(afe_device* device, unsigned address, unsigned mask, unsigned bits) {
    unsigned value = 0;
    const afe_status status = afe_read(device, address, &value);
    return status != AFE_OK ? status : afe_write(device, address, (value & ~mask) | (bits & mask));
}

static afe_status set_channels(afe_device* device, afe_channel channel, unsigned code, uint16_t* codes,
                               void (*set)(afe_device*, unsigned, unsigned)) {
    if (channel != AFE_ALL_CHANNELS && (unsigned)channel >= device->driver->channels) return AFE_OUT_OF_RANGE;
    for (unsigned each = 0; each < device->driver->channels; ++each) {
        if (channel != AFE_ALL_CHANNELS && each != (unsigned)channel) continue;
        codes[each] = (uint16_t)code;
        set(device, each, code);
    }
    return AFE_OK;
}

afe_status afe_set_gain(afe_device* device, afe_channel channel, unsigned code) {
    if (code > device->driver->max_gain_code) return AFE_OUT_OF_RANGE;
    return set_channels(device, channel, code, device->gain_code, device->driver->set_gain);
}

afe_status afe_set_black(afe_device* device, afe_channel channel, unsigned code) {
    if (code < device->driver->min_black_code || code > device->driver->max_black_code) return AFE_OUT_OF_RANGE;
    return set_channels(device, channel, code, device->black_code, device->driver->set_black);
}

afe_status afe_standby(afe_device* device, bool asleep) {
    device->driver->standby(device, asleep);
    return AFE_OK;
}

afe_status afe_select_channel(afe_device* device, afe_channel channel) {
    if ((unsigned)channel >= device->driver->channels) return AFE_OUT_OF_RANGE;
    return device->driver->select_channel ? device->driver->select_channel(device, channel) : AFE_OK;
}

unsigned afe_gain_code(const afe_driver* driver, uint32_t gain) {
    unsigned below = 0;
    unsigned above = driver->max_gain_code;
    if (gain <= driver->gain_of(below)) return below;
    if (gain >= driver->gain_of(above)) return above;
    while (above - below > 1) {
        const unsigned middle = (below + above) / 2;
        if (driver->gain_of(middle) <= gain)
            below = middle;
        else
            above = middle;
    }
    return gain - driver->gain_of(below) <= driver->gain_of(above) - gain ? below : above;
}

uint32_t afe_gain_from_millidecibels(int32_t level) {
    /* Octaves above 2^-8, with 16 fractional bits: an octave is 6020.6 mdB. A cubic gives the fraction's power of 2. */
    const uint32_t octaves = (uint32_t)((int64_t)level * 713378 / 65536 + 8 * 65536);
    const uint32_t x = octaves & 0xffffU;
    const uint32_t power = 65536 + (x * (45576 + (x * (14873 + (x * 5072 >> 16)) >> 16)) >> 16);
    return (uint32_t)(((uint64_t)power << (octaves >> 16)) >> 8);
}

void afe_wait_adc_clocks(const afe_device* device, uint32_t count) {
    uint64_t time_ns = ((uint64_t)count * 1000000000 + device->setup.adc_clock_hz - 1) / device->setup.adc_clock_hz;
    for (; time_ns > UINT32_MAX; time_ns -= UINT32_MAX) afe_wait_ns(device, UINT32_MAX);
    afe_wait_ns(device, (uint32_t)time_ns);
}
