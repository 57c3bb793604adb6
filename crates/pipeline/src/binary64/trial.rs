//! The worst error that a fast path shows on a sample. It proves nothing, but would expose a flawed proof.

use crate::constants::real;
use progmath_binary64::{Function, InRegisters, TINY};
use progmath_list::{Operation, Spread};
use progmath_oracle::Binary64Oracle;
use progmath_polyeval::{F64, MulAdd, Scalar};
use rayon::prelude::*;

const INPUTS: u64 = 150_000;

/// A fused multiply-add, in software where the CPU has none.
#[derive(Clone, Copy)]
pub(super) struct Fused;

impl MulAdd for Fused {
    const FUSES_WIDE: bool = true;

    fn narrow(self, a: f32, b: f32, c: f32) -> f32 {
        a.mul_add(b, c)
    }
    fn wide(self, a: f64, b: f64, c: f64) -> f64 {
        a.mul_add(b, c)
    }
}

/// In turn: over the function's range, near 1, and next to the input at which its result is exact.
fn input(operation: Operation, index: u64) -> f64 {
    // Multiples of the golden ratio spread evenly, and fill every bit.
    let bits = index.wrapping_mul(0x9e37_79b9_7f4a_7c15);
    let (facts, share) = (operation.facts(), (bits >> 11) as f64 / (1u64 << 53) as f64);
    let spread =
        if index.is_multiple_of(3) { facts.wide_in_f64.unwrap_or(facts.wide) } else { facts.unit };
    let x = spread.at(share);
    let center = if matches!(facts.unit, Spread::Between(0.5, _)) { 1.0 } else { 0.0 };
    if index % 3 == 2 { center + (x - center) / (1u64 << (index / 3 % 48)) as f64 } else { x }
}

/// The greatest error seen, in units of its scale, and the greatest relative error.
pub(super) fn worst_errors<F: Function<Constants: Sync>>(
    operation: Operation,
    constants: &F::Constants,
    with: impl MulAdd + Sync,
) -> [f64; 2] {
    let oracle = Binary64Oracle::named(operation.name()).expect("each listed function has one");
    let errors = |index: u64| {
        let x = input(operation, index);
        let lanes = InRegisters::new(F64::new(Scalar(with), x));
        // Where there are two paths, they take turns.
        let of_scalars = F::approximate_scalar(lanes, constants).filter(|_| index % 2 == 1);
        let y = of_scalars.unwrap_or_else(|| F::approximate(lanes, constants));
        let (high, low) = (y.high.value.raw(), y.low.value.raw());
        let is_skipped = F::TINY_INPUTS.is_some() && x.abs() < TINY;
        if is_skipped || y.placement.out_of_range.raw() != 0 || high == 0.0 {
            return [0.0; 2];
        }
        let power = y.placement.power.map_or(1.0, F64::raw);
        let error = real(low) * if y.is_relative { high } else { 1.0 } + high
            - oracle.value(x, 192) / power;
        let scale = y.error_scale.map_or(1.0, |scale| scale.value.raw());
        [scale, high.abs()].map(|unit| error.to_f64().abs() / unit)
    };
    (0..INPUTS)
        .into_par_iter()
        .map(errors)
        .reduce(|| [0.0; 2], |a, b| [a[0].max(b[0]), a[1].max(b[1])])
}
