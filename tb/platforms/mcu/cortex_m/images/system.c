/* Floating-point contexts, bit-banding, the vector table, semihosting and reset. */
#include "harness.h"

__attribute__((section(".noinit"))) static volatile uint32_t mark;
static const uint32_t has_reset = 0x5eed5eed;

static void use_floats(struct frame* frame) {
    (void)frame;
    show("  EXC_RETURN", return_code);
    show("  CONTROL", MRS(control));
    ASM("vmov.f32 s0, #2.0\n vmov.f32 s15, #2.0\n movs r0, #0\n vmsr fpscr, r0" ::: "r0", "cc");
}

static void floats(void) {
    CPACR = 15 << 20;
    SYNC();
    handlers[SVCALL] = use_floats;
    ASM("svc 0");
    show("CONTROL", MRS(control));
    uint32_t s0, s15, fpscr;
    ASM("vmov.f32 s0, #1.0\n vmov.f32 s15, #0.5\n vmsr fpscr, %3\n svc 0\n vmov %0, s0\n vmov %1, s15\n vmrs %2, fpscr"
        : "=r"(s0), "=r"(s15), "=r"(fpscr)
        : "r"(0x00c00000));
    show("s0", s0);
    show("s15", s15);
    show("FPSCR", fpscr);
    show("CONTROL", MRS(control));
}

static void bit_bands(void) {
    static volatile uint32_t flags;
    const uint32_t alias = 0x22000000 + 32 * ((uint32_t)&flags - 0x20000000);
    flags = 0xf0;
    WORD(alias + 4 * 17) = 1;
    WORD(alias + 4 * 4) = 2;
    BYTE(alias + 4 * 31) = 0xff;
    show("flags", flags);
    show("bit 17", WORD(alias + 4 * 17));
    show("bit 18", BYTE(alias + 4 * 18));
}

static void moved_handler(void) { say("  through the moved table"); }

static void vector_table(void) {
    static void (*volatile table[EXCEPTIONS])(void) __attribute__((aligned(256)));
    table[PENDSV] = moved_handler;
    VTOR = (uint32_t)table | 0x7f;
    show("VTOR's offset", VTOR - (uint32_t)table);
    ICSR = 1 << 28;
    SYNC();
}

static void semihosting(void) {
    static const uint32_t open[] = {(uint32_t) ":semihosting-features", 0, 21};
    uint32_t magic = 0;
    const uint32_t read[] = {semihost(0x01, open), (uint32_t)&magic, 4};
    show("bytes not read", semihost(0x06, read));
    show("magic", magic);
    semihost(0x03, "!");
    say("");
}

static void reset_system(struct frame* frame) {
    (void)frame;
    mark = has_reset;
    AIRCR = AIRCR_KEY | 4;
    for (;;) SYNC();
}

void test(void) {
    if (mark == has_reset) {
        say("after the reset");
        show("IPSR", MRS(ipsr));
        show("BASEPRI", MRS(basepri));
        show("CONTROL", MRS(control));
        show("ISER", ISER(0));
        show("IABR", IABR(0));
        show("priority", IRQ_PRIORITY(3));
        show("CPACR", CPACR);
        say("done");
        finish(7);
    }
    floats();
    bit_bands();
    semihosting();
    vector_table();
    VTOR = 0;
    MSR(basepri, 0x80);
    IRQ_PRIORITY(3) = 0x40;
    handlers[IRQ0 + 3] = reset_system;
    ISER(0) = 8;
    pend(3);
}
