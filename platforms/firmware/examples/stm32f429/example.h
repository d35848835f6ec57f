#ifndef STM32F429_EXAMPLE_H
#define STM32F429_EXAMPLE_H

#include "stm32f429.h"

#include <afesim_fw/board.h>

enum { HCLK_HZ = 168000000, PCLK1_HZ = HCLK_HZ / 4, PCLK2_HZ = HCLK_HZ / 2 };

/* system.c */
void start_clocks(void);
/* `pins` has a bit for each. `function` counts only in GPIO_ALTERNATE. */
void set_pins(gpio_registers* port, uint32_t pins, uint32_t mode, uint32_t function);
/* Sends printf to USART1. */
void start_console(void);

/* afe_port.c: what the SDK's drivers need, on SPI2 and GPIOB */
extern const afe_hal afe_port;
void start_afe_port(void);

/* capture.c: frames of 16 bits a pixel go to two buffers in frame memory, in turn */
void prepare_capture(uint32_t pixels, unsigned bits);
void start_capture(void);
/* Sleeps until that frame is whole. The next but one overwrites it. */
const uint16_t* wait_for_frame(uint32_t number);
void dma2_stream1_handler(void);
void dcmi_handler(void);

#endif
