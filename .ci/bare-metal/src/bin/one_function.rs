//! Calls one function, so that its tables can be counted.
#![no_std]
#![no_main]

use core::hint::black_box;

#[unsafe(no_mangle)]
extern "C" fn main() -> ! {
    black_box(progmath::exp(black_box(1f32)));
    progmath::slice::in_place::exp::<f32>(black_box(&mut [1.0; 40]));
    bare_metal::shut_down()
}
