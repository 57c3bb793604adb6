//! `tan πx`, by the identity of [`Tangent`], with 256 steps to half a turn and degree 7.

use crate::accurate::{Input, Scaled, Unrounded};
use crate::family::{Tangent, Unit, quarter_turns};
use crate::quiet::Gaps;
use crate::{Approximation, Lanes, QuietRange};
use progmath_fpformat::pow2;

// At a pole the quotient would divide by zero.
function!((x), Tangent, quiet: [QuietRange::up_to(pow2(19)).without(Gaps::Halves)], far: far_in_half_turns);

#[inline(always)]
fn approximate<L: Lanes>(x: L, constants: &Constants) -> Approximation<L> {
    constants.near(x, Unit::HalfTurns)
}

/// A zero or an infinity has the sign of `sinpi / cospi`.
/// At any other input the result is irrational (Niven), and so on no rounding boundary.
#[inline]
const fn special_case(x: Input) -> Option<Unrounded> {
    if !x.is_finite() {
        return Some(Unrounded::NAN);
    }
    let Some(eighths) = quarter_turns(x, 1) else { return None };
    let size = match eighths % 4 {
        0 => Unrounded::integer(0),
        2 => Unrounded::infinity(false),
        _ => Unrounded::integer(1),
    };
    Some(size.with_sign(x.is_negative() != matches!(eighths, 3 | 4 | 6 | 7)))
}

#[inline]
const fn enclose<const LIMBS: usize>(x: Input, constants: &Constants) -> Scaled<LIMBS> {
    constants.turn.tangent(x, Unit::HalfTurns)
}
