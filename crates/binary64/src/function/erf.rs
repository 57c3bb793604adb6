//! The error function, from the 128 pieces of [`ErrorFunction`].

use crate::accurate::{Input, Scaled, Unrounded};
use crate::family::{ErrorFunction, SATURATED, saturating_at_one};
use crate::{Approximation, Folded, Lanes, QuietRange};
use progmath_polyeval::{F64, Real, Wide};

function!((x), ErrorFunction, quiet: [QuietRange::up_to(f64::MAX)], fold: fold);

#[inline(always)]
fn approximate<L: Lanes>(x: L, constants: &Constants) -> Approximation<L> {
    constants.approximate(x)
}

/// The function is odd.
#[inline(always)]
fn fold<W: Wide>(arguments: [F64<W>; 2]) -> Folded<W> {
    Folded::odd(arguments).saturated(arguments[0].constant(SATURATED))
}

/// No other result is known to be rational. One on a rounding boundary would make the call panic.
#[inline]
const fn special_case(x: Input) -> Option<Unrounded> {
    if x.is_zero() { Some(Unrounded::of_input(x)) } else { saturating_at_one(x, SATURATED) }
}

#[inline]
const fn enclose<const LIMBS: usize>(x: Input, constants: &Constants) -> Scaled<LIMBS> {
    constants.enclose(x)
}
