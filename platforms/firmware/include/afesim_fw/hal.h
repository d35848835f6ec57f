/* What the drivers need from a microcontroller. Implement this once to move them to real hardware. */
#ifndef AFESIM_FW_HAL_H
#define AFESIM_FW_HAL_H

#include <stdbool.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The lines between the microcontroller and the chip, by role. A level is the voltage on the pin: true is high. */
typedef enum afe_line {
    AFE_LINE_SELECT = 0,      /* XCS, CS, CSN, LD or CSB */
    AFE_LINE_CLOCK = 1,       /* SCK or SCLK */
    AFE_LINE_DATA = 2,        /* SI or SDATA */
    AFE_LINE_RESET = 3,       /* XRST or RESETN */
    AFE_LINE_STANDBY = 4,     /* STBYN or STBY */
    AFE_LINE_BUS_REQUEST = 5, /* SYNCH or OEB: high takes the converter off a bus that the port shares */
    AFE_LINE_WRITE = 6,       /* WRB */
    AFE_LINE_READ = 7,        /* RDB */
    AFE_LINE_ADDRESS0 = 8,    /* AD[2:0] */
    AFE_LINE_MUX0 = 11,       /* MCTL1, MCTL2 and EXT_MCTL */
    AFE_LINE_BUS0 = 16        /* D[7:0] */
} afe_line;

typedef struct afe_spi_format {
    uint32_t max_clock_hz;
    uint8_t word_bits; /* 1 to 32 */
    uint8_t mode;      /* 2 * CPOL + CPHA */
    bool lsb_first;
    bool shared_pins; /* Let go of the three lines after the word. */
} afe_spi_format;

/* The least times of one access to the parallel bus. */
typedef struct afe_bus_timing {
    uint16_t setup_ns;
    uint16_t strobe_ns;
    uint16_t hold_ns;
} afe_bus_timing;

/* Every function returns when its work on the pins is complete. */
typedef struct afe_hal {
    void* context;
    /* Lowers SELECT, sends one word and raises SELECT, with at least half a clock period between these steps. */
    void (*spi_transfer)(void* context, const afe_spi_format* format, uint32_t word);
    void (*gpio_write)(void* context, afe_line line, bool high);
    void (*bus_write)(void* context, const afe_bus_timing* timing, uint8_t address, uint8_t data);
    uint8_t (*bus_read)(void* context, const afe_bus_timing* timing, uint8_t address);
    void (*delay_ns)(void* context, uint32_t at_least_ns);
    /* As spi_transfer, but lets go of DATA for the word's last `answer_bits`, and returns what the chip drove in them.
     * Only for SPI mode 0 with the most significant bit first. May be null: afe_read then gives the shadow copy. */
    uint32_t (*spi_read)(void* context, const afe_spi_format* format, uint32_t word, unsigned answer_bits);
} afe_hal;

#ifdef __cplusplus
}
#endif

#endif
