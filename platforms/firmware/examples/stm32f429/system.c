/* Clocks, pins and the console. */
#include "example.h"

enum { BAUD_RATE = 921600, FLASH_WAIT_STATES = 5 };

/* The SDK reaches the blocks at 0x60000000 through these. They raise no interrupt here, so it polls. */
uint32_t board_read32(uint32_t address) { return *(volatile uint32_t*)address; }
void board_write32(uint32_t address, uint32_t value) { *(volatile uint32_t*)address = value; }
void board_wait_for_interrupt(void) {}

void start_clocks(void) {
    RCC->CR |= RCC_HSEON;
    while (!(RCC->CR & RCC_HSERDY)) {
    }
    /* 8 MHz / 4 * 168 / 2 */
    RCC->PLLCFGR = 4 | 168 << RCC_PLLN_SHIFT | RCC_PLLSRC_HSE | 7 << RCC_PLLQ_SHIFT;
    RCC->CR |= RCC_PLLON;
    while (!(RCC->CR & RCC_PLLRDY)) {
    }
    FLASH_ACR = FLASH_PREFETCH_AND_CACHES | FLASH_WAIT_STATES;
    RCC->CFGR = RCC_PPRE1_BY_4 | RCC_PPRE2_BY_2 | RCC_SW_PLL;
    while (!(RCC->CFGR & RCC_SWS_PLL)) {
    }

    RCC->AHB1ENR |= RCC_GPIOA_TO_D | RCC_DMA2;
    RCC->AHB2ENR |= RCC_DCMI;
    RCC->APB1ENR |= RCC_SPI2;
    RCC->APB2ENR |= RCC_USART1;
    DEMCR |= DEMCR_TRCENA;
    DWT_CTRL |= DWT_CYCCNTENA;
}

static void set_field(volatile uint32_t* word, unsigned index, unsigned width, uint32_t value) {
    *word = (*word & ~((BIT(width) - 1) << index * width)) | value << index * width;
}

void set_pins(gpio_registers* port, uint32_t pins, uint32_t mode, uint32_t function) {
    for (unsigned pin = 0; pin < 16; ++pin) {
        if (!(pins & BIT(pin))) continue;
        set_field(&port->AFR[pin / 8], pin % 8, 4, function);
        set_field(&port->OSPEEDR, pin, 2, GPIO_FAST);
        set_field(&port->MODER, pin, 2, mode);
    }
}

void start_console(void) {
    set_pins(GPIOA, BIT(9), GPIO_ALTERNATE, AF_USART1);
    USART1->BRR = (PCLK2_HZ + BAUD_RATE / 2) / BAUD_RATE;
    USART1->CR1 = USART_UE | USART_TE;
}

/* The C library's output. */
int _write(int file, const char* text, int length) {
    (void)file;
    for (int i = 0; i < length; ++i) {
        while (!(USART1->SR & USART_TXE)) {
        }
        USART1->DR = (uint8_t)text[i];
    }
    return length;
}
