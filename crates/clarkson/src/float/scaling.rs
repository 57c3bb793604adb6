//! Powers of two that bring a sample's columns to one size, and then each row's largest entry near 1.

use crate::Row;
use crate::real::{LOG_FRACTION_BITS, Real};
use crate::row::Sample;
use malachite_base::num::logic::traits::SignificantBits;
use malachite_nz::integer::Integer;

/// So many rows for each variable tell the size of a column.
const ROWS_PER_COLUMN: usize = 4;

/// About the base-2 logarithm of each column's largest entry, less a shift that all share.
pub(crate) fn column_exponents(sample: &Sample<'_>, dimension: usize) -> Vec<i64> {
    let mut largest = vec![0.0f64; dimension];
    // A bound on one variable says nothing of that variable's units.
    let is_no_bound = |row: &&Row| row.coefficients.iter().filter(|a| **a != 0.0).nth(1).is_some();
    let stride = sample.len().div_ceil(ROWS_PER_COLUMN * dimension).max(1);
    for first in 0..stride {
        for row in
            sample.iter().skip(first).step_by(stride).map(|entry| entry.1).filter(is_no_bound)
        {
            row.raise(&mut largest);
        }
        if !largest.contains(&0.0) {
            break;
        }
    }
    let exponent = |size: f64| (Real::log2(size) >> LOG_FRACTION_BITS).clamp(-1022, 1022);
    let exponents: Vec<i64> =
        largest.iter().map(|&size| if size == 0.0 { 0 } else { exponent(size) }).collect();
    // That brings the largest rows near 1, and the least might underflow. So the part that all
    // columns share is undone, as far as brings the least row near 1.
    let row_exponent = |(_, row): &(usize, &Row)| {
        let entries = row.coefficients.iter().zip(&exponents).filter(|(a, _)| a.is_normal());
        entries.map(|(&a, down)| exponent(a) - down).max()
    };
    let rows = sample.iter().step_by(stride).filter(|entry| is_no_bound(&entry.1));
    let least_row = rows.filter_map(row_exponent).fold(0, i64::min);
    let shift = (-middle(&exponents)).clamp(least_row, 0);
    exponents.iter().map(|down| (down + shift).max(-1022)).collect()
}

/// Halfway between the least and the greatest.
pub(super) fn middle(exponents: &[i64]) -> i64 {
    exponents.iter().min().into_iter().chain(exponents.iter().max()).sum::<i64>() / 2
}

/// The objective in the scaled variables, with its largest entry near 1.
pub(super) fn scaled_objective<T: Real>(objective: &[Integer], column_exponents: &[i64]) -> Vec<T> {
    let entries = || objective.iter().zip(column_exponents);
    let sizes =
        entries().filter(|(c, _)| **c != 0u32).map(|(c, down)| c.significant_bits() as i64 - down);
    let largest = sizes.max().unwrap_or(0);
    entries().map(|(c, down)| T::from_integer(c, -down - largest)).collect()
}

/// The [`Real::log2`] of the vector's largest entry.
#[inline]
pub(super) fn log2_of_largest<T: Real>(vector: &[T]) -> i64 {
    vector.iter().map(|entry| entry.log2()).max().unwrap_or(0)
}

/// The power of two that brings the vector's largest entry near 1.
pub(super) fn row_factor<T: Real>(vector: &[T]) -> T {
    let is_zero = vector.iter().all(|entry| entry.is_zero());
    T::power_of_two(if is_zero { 0 } else { -(log2_of_largest(vector) >> LOG_FRACTION_BITS) })
}
