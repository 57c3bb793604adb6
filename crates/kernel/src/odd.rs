//! One result at a time, rounded to odd in 34 bits.

use crate::baked::unrounded;
use crate::fast_path::wanted::{AllLanes, Odd};
use crate::scalar::{Call, run};
use crate::{Baked, BakedBivariate, BakedPair, Element, FastPathList, bivariate};
use progmath_fpformat::Format;
use progmath_polyeval::{F32, MulAdd, Native, Scalar};

/// A function from `IN` arguments to `OUT` results, each rounded to odd in 34 bits.
pub trait RoundsToOdd<const IN: usize, const OUT: usize>: Copy {
    /// The results.
    fn odd(self, x: [f32; IN]) -> [f64; OUT];
}

impl<F: Baked> RoundsToOdd<1, 1> for F {
    #[inline(always)]
    fn odd(self, [x]: [f32; 1]) -> [f64; 1] {
        [run(ToOdd(self, x))]
    }
}

impl<F: BakedPair> RoundsToOdd<1, 2> for F {
    #[inline(always)]
    fn odd(self, [x]: [f32; 1]) -> [f64; 2] {
        [run(ToOdd(F::FUNCTIONS.0, x)), run(ToOdd(F::FUNCTIONS.1, x))]
    }
}

impl<F: BakedBivariate> RoundsToOdd<2, 1> for F {
    #[inline(always)]
    fn odd(self, [a, b]: [f32; 2]) -> [f64; 1] {
        [run(PairToOdd(self, a, b))]
    }
}

#[derive(Clone, Copy)]
struct ToOdd<F>(F, f32);

type SingleTier = <f32 as Element>::Tier;

impl<F: Baked> Call for ToOdd<F> {
    type Output = f64;

    #[inline(always)]
    fn fast_path(self, with: impl MulAdd) -> Option<f64> {
        let x = F32::new(Scalar(with), self.1);
        Some(F::FastPaths::attempt::<SingleTier, _, _>(x, AllLanes(Odd))?.raw())
    }

    #[inline(always)]
    fn full_path(self) -> f64 {
        let y = unrounded::<F, SingleTier, _>(F32::new(Scalar(Native), self.1));
        Format::F32.odd().round(y.value().raw())
    }
}

#[derive(Clone, Copy)]
struct PairToOdd<F>(F, f32, f32);

impl<F> PairToOdd<F> {
    #[inline(always)]
    fn load<W: MulAdd>(&self, with: W) -> [F32<Scalar<W>>; 2] {
        [F32::new(Scalar(with), self.1), F32::new(Scalar(with), self.2)]
    }
}

impl<F: BakedBivariate> Call for PairToOdd<F> {
    type Output = f64;

    #[inline(always)]
    fn fast_path(self, with: impl MulAdd) -> Option<f64> {
        bivariate::attempt_odd::<F, _>(self.load(with))
    }

    #[inline(always)]
    fn full_path(self) -> f64 {
        Format::F32.odd().round(bivariate::unrounded::<F, _>(self.load(Native)).value().raw())
    }
}
