//! An exact point, and what `f64` can prove of a row at it.

use crate::half_space::{Face, HalfSpace, Point};
use crate::real::Real;
use crate::row::{Sample, find};
use crate::wide::Wide;
use crate::{Row, Side};
use malachite_base::num::conversion::traits::SciMantissaAndExponent;
use malachite_nz::integer::Integer;

/// Covers every product that underflows.
const UNDERFLOW_ERROR: f64 = 1e-300;

/// The least error of a coordinate that is not zero. One below it may have been flushed to zero.
const LEAST_ERROR: f64 = 4.0 * f64::MIN_POSITIVE;

/// A vector in floats, with a bound on the error that each coordinate brings to a dot product.
#[derive(Clone, Debug)]
struct Rounded {
    values: Vec<f64>,
    errors: Vec<f64>,
}

impl Rounded {
    fn new(numerators: &[Integer], denominator: &Integer) -> Self {
        let parts =
            |n: &Integer| -> (f64, u64) { n.unsigned_abs_ref().sci_mantissa_and_exponent() };
        let (divisor, down) = parts(denominator);
        // Three roundings in a coordinate, two in a rational row, and one for each term of the sum:
        // all doubled, which also covers the rounding of the bound itself and of the comparison.
        let relative = (numerators.len() + 8) as f64 * f64::EPSILON;
        let coordinate = |numerator: &Integer| {
            if *numerator == 0u32 {
                return (0.0, 0.0);
            }
            let (mantissa, up) = parts(numerator);
            let size = match up as i64 - down as i64 {
                ..-1021 => 0.0,
                1024.. => f64::INFINITY,
                exponent => mantissa / divisor * f64::from_bits(((exponent + 1023) as u64) << 52),
            };
            let error = (size * relative).max(LEAST_ERROR);
            (if *numerator < 0u32 { -size } else { size }, error)
        };
        let (values, errors) = numerators.iter().map(coordinate).unzip();
        Self { values, errors }
    }

    /// An interval around the exact dot product. An end is NaN after an overflow.
    ///
    /// The bound holds for any order of the sum, so it may run in several chains side by side.
    #[inline(always)]
    fn dot<const CHAINS: usize>(&self, coefficients: &[f64]) -> (f64, f64) {
        let count = self.values.len();
        let [(a, a_rest), (x, x_rest), (e, e_rest)] = [coefficients, &self.values, &self.errors]
            .map(|all| all[..count].as_chunks::<CHAINS>());
        let (mut sums, mut errors) = ([0.0; CHAINS], [UNDERFLOW_ERROR; CHAINS]);
        for ((a, x), e) in a.iter().zip(x).zip(e) {
            for chain in 0..CHAINS {
                sums[chain] += a[chain] * x[chain];
                errors[chain] += a[chain].abs() * e[chain];
            }
        }
        let (mut sum, mut error): (f64, f64) = (sums.iter().sum(), errors.iter().sum());
        for ((a, x), e) in a_rest.iter().zip(x_rest).zip(e_rest) {
            sum += a * x;
            error += a.abs() * e;
        }
        if sum.is_finite() { (sum - error, sum + error) } else { (f64::NAN, f64::NAN) }
    }

    /// Whether every term of the dot product is exactly zero.
    fn misses(&self, coefficients: &[f64]) -> bool {
        coefficients.iter().zip(&self.errors).all(|(a, e)| *a == 0.0 || *e == 0.0 && a.is_finite())
    }
}

/// What floats can tell of a row.
#[derive(Clone, Copy)]
pub(crate) enum Verdict {
    Satisfied,
    /// By at least this much.
    Violated(Side, f64),
    Unsure,
}

/// The solution of a sample, which a scan tests rows against.
#[derive(Clone, Debug)]
pub struct Probe {
    exact: Point,
    finite: Rounded,
    infinite: Option<Rounded>,
    /// The numerators of the infinite part and of the finite part, each followed by the denominator.
    pub(crate) wide: [Vec<Wide<2>>; 2],
    /// Rows that the point is known to lie on, and on which side. Sorted.
    pub(crate) tight: Vec<(usize, Side)>,
    /// The bounds and the coefficients of each of those that is in floats and holds.
    tight_numbers: Vec<f64>,
}

impl Probe {
    pub(crate) fn new(exact: Point) -> Self {
        let rounded = |numerators| Rounded::new(numerators, &exact.denominator);
        let infinite = (!exact.is_finite()).then(|| rounded(&exact.infinite));
        let wide = [&exact.infinite, &exact.finite]
            .map(|part| part.iter().chain([&exact.denominator]).map(Wide::from_integer).collect());
        Self {
            finite: rounded(&exact.finite),
            infinite,
            wide,
            tight: Vec::new(),
            tight_numbers: Vec::new(),
            exact,
        }
    }

    /// For the point at which the half-spaces `basis` meet.
    pub(crate) fn at_basis(exact: Point, basis: &[HalfSpace], sample: &Sample<'_>) -> Self {
        let of_row = |half: &HalfSpace| match half.face {
            Face::Row { index, side } if half.reach == 0u32 => Some((index, side)),
            _ => None,
        };
        let mut tight: Vec<(usize, Side)> = basis.iter().filter_map(of_row).collect();
        tight.sort_unstable();
        let mut tight_numbers = Vec::with_capacity(tight.len() * (basis.len() + 2));
        for row in tight.iter().filter_map(|&(index, _)| find(sample, index)) {
            if row.exact.is_none() && !row.is_crossed() {
                tight_numbers.extend([row.low, row.high].iter().chain(&row.coefficients));
            }
        }
        Self { tight, tight_numbers, ..Self::new(exact) }
    }

    /// Whether these bounds and coefficients, taken as exact, are a copy of a tight row that holds.
    #[inline]
    pub(crate) fn lies_on(&self, numbers: &[f64]) -> bool {
        self.tight_numbers
            .chunks_exact(numbers.len())
            .any(|row| row[2] == numbers[2] && row == numbers)
    }

    /// The same point with larger error bounds, so that it is unsure of about `count` more of `rows`:
    /// those that it is nearest to violating. `None` for a point at infinity.
    pub(crate) fn blurred(&self, rows: &Sample<'_>, count: usize) -> Option<Self> {
        let x = self.point()?;
        let relative_slack = |(_, row): &(usize, &Row)| {
            let value = Real::dot(&row.coefficients, x);
            (row.high - value).min(value - row.low) / Real::dot_size(&row.coefficients, x)
        };
        let mut slacks: Vec<f64> =
            rows.iter().map(relative_slack).filter(|slack| slack.is_finite()).collect();
        let rank = count + self.tight.len();
        let blur =
            *(rank < slacks.len()).then(|| slacks.select_nth_unstable_by(rank, f64::total_cmp))?.1;
        let mut blurred = self.clone();
        blurred
            .finite
            .errors
            .iter_mut()
            .zip(x)
            .for_each(|(error, x)| *error = error.max(blur * x.abs()));
        Some(blurred)
    }

    pub(crate) fn exact(&self) -> &Point {
        &self.exact
    }

    /// The point, unless the sample leaves it infinitely far away.
    ///
    /// A coordinate is off by at most 2^-51 of itself or 1e-290, and infinite if beyond `f64`.
    pub fn point(&self) -> Option<&[f64]> {
        self.infinite.is_none().then_some(&self.finite.values)
    }

    /// Whether floats prove `low ≤ a·x ≤ high` for the exact point. It works at infinity too.
    #[inline]
    pub fn surely_satisfies(&self, coefficients: &[f64], low: f64, high: f64) -> bool {
        coefficients.len() == self.finite.values.len()
            && matches!(self.judge::<4>(coefficients, low, high), Verdict::Satisfied)
    }

    /// Like [`Self::surely_satisfies`] but less often sure, for rows whose coefficients are at most
    /// `largest` in magnitude. They share one error bound, which halves the work.
    pub(crate) fn quick_test(&self, largest: &[f64]) -> impl Fn(&[f64], f64, f64) -> bool {
        let Rounded { values, errors } = &self.finite;
        let error = self.infinite.is_none().then(|| Real::dot(largest, errors) + UNDERFLOW_ERROR);
        move |coefficients, low, high| {
            error.is_some_and(|error| {
                let sum = Real::dot(coefficients, values);
                sum.is_finite() & (low <= sum - error) & (sum + error <= high)
            })
        }
    }

    #[inline(always)]
    pub(crate) fn judge<const CHAINS: usize>(
        &self,
        coefficients: &[f64],
        low: f64,
        high: f64,
    ) -> Verdict {
        if let Some(infinite) = &self.infinite
            && !infinite.misses(coefficients)
        {
            return match infinite.dot::<CHAINS>(coefficients) {
                _ if !(low < f64::INFINITY && high > f64::NEG_INFINITY) => Verdict::Unsure,
                (least, _) if least > 0.0 && high.is_finite() => {
                    Verdict::Violated(Side::Upper, least)
                }
                (_, most) if most < 0.0 && low.is_finite() => Verdict::Violated(Side::Lower, -most),
                (least, most) if least > 0.0 || most < 0.0 => Verdict::Satisfied,
                _ => Verdict::Unsure,
            };
        }
        match self.finite.dot::<CHAINS>(coefficients) {
            (least, most) if low <= least && most <= high => Verdict::Satisfied,
            (least, _) if least > high => Verdict::Violated(Side::Upper, least - high),
            (_, most) if most < low => Verdict::Violated(Side::Lower, low - most),
            _ if low <= 0.0 && 0.0 <= high && self.finite.misses(coefficients) => {
                Verdict::Satisfied
            }
            _ => Verdict::Unsure,
        }
    }
}
