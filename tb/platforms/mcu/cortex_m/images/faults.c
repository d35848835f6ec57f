/* Each kind of fault, with its status registers, and escalation. */
#include "harness.h"

static uint32_t words[8];

/* In an IT block, what follows a fault must not have happened when the handler runs, and must happen once after it. */
static void look_at_words(struct frame* frame) {
    show("  stored so far", words[0]);
    show("  r2 so far", frame->r2);
    show("  IT", frame->xpsr & 0x0600fc00U);
    show_fault();
    frame->r0 = (uint32_t)&words[2];
}

#define IN_IT_BLOCK(instruction, first_r0)                                                                             \
    do {                                                                                                               \
        say(instruction " in an IT block");                                                                            \
        words[0] = 0;                                                                                                  \
        ASM("mov r0, %0\n movs r2, #0\n cmp r2, #0\n itttt eq\n addeq r2, #1\n" instruction                            \
            "\n addeq r2, #2\n streq r2, [%1]" ::"r"(first_r0),                                                        \
            "r"(words)                                                                                                 \
            : "r0", "r1", "r2", "r3", "cc", "memory");                                                                 \
        show("  stored", words[0]);                                                                                    \
    } while (0)

static void in_it_blocks(void) {
    handlers[BUS_FAULT] = handlers[USAGE_FAULT] = look_at_words;
    IN_IT_BLOCK("streq r2, [r0]", NOWHERE);
    IN_IT_BLOCK("ldreq r1, [r0], #4", NOWHERE);
    IN_IT_BLOCK("ldmeq r0, {r1, r3}", (uint32_t)words + 2);
    CCR |= 0x10;
    IN_IT_BLOCK("udiveq r1, r2, r0", 0);
    CCR &= ~0x10U;
    handlers[BUS_FAULT] = handlers[USAGE_FAULT] = 0;
}

#define TRY(instructions, first_r0)                                                                                    \
    do {                                                                                                               \
        say(instructions);                                                                                             \
        ASM("mov r0, %0\n" instructions::"r"(first_r0) : "r0", "r1", "r2", "r3", "lr", "cc", "memory");                \
    } while (0)

static void alignment(void) {
    const uint32_t odd = (uint32_t)words + 1;
    TRY("ldr r1, [r0]", odd);
    TRY("ldm r0!, {r1, r2}", odd);
    TRY("stmdb r0, {r1, r2}", odd + 8);
    TRY("ldrex r1, [r0]", odd);
    TRY("ldrexh r1, [r0]", odd);
    TRY("ldrexb r1, [r0]", odd);
    TRY("ldrd r2, r3, [r0, #4]", odd + 1);
    TRY("strd r2, r3, [r0], #8", odd);
    TRY("vldr s0, [r0]", odd);
    TRY("vstm r0, {s0, s1}", odd);
    CCR |= 8;
    SYNC();
    TRY("ldr r1, [r0]", odd);
    TRY("ldr r1, [r0, #3]", odd);
    TRY("strh r1, [r0]", odd);
    TRY("ldrsh r1, [r0, #-1]", odd);
    TRY("ldr r1, [r0], #3", odd);
    TRY("ldrb r1, [r0]", odd);
    TRY("movs r2, #1\n ldr r1, [r0, r2, lsl #1]", odd + 1);
    CCR &= ~8U;
    SYNC();
}

static void return_to_caller(struct frame* frame) {
    show_fault();
    show("  pc", frame->pc);
    frame->pc = frame->lr & ~1U;
    frame->xpsr |= 1 << 24;
}

static void jumps(void) {
    handlers[MEM_MANAGE] = handlers[BUS_FAULT] = handlers[USAGE_FAULT] = return_to_caller;
    TRY("blx r0", 0x100);
    TRY("blx r0", NOWHERE + 1);
    TRY("blx r0", 0xe0000001);
    TRY("blx r0", 0xfffffff9);
    handlers[MEM_MANAGE] = handlers[BUS_FAULT] = handlers[USAGE_FAULT] = 0;
}

static void fpu_task(void) { ASM("vmov s0, r0\n svc 0"); }

static void fpu(void) {
    TRY("vmov s0, r0", 0);
    CPACR = 5 << 20;
    SYNC();
    say("an FPU for privileged code only");
    run_unprivileged(fpu_task);
    CPACR = 15 << 20;
    SYNC();
    TRY("mcr p3, 0, r0, c0, c0", 0);
}

static void systick_task(void) {
    SYST_RVR = 5;
    STIR = 0;
    ASM("svc 0");
}

static void return_badly(struct frame* frame) {
    (void)frame;
    return_code = return_code & ~4U & ~8U; /* To handler mode, from which it did not come. */
}

static void return_by_nonsense(struct frame* frame) {
    (void)frame;
    return_code = (return_code & ~15U) | 3;
}

static void mend_return(struct frame* frame) {
    (void)frame;
    show_fault();
    show("  SHCSR", SHCSR);
    return_code = (return_code & ~15U) | 9;
}

static void mend_stack(struct frame* frame) {
    show_fault();
    show("  frame", (uint32_t)frame);
    static struct frame fresh[2];
    extern char after_bad_stack[];
    fresh[1].pc = (uint32_t)after_bad_stack & ~1U;
    fresh[1].xpsr = 1 << 24;
    MSR(psp, &fresh[1]);
}

static void entry_and_return(void) {
    MSR(control, 0);
    say("a return to the wrong mode");
    handlers[SVCALL] = return_badly;
    handlers[USAGE_FAULT] = mend_return;
    ASM("svc 0");
    say("a return by no EXC_RETURN");
    handlers[SVCALL] = return_by_nonsense;
    ASM("svc 0");
    handlers[SVCALL] = handlers[USAGE_FAULT] = 0;

    say("a process stack outside memory");
    SYSTEM_PRIORITY(SVCALL) = 0x80;
    handlers[BUS_FAULT] = mend_stack;
    MSR(psp, NOWHERE + 0x100);
    ASM("movs r0, #2\n msr control, r0\n isb\n svc 0\n after_bad_stack: movs r0, #0\n msr control, r0\n isb" ::
            : "r0", "r1", "r2", "r3", "r12", "lr", "cc", "memory");
    handlers[BUS_FAULT] = 0;
}

static void only_show(struct frame* frame) {
    (void)frame;
    show_fault();
}

static void fault_in_handler(struct frame* frame) {
    (void)frame;
    TRY("udf #1", 0);
}

static void escalation(void) {
    say("a fault in a handler of the same priority");
    SYSTEM_PRIORITY(SVCALL) = 0;
    handlers[SVCALL] = fault_in_handler;
    ASM("svc 0");
    handlers[SVCALL] = 0;
    handlers[HARD_FAULT] = only_show;
    TRY("cpsid i\n svc 0\n cpsie i", 0);
    handlers[HARD_FAULT] = 0;
    SHCSR = 0;
    say("faults that are not enabled");
    TRY("udf.w #2", 0);
    TRY("ldrb r1, [r0, #3]", NOWHERE);
}

void test(void) {
    SHCSR = ALL_FAULTS_ENABLED;
    fpu();
    TRY("udf #0", 0);
    TRY("sdiv r1, r1, r0", 0);
    in_it_blocks();
    alignment();
    jumps();
    say("SysTick and STIR without privilege");
    run_unprivileged(systick_task);
    show("SYST_RVR", SYST_RVR);
    entry_and_return();
    escalation();
}
