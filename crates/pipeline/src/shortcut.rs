//! Choosing a format's short cut, and measuring the guard that makes it safe.

use crate::evaluator::{Path, vectorized};
use crate::recipe::Target;
use crate::survey::Case;
use crate::{Arithmetic, Generator};
use progmath_coeffile::Shortcut;
use progmath_fpformat::{Format, Rounding, pow2};
use progmath_polyeval::Polynomial;

/// What one doubtful lane costs, in terms of the polynomial: its whole step, up to 32 lanes,
/// takes the full path.
pub(crate) const VECTOR_FALLBACK_COST: f64 = 1500.0;

/// The expected cost of a short cut, in terms.
pub(crate) fn cost(shortcut: Shortcut, format: Format, of_fallback: f64) -> f64 {
    let doubted = pow2(shortcut.guard_bits as i32 + 1 - Shortcut::dropped_bits(format) as i32);
    shortcut.terms as f64 + of_fallback * doubted
}

/// How far `y` is, in last places of an `f64`, beyond the two values or midpoints of the format
/// that enclose `value`. `below` masks the bits between those. Another sign gives a huge distance.
#[inline(always)]
fn overshoot(y: f64, value: f64, below: u64) -> u64 {
    let (y, value) = (y.to_bits(), value.to_bits());
    let (short, over) =
        ((value & !below).wrapping_sub(y), y.wrapping_sub(value.wrapping_add(below) & !below));
    let unless_negative = |distance: u64| distance & (distance >> 63).wrapping_sub(1);
    unless_negative(short) | unless_negative(over) | (y ^ value) >> 63 << 63
}

/// The guard above every distance, unless it would doubt more than 1 result in 16.
pub(crate) fn guard_bits(distances: u64, format: Format) -> Option<u32> {
    let lane_places = distances >> if Shortcut::lane_bits(format) == 32 { 29 } else { 0 };
    let bits = u64::BITS - lane_places.leading_zeros();
    (bits + 5 <= Shortcut::dropped_bits(format)).then_some(bits)
}

impl Generator {
    /// The distances of the short cut's wrong values from their boundaries, or-ed together, for the
    /// polynomial `q` in both arithmetics.
    pub(crate) fn wrong_distances(
        &self,
        q: Polynomial<'_>,
        format: Format,
        inputs: &[f32],
        values: &[f64],
    ) -> u64 {
        let path =
            if Shortcut::lane_bits(format) == 32 { Path::QuickNarrow } else { Path::QuickWide };
        let (mut results, below) = (values.to_vec(), (1 << (52 - format.precision())) - 1);
        let distances = Arithmetic::BOTH.map(|arithmetic| {
            if !self.code.run(path, q, arithmetic, inputs, &mut results) {
                return 0;
            }
            let results = &results[..];
            vectorized(
                #[inline(always)]
                move || {
                    let mut bits = 0;
                    for (&y, &value) in results.iter().zip(values) {
                        bits |= overshoot(y, value, below);
                    }
                    bits
                },
            )
        });
        distances[0] | distances[1]
    }

    /// The number of terms with the least expected cost. The guard is an estimate until checked.
    pub(crate) fn cheapest_shortcut(
        &self,
        q: Polynomial<'_>,
        target: &Target,
        cases: &[Case],
        of_fallback: f64,
    ) -> Option<Shortcut> {
        let format = target.format;
        let usual = cases.iter().filter(|case| !self.code.is_unusual(case.input));
        let (inputs, values): (Vec<f32>, Vec<f64>) =
            usual.map(|case| (case.input, case.value)).unzip();
        if inputs.is_empty() || format.exponent_bits() != 8 || target.modes != Rounding::ALL {
            return None;
        }
        let with_terms = |terms: usize| {
            let distances = self.wrong_distances(q.prefix(terms), format, &inputs, &values);
            Some(Shortcut { terms, guard_bits: guard_bits(distances, format)? })
        };
        let cost = |shortcut: &Shortcut| cost(*shortcut, format, of_fallback);
        (1..=q.terms()).filter_map(with_terms).min_by(|a, b| cost(a).total_cmp(&cost(b)))
    }
}
