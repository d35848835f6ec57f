/* What the test images share. */
#ifndef STM32_PROBING_H
#define STM32_PROBING_H

#include "cases.h"
#include "example.h"

#include <stdio.h>

#define WORD(address) (*(volatile uint32_t*)(address))
#define CASE board_read32(BOARD_SYSTEM_ARGUMENT)
#define NOW_US board_read32(BOARD_SYSTEM_TIME_US)
#define WAIT_FOR(condition)                                                                                            \
    while (!(condition)) {                                                                                             \
    }

/* Through the board's console, which takes no time and needs no clock. */
static inline void show(const char* name, uint32_t value) {
    char text[64];
    snprintf(text, sizeof text, "%s=%lu\n", name, (unsigned long)value);
    for (const char* letter = text; *letter != '\0'; ++letter) board_write32(BOARD_SYSTEM_CONSOLE, (uint8_t)*letter);
}

static inline void exit_by_semihosting(uint32_t code) {
    const uint32_t reason[] = {0x20026, code};
    register uint32_t operation __asm("r0") = 0x20;
    register const uint32_t* argument __asm("r1") = reason;
    __asm volatile("bkpt 0xab" : "+r"(operation) : "r"(argument) : "memory");
}

static inline uint32_t checksum_of(const volatile uint8_t* bytes, uint32_t count) {
    uint32_t sum = 0;
    for (uint32_t i = 0; i < count; ++i) sum = 31 * sum + bytes[i];
    return sum;
}

#endif
