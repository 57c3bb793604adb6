//! `x/π` modulo 2 in integers, for the estimates of sin, cos and tan.

use progmath_fpformat::pow2;
use rug::{Float, float::Constant};
use std::sync::LazyLock;

/// For each exponent field, the first 128 fraction bits of `ulp / 2π`.
static TURNS_PER_ULP: LazyLock<[u128; 256]> = LazyLock::new(|| {
    let turns_per_radian = (Float::with_val(512, Constant::Pi) * 2u32).recip();
    std::array::from_fn(|field| {
        let mut rest = (turns_per_radian.clone() << (field as i32 - 150)).fract();
        (0..4).fold(0, |bits, _| {
            rest <<= 32;
            let word = rest.clone().trunc().to_f64() as u128;
            rest.fract_mut();
            bits << 32 | word
        })
    })
});

/// `(n, r)` with `x/π = n/2 + r` modulo 2 and `|r| ≤ 1/4`, for a normal `x`.
///
/// `r` is within 2^-102 before it is rounded, and no `f32` from 2^-15 up gives `|r| < 2^-40`.
#[inline]
pub(crate) fn half_turns(x: f32) -> (i64, f64) {
    let significand = u128::from(x.to_bits() & 0x7f_ffff | 1 << 23);
    let turns = significand.wrapping_mul(TURNS_PER_ULP[(x.to_bits() >> 23 & 0xff) as usize]);
    let turns = if x < 0.0 { turns.wrapping_neg() } else { turns };
    let quadrant = (turns.wrapping_add(1 << 125) >> 126) as i64;
    let rest = turns << 2;
    let (high, low) = ((rest >> 64) as i64, (rest as u64 >> 1) as i64);
    (quadrant, high as f64 * pow2(-65) + low as f64 * pow2(-128))
}
