//! The full path on one block of inputs.

use crate::Arithmetic;
use crate::evaluator::{AnyReduction, Constants, vectorized};
use crate::recipe::Target;

/// The place and the computed value of each input that leaves its rounding interval, in either
/// arithmetic. `values` round as the true ones do.
pub(super) fn misses(
    reduction: &dyn AnyReduction,
    constants: Constants<'_>,
    target: &Target,
    inputs: &[f32],
    values: &[f64],
) -> Vec<(usize, f64)> {
    let (mut results, mut misses) = (vec![0.0; inputs.len()], Vec::new());
    for arithmetic in Arithmetic::BOTH {
        let computed = reduction.full_path(constants, arithmetic, inputs, &mut results);
        if !all_plainly_right(&results, values, target) {
            let is_wrong = |&(index, y): &(usize, f64)| !target.interval(values[index]).contains(y);
            misses.extend(results.iter().copied().enumerate().filter(is_wrong));
        }
        // Special cases are the same in both arithmetics.
        if !computed {
            break;
        }
    }
    misses
}

/// A cheap test that passes most blocks: each result is on the same side of every value and
/// midpoint as its true value, or else the block has one result and one true value.
fn all_plainly_right(results: &[f64], values: &[f64], target: &Target) -> bool {
    let below = (1u64 << (52 - target.format.precision())) - 1;
    let (parted, varied) = vectorized(
        #[inline(always)]
        move || {
            let (mut parted, mut varied) = (0, 0);
            let (first_result, first_value) = (results[0].to_bits(), values[0].to_bits());
            for (y, value) in results.iter().zip(values) {
                let (y, value) = (y.to_bits(), value.to_bits());
                // A number on a boundary and the one before it differ in their high bits.
                parted |= (y ^ value) | (y.wrapping_sub(1) ^ value.wrapping_sub(1));
                varied |= (y ^ first_result) | (value ^ first_value);
            }
            (parted & !below, varied)
        },
    );
    parted == 0 || varied == 0 && target.interval(values[0]).contains(results[0])
}
