/* A camera on an STM32F429, at register level. It steers the chip's gain until the mean code is 30 % of full scale,
 * and prints a checksum of each frame. */
#include "example.h"

#include <stdio.h>

enum { TARGET_PERCENT = 30, SAMPLES = 512 };

/* Of a few pixels only, so that the new gain is written before the next frame begins. */
static uint32_t mean_of(const uint16_t* frame, uint32_t pixels) {
    const uint32_t step = pixels / SAMPLES | 1;
    uint32_t sum = 0;
    uint32_t count = 0;
    for (uint32_t i = 0; i < pixels; i += step, ++count) sum += frame[i];
    return sum / count;
}

static uint32_t checksum_of(const uint16_t* frame, uint32_t pixels) {
    uint32_t sum = 0;
    for (uint32_t i = 0; i < pixels; ++i) sum = 31 * sum + frame[i];
    return sum;
}

static void steer_gain(afe_device* device, uint32_t mean) {
    const afe_driver* driver = device->driver;
    const uint32_t target = BIT(driver->adc_bits) * TARGET_PERCENT / 100;
    const uint32_t gain = driver->gain_of(device->gain_code[0]) / (mean + 1) * target;
    afe_set_gain(device, AFE_RED, afe_gain_code(driver, gain));
}

int main(void) {
    start_clocks();
    start_console();
    start_afe_port();

    afe_device device;
    const afe_setup setup = board_setup();
    if (board_read32(BOARD_SYSTEM_SENSOR) & BOARD_SYSTEM_SENSOR_SCANNER_MASK || board_driver()->adc_bits > 12 ||
        afe_init(&device, board_driver(), &afe_port, &setup) != AFE_OK) {
        puts("This example needs a camera of 10 or 12 bits");
        board_write32(BOARD_SYSTEM_EXIT, 1);
        return 1;
    }

    const uint32_t pixels = board_read32(BOARD_CAPTURE_WIDTH) * board_read32(BOARD_CAPTURE_HEIGHT);
    prepare_capture(pixels, device.driver->adc_bits);
    start_capture();
    for (unsigned number = 0;; ++number) {
        const uint16_t* frame = wait_for_frame(number);
        const unsigned gain_code = device.gain_code[0];
        const uint32_t mean = mean_of(frame, pixels);
        steer_gain(&device, mean);
        printf("frame %u: gain code %u, mean %lu, checksum %08lx\n", number, gain_code, (unsigned long)mean,
               (unsigned long)checksum_of(frame, pixels));
    }
}
