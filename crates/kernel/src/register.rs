//! One vector register at a time.

use crate::{Mode, Stepwise};
use progmath_polyeval::cpu::Register;

/// The results for the elements of a register, if a fast path decides them all.
#[inline(always)]
pub fn try_register<R, K, const IN: usize, const OUT: usize>(
    kernel: K,
    isa: R::Isa,
    x: [R; IN],
    mode: impl Mode,
) -> Option<[R; OUT]>
where
    R: Register,
    K: Stepwise<R::Element, IN, OUT, Lanes<R::Isa> = R::Lanes>,
{
    let (mut lanes, mut results) = ([x[0].to_lanes(isa); IN], [x[0]; OUT]);
    lanes[IN - 1] = x[IN - 1].to_lanes(isa);
    let found = kernel.try_lanes::<R::Isa>(lanes, mode)?;
    for output in 0..OUT {
        results[output] = R::from_lanes(found[output]);
    }
    Some(results)
}
