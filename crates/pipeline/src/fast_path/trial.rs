//! Running a fast path of any kind on a block of inputs, rounding test included.

use crate::Arithmetic;
use crate::evaluator::{OverLanes, run_block, vectorized, words};
use progmath_coeffile::Shortcut;
use progmath_fpformat::{Format, Rounding};
use progmath_kernel::{
    Element, FastPath, Mode, Shortened, Single, Target, Tested, bracket, to_single,
};
use progmath_polyeval::{F32, F64, Isa, Mask, Real, Scalar, U32, Unfused, Vector};
use std::cell::OnceCell;

/// A wrong result that passed the rounding test.
pub(crate) struct Miss {
    /// The input's place in the block.
    pub index: usize,
    pub result: f32,
}

/// A block of one format's inputs, with values that round as the true ones do.
pub(crate) struct Trial<'a> {
    format: Format,
    modes: &'a [Rounding],
    inputs: &'a [f32],
    values: &'a [f64],
    /// For each mode, the correct results as `f32` encodings. Many blocks never need them.
    expected: OnceCell<Vec<Vec<u32>>>,
}

impl<'a> Trial<'a> {
    pub fn new(
        format: Format,
        modes: &'a [Rounding],
        inputs: &'a [f32],
        values: &'a [f64],
    ) -> Self {
        Self { format, modes, inputs, values, expected: OnceCell::new() }
    }

    /// The wrong results that `path` accepts, in any mode and either arithmetic.
    pub(super) fn misses(&self, path: &impl FastPath) -> Vec<Miss> {
        let (length, dropped) = (self.inputs.len(), Shortcut::dropped_bits(self.format));
        let in_arithmetic = |arithmetic| match Shortcut::lane_bits(self.format) {
            32 => run_block(
                Run { trial: self, path, target: Shortened { dropped } },
                length,
                arithmetic,
            ),
            _ => run_block(
                Run { trial: self, path, target: FromWide { dropped } },
                length,
                arithmetic,
            ),
        };
        Arithmetic::BOTH.into_iter().flat_map(in_arithmetic).collect()
    }

    fn expected(&self) -> &[Vec<u32>] {
        self.expected.get_or_init(|| self.modes.iter().map(|&mode| self.rounded(mode)).collect())
    }

    fn rounded(&self, mode: Rounding) -> Vec<u32> {
        if self.format != Format::F32 {
            let round = |&y: &f64| (self.format.round(y, mode) as f32).to_bits();
            return self.values.iter().map(round).collect();
        }
        // The full path's rounding is several times as fast, since the compiler vectorizes it.
        let mut results = vec![0; self.values.len()];
        let pairs = results.iter_mut().zip(self.values);
        vectorized(
            #[inline(always)]
            move || {
                for (result, &y) in pairs {
                    let y = bracket(F64::new(Scalar(Unfused), y), mode == Rounding::NearestAway);
                    *result = to_single(y, mode).raw();
                }
            },
        );
        results
    }
}

struct Run<'a, P, T> {
    trial: &'a Trial<'a>,
    path: &'a P,
    target: T,
}

impl<P: FastPath, T: Target> OverLanes for Run<'_, P, T> {
    type Output = Vec<Miss>;

    #[inline(always)]
    fn run<V: Vector>(self, isa: V) -> Vec<Miss> {
        let Self { trial, path, target } = self;
        let mut approximations = Vec::with_capacity(trial.inputs.len() / V::LANES);
        for (vector, inputs) in trial.inputs.chunks_exact(V::LANES).enumerate() {
            let x = f32::load_lanes(isa, inputs);
            let skipped = path.out_of_range::<V, T>(x);
            if (!skipped).any() {
                approximations.push((vector * V::LANES, skipped, path.approximate::<V, T>(x)));
            }
        }
        let mut misses = Vec::new();
        if approximations.is_empty() {
            return misses;
        }
        for (&mode, expected) in trial.modes.iter().zip(trial.expected()) {
            for &(start, skipped, y) in &approximations {
                let Tested { result, failed } = path.round::<V, T>(y, target, mode);
                let right = result.matches(U32::new(isa, isa.load_u32(&expected[start..])));
                let missed = !(skipped | failed | right);
                if missed.any() {
                    note(&mut misses, start, &words(missed.then(1)), &words(result));
                }
            }
        }
        misses
    }
}

#[cold]
fn note(misses: &mut Vec<Miss>, start: usize, missed: &[u32], results: &[u32]) {
    let lanes = (0..missed.len()).filter(|&lane| missed[lane] == 1);
    misses.extend(
        lanes.map(|lane| Miss { index: start + lane, result: f32::from_bits(results[lane]) }),
    );
}

/// A format of 12 to 24 bits of precision, from `f64` lanes. The library has only the last.
#[derive(Clone, Copy)]
struct FromWide {
    dropped: u32,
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
