//! The least that a Rust program needs under the Bochs emulator.
#![no_std]

use core::arch::{asm, global_asm};
use core::fmt::{self, Write};

// The entry point, and what the compiler expects of a C library.
global_asm!(
    ".section .start, \"ax\"",
    ".global _start",
    "_start: call main",
    ".text",
    ".global memcpy, memmove, memset, memcmp, bcmp, rust_eh_personality",
    "memmove: cmp rdi, rsi; jbe memcpy; mov rax, rdi; mov rcx, rdx",
    "    lea rdi, [rdi + rdx - 1]; lea rsi, [rsi + rdx - 1]; std; rep movsb; cld; ret",
    "memcpy: mov rax, rdi; mov rcx, rdx; rep movsb; ret",
    "memset: mov r8, rdi; mov eax, esi; mov rcx, rdx; rep stosb; mov rax, r8; ret",
    "bcmp:",
    "memcmp: mov rcx, rdx; xor eax, eax; repe cmpsb; je 2f",
    "    movzx eax, byte ptr [rdi - 1]; movzx ecx, byte ptr [rsi - 1]; sub eax, ecx",
    "2: ret",
    "rust_eh_personality: ret",
);

fn send(port: u16, bytes: &str) {
    for byte in bytes.bytes() {
        // SAFETY: the program runs alone, in ring 0, and both ports are the emulator's own.
        unsafe { asm!("out dx, al", in("dx") port, in("al") byte) }
    }
}

/// The emulator's standard output.
pub struct Console;

impl Write for Console {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        send(0xe9, text);
        Ok(())
    }
}

/// Ends the emulation.
pub fn shut_down() -> ! {
    loop {
        send(0x8900, "Shutdown");
    }
}

#[panic_handler]
fn panic(info: &core::panic::PanicInfo<'_>) -> ! {
    let _ = writeln!(Console, "FAILED: {info}");
    shut_down()
}
