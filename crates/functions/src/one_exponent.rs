//! `powf` over a slice, with one exponent for all elements.

use crate::dispatch::{self, Listed};
use crate::routines::Routines;
use progmath_fpformat::Rounding;
use progmath_kernel::{Mode, Selected, Stepwise, check_lengths};

/// How many copies of the exponent stand on the stack. The slices of `powf` then serve, so a
/// program has their code once.
const COPIES: usize = 256;

/// Runs `powf` on each part of the slices, with as many exponents, unless arithmetic will do. Bases that are `None` are read
/// from the results.
#[inline(always)]
#[track_caller]
pub(crate) fn powers<T: Routines>(
    powf: impl Listed + Stepwise<T, 2, 1>,
    bases: Option<&[T]>,
    exponent: T,
    dst: &mut [T],
    mode: impl Mode,
) {
    check_lengths(bases.unwrap_or(dst).len(), dst.len());
    if mode.get() == Rounding::NearestEven
        && let Some((routine, simple)) = exponent.power_routine()
    {
        return routine(Selected::best(), bases, simple, dst);
    }
    let exponents = [exponent; COPIES];
    for (index, part) in dst.chunks_mut(COPIES).enumerate() {
        let bases = bases.map(|bases| &bases[index * COPIES..][..part.len()]);
        let src = [bases, Some(&exponents[..part.len()])];
        dispatch::slices(powf, src, [part], mode);
    }
}
