#include "harness.h"

extern uint32_t stack_top[], bss_start[], bss_end[];

void (*volatile handlers[EXCEPTIONS])(struct frame*);
volatile uint32_t return_code;

uint32_t semihost(uint32_t operation, const void* argument) {
    register uint32_t r0 __asm__("r0") = operation;
    register const void* r1 __asm__("r1") = argument;
    ASM("bkpt 0xab" : "+r"(r0) : "r"(r1) : "memory");
    return r0;
}

static void print(const char* text) { semihost(0x04, text); }

void say(const char* line) {
    print(line);
    print("\n");
}

void show(const char* name, uint32_t value) {
    char digits[10];
    digits[0] = ' ';
    for (int i = 0; i < 8; ++i) digits[1 + i] = "0123456789abcdef"[value >> (28 - 4 * i) & 15];
    digits[9] = '\0';
    print(name);
    say(digits);
}

void finish(uint32_t code) {
    const uint32_t block[] = {0x20026, code};
    semihost(0x20, block);
}

void show_fault(void) {
    show("  fault", MRS(ipsr));
#if __ARM_ARCH >= 7
    show("  CFSR", CFSR);
    show("  HFSR", HFSR);
    if (CFSR & 0x8000) show("  BFAR", BFAR);
    CFSR = CFSR;
    HFSR = HFSR;
#endif
}

static void skip_instruction(struct frame* frame) {
    frame->pc += BYTE(frame->pc + 1) >= 0xe8 ? 4 : 2;
    uint32_t it = (frame->xpsr >> 25 & 3) | (frame->xpsr >> 8 & 0xfc);
    it = it & 7 ? (it & 0xe0) | (it << 1 & 0x1f) : 0;
    frame->xpsr = (frame->xpsr & ~0x0600fc00U) | (it & 3) << 25 | (it & 0xfc) << 8;
}

__attribute__((used)) uint32_t dispatch(struct frame* frame, uint32_t code) {
    const uint32_t exception = MRS(ipsr), outer_code = return_code;
    return_code = code;
    if (handlers[exception]) {
        handlers[exception](frame);
    } else if (exception >= HARD_FAULT && exception <= USAGE_FAULT) {
        show_fault();
        show("  pc", frame->pc);
        show("  IT", frame->xpsr & 0x0600fc00U);
        skip_instruction(frame);
    } else {
        show("  exception", exception);
    }
    code = return_code;
    return_code = outer_code;
    return code;
}

__attribute__((naked)) static void any_exception(void) {
    ASM("mov r1, lr\n mrs r0, msp\n lsls r2, r1, #29\n bpl 1f\n mrs r0, psp\n"
        "1: push {r1, lr}\n bl dispatch\n add sp, #8\n bx r0");
}

void pend(unsigned irq) {
    ISPR(0) = 1U << irq;
    SYNC();
}

static void regain_privilege(struct frame* frame) {
    (void)frame;
    MSR(control, 0);
}

static uint64_t task_stack[128];

void run_unprivileged(void (*task)(void)) {
    handlers[SVCALL] = regain_privilege;
    MSR(psp, task_stack + 128);
    ASM("movs r0, #3\n msr control, r0\n isb\n blx %0\n movs r0, #0\n msr control, r0\n isb" ::"r"(task)
        : "r0", "r1", "r2", "r3", "r12", "lr", "memory", "cc");
    handlers[SVCALL] = 0;
}

void reset(void) {
    for (volatile uint32_t* word = bss_start; word < bss_end; ++word) *word = 0;
    test();
    say("done");
    finish(0);
}

__attribute__((section(".vectors"), used)) static void (*const vectors[EXCEPTIONS])(void) = {
    (void (*)(void))stack_top, reset, [NMI... EXCEPTIONS - 1] = any_exception};
