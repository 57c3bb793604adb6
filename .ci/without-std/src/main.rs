//! Calls one function. It fails to link if anything brings in `std` or needs an allocator.
#![no_std]
#![no_main]

use core::{f32::consts::E, ffi::c_int, hint::black_box};

// The C library starts and stops the process, and nothing more.
#[link(name = "c")]
unsafe extern "C" {
    safe fn abort() -> !;
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    abort()
}

#[unsafe(no_mangle)]
extern "C" fn main() -> c_int {
    let mut values = [1f32; 40];
    progmath::slice::in_place::exp(black_box(&mut values[..]));
    assert!(progmath::exp(black_box(1f32)) == E && values == [E; 40]);
    0
}
