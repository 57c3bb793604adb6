//! `√x`. To nearest it is the operation of IEEE 754. For the other modes, one step of Newton's method gives the root a
//! second word, whose sign is the side.

use crate::accurate::{Ball, Input, Scaled, Unrounded};
use crate::double_word::residual;
use crate::family::{SquareRoot, has_same_significand};
use crate::{Approximation, InRegisters, Lanes, QuietRange};
use progmath_polyeval::{F64, Real, U64, Wide};

function!((x), SquareRoot, quiet: [QuietRange::positive(f64::MIN_POSITIVE, f64::MAX)], boundaries: is_boundary, instruction: by_instruction);

/// It serves +0 and the positive normal numbers. The CPU may take a subnormal for zero, and gives another NaN
/// than ours.
#[inline(always)]
fn by_instruction<W: Wide>(x: F64<W>) -> (F64<W>, U64<W>) {
    let bits = x.to_bits();
    (x.sqrt(), bits.is_outside(f64::MIN_POSITIVE.to_bits(), f64::MAX.to_bits()) ^ bits.is_zero())
}

#[inline(always)]
fn approximate<L: Lanes>(x: L, _: &Constants) -> Approximation<L> {
    let ([m, s], placement) = x.split_for_root(2);
    let v = m * (s + 1.0);
    let root = v.sqrt();
    Approximation::new([root, residual(v, root, root) / (root + root)], None, placement)
}

/// The candidate is next to the root, so it is enough that its square has the significand of `x`. No root is a tie.
#[inline(always)]
fn is_boundary<W: Wide>([x, _]: [F64<W>; 2], [root, half]: [F64<W>; 2], _: F64<W>) -> U64<W> {
    let [square, lost] = InRegisters::new(root).two_product(InRegisters::new(root));
    ((lost.value.to_bits() | half.to_bits()) << 1).is_zero() & has_same_significand(square.value, x)
}

/// The root is rational only if the odd part is a square, and the exponent even.
#[inline]
const fn special_case(x: Input) -> Option<Unrounded> {
    Some(if x.is_zero() {
        Unrounded::of_input(x)
    } else if x.is_nan() || x.is_negative() {
        Unrounded::NAN
    } else if x.is_infinite() {
        Unrounded::infinity(false)
    } else {
        match x.odd_part_and_exponent() {
            (odd, exponent) if exponent % 2 == 0 && odd.isqrt().pow(2) == odd => {
                Unrounded::new(false, odd.isqrt(), exponent / 2)
            }
            _ => return None,
        }
    })
}

#[inline]
const fn enclose<const LIMBS: usize>(x: Input, _: &Constants) -> Scaled<LIMBS> {
    let exponent = x.nearest_exponent().div_euclid(2);
    Scaled { ball: Ball::of_input(x, -2 * exponent).sqrt(), exponent }
}
