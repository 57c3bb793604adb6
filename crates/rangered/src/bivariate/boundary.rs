//! Rounding boundaries, and the lanes that are too near one.
//!
//! Every boundary of every format and mode, subnormals included, has at most 25 significant bits.
//! Here each such number counts as one.

use super::Pair;
use super::lanes::top_word;
use crate::arithmetic::select;
use progmath_polyeval::{Bits, F64, MAX_LANES, Mask, Real, U32, Vector};

/// The significant bits of a boundary.
pub(crate) const BOUNDARY_BITS: u32 = 25;

/// The same for the formats whose fast path is in the lanes `R`. Tensorfloat32 has the most in `f32`.
#[inline(always)]
pub(crate) const fn boundary_bits<R: Real>() -> u32 {
    if R::WIDTH == 32 { 12 } else { BOUNDARY_BITS }
}

/// A relative error of at most `error` is less than `2^guard_bits` ulps of the lanes `R`.
#[inline(always)]
pub const fn guard_bits<R: Real>(error: f64) -> u32 {
    // The error is below 2^exponent, and a value is below 2^precision ulps.
    let exponent = (error.to_bits() >> 52) as i32 - 1022;
    (exponent + R::FRACTION_BITS as i32 + 1) as u32
}

/// The nearest number of `bits` significant bits.
#[inline(always)]
pub(crate) fn nearest_boundary<R: Real>(y: R, bits: u32) -> R {
    let (encoding, dropped) = (y.to_bits(), R::FRACTION_BITS + 1 - bits);
    R::from_bits(
        (encoding + encoding.constant(1 << (dropped - 1))) & encoding.constant(!0 << dropped),
    )
}

/// Where `boundary` may be the true value or lie between it and `y`, whose relative error is at most
/// `error`. There, the true value is within `4 · error` of it.
#[inline(always)]
pub(crate) fn is_near<R: Real>(y: R, boundary: R, error: f64) -> Mask<R::Isa> {
    top_word((y - boundary).abs() - boundary.abs() * (2.0 * error)).lt(0)
}

/// `y`, with the value of the accurate path in each undecided lane.
#[inline(always)]
pub(crate) fn decide_each<V: Vector>(
    pair: Pair<V>,
    y: F64<V>,
    undecided: Mask<V>,
    accurate: &dyn Fn(f32, f32) -> f64,
) -> F64<V> {
    if !undecided.any() {
        return y;
    }
    // Each lane has its two arguments, and then the two words of its result.
    let (isa, mut words) = (y.isa(), [[0; MAX_LANES]; 2]);
    isa.store_u32(pair[0].to_bits().raw(), &mut words[0]);
    isa.store_u32(pair[1].to_bits().raw(), &mut words[1]);
    replace_by_results(&mut words, isa.mask_bits(undecided.raw()), accurate);
    let high = F64::extend(U32::new(isa, isa.load_u32(&words[0])));
    let low = F64::extend(U32::new(isa, isa.load_u32(&words[1])));
    select(undecided, F64::from_bits(high << 32 | low), y)
}

#[cold]
fn replace_by_results(
    [first, second]: &mut [[u32; MAX_LANES]; 2],
    lanes: u32,
    accurate: &dyn Fn(f32, f32) -> f64,
) {
    for lane in (0..MAX_LANES).filter(|lane| lanes >> lane & 1 == 1) {
        let result = accurate(f32::from_bits(first[lane]), f32::from_bits(second[lane])).to_bits();
        (first[lane], second[lane]) = ((result >> 32) as u32, result as u32);
    }
}
