#include "probing.h"

#define STREAM (&DMA2->STREAM[1])
#define EXTI_IMR WORD(0x40013c00)
#define EXTI_FTSR WORD(0x40013c0c)
#define EXTI_PR WORD(0x40013c14)

enum { SELECT = BIT(12), DCMI_LINE = BIT(4), DCMI_FNE = BIT(2) };

static uint32_t buffer[16384];

static void spoil_system(uint32_t which) {
    switch (which) {
    case SPI_CLOCK_OFF: RCC->APB1ENR = 0; break;
    case PORT_CLOCK_OFF: RCC->AHB1ENR &= ~BIT(2); break;
    case DMA_CLOCK_OFF: RCC->AHB1ENR &= ~(uint32_t)RCC_DMA2; break;
    case DCMI_CLOCK_OFF: RCC->AHB2ENR = 0; break;
    case SELECT_BY_OWN_PIN: set_pins(GPIOB, BIT(13) | BIT(15), GPIO_INPUT, 0); break;
    case SCK_NOT_ALTERNATE: set_pins(GPIOB, BIT(13), GPIO_OUTPUT, AF_SPI2); break;
    case MOSI_WRONG_FUNCTION: set_pins(GPIOB, BIT(15), GPIO_ALTERNATE, 6); break;
    case SELECT_NOT_OUTPUT: set_pins(GPIOB, SELECT, GPIO_INPUT, 0); break;
    case APB_TOO_FAST: RCC->CFGR &= ~(uint32_t)RCC_PPRE2_BY_2; break;
    case FEW_WAIT_STATES: FLASH_ACR = 4; break;
    case SLOW_BUS_CLOCK: RCC->CFGR |= 8 << 4; break;
    default: break;
    }
}

/* A gain of code 0x100 for the CXD3301R. */
static void send_by_hand(uint32_t control, bool waits) {
    SPI2->CR1 = SPI_MSTR | SPI_16_BITS | SPI_SPE | control;
    GPIOB->BSRR = SELECT << 16;
    SPI2->DR = 0x1100;
    WAIT_FOR(SPI2->SR & SPI_TXE);
    board_delay_ns(500);
    if (waits) WAIT_FOR(!(SPI2->SR & SPI_BSY));
    GPIOB->BSRR = SELECT;
}

static void spoil_capture(uint32_t which) {
    const uint32_t software_nss = SPI_SSM | SPI_SSI;
    switch (which) {
    case SELECT_WHILE_BUSY: send_by_hand(software_nss | 2 << SPI_BR_SHIFT, false); break;
    case SPI_TOO_FAST: send_by_hand(software_nss, true); break;
    case SPI_MODE_FAULT: send_by_hand(SPI_SSM | 2 << SPI_BR_SHIFT, true); break;
    case HSYNC_NOT_ALTERNATE: set_pins(GPIOA, BIT(4), GPIO_INPUT, AF_DCMI); break;
    case DATA_NOT_ALTERNATE: set_pins(GPIOC, BIT(9), GPIO_ALTERNATE, 0); break;
    case WRONG_VSYNC: DCMI->CR ^= DCMI_VSPOL; break;
    case WRONG_HSYNC: DCMI->CR ^= DCMI_HSPOL; break;
    case WRONG_PIXEL_EDGE: DCMI->CR ^= DCMI_PCKPOL; break;
    case DMA_TOO_SHORT: STREAM->NDTR = 100; break;
    case DMA_WRONG_CHANNEL: STREAM->CR ^= 3 << DMA_CHSEL_SHIFT; break;
    case DMA_HALF_WORDS: STREAM->CR ^= 3 << 11; break;
    case DMA_TO_CCM: STREAM->M0AR = 0x10000000; break;
    case DMA_BAD_BURST:
        STREAM->FCR = BIT(2) | 1;
        STREAM->CR |= BIT(23);
        break;
    case CROPPED:
    case CROP_TOO_LARGE:
        DCMI->CWSTRT = 5 << 16 | 3;
        DCMI->CWSIZE = (which == CROPPED ? 7 - 1 : 1000) << 16 | (9 - 1);
        DCMI->CR |= DCMI_CROP;
        break;
    case BYTE_WIDE: DCMI->CR &= ~(UINT32_C(3) << DCMI_EDM_SHIFT); break;
    case EVERY_SECOND_FRAME:
    case STOPPED_IN_FRAME:
        DCMI->CR ^= DCMI_SNAPSHOT | (which == EVERY_SECOND_FRAME ? BIT(8) : 0);
        STREAM->CR |= BIT(8);
        break;
    default: break;
    }
}

static uint32_t read_by_processor(void) {
    uint32_t count = 0;
    while (!(DCMI->RIS & DCMI_FRAME) || (DCMI->SR & DCMI_FNE))
        if (DCMI->SR & DCMI_FNE) buffer[count++] = DCMI->DR;
    return count;
}

static void count_syncs(void) {
    EXTI_IMR = EXTI_FTSR = BIT(4);
    uint32_t lines = 0;
    uint32_t falls = 0;
    uint32_t low_clocks = 0;
    while (!(DCMI->RIS & DCMI_FRAME)) {
        WAIT_FOR((EXTI_PR & BIT(4)) || (DCMI->RIS & DCMI_FRAME));
        if (!EXTI_PR) break;
        const uint32_t start = DWT_CYCCNT;
        EXTI_PR = BIT(4);
        ++falls;
        WAIT_FOR(GPIOA->IDR & BIT(4));
        low_clocks = DWT_CYCCNT - start;
        lines += (DCMI->RIS & DCMI_LINE) != 0;
        DCMI->ICR = DCMI_LINE;
    }
    show("falls", falls);
    show("lines", lines);
    show("low_clocks", low_clocks);
}

/* The blocks' SPI controller, with one of the STM32's own pins as select. */
static void send_through_block(void* context, const afe_spi_format* format, uint32_t word) {
    (void)context, (void)format;
    board_write32(BOARD_SPI_DIVIDER, 10);
    board_write32(BOARD_GPIO_CONTROLLER, BIT(AFE_LINE_CLOCK) | BIT(AFE_LINE_DATA));
    GPIOB->BSRR = SELECT << 16;
    board_write32(BOARD_SPI_DATA, word);
    board_delay_ns(5000);
    GPIOB->BSRR = SELECT;
    board_delay_ns(1000);
}

static void send_unselected(void* context, const afe_spi_format* format, uint32_t word) {
    (void)context, (void)format;
    SPI2->CR1 = SPI_MSTR | SPI_SSM | SPI_SSI | SPI_16_BITS | SPI_SPE | 3 << SPI_BR_SHIFT;
    SPI2->DR = word;
    WAIT_FOR((SPI2->SR & (SPI_TXE | SPI_BSY)) == SPI_TXE);
}

int main(void) {
    const uint32_t which = CASE;
    start_clocks();
    if (which != SET_UP_BY_BLOCKS) start_afe_port();
    spoil_system(which);
    afe_device device;
    const afe_setup setup = board_setup();
    afe_hal hal = which == SET_UP_BY_BLOCKS ? board_hal : afe_port;
    if (which == SELECT_BY_OWN_PIN) hal.spi_transfer = send_through_block;
    if (which == SELECT_NEVER_LOWERED) hal.spi_transfer = send_unselected;
    afe_init(&device, board_driver(), &hal, &setup);

    prepare_capture(2, device.driver->adc_bits == 10 ? 10 : 12);
    DCMI->IER = 0;
    DCMI->CR |= DCMI_SNAPSHOT;
    STREAM->CR &= ~(uint32_t)(DMA_DBM | DMA_TCIE);
    STREAM->M0AR = (uint32_t)buffer;
    STREAM->NDTR = sizeof buffer / 4;
    spoil_capture(which);
    if (which != DMA_NOT_ENABLED && which != READ_BY_PROCESSOR) STREAM->CR |= DMA_EN;
    DCMI->CR |= which == DCMI_NOT_ENABLED ? DCMI_CAPTURE : DCMI_CAPTURE | DCMI_ENABLE;

    if (which == COUNTED_SYNCS) count_syncs();
    if (which == STOPPED_IN_FRAME) {
        WAIT_FOR(DCMI->RIS & DCMI_LINE);
        DCMI->CR &= ~(uint32_t)DCMI_CAPTURE;
        WAIT_FOR(!(DCMI->CR & DCMI_CAPTURE));
        show("flags_at_stop", DCMI->RIS & DCMI_FRAME);
    }
    for (uint32_t frames = 1;; ++frames) {
        uint32_t words = which == READ_BY_PROCESSOR ? read_by_processor() : 0;
        WAIT_FOR(DCMI->RIS & (DCMI_FRAME | DCMI_OVERRUN));
        if (words == 0) words = sizeof buffer / 4 - STREAM->NDTR;
        show("overrun", (DCMI->RIS & DCMI_OVERRUN) != 0);
        DCMI->ICR = DCMI_FRAME | DCMI_OVERRUN;
        show("frames", frames);
        show("capturing", DCMI->CR & DCMI_CAPTURE);
        show("words", words);
        show("checksum", checksum_of((const uint8_t*)buffer, 4 * words));
    }
}
