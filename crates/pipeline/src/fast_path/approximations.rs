//! A polynomial fast path in two halves, so that the second is compiled once.
//!
//! Only the range test and the approximation depend on the reduction. They run on a whole block, and
//! the rounding test then runs on what they stored. Both halves are the library's own code.

use super::stored::Approximations;
use super::trial::{FromWide, Miss, Trial};
use crate::Arithmetic;
use crate::evaluator::{Described, OverLanes, ScalarReduction, load, run_block};
use progmath_coeffile::Shortcut;
use progmath_kernel::{FastPath, InstructionSets, PolynomialPath, Shortened, Single, Target};
use progmath_polyeval::{Polynomial, Real, Scalar, Unfused, Vector};
use progmath_rangered::{Identity, Reduction};

/// A [`Reduction`] of any type, and the first half of a fast path on it.
pub(crate) trait FastReduction: ScalarReduction {
    /// Fills `to`, from `f32` lanes or `f64` lanes. Says whether any input is in range.
    fn approximate_block(&self, block: Block<'_>, to: &mut Approximations) -> bool;
}

/// Some inputs, and the fast path to run on them.
#[derive(Clone, Copy)]
pub(crate) struct Block<'a> {
    pub inputs: &'a [f32],
    pub q: Polynomial<'a>,
    pub instruction_sets: InstructionSets,
    pub is_narrow: bool,
    pub arithmetic: Arithmetic,
}

impl dyn FastReduction {
    /// The approximation of each input, unless it is out of range.
    pub fn values(&self, block: Block<'_>) -> Vec<Option<f64>> {
        let mut stored = Approximations::new(block.inputs.len());
        self.approximate_block(block, &mut stored);
        let of_input = |index| {
            let (skipped, y) = stored.load(Scalar(Unfused), index);
            (!skipped.any()).then_some(y.raw())
        };
        (0..block.inputs.len()).map(of_input).collect()
    }

    /// The wrong results that the fast path accepts, in any mode and either arithmetic.
    pub fn misses(
        &self,
        q: Polynomial<'_>,
        instruction_sets: InstructionSets,
        guard_bits: u32,
        trial: &Trial<'_>,
    ) -> Vec<Miss> {
        let path = PolynomialPath { reduction: &Identity, q, guard_bits, instruction_sets };
        let (length, dropped) = (trial.inputs.len(), Shortcut::dropped_bits(trial.format));
        let is_narrow = Shortcut::lane_bits(trial.format) == 32;
        let (path, mut misses) = (&path, Vec::new());
        let mut stored = trial.approximations.borrow_mut();
        for arithmetic in Arithmetic::BOTH {
            let block = Block { inputs: trial.inputs, q, instruction_sets, is_narrow, arithmetic };
            if !self.approximate_block(block, &mut stored) {
                continue;
            }
            let stored = &*stored;
            misses.extend(match is_narrow {
                true => run_block(
                    Round { path, target: Shortened { dropped }, stored, trial },
                    length,
                    arithmetic,
                ),
                false => run_block(
                    Round { path, target: FromWide { dropped }, stored, trial },
                    length,
                    arithmetic,
                ),
            });
        }
        misses
    }
}

impl<K: Reduction + Send + Sync> FastReduction for Described<K> {
    fn approximate_block(&self, block: Block<'_>, to: &mut Approximations) -> bool {
        let Block { inputs, q, instruction_sets, is_narrow, arithmetic } = block;
        let path =
            PolynomialPath { reduction: &self.reduction, q, guard_bits: 0, instruction_sets };
        run_block(Approximate { path, inputs, is_narrow, to }, inputs.len(), arithmetic)
    }
}

struct Approximate<'a, K> {
    path: PolynomialPath<'a, K>,
    inputs: &'a [f32],
    is_narrow: bool,
    to: &'a mut Approximations,
}

impl<K: Reduction> OverLanes for Approximate<'_, K> {
    type Output = bool;

    #[inline(always)]
    fn run<V: Vector>(self, isa: V) -> bool {
        let (Self { path, inputs, is_narrow, to }, mut any_in_range) = (self, false);
        for vector in 0..inputs.len() / V::LANES {
            let x = load(isa, inputs, vector);
            let skipped = match is_narrow {
                true => path.out_of_range::<V, Shortened>(x),
                false => path.out_of_range::<V, Single>(x),
            };
            if !to.note_range(skipped, vector) {
                continue;
            }
            any_in_range = true;
            let (y, cancelled) = if is_narrow {
                let y = path.approximate::<V, Shortened>(x);
                (y.widen(), path.reduction.has_cancelled(y))
            } else {
                let y = path.approximate::<V, Single>(x);
                (y, path.reduction.has_cancelled(y))
            };
            // Such a lane fails whatever the guard, and the second half does not know the reduction.
            if let Some(cancelled) = cancelled {
                to.note_range(skipped | cancelled, vector);
            }
            to.store(y, vector);
        }
        any_in_range
    }
}

struct Round<'a, T> {
    path: &'a PolynomialPath<'a, Identity>,
    target: T,
    stored: &'a Approximations,
    trial: &'a Trial<'a>,
}

impl<T: Target> OverLanes for Round<'_, T> {
    type Output = Vec<Miss>;

    #[inline(always)]
    fn run<V: Vector>(self, isa: V) -> Vec<Miss> {
        let (Self { path, target, stored, trial }, mut misses) = (self, Vec::new());
        let expected = trial.expected();
        for vector in 0..trial.inputs.len() / V::LANES {
            let (skipped, y) = stored.load(isa, vector);
            expected.judge(
                path,
                T::Lanes::from_f64(y),
                target,
                skipped,
                vector * V::LANES,
                &mut misses,
            );
        }
        misses
    }
}
