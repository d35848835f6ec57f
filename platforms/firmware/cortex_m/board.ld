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
    .ARM.exidx : { *(.ARM.exidx*) } > FLASH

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
}
