//! `x^y`, by the identity of [`Power`], with 512 entries for the logarithm and 256 for the exponential.

use crate::accurate::{Input, Scaled, Unrounded};
use crate::family::{GREATEST, Power};
use crate::{Approximation, Folded, InRegisters, Lanes, QuietRange, Side};
use progmath_fpformat::pow2;
use progmath_polyeval::{F64, Real, U64, Wide};

function!((x, y), Power, quiet: [QuietRange::sizes(pow2(-1021), GREATEST), QuietRange::up_to(pow2(51))], fold: fold, boundaries: is_boundary);

#[inline(always)]
fn approximate<L: Lanes>(x: L, y: L, constants: &Constants) -> Approximation<L> {
    constants.approximate(x, y)
}

/// The comparison that a size below `2^52` is an integer. Adding that power rounds a fraction away.
#[inline(always)]
fn is_integer<W: Wide>(size: F64<W>) -> U64<W> {
    ((size + pow2(52) - pow2(52)).to_bits() ^ size.to_bits()).is_zero()
}

/// The exponent of a positive, normal number.
#[inline(always)]
fn exponent<W: Wide>(value: F64<W>) -> F64<W> {
    F64::from_bits(value.to_bits() >> 52 | pow2(52).to_bits()) - (pow2(52) + 1023.0)
}

/// `(-x)^y` is `±x^y` for an integer `y`. It leaves a `y` that is huge, or tiny and not 0.
#[inline(always)]
fn fold<W: Wide>([x, y]: [F64<W>; 2]) -> Folded<W> {
    let (size, is_negative) = (y.abs(), x.is_sign_negative());
    let is_extreme = size.to_bits().is_outside(pow2(-200).to_bits(), pow2(51).to_bits());
    let is_left = (is_extreme & (size.to_bits().is_zero() ^ u64::MAX))
        | (is_negative & (is_integer(size) ^ u64::MAX));
    let sign = Some((size + pow2(52)).to_bits() << 63 & x.to_bits());
    Folded { arguments: [x.abs(), y], sign, is_left }
}

/// Write `x = m·2^e` with an odd `m`. If the roots that `y` asks for are exact, and `y` is not negative or
/// `m` is 1, the result is a multiple of `2^(y·e)`. It is a boundary if it is below `2^54` of those.
#[inline(always)]
fn is_boundary<W: Wide>([x, y]: [F64<W>; 2], [candidate, _]: [F64<W>; 2], power: F64<W>) -> U64<W> {
    let is_power_of_two = (x.to_bits() << 12).is_zero();
    // Clearing the lowest bit of a significand lowers it by that bit.
    let m = F64::from_bits(x.to_bits() << 12 >> 12 | 1f64.to_bits());
    let lowest_bit = m - F64::from_bits(m.to_bits() & (m.to_bits() - 1));
    let e = exponent(x) + exponent(is_power_of_two.choose(m, lowest_bit));
    let [grain, lost] = InRegisters::new(e).two_product(InRegisters::new(y));
    let has_grain = is_integer(grain.value.abs()) & (lost.value.to_bits() << 1).is_zero();
    let is_short = (exponent(candidate) + exponent(power)).is_below(grain.value + 54.0);

    // The root of `x` is taken for each bit of `y` after the point. No odd `m` but 1 is a 64th power.
    // A power of `2^64` is taken out, so that no product underflows.
    let (mut root, mut times) =
        (F64::from_bits((x.to_bits() & ((1 << 58) - 1)) | 1 << 62), y.abs());
    let mut has_roots = y.is_below(y.constant(0.0)) ^ u64::MAX;
    for _ in 0..5 {
        let is_fraction = is_integer(times) ^ u64::MAX;
        if !(is_fraction & has_roots).holds_anywhere() {
            break;
        }
        let next = root.sqrt();
        let [square, lost] = InRegisters::new(next).two_product(InRegisters::new(next));
        let is_exact =
            (square.value.to_bits() ^ root.to_bits() | lost.value.to_bits() << 1).is_zero();
        has_roots = has_roots & (is_exact | is_fraction ^ u64::MAX);
        (root, times) = (next, times * 2.0);
    }
    has_grain & is_short & (is_power_of_two | has_roots & is_integer(times))
}

/// Whether a result that is not NaN has the sign bit.
#[inline]
const fn is_negative(x: Input, y: Input) -> bool {
    x.is_negative() && y.is_finite() && y.odd_part_and_exponent().1 == 0
}

/// At most `|log2 x|`, and at least a quarter of it, for a finite size other than 0 and 1.
#[inline]
const fn least_logarithm(x: Input) -> f64 {
    match x.nearest_exponent() {
        0 => (x.abs().value() - 1.0).abs(),
        exponent => exponent.abs() as f64 - 0.6,
    }
}

/// `|x|^y`, if it is a power of two times an integer of at most 64 bits. Any rounding boundary is such a number.
///
/// With `x = m·2^e` and `y = n/2^k` in lowest terms, it is rational only if `e` is a multiple of `2^k`, and `m`
/// is a `2^k`-th power. The size of `y·e` is below 5,000 if `m` is 1.
#[inline]
const fn exact(x: Input, y: Input) -> Option<Unrounded> {
    let ((mut m, mut e), (n, mut shift)) = (x.odd_part_and_exponent(), y.odd_part_and_exponent());
    while shift < 0 {
        let root = m.isqrt();
        if e % 2 != 0 || root * root != m {
            return None;
        }
        (m, e, shift) = (root, e / 2, shift + 1);
    }
    if n.ilog2() as i32 + shift > 14 || (y.is_negative() && m != 1) {
        return None;
    }
    let Some(power) = m.checked_pow((n << shift) as u32) else { return None };
    let exponent = e * (n << shift) as i32;
    Some(Unrounded::new(false, power, if y.is_negative() { -exponent } else { exponent }))
}

/// C's special values, and the results that are next to 1, far out of range, or exact.
#[inline]
const fn special_case(x: Input, y: Input) -> Option<Unrounded> {
    if y.is_zero() || x.is(1.0) {
        return Some(Unrounded::integer(1));
    } else if x.is_nan() || y.is_nan() {
        return Some(Unrounded::NAN);
    }
    let grows = x.is_smaller_than(1.0) == y.is_negative();
    let size = if x.abs().is(1.0) {
        Unrounded::integer(1)
    } else if x.is_zero() || x.is_infinite() || y.is_infinite() {
        if grows { Unrounded::infinity(false) } else { Unrounded::integer(0) }
    } else if y.is_smaller_than(pow2(-70)) {
        // `|y·ln x| < 2^-60`, which is far less than half of the last place on either side of 1.
        Unrounded::integer(1).nudged(if grows { Side::Above } else { Side::Below })
    } else if !y.is_smaller_than(1100.0 / least_logarithm(x)) {
        if grows { Unrounded::OVERFLOW } else { Unrounded::UNDERFLOW }
    } else if x.is_negative() && y.odd_part_and_exponent().1 < 0 {
        Unrounded::NAN
    } else if let Some(size) = exact(x, y) {
        size
    } else {
        return None;
    };
    let is_fraction = y.is_finite() && y.odd_part_and_exponent().1 < 0;
    let has_no_root = x.is_negative() && x.is_finite() && !x.is_zero() && is_fraction;
    Some(if has_no_root { Unrounded::NAN } else { size.with_sign(is_negative(x, y)) })
}

#[inline]
const fn enclose<const LIMBS: usize>(x: Input, y: Input, constants: &Constants) -> Scaled<LIMBS> {
    constants.enclose(x.abs(), y).negated_if(is_negative(x, y))
}
