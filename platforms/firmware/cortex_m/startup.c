/* The vector table, the reset handler and the processor's part of board.h, for the board's Cortex-M. */
#include <afesim_fw/board.h>

#include <stddef.h>

extern char board_stack_top[], board_bss_start[], board_bss_end[];
extern char board_data_start[], board_data_end[], board_data_image[];

typedef void (*constructor)(void);
/* Weak, as a linker script of the user's own may have no such list. */
extern __attribute__((weak)) constructor board_constructors_start[], board_constructors_end[];

/* NOLINTBEGIN(performance-no-int-to-ptr) */
uint32_t board_read32(uint32_t address) { return *(volatile uint32_t*)address; }

void board_write32(uint32_t address, uint32_t value) { *(volatile uint32_t*)address = value; }
/* NOLINTEND(performance-no-int-to-ptr) */

void board_wait_for_interrupt(void) { __asm__ volatile("wfi" ::: "memory"); }

bool board_mask_interrupts(bool masked) {
    uint32_t before;
    __asm__ volatile("mrs %0, primask\n\tmsr primask, %1\n\tisb" : "=&r"(before) : "r"((uint32_t)masked) : "memory");
    return before != 0;
}

#ifdef BOARD_HAS_NEWLIB
#include <stdlib.h>
#include <string.h>
#define END_WITH exit
#else
#define END_WITH board_exit

/* The compiler calls these even without a C library. The volatile keeps it from turning the loops into the calls. */
__attribute__((weak)) void* memcpy(void* to, const void* from, size_t size) {
    for (size_t i = 0; i < size; ++i) ((volatile char*)to)[i] = ((const char*)from)[i];
    return to;
}

__attribute__((weak)) void* memset(void* to, int value, size_t size) {
    for (size_t i = 0; i < size; ++i) ((volatile char*)to)[i] = (char)value;
    return to;
}
#endif

void board_reset(void) {
#ifdef __ARM_FP
    board_write32(BOARD_CORE_CPACR, UINT32_C(15) << 20);
    __asm__ volatile("dsb\n\tisb" ::: "memory");
#endif
    memcpy(board_data_start, board_data_image, (size_t)(board_data_end - board_data_start));
    memset(board_bss_start, 0, (size_t)(board_bss_end - board_bss_start));
    for (constructor* each = board_constructors_start; each != board_constructors_end; ++each) (*each)();
    END_WITH(firmware_main());
}

__attribute__((weak)) void firmware_line_handler(void) {}
__attribute__((weak)) void firmware_frame_handler(void) {}
__attribute__((weak)) void firmware_capture_handler(void) {}
__attribute__((weak)) void firmware_systick_handler(void) {}

/* Left undefined, these have a null vector, and raising one ends the run with a message. */
__attribute__((weak)) void firmware_nmi_handler(void);
__attribute__((weak)) void firmware_hard_fault_handler(void);
__attribute__((weak)) void firmware_mem_manage_handler(void);
__attribute__((weak)) void firmware_bus_fault_handler(void);
__attribute__((weak)) void firmware_usage_fault_handler(void);
__attribute__((weak)) void firmware_svc_handler(void);
__attribute__((weak)) void firmware_pendsv_handler(void);

static const union {
    void* stack;
    void (*handler)(void);
} vectors[16 + 32] __attribute__((section(".vectors"), used)) = {
    [0] = {.stack = board_stack_top},
    [1] = {.handler = board_reset},
    [2] = {.handler = firmware_nmi_handler},
    [3] = {.handler = firmware_hard_fault_handler},
    [4] = {.handler = firmware_mem_manage_handler},
    [5] = {.handler = firmware_bus_fault_handler},
    [6] = {.handler = firmware_usage_fault_handler},
    [11] = {.handler = firmware_svc_handler},
    [14] = {.handler = firmware_pendsv_handler},
    [15] = {.handler = firmware_systick_handler},
    [16 + BOARD_IRQ_LINE] = {.handler = firmware_line_handler},
    [16 + BOARD_IRQ_FRAME] = {.handler = firmware_frame_handler},
    [16 + BOARD_IRQ_CAPTURE] = {.handler = firmware_capture_handler},
};
