/* The DCMI, emptied by DMA2's stream 1. A stream counts to 65535, so a frame is cut into equal parts, and while the
 * double buffer fills one part its other address moves on. */
#include "example.h"

#define FRAME_MEMORY UINT32_C(0xc0000000)
#define STREAM (&DMA2->STREAM[1])

enum { DCMI_CHANNEL = 1, MOST_WORDS = 65535, BUFFERS = 2 };

static uint32_t parts_in_frame;
static uint32_t part_words;
static uint32_t next_part;
static volatile uint32_t frames_taken;

static uint32_t take_next_part(void) {
    const uint32_t address = FRAME_MEMORY + 4 * part_words * next_part;
    next_part = (next_part + 1) % (BUFFERS * parts_in_frame);
    return address;
}

void prepare_capture(uint32_t pixels, unsigned bits) {
    set_pins(GPIOA, BIT(4) | BIT(6), GPIO_ALTERNATE, AF_DCMI);
    set_pins(GPIOB, BIT(5) | BIT(6) | BIT(7) | BIT(8) | BIT(9), GPIO_ALTERNATE, AF_DCMI);
    set_pins(GPIOC, BIT(6) | BIT(7) | BIT(8) | BIT(9) | BIT(10) | BIT(11) | BIT(12), GPIO_ALTERNATE, AF_DCMI);
    set_pins(GPIOD, BIT(2), GPIO_ALTERNATE, AF_DCMI);

    const uint32_t words = (pixels + 1) / 2;
    parts_in_frame = 1;
    while (words % parts_in_frame != 0 || words / parts_in_frame > MOST_WORDS) ++parts_in_frame;
    part_words = words / parts_in_frame;

    STREAM->PAR = (uint32_t)&DCMI->DR;
    STREAM->M0AR = take_next_part();
    STREAM->M1AR = take_next_part();
    STREAM->NDTR = part_words;
    STREAM->CR = DCMI_CHANNEL << DMA_CHSEL_SHIFT | DMA_DBM | DMA_MSIZE_32 | DMA_PSIZE_32 | DMA_MINC | DMA_TCIE;
    DCMI->CR = DCMI_VSPOL | DCMI_HSPOL | DCMI_PCKPOL | (bits - 8) / 2 << DCMI_EDM_SHIFT;
    DCMI->IER = DCMI_FRAME;
    enable_irq(IRQ_DMA2_STREAM1);
    enable_irq(IRQ_DCMI);
}

void start_capture(void) {
    STREAM->CR |= DMA_EN;
    DCMI->CR |= DCMI_ENABLE;
    DCMI->CR |= DCMI_CAPTURE;
}

void dma2_stream1_handler(void) {
    DMA2->LIFCR = DMA_STREAM1_FLAGS;
    if (STREAM->CR & DMA_CT)
        STREAM->M0AR = take_next_part();
    else
        STREAM->M1AR = take_next_part();
}

void dcmi_handler(void) {
    DCMI->ICR = DCMI_FRAME;
    ++frames_taken;
}

const uint16_t* wait_for_frame(uint32_t number) {
    /* A masked interrupt still wakes the processor, so none can slip in between the test and the sleep. */
    __asm volatile("cpsid i");
    while (frames_taken <= number) __asm volatile("wfi\n cpsie i\n isb\n cpsid i" ::: "memory");
    __asm volatile("cpsie i" ::: "memory");
    return (const uint16_t*)(FRAME_MEMORY + 4 * part_words * parts_in_frame * (number % BUFFERS));
}
