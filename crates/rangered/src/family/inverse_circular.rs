//! What the inverse circular functions share: `π/2`, and the arcsine of a square root.

use crate::constants::family;
use crate::special_cases::{HALF, ONE, magnitude};
use crate::{Reduced, Split};
use progmath_polyeval::{F32, Isa, Real, Table};

/// The inverse circular functions, with no table. It is no part of the public interface.
///
/// # Identity
/// Let `v` be the smaller of `x²` and `(1 - |x|)/2`, which is at most 1/4. The polynomial gives
/// `asin √v = √v·q(v)`. Up to `|x| = 1/2` that is `asin |x|`, and beyond it
/// `asin |x| = π/2 - 2·asin √v`.
///
/// # Error
/// `v` is exact. `√v` and the multiple of `π` are each within half an ulp.
#[derive(Clone, Copy, Debug)]
pub struct InverseCircular<V> {
    /// The function.
    pub variant: V,
    /// `π/2`, in the unit of the result.
    pub half_pi: Split,
}

family!(InverseCircular; ; half_pi);

/// `π/2` is more than `2^-this` from every `f32` and every midpoint.
pub(crate) const CLEARANCE_OF_HALF_PI: i32 = 26;

macro_rules! table {
    ($($entry:literal),*) => {
        const { Table::new(&[$($entry),*], &[$($entry),*]) }
    };
}

/// `quarter_turns` and `factor`, where a function is `quarter_turns·π/2 + factor·asin √v`.
pub(crate) type Terms<R> = [R; 2];

/// Those of `asin x`.
#[inline(always)]
pub(crate) fn asin_terms<R: Real>(x: F32<R::Isa>) -> Terms<R> {
    if const { R::Isa::IS_SCALAR } {
        return looked_up(x, &table!(0.0, -0.0, 1.0, -1.0), &table!(1.0, -1.0, -2.0, 2.0));
    }
    let [quarter_turns, factor] = selected(x);
    [R::from_f32(quarter_turns), R::from_f32(factor)]
}

/// Those of `acos x = π/2 - asin x`. The multiples of `π/2` are summed first, so nothing cancels near 1.
#[inline(always)]
pub(crate) fn acos_terms<R: Real>(x: F32<R::Isa>) -> Terms<R> {
    if const { R::Isa::IS_SCALAR } {
        return looked_up(x, &table!(1.0, 1.0, 0.0, 2.0), &table!(-1.0, 1.0, 2.0, -2.0));
    }
    let [quarter_turns, factor] = selected(x);
    [R::from_f32(x.constant(1.0) - quarter_turns), R::from_f32(factor.negated())]
}

/// The terms of `asin x`, as vectors find them.
#[inline(always)]
fn selected<I: Isa>(x: F32<I>) -> Terms<F32<I>> {
    let is_far = magnitude(x).gt(HALF);
    let factor = is_far.select(x.sign().with((-2f32).to_bits()), x.sign().with(ONE));
    [F32::from_bits(is_far.then(ONE) | x.sign()), F32::from_bits(factor ^ x.sign())]
}

/// Scalar code reads the same values sooner. The entries are for a positive and a negative `x` up to 1/2 in size, and
/// then for those beyond.
#[inline(always)]
fn looked_up<R: Real>(x: F32<R::Isa>, quarter_turns: &Table<4>, factors: &Table<4>) -> Terms<R> {
    let index = R::extend(magnitude(x).gt(HALF).then(2) | x.to_bits() >> 31);
    [R::lookup(quarter_turns, index), R::lookup(factors, index)]
}

impl<V> InverseCircular<V> {
    /// `quarter_turns·π/2 + factor·√v·q(v)`, from `|x|`.
    #[inline(always)]
    pub(crate) fn of_sine<R: Real>(
        &self,
        size: R,
        [quarter_turns, factor]: Terms<R>,
    ) -> Reduced<R> {
        let v = (size * size).min(size.mul_add(size.constant(-0.5), size.constant(0.5)));
        let offset = quarter_turns * self.half_pi.whole();
        Reduced::new(v).times(factor * v.sqrt()).plus(offset).in_two_chains()
    }
}
