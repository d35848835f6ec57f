/* The NVIC, the masks, sleep and SysTick. */
#include "harness.h"

static void pend_irq_5(struct frame* frame) {
    (void)frame;
    say("  IRQ 4 begins");
    pend(5);
    show("  IABR", IABR(0));
    show("  ICSR", ICSR);
    say("  IRQ 4 ends");
}

static void registers(void) {
    ISER(0) = 0x80000031;
    ICER(0) = 1;
    ICER(1) = ~0U;
    ISER(1) = ~0U;
    show("ISER[0]", ISER(0));
    show("ISER[1]", ISER(1));
    IRQ_PRIORITY(4) = 0x44;
    IRQ_PRIORITY(5) = 0x22;
    show("IPR[1]", WORD(0xe000e404));
    AIRCR = 0x300;
    show("AIRCR without its key", AIRCR);
    show("CCR", CCR);
    show("ICTR", WORD(0xe000e004));
    say("STIR");
    STIR = 31;
    SYNC();
}

static void grouping(void) {
    handlers[IRQ0 + 4] = pend_irq_5;
    say("a more urgent group pre-empts");
    pend(4);
    AIRCR = AIRCR_KEY | 6 << 8;
    show("AIRCR", AIRCR);
    say("one group does not");
    pend(4);
    handlers[IRQ0 + 4] = 0;
    say("but its subpriority orders it");
    ISPR(0) = 0x30;
    SYNC();
    MSR(basepri, 0xc0);
    IRQ_PRIORITY(4) = 0x90;
    pend(4);
    say("BASEPRI masks its whole group");
    MSR(basepri, 0);
    AIRCR = AIRCR_KEY;
}

static void set_faultmask(struct frame* frame) {
    (void)frame;
    ASM("cpsid f");
}

static void masks(void) {
    ASM("cpsid f");
    pend(5);
    show("ICSR under FAULTMASK", ICSR);
    ICSR = 1U << 31;
    SYNC();
    show("FAULTMASK after NMI", MRS(faultmask));
    ASM("cpsie f\n isb");
    handlers[IRQ0 + 5] = set_faultmask;
    pend(5);
    show("FAULTMASK after another handler", MRS(faultmask));
    handlers[IRQ0 + 5] = 0;
}

static void mask_in_handler(struct frame* frame) {
    (void)frame;
    ASM("cpsid i");
    show("  PRIMASK after cpsid", MRS(primask));
    ASM("cpsie i");
}

static void pending_task(void) {
    STIR = 4;
    SYNC();
    ASM("cpsid i\n svc 0");
}

static void masked_task(void) {
    STIR = 4;
    SYNC();
    ASM("svc 0");
}

static volatile uint32_t pending_seen;

static void unmask_at_fault(struct frame* frame) {
    (void)frame;
    pending_seen = ISPR(0);
    HFSR = HFSR;
    MSR(control, 0);
}

static void without_privilege(void) {
    CCR |= 2;
    handlers[IRQ0 + 4] = mask_in_handler;
    run_unprivileged(pending_task);
    show("PRIMASK after cpsid without privilege", MRS(primask));
    handlers[IRQ0 + 4] = 0;

    MSR(basepri, 0x80);
    run_unprivileged(masked_task);
    show("pending under BASEPRI", ISPR(0));
    MSR(basepri, 0);

    handlers[HARD_FAULT] = unmask_at_fault; /* PRIMASK escalates the task's SVC. */
    ASM("cpsid i");
    run_unprivileged(masked_task);
    show("pending under PRIMASK", pending_seen);
    ASM("cpsie i\n isb");
    handlers[HARD_FAULT] = 0;
}

static void quiet(struct frame* frame) { (void)frame; }

static uint32_t store_exclusive_after(uint32_t irqs) {
    static uint32_t lock;
    uint32_t status;
    ASM("ldrex %0, [%1]\n str %3, [%2]\n dsb\n isb\n cmp %0, %0\n itt eq\n strexeq %0, %3, [%1]\n addeq %0, #0x10"
        : "=&r"(status)
        : "r"(&lock), "r"(&ISPR(0)), "r"(irqs)
        : "memory", "cc");
    return status;
}

static void show_frame(struct frame* frame) {
    show("  EXC_RETURN", return_code);
    show("  padding", frame->xpsr & 0x200);
    show("  alignment", (uint32_t)frame % 8);
}

static void entry_and_return(void) {
    handlers[IRQ0 + 5] = quiet;
    show("STREX", store_exclusive_after(0));
    show("STREX after an exception", store_exclusive_after(1 << 5));
    handlers[SVCALL] = show_frame;
    ASM("svc 0\n sub sp, #4\n svc 0\n add sp, #4");
    handlers[SVCALL] = 0;
}

static volatile uint32_t ticks;

static void count_ticks(struct frame* frame) {
    (void)frame;
    if (++ticks == 3) SYST_CSR = 0;
}

static void timer(void) {
    SYST_RVR = 0xff123456;
    show("SYST_RVR", SYST_RVR);
    SYST_CSR = 4;
    show("SYST_CSR", SYST_CSR);
    SYST_CSR = 0;
    show("SYST_CSR", SYST_CSR);
    SYST_RVR = 9999;
    SYST_CVR = 1;
    SYST_CSR = 5;
    while (!(SYST_CSR & 1 << 16)) {
    }
    say("COUNTFLAG");
    handlers[SYSTICK] = count_ticks;
    SYST_CSR = 7;
    ASM("cpsid i");
    while (ticks < 3) ASM("wfi\n cpsie i\n isb\n cpsid i");
    say("WFI wakes under PRIMASK");
    ASM("cpsie i\n sev\n wfe");
}

void test(void) {
    registers();
    grouping();
    masks();
    without_privilege();
    entry_and_return();
    timer();
}
