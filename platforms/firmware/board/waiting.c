/* Waiting for lines and frames, with the generic board's interrupt controller or without. */
#include <afesim_fw/board.h>

#ifdef BOARD_HAS_CORE

void board_enable_irq(board_irq irq, bool enabled) {
    if (enabled) board_write32(BOARD_CORE_ICPR, UINT32_C(1) << irq);
    board_write32(enabled ? BOARD_CORE_ISER : BOARD_CORE_ICER, UINT32_C(1) << irq);
}

void board_start_systick(uint32_t period_clocks) {
    board_write32(BOARD_CORE_SYST_CSR, 0);
    if (period_clocks == 0) return;
    board_write32(BOARD_CORE_SYST_RVR, period_clocks - 1);
    board_write32(BOARD_CORE_SYST_CVR, 0);
    board_write32(BOARD_CORE_SYST_CSR, BOARD_CORE_SYST_CSR_ENABLE_MASK | BOARD_CORE_SYST_CSR_TICKINT_MASK);
}

/* The counter is tested with interrupts masked, or an event just before the WFI would be slept through. */
static void wait_for_events(board_irq irq, uint32_t counter_address, uint32_t count) {
    const bool was_masked = board_mask_interrupts(true);
    const bool was_enabled = board_read32(BOARD_CORE_ISER) >> irq & 1;
    if (!was_enabled) board_enable_irq(irq, true);
    const uint32_t first = board_read32(counter_address);
    while (board_read32(counter_address) - first < count) {
        board_wait_for_interrupt();
        board_mask_interrupts(was_masked);
        board_mask_interrupts(true);
    }
    if (!was_enabled) board_enable_irq(irq, false);
    board_mask_interrupts(was_masked);
}

#else

static void wait_for_events(board_irq irq, uint32_t counter_address, uint32_t count) {
    (void)irq;
    const uint32_t first = board_read32(counter_address);
    while (board_read32(counter_address) - first < count) board_wait_for_interrupt();
}

#endif

void board_wait_lines(uint32_t count) { wait_for_events(BOARD_IRQ_LINE, BOARD_TIMING_LINES, count); }

void board_wait_frame(void) { wait_for_events(BOARD_IRQ_FRAME, BOARD_TIMING_FRAMES, 1); }
