//! The evaluator of `progmath-kernel`, on data that is known only at run time.
//!
//! Nothing here computes a result. It hands the library's own code a reduction and coefficients,
//! and lanes to run on: vectors, scalars, or a recorder.

mod arithmetic;
mod loaded;
pub(crate) mod recorder;

pub use arithmetic::Arithmetic;
pub(crate) use arithmetic::{
    OverLanes, load, run_block, run_fused_block, run_unfused_block, vectorized, words,
};
pub(crate) use loaded::{Constants, Loaded};

use progmath_coeffile::ReductionConstants;
use progmath_kernel::{FullPath, Listed, Plateau};
use progmath_polyeval::{F32, F64, Real, Scalar, Vector};
use progmath_rangered::{Care, Constant, Reduced, Reduction, Symmetry};
use recorder::Trace;

pub(crate) type Lane = F64<Scalar<Arithmetic>>;

/// A [`Reduction`] of any type, one input at a time. It is all that a linear program needs.
pub(crate) trait ScalarReduction: Send + Sync {
    /// Its name and its constants, as a file records them.
    fn description(&self) -> &ReductionConstants;
    fn symmetry(&self) -> Symmetry;
    fn is_special_case(&self, x: f32) -> bool;
    fn reduce(&self, x: f32, arithmetic: Arithmetic) -> Reduced<Lane>;
    fn compensate(&self, reduced: &Reduced<Lane>, p: f64) -> f64;

    /// The encoding under which `x` would be listed as a special input.
    fn key(&self, x: f32) -> u32 {
        if self.symmetry() == Symmetry::None { x.to_bits() } else { x.abs().to_bits() }
    }
}

/// The same, and the full path on it. A reduction that serves only a fast path is spared compiling that.
pub(crate) trait AnyReduction: ScalarReduction {
    /// Those of `inputs` that are neither a special case nor on a plateau.
    fn left_to_polynomial(&self, plateaus: &[Plateau], inputs: &[f32]) -> Vec<f32>;
    /// Writes the value of the full path for each input. Says whether the polynomial was needed.
    fn full_path(
        &self,
        constants: Constants<'_>,
        arithmetic: Arithmetic,
        inputs: &[f32],
        values: &mut [f64],
    ) -> bool;
    /// The full path as straight-line code.
    fn trace(&self, constants: Constants<'_>) -> Trace;

    /// The value of the full path for one input, without fused multiply-adds.
    fn value(&self, constants: Constants<'_>, x: f32) -> f64 {
        let mut value = [0.0];
        self.full_path(constants, Arithmetic::Unfused, &[x], &mut value);
        value[0]
    }
}

type Show<'a> = &'a mut dyn FnMut(&'static str, Constant<'_>);

/// A reduction as a file records it. `constants` shows each one.
pub(crate) fn describe(
    name: [&str; 2],
    table_size: Option<usize>,
    constants: &dyn Fn(Show<'_>),
) -> ReductionConstants {
    let mut description = ReductionConstants::default();
    (description.name, description.table_size) = (name.map(str::to_owned), table_size);
    constants(&mut |name, constant| match constant {
        Constant::Split(split) => description.splits.push((name.to_owned(), split.0)),
        Constant::Table(entries) => description.tables.push((name.to_owned(), entries.into())),
    });
    description
}

/// A reduction with its description.
pub(crate) struct Described<K> {
    pub reduction: K,
    description: ReductionConstants,
}

impl<K: Reduction> Described<K> {
    pub fn new(reduction: K) -> Self {
        let description = describe(K::NAME, K::TABLE_SIZE, &|show| reduction.constants(show));
        Self { reduction, description }
    }

    fn with<'a>(&'a self, Constants { q, listed, domain }: Constants<'a>) -> FullPath<'a, K> {
        FullPath { reduction: &self.reduction, q, listed, domain }
    }
}

impl<K: Reduction + Send + Sync> ScalarReduction for Described<K> {
    fn description(&self) -> &ReductionConstants {
        &self.description
    }

    fn symmetry(&self) -> Symmetry {
        K::SYMMETRY
    }

    fn is_special_case(&self, x: f32) -> bool {
        self.reduction.settle(F32::new(Scalar(Arithmetic::Unfused), x)).mask.any()
    }

    fn reduce(&self, x: f32, arithmetic: Arithmetic) -> Reduced<Lane> {
        self.reduction.reduce(F32::new(Scalar(arithmetic), x), Care::Full)
    }

    fn compensate(&self, reduced: &Reduced<Lane>, p: f64) -> f64 {
        self.reduction.compensate(reduced, reduced.v.constant(p), Care::Full).raw()
    }
}

impl<K: Reduction + Send + Sync> AnyReduction for Described<K> {
    fn left_to_polynomial(&self, plateaus: &[Plateau], inputs: &[f32]) -> Vec<f32> {
        let listed = Listed { plateaus, ..Listed::default() };
        let job = LeftToPolynomial { reduction: &self.reduction, listed, inputs };
        run_unfused_block(job, inputs.len())
    }

    fn full_path(
        &self,
        constants: Constants<'_>,
        arithmetic: Arithmetic,
        inputs: &[f32],
        values: &mut [f64],
    ) -> bool {
        run_block(Values { path: self.with(constants), inputs, values }, inputs.len(), arithmetic)
    }

    fn trace(&self, constants: Constants<'_>) -> Trace {
        recorder::record(&self.with(constants))
    }
}

struct LeftToPolynomial<'a, K> {
    reduction: &'a K,
    listed: Listed<'a>,
    inputs: &'a [f32],
}

impl<K: Reduction> OverLanes for LeftToPolynomial<'_, K> {
    type Output = Vec<f32>;

    #[inline(always)]
    fn run<V: Vector>(self, isa: V) -> Vec<f32> {
        let mut left = Vec::with_capacity(self.inputs.len());
        for vector in 0..self.inputs.len() / V::LANES {
            let x = load(isa, self.inputs, vector);
            let known = self.reduction.settle(x).mask | self.listed.holds(x, K::SYMMETRY);
            keep_unknown(
                &mut left,
                &self.inputs[vector * V::LANES..][..V::LANES],
                isa.mask_bits(known.raw()),
            );
        }
        left
    }
}

/// Adds the inputs whose bit in `known` is clear.
#[inline(never)]
fn keep_unknown(left: &mut Vec<f32>, inputs: &[f32], known: u32) {
    if known == 0 {
        left.extend_from_slice(inputs);
    } else if (known.count_ones() as usize) < inputs.len() {
        left.extend(
            (0..inputs.len()).filter(|lane| known >> lane & 1 == 0).map(|lane| inputs[lane]),
        );
    }
}

struct Values<'a, K> {
    path: FullPath<'a, K>,
    inputs: &'a [f32],
    values: &'a mut [f64],
}

impl<K: Reduction> OverLanes for Values<'_, K> {
    type Output = bool;

    #[inline(always)]
    fn run<V: Vector>(self, isa: V) -> bool {
        let mut any_computed = false;
        for vector in 0..self.inputs.len() / V::LANES {
            let y = self.path.evaluate(load(isa, self.inputs, vector));
            any_computed |= y.computed.is_some();
            isa.store_f64(y.value().raw(), &mut self.values[vector * V::LANES..]);
        }
        any_computed
    }
}
