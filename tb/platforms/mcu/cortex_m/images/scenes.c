/* What QEMU cannot show: time, sleep, the board's lines, and how a run ends. */
#include "scenes.h"
#include "harness.h"

static volatile uint32_t count;

static void mark(void) { WORD(DEVICE_MARK) = 0; }

static void cycles(void) {
    DWT_CTRL = 1;
    show("without TRCENA", CYCCNT);
    DEMCR = 1 << 24;
    uint32_t first, second, third;
    ASM("ldr %0, [%3]\n nop\n nop\n nop\n nop\n nop\n nop\n ldr %1, [%3]\n"
        "cmp %0, %0\n itete ne\n nopne\n nopeq\n nopne\n nopeq\n ldr %2, [%3]"
        : "=&r"(first), "=&r"(second), "=&r"(third)
        : "r"(&CYCCNT)
        : "cc");
    show("six nops", second - first);
    show("six with an IT block", third - second);
}

static void itm(void) {
    while (WORD(0xe0000000) == 0) {
    }
    BYTE(0xe0000000) = 'a';
    WORD(0xe0000000) = 'b' | 'c' << 8 | 'd' << 16 | '\n' << 24;
    BYTE(0xe0000004) = '1';
    WORD(0xe0000e00) = 0;
    BYTE(0xe0000000) = 'x';
    show("DHCSR", WORD(0xe000edf0));
    show("CALIB", WORD(0xe000e01c));
}

static void wait_for_countflag(void) {
    while (!(SYST_CSR & 1 << 16)) {
    }
    mark();
}

static void systick_clocks(void) {
    SYST_RVR = 9999;
    SYST_CSR = 5;
    mark();
    wait_for_countflag();
    SYST_CSR = 1;
    SYST_CVR = 0;
    wait_for_countflag();
    SYST_CSR = 5;
    SYST_CVR = 0;
    while (SYST_CVR == 0 || SYST_CVR > 5000) {
    }
    WORD(DEVICE_PERIOD_NS) = 20;
    wait_for_countflag();
}

static void wait_for_events(void) {
    ASM("sev\n wfe");
    mark();
    SCR = 0x10;
    ASM("wfe"); /* IRQ 1 is not enabled. */
    mark();
}

static void count_to_three(struct frame* frame) {
    (void)frame;
    if (++count == 3) SCR = 0;
}

static void start_ticks(void) {
    handlers[SYSTICK] = count_to_three;
    SYST_RVR = 99999;
    SYST_CSR = 7;
}

static void lower_line_at_third(struct frame* frame) {
    (void)frame;
    if (++count == 3) WORD(DEVICE_LOWER_IRQ) = 1;
}

static void level(void) {
    handlers[IRQ0 + 1] = lower_line_at_third;
    while (ISPR(0) == 0) {
    }
    ICPR(0) = 2;
    show("pending while high", ISPR(0));
    ISER(0) = 2;
    SYNC();
    show("handled", count);
}

static void priority_bits(void) {
    IRQ_PRIORITY(90) = IRQ_PRIORITY(91) = 0xff;
    show("IPR[22]", WORD(0xe000e458));
    ISER(2) = ~0U;
    show("ISER[2]", ISER(2));
    MSR(basepri, 0x5f);
    show("BASEPRI", MRS(basepri));
}

/* As a HAL's delay does, with a call and its stack traffic in each turn. */
__attribute__((noinline, optimize("O0"))) static uint32_t read_word(uint32_t address) { return WORD(address); }

static void poll(uint32_t address, uint32_t least) {
    while (read_word(address) < least) {
    }
    mark();
}

/* The registers are the same in each turn, but memory is not. */
static void count_in_ram(void) {
    ASM("1: ldr r0, [%0]\n adds r0, #1\n str r0, [%0]\n lsrs r0, #16\n beq 1b" ::"r"(&count) : "r0", "cc", "memory");
    mark();
}

static void spin(struct frame* frame) {
    (void)frame;
    for (;;) {
    }
}

static void poll_for_ever(struct frame* frame) {
    (void)frame;
    poll(DEVICE_FLAG, 1);
}

static void just_return(struct frame* frame) { (void)frame; }

static void fault_again(struct frame* frame) {
    (void)frame;
    ASM("udf #7");
}

__attribute__((noinline)) static void stumble(void (*handler)(struct frame*)) {
    handlers[HARD_FAULT] = handler;
    WORD(NOWHERE) = 1;
}

static void flash_in_it_block(void) {
    handlers[HARD_FAULT] = spin;
    ASM("cmp %0, %0\n itt eq\n streq %0, [%0]\n streq %0, [%1]" ::"r"(0x100), "r"(DEVICE_MARK) : "cc", "memory");
}

static void null_vector(void) {
    static volatile uint32_t table[EXCEPTIONS] __attribute__((aligned(256)));
    table[HARD_FAULT] = (uint32_t)spin;
    VTOR = (uint32_t)table;
    ISER(0) = 1 << 5;
    pend(5);
}

static void reset_once(void) {
    if (WORD(DEVICE_FLAG) != 0) return;
    AIRCR = AIRCR_KEY | 4;
    for (;;) {
    }
}

static void unserved(void) {
    static const uint32_t open[] = {(uint32_t) "data.bin", 0, 8};
    show("open", semihost(0x01, open));
    show("bad pointer", semihost(0x05, (const void*)&WORD(NOWHERE)));
    show("DBGMCU", WORD(0xe0042004));
    WORD(0xe000ed94) = 1;
}

void debugged(void);

void test(void) {
    switch (WORD(DEVICE_SCENE)) {
    case SCENE_CYCLES: return cycles();
    case SCENE_ITM: return itm();
    case SCENE_SYSTICK_CLOCKS: return systick_clocks();
    case SCENE_WFE: return wait_for_events();
    case SCENE_SLEEP_ON_EXIT:
        start_ticks();
        SCR = 2;
        ASM("wfi");
        return show("ticks", count);
    case SCENE_LEVEL: return level();
    case SCENE_PRIORITY_BITS: return priority_bits();
    case SCENE_IDLE: return spin(0);
    case SCENE_POLL_RAM: return poll(SHARED_WORD, 1);
    case SCENE_POLL_FLAG: return poll(DEVICE_FLAG, 1);
    case SCENE_POLL_TIME: return poll(DEVICE_TIME_US, 300);
    case SCENE_COUNT_IN_RAM: return count_in_ram();
    case SCENE_HANDLED_FAULT: return stumble(0);
    case SCENE_HANDLER_SPINS: return stumble(spin);
    case SCENE_HANDLER_POLLS: return stumble(poll_for_ever);
    case SCENE_HANDLER_RETURNS: return stumble(just_return);
    case SCENE_LOCK_UP: return stumble(fault_again);
    case SCENE_FLASH_IN_IT_BLOCK: return flash_in_it_block();
    case SCENE_NULL_VECTOR: return null_vector();
    case SCENE_FPU_OFF: ASM("vmov s0, r0"); return;
    case SCENE_RESET: return reset_once();
    case SCENE_UNSERVED: return unserved();
    case SCENE_DEBUGGED: return debugged();
    }
}
