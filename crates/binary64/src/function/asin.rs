//! The arcsine: the angle of the point `(√(1 - x²), x)`, by the identity of [`Arctangent`](crate::family::Arctangent).
//! A scalar up to 0.8 reads a table of the arcsine instead.

use crate::accurate::{Input, Scaled, Unrounded};
use crate::family::{Arcsine, enclose_other_leg, other_leg};
use crate::{Approximation, Folded, Lanes, Point, QuietRange, Side, Tiny};

// For a tiny x, `0 < |asin x| - |x| < |x|³`.
function!((x), Arcsine, quiet: [QuietRange::up_to(1f64.next_down())], tiny inputs: Tiny::of_third_order(Side::AwayFromZero), fold: Folded::keeping_the_input, folded: (size, x), scalars: (size) after Folded::odd, partial: true);

#[inline(always)]
pub(super) fn approximate<L: Lanes>(size: L, x: L, constants: &Constants) -> Approximation<L> {
    let (leg, placement) = other_leg(size);
    constants.arctangent.angle(Point::WithLongX(leg, x)).after(placement)
}

#[inline(always)]
pub(super) fn approximate_scalar<L: Lanes>(size: L, constants: &Constants) -> Approximation<L> {
    let (words, placement) = Arcsine::PIECES.at(size, constants.table);
    Approximation::new(words, Some(size), placement)
}

/// At any other input the result is transcendental (Lindemann), and so on no rounding boundary.
#[inline]
const fn special_case(x: Input) -> Option<Unrounded> {
    if x.is_smaller_than(1f64.next_up()) { None } else { Some(Unrounded::NAN) }
}

#[inline]
pub(super) const fn enclose<const LIMBS: usize>(x: Input, constants: &Constants) -> Scaled<LIMBS> {
    let [size, leg] = enclose_other_leg(x);
    constants.arctangent.enclose([leg, size], [false, x.is_negative()])
}
