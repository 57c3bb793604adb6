//! `1/√x`, by the identity of [`Root`].

use crate::accurate::{Ball, Input, Scaled, Unrounded};
use crate::family::{Root, has_same_significand};
use crate::{Approximation, Lanes, QuietRange};
use progmath_polyeval::{F64, Real, U64, Wide};

function!((x), Root, quiet: [QuietRange::positive(f64::MIN_POSITIVE, f64::MAX)], boundaries: is_boundary);

#[inline(always)]
fn approximate<L: Lanes>(x: L, constants: &Constants) -> Approximation<L> {
    constants.approximate(x, -2)
}

/// Where both are powers of two, `x` is one of 4.
#[inline(always)]
fn is_boundary<W: Wide>([x, _]: [F64<W>; 2], [root, _]: [F64<W>; 2], _: F64<W>) -> U64<W> {
    has_same_significand(x, x.constant(1.0)) & has_same_significand(root, x)
}

/// The result has finitely many bits only at a power of 4.
#[inline]
const fn special_case(x: Input) -> Option<Unrounded> {
    Some(if x.is_zero() {
        Unrounded::infinity(x.is_negative())
    } else if x.is_nan() || x.is_negative() {
        Unrounded::NAN
    } else if x.is_infinite() {
        Unrounded::integer(0)
    } else {
        match x.odd_part_and_exponent() {
            (1, exponent) if exponent % 2 == 0 => Unrounded::integer(1).scaled(-exponent / 2),
            _ => return None,
        }
    })
}

#[inline]
const fn enclose<const LIMBS: usize>(x: Input, _: &Constants) -> Scaled<LIMBS> {
    let exponent = x.nearest_exponent().div_euclid(2);
    Ball::of_input(x, -2 * exponent).inverse_root(2).scaled(-exponent)
}
