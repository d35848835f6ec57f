/* What scenes.c does, by the number that it reads from the test's device. */
#ifndef SCENES_H
#define SCENES_H

/* The device's registers. */
enum {
    DEVICE_SCENE = 0x40000000,
    DEVICE_FLAG = 0x40000004,      /* Steady. The test sets it */
    DEVICE_TIME_US = 0x40000008,   /* Not steady */
    DEVICE_LOWER_IRQ = 0x4000000c, /* Lowers the line of this number */
    DEVICE_PERIOD_NS = 0x40000010, /* Sets the processor's clock */
    DEVICE_MARK = 0x40000014,      /* Notes the time */
    SHARED_WORD = 0x20003000       /* In RAM, and written by the test as by DMA */
};

enum scene {
    SCENE_CYCLES,
    SCENE_ITM,
    SCENE_SYSTICK_CLOCKS,
    SCENE_WFE,
    SCENE_SLEEP_ON_EXIT,
    SCENE_LEVEL,
    SCENE_PRIORITY_BITS,
    SCENE_IDLE,
    SCENE_POLL_RAM,
    SCENE_POLL_FLAG,
    SCENE_POLL_TIME,
    SCENE_COUNT_IN_RAM,
    SCENE_HANDLED_FAULT,
    SCENE_HANDLER_SPINS,
    SCENE_HANDLER_POLLS,
    SCENE_HANDLER_RETURNS,
    SCENE_LOCK_UP,
    SCENE_FLASH_IN_IT_BLOCK,
    SCENE_NULL_VECTOR,
    SCENE_FPU_OFF,
    SCENE_RESET,
    SCENE_UNSERVED,
    SCENE_DEBUGGED
};

#endif
