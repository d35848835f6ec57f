/* What sets the processors apart. This is built for each. */
#include "harness.h"

static uint32_t words[2];

void test(void) {
    /* QEMU has a Cortex-M0, c20, and no M0+, c60. */
    show("part", CPUID >> 4 & 0xfbf);
    say("an unaligned load");
    ASM("ldr r0, [%0]" ::"l"((uint32_t)words + 1) : "r0");
    say("udiv, of ARMv7-M");
    ASM(".inst.w 0xfbb0f0f0" ::: "r0");
    say("uadd8, of the DSP extension");
    ASM(".inst.w 0xfa80f040" ::: "r0");
#ifdef __ARM_FP
    CPACR = 15 << 20;
    SYNC();
    say("vrinta, of FPv5");
    ASM(".inst.w 0xfeb80a40");
    say("vadd.f64");
    ASM(".inst.w 0xee300b00");
#endif
}
