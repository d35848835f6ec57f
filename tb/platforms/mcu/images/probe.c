/* Firmware that tries one thing, and gives the number of the first line whose expectation fails as its exit code. */
#include "probe.h"

#include <afesim_fw/board.h>

#define EXPECT(condition) ((condition) ? (void)0 : board_exit(__LINE__))

static afe_device afe;
static volatile uint32_t lines, frames, ticks, ticks_in_line_handler;
static volatile bool slow_line_handler;
static volatile float scratch = 1;
volatile uint32_t answer = 41;

void firmware_line_handler(void) {
    ++lines;
    if (!slow_line_handler) return;
    const uint32_t before = ticks;
    for (int i = 0; i < 4; ++i) board_delay_ns(1000);
    ticks_in_line_handler = ticks - before;
    slow_line_handler = false;
}

void firmware_frame_handler(void) { ++frames; }

void firmware_systick_handler(void) {
    ++ticks;
    scratch = scratch * 0.5F + 3;
}

static void interrupts(void) {
    board_wait_lines(1);
    lines = 0;
    board_enable_irq(BOARD_IRQ_LINE, true);
    board_enable_irq(BOARD_IRQ_FRAME, true);
    board_start_systick(700);
    board_start();
    while (frames < 2) board_wait_for_interrupt();
    board_delay_ns(1000);
    EXPECT(lines == 20);
    EXPECT(ticks == 28);

    board_mask_interrupts(true);
    board_delay_ns(10000);
    EXPECT(lines == 20);
    board_mask_interrupts(false);
    EXPECT(lines == 21);
}

static uint32_t ticks_that_interrupt_a_line(uint32_t line_priority) {
    board_write32(BOARD_CORE_IPR0, line_priority);
    slow_line_handler = true;
    while (slow_line_handler) board_wait_for_interrupt();
    return ticks_in_line_handler;
}

static void priorities(void) {
    board_write32(BOARD_CORE_SHPR3, 0x40U << 24);
    board_start_systick(200);
    board_enable_irq(BOARD_IRQ_LINE, true);
    EXPECT(ticks_that_interrupt_a_line(0x80) > 0);
    EXPECT(ticks_that_interrupt_a_line(0x40) == 0);
}

/* Flags, IT blocks and floating point, with an interrupt every few instructions. */
static void busy_under_ticks(void) {
    board_start_systick(61);
    volatile uint32_t start = 77031;
    uint32_t steps = 0;
    float total = 0;
    for (uint32_t n = start; n != 1; ++steps) {
        n = n % 2 ? 3 * n + 1 : n / 2;
        total += 0.5F;
    }
    board_delay_ns(1000);
    EXPECT(steps == 350); /* The longest Collatz chain below 100,000 */
    EXPECT(total == 175);
    EXPECT(ticks > 0);
}

static void bit_bang(uint32_t word) {
    board_hal.gpio_write(0, AFE_LINE_SELECT, false);
    for (int bit = 15; bit >= 0; --bit) {
        board_hal.gpio_write(0, AFE_LINE_DATA, word >> bit & 1);
        board_hal.gpio_write(0, AFE_LINE_CLOCK, true);
        EXPECT(board_read32(BOARD_GPIO_OUT) & 1 << AFE_LINE_CLOCK);
        board_hal.gpio_write(0, AFE_LINE_CLOCK, false);
    }
    board_hal.gpio_write(0, AFE_LINE_SELECT, true);
}

#ifdef __arm__
static uint64_t task_stack[64];
static volatile uint32_t service_link;

void firmware_svc_handler(void) {
    service_link = (uint32_t)__builtin_return_address(0);
    board_write32(BOARD_CORE_ICSR, BOARD_CORE_ICSR_PENDSVSET_MASK);
}

void firmware_pendsv_handler(void) { ++answer; }

static void task(void) {
    uint32_t control, stack;
    __asm__ volatile("svc 0\n\twfe\n\tyield\n\tmrs %0, control\n\tmov %1, sp" : "=r"(control), "=r"(stack)::"memory");
    EXPECT((service_link & 0xf) == 0xd);
    EXPECT(answer == 42);
    EXPECT((control & 3) == 3);
    EXPECT(stack - (uint32_t)task_stack < sizeof task_stack);
    board_exit(0);
}

static void narrow_writes(void) {
    /* NOLINTBEGIN(performance-no-int-to-ptr) */
    board_write32(BOARD_GPIO_OUT, 0x00ab0009);
    *(volatile uint8_t*)(BOARD_GPIO_OUT + 1) = 7;
    EXPECT(board_read32(BOARD_GPIO_OUT) == 0x00ab0709);
    board_write32(BOARD_SPI_FORMAT, 0x1110);
    *(volatile uint8_t*)BOARD_SPI_FORMAT = 8;
    EXPECT(board_read32(BOARD_SPI_FORMAT) == 0x1108);
    board_write32(BOARD_CORE_ISER, 0x1010);
    *(volatile uint8_t*)BOARD_CORE_ICER = 0x10;
    EXPECT(board_read32(BOARD_CORE_ISER) == 0x1000);
    /* NOLINTEND(performance-no-int-to-ptr) */
}

/* As an RTOS runs a task: without privilege, on the process stack. */
static void run_task(void) {
    __asm__ volatile("msr psp, %0\n\tmsr control, %1\n\tisb\n\tbx %2" ::"r"(task_stack + 64), "r"(3), "r"(task));
}
#endif

/* NOLINTNEXTLINE(misc-no-recursion) */
uint32_t recurse(uint32_t depth) {
    volatile uint32_t room[16] = {depth};
    return room[0] == UINT32_MAX ? 0 : recurse(depth + 1) + room[1];
}

__attribute__((noinline)) void misbehave(enum probe which) {
    static volatile uintptr_t wild = 0x30000000, null = 0;
    /* NOLINTBEGIN(performance-no-int-to-ptr) */
    if (which == PROBE_NO_REGISTER) board_read32(0x40000ff0);
    if (which == PROBE_READ_ONLY) board_write32(BOARD_SYSTEM_VERSION, 0);
    if (which == PROBE_WILD_POINTER) *(volatile uint32_t*)wild = 1;
    if (which == PROBE_NULL_CALL) ((void (*)(void))null)();
    /* NOLINTEND(performance-no-int-to-ptr) */
    if (which == PROBE_OVERFLOW_STACK) recurse(0);
    while (which == PROBE_SLEEP_FOR_EVER && answer != 0) board_wait_for_interrupt();
    while (which == PROBE_SPIN_FOR_EVER && answer != 0) {
    }
    if (which == PROBE_UNDEFINED) __builtin_trap();
}

static void send_gain(uint32_t clock_hz, bool lsb_first) {
    const afe_spi_format format = {clock_hz, 16, 0, lsb_first, false};
    board_hal.spi_transfer(0, &format, 0x1100);
}

static void read_back(void) {
    unsigned value = 0;
    afe_set_gain(&afe, AFE_ALL_CHANNELS, 7);
    afe.shadow[2] = 0; /* So that only the chip knows */
    afe_read(&afe, 2, &value);
    EXPECT(value == 7);
}

static void sleep_and_wake(void) {
    board_wait_lines(1);
    afe_standby(&afe, true);
    board_wait_lines(20);
    afe_standby(&afe, false);
    board_wait_lines(30);
}

int firmware_main(void) {
    const enum probe which = (enum probe)board_read32(BOARD_SYSTEM_ARGUMENT);
    if (which != PROBE_BIT_BANG) EXPECT(board_init_afe(&afe) == AFE_OK);
    switch (which) {
    case PROBE_INIT: board_print("answer "), board_print_number(answer); break;
    case PROBE_EXIT_3: return 3;
    case PROBE_INTERRUPTS: interrupts(); break;
    case PROBE_PRIORITIES: priorities(); break;
    case PROBE_BUSY_UNDER_TICKS: busy_under_ticks(); break;
    case PROBE_BIT_BANG: bit_bang(0x1234); break;
    case PROBE_LSB_FIRST: send_gain(10000000, true); break;
    case PROBE_FAST_CLOCK: send_gain(25000000, false); break;
    case PROBE_STANDBY: sleep_and_wake(); break;
    case PROBE_READ_BACK: read_back(); break;
#ifdef __arm__
    case PROBE_NARROW_WRITES: narrow_writes(); break;
    case PROBE_TASKS: run_task(); break;
#endif
    default: misbehave(which);
    }
    return 0;
}
