/* What the drivers share. */
#ifndef AFESIM_FW_SUPPORT_H
#define AFESIM_FW_SUPPORT_H

#include <afesim_fw/driver.h>

/* For -48 dB to +48 dB, to within 0.02 %. */
uint32_t afe_gain_from_millidecibels(int32_t level);

void afe_wait_adc_clocks(const afe_device* device, uint32_t count);

static inline void afe_wait_ns(const afe_device* device, uint32_t time_ns) {
    device->hal->delay_ns(device->hal->context, time_ns);
}

static inline void afe_drive(const afe_device* device, afe_line line, bool high) {
    device->hal->gpio_write(device->hal->context, line, high);
}

static inline void afe_send(const afe_device* device, const afe_spi_format* format, uint32_t word) {
    device->hal->spi_transfer(device->hal->context, format, word);
}

/* Holds an active-low reset for `width_ns`, and waits as long again. */
static inline void afe_pulse_reset(const afe_device* device, uint32_t width_ns) {
    afe_drive(device, AFE_LINE_RESET, false);
    afe_wait_ns(device, width_ns);
    afe_drive(device, AFE_LINE_RESET, true);
    afe_wait_ns(device, width_ns);
}

#endif
