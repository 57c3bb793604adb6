//! Running a fast path of any kind on a block of inputs, rounding test included.

use super::stored::Approximations;
use crate::evaluator::{OverLanes, load, run_fused_block, vectorized, words};
use progmath_coeffile::Shortcut;
use progmath_fpformat::{Format, Rounding};
use progmath_kernel::{
    FastPath, Mode, Nearest, Shortened, Single, Target, Tested, bracket, to_single,
};
use progmath_polyeval::{F32, F64, Isa, Mask, Real, Scalar, U32, Unfused, Vector};
use std::cell::{OnceCell, RefCell};

/// A wrong result that passed the rounding test.
pub(crate) struct Miss {
    /// The input's place in the block.
    pub index: usize,
    pub result: f32,
}

/// A block of one format's inputs, with values that round as the true ones do.
pub(crate) struct Trial<'a> {
    pub format: Format,
    pub inputs: &'a [f32],
    values: &'a [f64],
    /// Many blocks never need them.
    expected: OnceCell<Expected>,
    /// Room that each polynomial path uses in its turn.
    pub(super) approximations: RefCell<Approximations>,
}

impl<'a> Trial<'a> {
    pub fn new(format: Format, inputs: &'a [f32], values: &'a [f64]) -> Self {
        let approximations = RefCell::new(Approximations::new(inputs.len()));
        Self { format, inputs, values, expected: OnceCell::new(), approximations }
    }

    /// The wrong results that `path` accepts in any mode, with fused multiply-adds. The format is `f32`.
    pub(super) fn fused_misses<P: FastPath>(&self, path: &P) -> Vec<Miss> {
        run_fused_block(Run { trial: self, path }, self.inputs.len())
    }

    #[inline]
    pub(super) fn expected(&self) -> &Expected {
        self.expected.get().unwrap_or_else(|| self.first_expected())
    }

    #[inline(never)]
    fn first_expected(&self) -> &Expected {
        self.expected.get_or_init(|| {
            Expected(match self.format {
                Format::F32 if !self.values.iter().fold(false, |any, y| any | y.is_infinite()) => {
                    rounded_to_single(self.values)
                }
                format => Rounding::ALL.map(|mode| {
                    self.values.iter().map(|&y| (format.round(y, mode) as f32).to_bits()).collect()
                }),
            })
        })
    }
}

/// By the full path's rounding, which vectorizes and so is several times as fast as `Format::round`.
/// No value is infinite.
fn rounded_to_single(values: &[f64]) -> [Vec<u32>; 5] {
    let mut results = Rounding::ALL.map(|_| vec![0; values.len()]);
    let [even, away, toward_zero, up, down] = &mut results;
    vectorized(
        #[inline(always)]
        move || {
            let directed = toward_zero.iter_mut().zip(up).zip(down);
            for ((&y, (even, away)), ((toward_zero, up), down)) in
                values.iter().zip(even.iter_mut().zip(away)).zip(directed)
            {
                let y = F64::new(Scalar(Unfused), y);
                let nearest = bracket(y, false);
                (*even, *away) = (nearest.nearest.raw(), bracket(y, true).nearest.raw());
                *toward_zero = to_single(nearest, Rounding::TowardZero).raw();
                *up = to_single(nearest, Rounding::Up).raw();
                *down = to_single(nearest, Rounding::Down).raw();
            }
        },
    );
    results
}

struct Run<'a, P> {
    trial: &'a Trial<'a>,
    path: &'a P,
}

impl<P: FastPath> OverLanes for Run<'_, P> {
    type Output = Vec<Miss>;

    #[inline(always)]
    fn run<V: Vector>(self, isa: V) -> Vec<Miss> {
        let (Self { trial, path }, mut misses) = (self, Vec::new());
        for vector in 0..trial.inputs.len() / V::LANES {
            let (x, start) = (load(isa, trial.inputs, vector), vector * V::LANES);
            let skipped = path.out_of_range::<V, Single>(x);
            if (!skipped).any() {
                let y = path.approximate::<V, Single>(x);
                trial.expected().judge(path, y, Single, skipped, start, &mut misses);
            }
        }
        misses
    }
}

/// For each mode, the correct results of a block as `f32` encodings.
pub(super) struct Expected([Vec<u32>; 5]);

impl Expected {
    /// Rounds the vector at `start` in each mode, and adds the wrong results that pass the test.
    #[inline(always)]
    pub fn judge<V: Vector, P: FastPath, T: Target>(
        &self,
        path: &P,
        y: P::Approximation<V, T>,
        target: T,
        skipped: Mask<V>,
        start: usize,
        misses: &mut Vec<Miss>,
    ) {
        // Written out, so that the modes share what their roundings have in common.
        let rounded = [
            path.round::<V, T>(y, target, Nearest),
            path.round::<V, T>(y, target, Rounding::NearestAway),
            path.round::<V, T>(y, target, Rounding::TowardZero),
            path.round::<V, T>(y, target, Rounding::Up),
            path.round::<V, T>(y, target, Rounding::Down),
        ];
        let isa = skipped.isa();
        let (mut missed, mut wrong_result) = (Mask::splat(isa, false), U32::splat(isa, 0));
        for (Tested { result, failed }, expected) in rounded.into_iter().zip(&self.0) {
            let expected = U32::new(isa, isa.load_u32(&expected[start..start + V::LANES]));
            let wrong = !(failed | result.matches(expected));
            (missed, wrong_result) = (missed | wrong, wrong.select(result, wrong_result));
        }
        let missed = missed & !skipped;
        if missed.any() {
            note(misses, start, &words(missed.then(1)), &words(wrong_result));
        }
    }
}

#[cold]
fn note(misses: &mut Vec<Miss>, start: usize, missed: &[u32], results: &[u32]) {
    let miss = |lane: usize| Miss { index: start + lane, result: f32::from_bits(results[lane]) };
    misses.extend((0..missed.len()).filter(|&lane| missed[lane] == 1).map(miss));
}

/// A format of 12 to 24 bits of precision, from `f64` lanes. The library has only the last.
#[derive(Clone, Copy)]
pub(super) struct FromWide {
    pub dropped: u32,
}

impl Target for FromWide {
    type Lanes<I: Isa> = F64<I>;

    #[inline(always)]
    fn round<I: Isa>(self, y: F64<I>, guard_bits: u32, mode: impl Mode) -> Tested<I> {
        const TO_SINGLE: u32 = Shortcut::dropped_bits(Format::F32);
        if self.dropped == TO_SINGLE {
            return Single.round(y, guard_bits, mode);
        }
        // The same test, on more bits than one word holds.
        let boundary = u64::from(mode.is_nearest()) << (self.dropped - 1);
        let far = (y.to_bits() + (boundary + (1 << guard_bits)))
            & ((1 << self.dropped) - (2 << guard_bits));
        let failed: Mask<I> = (far.low_words() | far.high_words()).is(0);
        // A lane that passes is inexact, which a directed mode must still see after the cut.
        let truncated = F64::from_bits(y.to_bits() & (!0 << TO_SINGLE)).narrow().to_bits();
        let single = F32::from_bits(truncated | u32::from(!mode.is_nearest()));
        let rest = Shortened { dropped: self.dropped - TO_SINGLE };
        Tested { result: rest.round(single, 0, mode).result, failed }
    }
}
