/* As much of the STM32F429's registers as the example needs. */
#ifndef STM32F429_H
#define STM32F429_H

#include <stdint.h>

#define BIT(position) (UINT32_C(1) << (position))

typedef volatile struct {
    uint32_t CR, PLLCFGR, CFGR, CIR, AHB1RSTR, AHB2RSTR, AHB3RSTR, gap0, APB1RSTR, APB2RSTR, gap1[2];
    uint32_t AHB1ENR, AHB2ENR, AHB3ENR, gap2, APB1ENR, APB2ENR, gap3[10], BDCR, CSR;
} rcc_registers;
typedef volatile struct { uint32_t MODER, OTYPER, OSPEEDR, PUPDR, IDR, ODR, BSRR, LCKR, AFR[2]; } gpio_registers;
typedef volatile struct { uint32_t CR1, CR2, SR, DR; } spi_registers;
typedef volatile struct { uint32_t SR, DR, BRR, CR1, CR2, CR3; } usart_registers;
typedef volatile struct { uint32_t CR, NDTR, PAR, M0AR, M1AR, FCR; } dma_stream_registers;
typedef volatile struct {
    uint32_t LISR, HISR, LIFCR, HIFCR;
    dma_stream_registers STREAM[8];
} dma_registers;
typedef volatile struct { uint32_t CR, SR, RIS, IER, MIS, ICR, ESCR, ESUR, CWSTRT, CWSIZE, DR; } dcmi_registers;

#define RCC ((rcc_registers*)0x40023800)
#define GPIOA ((gpio_registers*)0x40020000)
#define GPIOB ((gpio_registers*)0x40020400)
#define GPIOC ((gpio_registers*)0x40020800)
#define GPIOD ((gpio_registers*)0x40020c00)
#define SPI2 ((spi_registers*)0x40003800)
#define USART1 ((usart_registers*)0x40011000)
#define DMA1 ((dma_registers*)0x40026000)
#define DMA2 ((dma_registers*)0x40026400)
#define DCMI ((dcmi_registers*)0x50050000)
#define FLASH_ACR (*(volatile uint32_t*)0x40023c00)
#define NVIC_ISER ((volatile uint32_t*)0xe000e100)
#define DEMCR (*(volatile uint32_t*)0xe000edfc)
#define DWT_CTRL (*(volatile uint32_t*)0xe0001000)
#define DWT_CYCCNT (*(volatile uint32_t*)0xe0001004)

enum { RCC_HSEON = BIT(16), RCC_HSERDY = BIT(17), RCC_PLLON = BIT(24), RCC_PLLRDY = BIT(25) };
enum { RCC_PLLN_SHIFT = 6, RCC_PLLSRC_HSE = BIT(22), RCC_PLLQ_SHIFT = 24 };
enum { RCC_SW_PLL = 2, RCC_SWS_PLL = 2 << 2, RCC_PPRE1_BY_4 = 5 << 10, RCC_PPRE2_BY_2 = 4 << 13 };
enum { RCC_GPIOA_TO_D = 0xf, RCC_DMA1 = BIT(21), RCC_DMA2 = BIT(22), RCC_DCMI = BIT(0) };
enum { RCC_SPI2 = BIT(14), RCC_USART1 = BIT(4) };
enum { FLASH_PREFETCH_AND_CACHES = 7 << 8, DEMCR_TRCENA = BIT(24), DWT_CYCCNTENA = BIT(0) };

enum { GPIO_INPUT, GPIO_OUTPUT, GPIO_ALTERNATE, GPIO_FAST = 2 };
enum { AF_SPI2 = 5, AF_USART1 = 7, AF_DCMI = 13 };

enum { SPI_MSTR = BIT(2), SPI_BR_SHIFT = 3, SPI_SPE = BIT(6), SPI_LSBFIRST = BIT(7), SPI_SSI = BIT(8) };
enum { SPI_SSM = BIT(9), SPI_16_BITS = BIT(11), SPI_RXNE = BIT(0), SPI_TXE = BIT(1), SPI_BSY = BIT(7) };
enum { USART_TC = BIT(6), USART_TXE = BIT(7), USART_TE = BIT(3), USART_UE = BIT(13) };

enum { DMA_EN = BIT(0), DMA_TCIE = BIT(4), DMA_MINC = BIT(10), DMA_PSIZE_32 = 2 << 11, DMA_MSIZE_32 = 2 << 13 };
enum { DMA_DBM = BIT(18), DMA_CT = BIT(19), DMA_CHSEL_SHIFT = 25, DMA_STREAM1_FLAGS = 0x3d << 6 };

enum { DCMI_CAPTURE = BIT(0), DCMI_SNAPSHOT = BIT(1), DCMI_CROP = BIT(2), DCMI_PCKPOL = BIT(5), DCMI_HSPOL = BIT(6) };
enum { DCMI_VSPOL = BIT(7), DCMI_EDM_SHIFT = 10, DCMI_ENABLE = BIT(14), DCMI_FRAME = BIT(0), DCMI_OVERRUN = BIT(1) };

enum { IRQ_DMA2_STREAM1 = 57, IRQ_DCMI = 78, IRQ_COUNT = 91 };

static inline void enable_irq(unsigned irq) { NVIC_ISER[irq / 32] = BIT(irq % 32); }

#endif
