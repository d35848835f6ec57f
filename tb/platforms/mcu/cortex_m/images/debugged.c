/* Something for gdb to work on. */
#include "harness.h"

volatile uint32_t written, only_read, pair[2];

__attribute__((noipa)) float halve(float value) { return value / 2; }

__attribute__((noipa)) uint32_t triple(uint32_t value) { return 3 * value; }

/* Returns 0x15. */
__attribute__((naked, noipa)) static uint32_t conditional(void) {
    ASM("movs r0, #1\n cmp r0, #1\n itete eq\n addeq r0, #4\n addne r0, #8\n"
        "addeq r0, #16\n addne r0, #32\n bx lr");
}

__attribute__((naked, noipa)) static uint32_t patched(void) {
    ASM("nop\n before_patch: nop\n patch: movs r0, #1\n bx lr");
}

__attribute__((noipa)) static void accesses(void) {
    ASM("str %0, [%1]\n after_write: ldr r0, [%2]\n after_read: cmp r0, r0\n itt eq\n stmeq %3, {r0, r1}\n"
        "after_pair: addeq r0, #1" ::"r"(5),
        "r"(&written), "r"(&only_read), "r"(pair)
        : "r0", "r1", "cc", "memory");
}

__attribute__((noipa)) static void in_handler(struct frame* frame) {
    (void)frame;
    MSR(control, 0);
}

/* gdb can unwind this, as it cannot the harness's entry to a handler. */
static void plain_handler(void) {
    in_handler(0);
    ASM("nop");
}

__attribute__((noipa)) static void deep_in_task(void) { ASM("vmov s0, r0\n svc 0"); }

static void task(void) {
    deep_in_task();
    ASM("nop");
}

void debugged(void) {
    static void (*volatile table[EXCEPTIONS])(void) __attribute__((aligned(256)));
    CPACR = 15 << 20;
    show("half", (uint32_t)halve(84));
    show("conditional", conditional());
    show("patched", patched());
    accesses();
    table[SVCALL] = plain_handler;
    VTOR = (uint32_t)table;
    MSR(basepri, 0x40);
    run_unprivileged(task);
}
