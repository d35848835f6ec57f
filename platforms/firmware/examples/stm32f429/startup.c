/* The vector table, and what runs before main. */
#include "example.h"

#include <string.h>

extern char stack_top[], data_image[], data_start[], data_end[], bss_start[], bss_end[];

int main(void);

static void halt(void) {
    for (;;) {
    }
}

void reset_handler(void) {
    memcpy(data_start, data_image, (size_t)(data_end - data_start));
    memset(bss_start, 0, (size_t)(bss_end - bss_start));
    main();
    halt();
}

static const struct {
    char* stack;
    void (*system[15])(void);
    void (*irqs[IRQ_COUNT])(void);
} vectors __attribute__((section(".vectors"), used)) = {
    stack_top,
    {reset_handler, halt, halt},
    {[IRQ_DMA2_STREAM1] = dma2_stream1_handler, [IRQ_DCMI] = dcmi_handler},
};
