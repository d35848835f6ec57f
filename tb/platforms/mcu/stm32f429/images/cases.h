/* What each test image does, by firmware.argument. */
#ifndef STM32_CASES_H
#define STM32_CASES_H

/* captures.c sets the chip up and takes a snapshot, with one thing changed. */
enum capture_case {
    SNAPSHOT,
    CROPPED,
    BYTE_WIDE,
    READ_BY_PROCESSOR,
    EVERY_SECOND_FRAME,
    STOPPED_IN_FRAME,
    COUNTED_SYNCS,
    SET_UP_BY_BLOCKS,
    SPI_CLOCK_OFF,
    PORT_CLOCK_OFF,
    DMA_CLOCK_OFF,
    DCMI_CLOCK_OFF,
    SCK_NOT_ALTERNATE,
    MOSI_WRONG_FUNCTION,
    SELECT_NOT_OUTPUT,
    HSYNC_NOT_ALTERNATE,
    DATA_NOT_ALTERNATE,
    SELECT_WHILE_BUSY,
    SPI_TOO_FAST,
    SPI_MODE_FAULT,
    APB_TOO_FAST,
    FEW_WAIT_STATES,
    WRONG_VSYNC,
    WRONG_HSYNC,
    WRONG_PIXEL_EDGE,
    SLOW_BUS_CLOCK,
    DCMI_NOT_ENABLED,
    CROP_TOO_LARGE,
    DMA_NOT_ENABLED,
    DMA_TOO_SHORT,
    DMA_WRONG_CHANNEL,
    DMA_HALF_WORDS,
    DMA_TO_CCM,
    DMA_BAD_BURST,
    SELECT_BY_OWN_PIN,
    SELECT_NEVER_LOWERED,
};

/* peripherals.c prints what it finds, as "name=value". */
enum peripheral_case {
    CLOCK_TREE,
    OVER_DRIVE_MISSING,
    PLL_OUT_OF_RANGE,
    TIMER_PERIODS,
    TIMER_EVENTS,
    PINS,
    USART_TIMING,
    MEMORY_COPY,
    UNMODELLED,
    SYSTEM_RESET,
    EXIT_WITH_3,
    EXIT_EARLY,
    IDLE,
    NEVER_STARTS,
    STUCK_IN_FAULT,
};

/* ports.c reaches the chips in other ways. */
enum port_case { SPI_BY_DMA, SPI_MODE_3_BYTES, BY_HAND, READ_ON_TWO_PINS, READ_ON_ONE_PIN };

#endif
