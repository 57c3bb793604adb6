//! The worst error that a fast path shows on a sample. It proves nothing, but would expose a flawed proof.

use super::proof::Path;
use crate::constants::real;
use progmath_binary64::{Function, InRegisters};
use progmath_fpformat::pow2;
use progmath_list::{Operation, Spread};
use progmath_oracle::Binary64Oracle;
use progmath_polyeval::{F64, MulAdd, Scalar};
use rayon::prelude::*;

const INPUTS: u64 = 24_000;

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
        // Where there are several paths, they take turns.
        let path = [Path::Usual, Path::OfScalars, Path::Far, Path::Usual][index as usize % 4];
        let (x, second) = (input(operation, index), input(operation, index * index / 7));
        let huge = x * pow2(20 + (index % 980) as i32);
        let far = F::reduce_far(huge, constants).filter(|_| path == Path::Far);
        let arguments = if far.is_some() {
            [huge; 2]
        } else {
            [x, if operation.arguments().len() == 2 { second } else { x }]
        };
        let run = |path: Path| {
            let given = far.unwrap_or(arguments).map(|it| F64::new(Scalar(with), it));
            let folded =
                if path == Path::OfScalars { F::fold_scalar(given) } else { F::fold(given) };
            Some((folded, path.run::<F, _>(folded.arguments.map(InRegisters::new), constants)?))
        };
        let own = run(path).filter(|_| path != Path::Far || far.is_some());
        let (folded, y) = own.or_else(|| run(Path::Usual)).expect("each function has that path");
        let (high, low) = (y.high.value.raw(), y.low.value.raw());
        let is_tiny = F::TINY_INPUTS.is_some_and(|tiny| x.abs() < tiny.limit);
        if is_tiny || (y.placement.out_of_range | folded.is_left).raw() != 0 || high == 0.0 {
            return [0.0; 2];
        }
        let signs = [folded.sign, y.placement.sign].map(|it| it.map_or(0, |sign| sign.raw()));
        let power =
            f64::from_bits(y.placement.power.map_or(1.0, F64::raw).to_bits() ^ signs[0] ^ signs[1]);
        let error = real(low) * if y.is_relative { high } else { 1.0 } + high
            - oracle.value(arguments, 192) / power;
        let scale = y.error_scale.map_or(1.0, |scale| scale.value.raw());
        [scale, high.abs()].map(|unit| error.to_f64().abs() / unit)
    };
    (0..INPUTS)
        .into_par_iter()
        .map(errors)
        .reduce(|| [0.0; 2], |a, b| [a[0].max(b[0]), a[1].max(b[1])])
}
