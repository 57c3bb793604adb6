//! The cube root, by the identity of [`Root`].

use crate::accurate::{Ball, Input, Scaled, Unrounded};
use crate::family::{Root, has_same_significand};
use crate::{Approximation, Folded, InRegisters, Lanes, QuietRange};
use progmath_polyeval::{F64, Real, U64, Wide};

function!((x), Root, quiet: [QuietRange::sizes(f64::MIN_POSITIVE, f64::MAX)], fold: Folded::odd, boundaries: is_boundary);

#[inline(always)]
fn approximate<L: Lanes>(x: L, constants: &Constants) -> Approximation<L> {
    constants.approximate(x, 3)
}

/// The candidate is next to the root, so it is enough that its cube has the significand of `x`.
#[inline(always)]
fn is_boundary<W: Wide>([x, _]: [F64<W>; 2], [root, half]: [F64<W>; 2], _: F64<W>) -> U64<W> {
    // A root of at most 26 bits has an exact square.
    let [cube, lost] = InRegisters::new(root * root).two_product(InRegisters::new(root));
    let is_exact = (root.to_bits() << 37 | (lost.value.to_bits() | half.to_bits()) << 1).is_zero();
    is_exact & has_same_significand(cube.value, x)
}

/// The root is rational only if the odd part is a cube, and the exponent a multiple of 3.
#[inline]
const fn special_case(x: Input) -> Option<Unrounded> {
    if x.is_nan() {
        return Some(Unrounded::NAN);
    } else if x.is_infinite() {
        return Some(Unrounded::infinity(x.is_negative()));
    } else if x.is_zero() {
        return Some(Unrounded::of_input(x));
    }
    let (odd, exponent) = x.odd_part_and_exponent();
    if exponent % 3 != 0 {
        return None;
    }
    // The root has at most 18 bits, which are found from the top.
    let (mut root, mut bit) = (0u64, 1 << 17);
    while bit != 0 {
        root |= if (root | bit).pow(3) <= odd { bit } else { 0 };
        bit >>= 1;
    }
    if root.pow(3) == odd {
        Some(Unrounded::new(x.is_negative(), root, exponent / 3))
    } else {
        None
    }
}

#[inline]
const fn enclose<const LIMBS: usize>(x: Input, _: &Constants) -> Scaled<LIMBS> {
    // The root of `v` is `v` times the square of its inverse root.
    let exponent = x.nearest_exponent().div_euclid(3);
    let v = Ball::of_input(x.abs(), -3 * exponent);
    let inverse = v.inverse_root(3);
    inverse
        .times(inverse.ball)
        .times(v)
        .scaled(inverse.exponent + exponent)
        .negated_if(x.is_negative())
}
