ENTRY(_start)
SECTIONS {
    . = 0x400000;
    .text : { KEEP(*(.start)) *(.text .text.*) }
    .rodata : { *(.rodata .rodata.*) }
    .data : { *(.data .data.* .got .bss .bss.*) }
    /DISCARD/ : { *(.eh_frame* .note* .comment .gcc_except_table*) }
}
