//! `lgammaf` and `lgammaf_r`, which also give the sign of `Γ(x)`.
#![allow(unused_parens, reason = "the macro writes one argument as a list of one")]

use std::ffi::c_int;

progmath_foreign::define_scalar!(#[inline(always)] (f32 crate::SET_ERRNO) ln_gamma LnGamma (x) () -> f32, |y| y);

/// It is -1 at -0 and between each odd negative integer and the next one up. It takes only integer operations, so it
/// raises nothing.
#[inline(always)]
fn sign_of_gamma(x: f32) -> c_int {
    let bits = std::hint::black_box(x.to_bits());
    // The bit for 1 of the whole part, followed by the fraction.
    let from_ones = match (bits >> 23).checked_sub(256) {
        Some(..127) => 1,
        Some(field @ 127..150) => (bits | 1 << 23) << (field - 119),
        _ => 0,
    };
    if (1..1 << 31).contains(&from_ones) { -1 } else { 1 }
}

/// The sign is written first, since a trap may not return.
#[unsafe(no_mangle)]
extern "C" fn lgammaf_r(x: f32, sign: Out<c_int>) -> f32 {
    sign.write(sign_of_gamma(x));
    exported(x)
}

#[unsafe(no_mangle)]
extern "C" fn lgammaf(x: f32) -> f32 {
    #[cfg(any(unix, target_os = "wasi"))]
    {
        // The variable stays the system's, whose `lgamma` on `double` writes it too.
        unsafe extern "C" {
            static mut signgam: c_int;
        }
        // SAFETY: POSIX has the caller keep other threads from it.
        unsafe { signgam = sign_of_gamma(x) };
    }
    exported(x)
}
