/* The STM32F405 of qemu's netduinoplus2. */
MEMORY {
    FLASH : ORIGIN = 0x08000000, LENGTH = 1M
    RAM : ORIGIN = 0x20000000, LENGTH = 128K
}

ENTRY(reset)

SECTIONS {
    /* The stack, then the handlers of reset, NMI and hard faults. */
    .vectors : { LONG(ORIGIN(RAM) + LENGTH(RAM)) LONG(reset | 1) LONG(fault | 1) LONG(fault | 1) } > FLASH
    .text : { *(.text .text.*) } > FLASH
    .rodata : { *(.rodata .rodata.*) } > FLASH
    .data : { *(.data .data.* .bss .bss.*) } > RAM
    /DISCARD/ : { *(.ARM.exidx .ARM.exidx.*) }
}

EXTERN(fault)
ASSERT(SIZEOF(.data) == 0, "nothing initializes static RAM, so no program may have any")
