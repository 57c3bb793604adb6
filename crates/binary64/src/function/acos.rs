//! The arccosine: the angle of the point `(x, √(1 - x²))`, by the identity of [`Arctangent`](crate::family::Arctangent).
//! A scalar up to 0.8 reads a table of the arcsine instead.

use crate::accurate::{Input, Scaled, Unrounded};
use crate::family::{Arcsine, enclose_other_leg, other_leg};
use crate::{Approximation, Folded, Lanes, Point, QuietRange};
use progmath_polyeval::{F64, Real, Wide};

function!((x), Arcsine, quiet: [QuietRange::up_to(1f64.next_down())], fold: Folded::keeping_the_input, folded: (size, x), scalars: (size, factor) after fold_scalar, partial: true);

#[inline(always)]
pub(super) fn approximate<L: Lanes>(size: L, x: L, constants: &Constants) -> Approximation<L> {
    let (leg, placement) = other_leg(size);
    constants.arctangent.angle(Point::WithLongY(x, leg)).after(placement)
}

/// `acos x = π/2 + factor·asin |x|`, where the factor is 1 for a negative `x`, and otherwise -1.
#[inline(always)]
pub(super) fn fold_scalar<W: Wide>([x, _]: [F64<W>; 2]) -> Folded<W> {
    Folded::unchanged([x.abs(), F64::from_bits(x.sign() ^ (-1f64).to_bits())])
}

#[inline(always)]
pub(super) fn approximate_scalar<L: Lanes>(
    size: L,
    factor: L,
    constants: &Constants,
) -> Approximation<L> {
    let ([high, low], placement) = Arcsine::PIECES.at(size, constants.table);
    let [head, tail] = constants.arctangent.quarter_turn;
    let [sum, lost] = size.constant(head).fast_two_sum(factor * high);
    Approximation::new([sum, factor.mul_add(low, lost + tail)], Some(size.constant(0.5)), placement)
}

/// At any other input the result is transcendental (Lindemann), and so on no rounding boundary.
#[inline]
const fn special_case(x: Input) -> Option<Unrounded> {
    if x.is(1.0) {
        Some(Unrounded::integer(0))
    } else if x.is_smaller_than(1f64.next_up()) {
        None
    } else {
        Some(Unrounded::NAN)
    }
}

#[inline]
pub(super) const fn enclose<const LIMBS: usize>(x: Input, constants: &Constants) -> Scaled<LIMBS> {
    constants.arctangent.enclose(enclose_other_leg(x), [x.is_negative(), false])
}
