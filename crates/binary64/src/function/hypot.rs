//! `√(x² + y²)`. The squares of the scaled arguments are added exactly, and one step of Newton's method gives
//! the root a second word.

use crate::accurate::{Ball, Input, Scaled, Unrounded};
use crate::double_word::square_root;
use crate::family::SquareRoot;
use crate::{Approximation, Folded, InRegisters, Lanes, QuietRange, Side};
use progmath_polyeval::{F64, Real, U64, Wide};

function!((x, y), SquareRoot, quiet: [QuietRange::MODERATE], scalars: (x, y) after Folded::without_nan, partial: true, boundaries: is_boundary);

#[inline(always)]
fn approximate<L: Lanes>(x: L, y: L, _: &Constants) -> Approximation<L> {
    of_legs(x.ordered(y, true))
}

#[inline(always)]
fn approximate_scalar<L: Lanes>(x: L, y: L, _: &Constants) -> Approximation<L> {
    of_legs(x.ordered(y, false))
}

#[inline(always)]
fn of_legs<L: Lanes>(([a, b], placement): ([L; 2], L::Placement)) -> Approximation<L> {
    let ([first, first_low], [second, second_low]) = (a.two_product(a), b.two_product(b));
    let [sum, sum_low] = first.two_sum(second);
    let root = square_root([sum, sum_low + (first_low + second_low)]);
    Approximation::new(root, Some(a), placement)
}

/// With the candidate `a + d`, it checks that `b² = 2a·d + d²`, in sums and products that lose nothing.
#[inline(always)]
fn is_boundary<W: Wide>([x, y]: [F64<W>; 2], [root, half]: [F64<W>; 2], _: F64<W>) -> U64<W> {
    let ([a, b], _) = InRegisters::new(x).ordered(InRegisters::new(y), true);
    // Both steps are exact: `d` is a multiple of `2^-53` that is below 1.
    let d = InRegisters::new(root - a.value + half);
    let ([square, square_low], [cross, cross_low]) = (b.two_product(b), (a + a).two_product(d));
    let [last, last_low] = d.two_product(d);
    // The first difference is exact (Sterbenz) if the high words are close, as they are at an equality.
    let [sum, sum_low] = cross.two_sum(last);
    let is_close = (square - sum).value.abs().is_below(square.value * 0.25);
    let [rest, lost] = (square - sum).two_sum(sum_low.negated());
    let ([left, left_low], [right, right_low]) =
        (rest.two_sum(square_low), cross_low.two_sum(last_low));
    let differences = lost.value.to_bits()
        | (left - right).value.to_bits()
        | (left_low - right_low).value.to_bits();
    // A `b` that was raised has a square below any `d` but 0, so no word here is subnormal.
    let has_zero = (x.to_bits() << 1).is_zero() | (y.to_bits() << 1).is_zero();
    (is_close & (differences << 1).is_zero()) | has_zero
}

/// In units of the lowest bit of either leg, a rational result is an odd integer. So it is on a rounding
/// boundary only if both legs are below `2^54` of those units.
#[inline]
const fn special_case(x: Input, y: Input) -> Option<Unrounded> {
    if x.is_infinite() || y.is_infinite() {
        return Some(Unrounded::infinity(false));
    } else if x.is_nan() || y.is_nan() {
        return Some(Unrounded::NAN);
    }
    let [a, b] =
        if x.is_smaller_than(y.abs().value()) { [y.abs(), x.abs()] } else { [x.abs(), y.abs()] };
    if b.is_zero() {
        return Some(Unrounded::of_input(a));
    } else if a.nearest_exponent() > b.nearest_exponent() + 29 {
        // The result exceeds `a` by less than `b²/2a`, and so by less than half of its last place.
        return Some(Unrounded::of_input(a).nudged(Side::Above));
    }
    let ((a, a_exponent), (b, b_exponent)) = (a.odd_part_and_exponent(), b.odd_part_and_exponent());
    let unit = if a_exponent < b_exponent { a_exponent } else { b_exponent };
    let (a, b) = ((a as u128) << (a_exponent - unit), (b as u128) << (b_exponent - unit));
    if a >= 1 << 54 {
        return None;
    }
    let root = (a * a + b * b).isqrt();
    if root * root == a * a + b * b { Some(Unrounded::new(false, root as u64, unit)) } else { None }
}

#[inline]
const fn enclose<const LIMBS: usize>(x: Input, y: Input, _: &Constants) -> Scaled<LIMBS> {
    let exponent = (if x.is_smaller_than(y.abs().value()) { y } else { x }).nearest_exponent();
    let (a, b) = (Ball::of_input(x, -exponent), Ball::of_input(y, -exponent));
    Scaled { ball: a.mul(a).add(b.mul(b)).sqrt(), exponent }
}
