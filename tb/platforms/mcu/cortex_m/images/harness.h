/* What the test images share. They use nothing of afesim's board, so that QEMU can run them too. */
#ifndef HARNESS_H
#define HARNESS_H

#include <stdint.h>

#define WORD(address) (*(volatile uint32_t*)(address)) /* NOLINT(performance-no-int-to-ptr) */
#define BYTE(address) (*(volatile uint8_t*)(address))  /* NOLINT(performance-no-int-to-ptr) */

#define SYST_CSR WORD(0xe000e010)
#define SYST_RVR WORD(0xe000e014)
#define SYST_CVR WORD(0xe000e018)
#define ISER(n) WORD(0xe000e100 + 4 * (n))
#define ICER(n) WORD(0xe000e180 + 4 * (n))
#define ISPR(n) WORD(0xe000e200 + 4 * (n))
#define ICPR(n) WORD(0xe000e280 + 4 * (n))
#define IABR(n) WORD(0xe000e300 + 4 * (n))
#define IRQ_PRIORITY(irq) BYTE(0xe000e400 + (irq))
#define CPUID WORD(0xe000ed00)
#define ICSR WORD(0xe000ed04)
#define VTOR WORD(0xe000ed08)
#define AIRCR WORD(0xe000ed0c)
#define SCR WORD(0xe000ed10)
#define CCR WORD(0xe000ed14)
#define SYSTEM_PRIORITY(exception) BYTE(0xe000ed14 + (exception))
#define SHCSR WORD(0xe000ed24)
#define CFSR WORD(0xe000ed28)
#define HFSR WORD(0xe000ed2c)
#define BFAR WORD(0xe000ed38)
#define CPACR WORD(0xe000ed88)
#define DEMCR WORD(0xe000edfc)
#define STIR WORD(0xe000ef00)
#define DWT_CTRL WORD(0xe0001000)
#define CYCCNT WORD(0xe0001004)

#define AIRCR_KEY 0x05fa0000U
#define ALL_FAULTS_ENABLED 0x70000U
#define NOWHERE 0x30000000U

#define ASM(...) __asm__ volatile(".syntax unified\n" __VA_ARGS__)
#define SYNC() ASM("dsb\n isb" ::: "memory")
#define MSR(name, value) ASM("msr " #name ", %0\n isb" ::"r"(value) : "memory")
#define MRS(name)                                                                                                      \
    ({                                                                                                                 \
        uint32_t read;                                                                                                 \
        ASM("mrs %0, " #name : "=r"(read));                                                                            \
        read;                                                                                                          \
    })

enum { NMI = 2, HARD_FAULT, MEM_MANAGE, BUS_FAULT, USAGE_FAULT, SVCALL = 11, PENDSV = 14, SYSTICK, IRQ0 };
enum { EXCEPTIONS = IRQ0 + 32 };

struct frame {
    uint32_t r0, r1, r2, r3, r12, lr, pc, xpsr;
};

/* An exception without a handler here prints its number. A fault also prints its status, and skips the instruction. */
extern void (*volatile handlers[EXCEPTIONS])(struct frame*);
/* What the running handler will return by. It may change that. */
extern volatile uint32_t return_code;

/* Each image defines this. */
void test(void);

uint32_t semihost(uint32_t operation, const void* argument);
void say(const char* line);
void show(const char* name, uint32_t value);
void show_fault(void);
void finish(uint32_t code);

void pend(unsigned irq);
/* Runs `task` without privilege on a process stack. It must end with an SVC, if it ends. */
void run_unprivileged(void (*task)(void));

#endif
