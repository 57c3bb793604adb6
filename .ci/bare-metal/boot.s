# A boot sector: enters 64-bit mode, enables AVX-512, and jumps to the program at 4 MiB.
    .intel_syntax noprefix
    .code16
    .global _start
_start:
    cli
    xor ax, ax
    mov ds, ax
    mov es, ax
    mov al, 2                       # Open address line 20.
    out 0x92, al

    mov di, 0x1000                  # Page tables that map the first 16 MiB to themselves.
    mov cx, 0x3000
    xor al, al
    rep stosb
    mov word ptr [0x1000], 0x2003
    mov word ptr [0x2000], 0x3003
    .irp page, 0, 1, 2, 3, 4, 5, 6, 7
    mov dword ptr [0x3000 + 8 * \page], 0x200000 * \page + 0x83
    .endr

    mov eax, 0x40620                # PAE, OSFXSR, OSXMMEXCPT, OSXSAVE.
    mov cr4, eax
    mov eax, 0x1000
    mov cr3, eax
    mov ecx, 0xc0000080             # Long mode.
    rdmsr
    or ax, 0x100
    wrmsr
    lgdt [descriptors]
    mov eax, 0x80000033             # Paging and protection.
    mov cr0, eax
    ljmp 8, offset long_mode

    .code64
long_mode:
    xor ecx, ecx
    xor edx, edx
    mov eax, 0xe7                   # The state of x87, SSE, AVX and AVX-512.
    xsetbv
    mov esp, 0x400000
    jmp rsp

descriptors:                        # The null descriptor doubles as the table's address.
    .word 15
    .long descriptors
    .word 0
    .quad 0x00209a0000000000

    .org 510
    .word 0xaa55
