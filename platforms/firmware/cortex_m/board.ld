/* The board's flash and RAM, laid out for startup.c. The stack comes first, so that an overflow is a bus fault. */
MEMORY {
    FLASH (rx) : ORIGIN = 0x00000000, LENGTH = 1024K
    RAM (rwx) : ORIGIN = 0x20000000, LENGTH = 256K
}

ENTRY(board_reset)
PROVIDE(board_stack_size = 32K);

SECTIONS {
    .text : {
        KEEP(*(.vectors))
        *(.text .text.* .rodata .rodata.*)
    } > FLASH
    .init_array : ALIGN(4) {
        board_constructors_start = .;
        KEEP(*(.preinit_array))
        KEEP(*(SORT_BY_INIT_PRIORITY(.init_array.*)))
        KEEP(*(.init_array))
        board_constructors_end = .;
    } > FLASH
    .ARM.extab : { *(.ARM.extab*) } > FLASH
    .ARM.exidx : {
        __exidx_start = .;
        *(.ARM.exidx*)
        __exidx_end = .;
    } > FLASH

    .stack (NOLOAD) : {
        . += board_stack_size;
        board_stack_top = .;
    } > RAM
    .bss (NOLOAD) : ALIGN(4) {
        board_bss_start = .;
        *(.bss .bss.* COMMON)
        board_bss_end = .;
    } > RAM
    .data : ALIGN(4) {
        board_data_start = .;
        *(.data .data.*)
        board_data_end = .;
    } > RAM AT > FLASH
    board_data_image = LOADADDR(.data);
    /* A reset leaves this alone. */
    .noinit (NOLOAD) : { *(.noinit .noinit.*) } > RAM
    .heap (NOLOAD) : ALIGN(8) {
        board_heap_start = .;
        PROVIDE(end = .);
    } > RAM
    board_heap_end = ORIGIN(RAM) + LENGTH(RAM);
}
