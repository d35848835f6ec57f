/* Drivers for the analog front ends: freestanding C99, no heap and no global state. */
#ifndef AFESIM_FW_DRIVER_H
#define AFESIM_FW_DRIVER_H

#include <afesim_fw/hal.h>

#ifdef __cplusplus
extern "C" {
#endif

/* A refused call sends nothing to the chip. */
typedef enum afe_status { AFE_OK = 0, AFE_OUT_OF_RANGE = 1, AFE_UNSUPPORTED = 2 } afe_status;

/* A chip with one channel has only AFE_RED. */
typedef enum afe_channel { AFE_RED = 0, AFE_GREEN = 1, AFE_BLUE = 2, AFE_ALL_CHANNELS = 3 } afe_channel;

typedef enum afe_sensor { AFE_SENSOR_CCD = 0, AFE_SENSOR_CIS = 1 } afe_sensor;

typedef enum afe_colour_mode {
    AFE_ONE_CHANNEL = 0,     /* Cameras, and grey scans from the red input */
    AFE_COLOUR_BY_PIXEL = 1, /* Three inputs, converted in turn */
    AFE_COLOUR_BY_LINE = 2   /* One colour a line */
} afe_colour_mode;

/* What a driver must know about the board. */
typedef struct afe_setup {
    uint32_t adc_clock_hz;
    afe_sensor sensor; /* A CCD is AC-coupled and goes negative; a CIS is DC-coupled and goes positive. */
    afe_colour_mode colours;
    uint32_t reference_mv; /* The level on which the video of a CIS stands */
} afe_setup;

/* The pulses that a board makes with the other polarity than the chip has after a reset. They may be or-ed. */
typedef enum afe_inversion {
    AFE_INVERT_SAMPLING = 1, /* Both sampling pulses */
    AFE_INVERT_CLAMP = 2,    /* The optical-black pulse, and any that clamps the input */
    AFE_INVERT_BLANKING = 4
} afe_inversion;

/* Gains are ratios with 16 fractional bits. */
#define AFE_UNITY_GAIN UINT32_C(65536)

typedef struct afe_driver afe_driver;

typedef struct afe_device {
    const afe_driver* driver;
    const afe_hal* hal;
    afe_setup setup;
    uint16_t shadow[16];    /* The last value of each register, as most cannot be read back */
    uint16_t gain_code[3];  /* As last given to afe_set_gain, or chosen by afe_init */
    uint16_t black_code[3]; /* Likewise for afe_set_black */
} afe_device;

/* Call the afe_ functions below rather than these members: they check the arguments and keep the shadow copies. */
struct afe_driver {
    const char* name;
    uint8_t adc_bits;
    uint8_t channels;
    uint8_t address_bits; /* What the port can carry, whether or not a register is there */
    uint8_t data_bits;
    uint16_t max_gain_code;
    uint16_t min_black_code;
    uint16_t max_black_code;
    bool black_code_lowers_output;

    uint32_t (*gain_of)(unsigned code); /* Rises with the code. */
    void (*init)(afe_device* device);
    void (*write)(afe_device* device, unsigned address, unsigned value);
    unsigned (*read)(afe_device* device, unsigned address); /* Null if the registers are write-only */
    void (*set_gain)(afe_device* device, unsigned channel, unsigned code);
    void (*set_black)(afe_device* device, unsigned channel, unsigned code);
    void (*standby)(afe_device* device, bool asleep);
    afe_status (*select_channel)(afe_device* device, unsigned channel); /* Null with one channel */
    bool keeps_channel; /* Only afe_select_channel changes the channel by line: no pulse of the board does. */
    /* Leaves the polarities in the shadow copies, for init to send. Null if the chip's are fixed. */
    afe_status (*prepare_inversions)(afe_device* device, unsigned inversions);
};

extern const afe_driver afe_ad9826;
extern const afe_driver afe_cxd3301r;
extern const afe_driver afe_hd49343;
extern const afe_driver afe_ir3y48a1;
extern const afe_driver afe_samsung12;
extern const afe_driver afe_xrd9825;

/* The driver with this name, or null. */
const afe_driver* afe_find_driver(const char* name);

/* Runs the power-on sequence, and leaves the chip converting at unity gain. The converter's clock must be running. */
afe_status afe_init(afe_device* device, const afe_driver* driver, const afe_hal* hal, const afe_setup* setup);

/* The same for a board that inverts some pulses. AFE_UNSUPPORTED if the chip cannot take just those inverted. */
afe_status afe_init_inverted(afe_device* device, const afe_driver* driver, const afe_hal* hal, const afe_setup* setup,
                             unsigned inversions);

/* Sends any word that the port can carry, even to an address where the chip has no register. */
afe_status afe_write(afe_device* device, unsigned address, unsigned value);

/* Reads the chip if it allows that, and otherwise the shadow copy. */
afe_status afe_read(afe_device* device, unsigned address, unsigned* value);

/* Replaces the bits of `mask` in a register. */
afe_status afe_modify(afe_device* device, unsigned address, unsigned mask, unsigned bits);

afe_status afe_set_gain(afe_device* device, afe_channel channel, unsigned code);

/* Sets the clamp level of a camera chip, or the input offset of a scanner chip. */
afe_status afe_set_black(afe_device* device, afe_channel channel, unsigned code);

afe_status afe_standby(afe_device* device, bool asleep);

/* Chooses the colour that is converted next, when colours change by line. */
afe_status afe_select_channel(afe_device* device, afe_channel channel);

/* The code whose gain is nearest to `gain`. */
unsigned afe_gain_code(const afe_driver* driver, uint32_t gain);

#ifdef __cplusplus
}
#endif

#endif
