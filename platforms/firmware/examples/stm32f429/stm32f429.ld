MEMORY
{
    FLASH (rx) : ORIGIN = 0x08000000, LENGTH = 2048K
    SRAM (rw) : ORIGIN = 0x20000000, LENGTH = 192K
}

ENTRY(reset_handler)
stack_top = ORIGIN(SRAM) + LENGTH(SRAM);

SECTIONS
{
    .text : { KEEP(*(.vectors)) *(.text*) *(.rodata*) } > FLASH
    .ARM.exidx : { *(.ARM.exidx*) } > FLASH
    .data : ALIGN(4) { data_start = .; *(.data*) data_end = .; } > SRAM AT > FLASH
    data_image = LOADADDR(.data);
    .bss (NOLOAD) : ALIGN(4) { bss_start = .; *(.bss*) *(COMMON) bss_end = .; } > SRAM
    end = ALIGN(8); /* Where the C library's heap begins */
}
