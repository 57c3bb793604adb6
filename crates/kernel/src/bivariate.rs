//! A function of two arguments whose constants have been baked.
//!
//! Its rounding test takes the guard from a proved bound, where one of one argument has it from a
//! sweep. One full path serves every type.

use crate::hint::{opaque, rarely};
use crate::rounding_test::round_to_odd;
use crate::{Element, History, Kernel, Mode, Target, Tested, Unrounded, round};
use core::mem::take;
use progmath_fpformat::Rounding;
use progmath_polyeval::{F64, Mask, MulAdd, Real, Scalar, U32, Vector};
use progmath_rangered::bivariate::{Bivariate, Estimate, Pair, guard_bits};
use progmath_rangered::{Bracket, Settled};

/// One function's constants. They are `const`, so that they fold into the caller's code.
pub trait BakedBivariate: Copy {
    /// The type that holds them.
    type Family: Bivariate + 'static;
    /// Their values.
    const CONSTANTS: &'static Self::Family;
}

impl<F: BakedBivariate> Kernel<2, 1> for F {
    type Inputs<T: Element> = (T, T);
    type Outputs<T: Element> = T;

    #[inline(always)]
    fn fast_path<T: Element, V: Vector>(
        self,
        pair: Pair<V>,
        mode: impl Mode,
        results: &mut [U32<V>; 1],
    ) -> bool {
        let estimate = match mode.is_quiet() {
            true => F::CONSTANTS.quiet_estimate(pair),
            false => Some(F::CONSTANTS.estimate(pair)),
        };
        let Some(estimate) = estimate else {
            rarely();
            return false;
        };
        let Tested { mut result, failed } = tested::<T, V>(estimate, mode);
        if estimate.out_of_range.any() {
            rarely();
            return false;
        }
        if failed.any() {
            rarely();
            if mode.is_quiet() {
                return false;
            }
            let is_exact;
            (is_exact, result) = exact::<F, T, V>(pair, estimate.value, failed, result, mode);
            if (failed & !is_exact).any() {
                return false;
            }
        }
        results[0] = result;
        true
    }

    #[inline(always)]
    fn first_pass<T: Element, V: Vector>(
        self,
        pair: Pair<V>,
        mode: impl Mode,
        history: &mut History,
        results: &mut [U32<V>; 1],
    ) -> Mask<V> {
        let estimate @ Estimate { value, out_of_range, .. } = F::CONSTANTS.estimate(pair);
        let Tested { result, mut failed } = tested::<T, V>(estimate, mode);
        results[0] = result;
        if !history.should_look((out_of_range | failed).any()) {
            return Mask::splat(failed.isa(), true);
        }
        rarely();
        let mut settled = Mask::splat(failed.isa(), false);
        // A run of exact cases skips the special ones. If one comes, the last pass has it.
        if !(F::Family::HAS_EXACT_CASES && take(&mut history.was_all_exact)) {
            let Settled { mask, result: special } =
                F::CONSTANTS.everyday_cases([opaque(pair[0]), opaque(pair[1])], mode.is_default());
            (settled, results[0]) = (mask, mask.select(T::round_bracket(special, mode), result));
        }
        failed = failed & !(out_of_range | settled);
        if F::Family::HAS_EXACT_CASES && failed.any() {
            let is_exact;
            (is_exact, results[0]) = exact::<F, T, V>(pair, value, failed, results[0], mode);
            failed = failed & !is_exact;
            history.was_all_exact = !(failed | out_of_range | settled).any();
        }
        !(failed | (out_of_range & !settled))
    }

    #[inline(always)]
    fn full_path<T: Element, V: Vector, M: Mode>(self, pair: Pair<V>, mode: M) -> [U32<V>; 1] {
        [T::round_bracket(shared_bracket::<F, V>(pair, mode.get() == Rounding::NearestAway), mode)]
    }
}

type Lanes<T, I> = <<T as Element>::RoundingTarget as Target>::Lanes<I>;

/// The rounding of the fast path's estimate.
#[inline(always)]
fn tested<T: Element, V: Vector>(estimate: Estimate<Lanes<T, V>>, mode: impl Mode) -> Tested<V> {
    T::ROUNDING_TARGET.round(estimate.value, guard_bits::<Lanes<T, V>>(estimate.error), mode)
}

/// Which of the `failed` lanes are exact results or ties, and `results` with those put right. Whole
/// slices can be such, so they do not wait for the full path.
#[inline(always)]
fn exact<F: BakedBivariate, T: Element, V: Vector>(
    pair: Pair<V>,
    estimate: Lanes<T, V>,
    failed: Mask<V>,
    results: U32<V>,
    mode: impl Mode,
) -> (Mask<V>, U32<V>) {
    if !F::Family::HAS_EXACT_CASES {
        return (Mask::splat(failed.isa(), false), results);
    }
    failed.isa().run(
        #[inline(always)]
        move || {
            let (is_exact, boundary) = F::CONSTANTS.exact(pair, estimate, failed);
            let bracket = match Lanes::<T, V>::WIDTH {
                32 => Bracket { nearest: boundary.to_f32().to_bits(), side: results.with(0) },
                _ => round::of_normal(boundary.to_f64(), mode.get() == Rounding::NearestAway),
            };
            (is_exact, is_exact.select(T::round_bracket(bracket, mode), results))
        },
    )
}

/// The result rounded to odd in 34 bits, if the fast path decides it.
#[inline(always)]
pub(crate) fn attempt_odd<F: BakedBivariate, W: MulAdd>(pair: Pair<Scalar<W>>) -> Option<f64> {
    let Estimate { value, error, out_of_range } = F::CONSTANTS.estimate::<F64<_>>(pair);
    let Tested { result, failed } = round_to_odd(value, guard_bits::<F64<Scalar<W>>>(error));
    if out_of_range.any() {
        return None;
    } else if !failed.any() {
        return Some(result.raw());
    }
    rarely();
    let (is_exact, boundary) = failed.isa().run(move || F::CONSTANTS.exact(pair, value, failed));
    is_exact.any().then_some(boundary.raw())
}

#[inline(always)]
pub(crate) fn unrounded<F: BakedBivariate, V: Vector>([a, b]: Pair<V>) -> Unrounded<V> {
    let pair = [opaque(a), opaque(b)];
    let mut special_cases = F::CONSTANTS.special_cases(pair);
    let computed = match (!special_cases.mask).any() {
        true => F::CONSTANTS.evaluate(pair, &mut special_cases),
        false => None,
    };
    Unrounded { special_cases, computed }
}

/// One copy for all modes and types.
#[inline(always)]
fn shared_bracket<F: BakedBivariate, V: Vector>(pair: Pair<V>, ties_away: bool) -> Bracket<V> {
    pair[0].isa().run(
        #[inline(always)]
        move || unrounded::<F, V>(pair).bracket(ties_away),
    )
}
