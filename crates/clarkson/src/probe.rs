//! Testing rows against an exact point: in floats where the error bound allows, else exactly.

use crate::half_space::{HalfSpace, Point};
use crate::{Row, Side};
use malachite_base::num::conversion::traits::SciMantissaAndExponent;
use malachite_nz::integer::Integer;

/// Covers every product that underflows.
const UNDERFLOW_ERROR: f64 = 1e-300;

/// Coordinates below this are treated as known only to within it.
const LEAST_COORDINATE: f64 = 1e-290;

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
                ..-1000 => 0.0,
                1024.. => f64::INFINITY,
                exponent => mantissa / divisor * f64::from_bits(((exponent + 1023) as u64) << 52),
            };
            let error = if size < LEAST_COORDINATE { LEAST_COORDINATE } else { size * relative };
            (if *numerator < 0u32 { -size } else { size }, error)
        };
        let (values, errors) = numerators.iter().map(coordinate).unzip();
        Self { values, errors }
    }

    /// An interval around the exact dot product. An end is NaN after an overflow.
    #[inline]
    fn dot(&self, coefficients: &[f64]) -> (f64, f64) {
        let (mut sum, mut error) = (0.0, UNDERFLOW_ERROR);
        for ((a, x), e) in coefficients.iter().zip(&self.values).zip(&self.errors) {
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
}

impl Probe {
    pub(crate) fn new(exact: Point) -> Self {
        let rounded = |numerators| Rounded::new(numerators, &exact.denominator);
        let infinite = (!exact.is_finite()).then(|| rounded(&exact.infinite));
        Self { finite: rounded(&exact.finite), infinite, exact }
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
            && matches!(self.judge(coefficients, low, high), Verdict::Satisfied)
    }

    #[inline]
    pub(crate) fn judge(&self, coefficients: &[f64], low: f64, high: f64) -> Verdict {
        if let Some(infinite) = &self.infinite
            && !infinite.misses(coefficients)
        {
            return match infinite.dot(coefficients) {
                _ if !(low < f64::INFINITY && high > f64::NEG_INFINITY) => Verdict::Unsure,
                (least, _) if least > 0.0 && high.is_finite() => {
                    Verdict::Violated(Side::Upper, least)
                }
                (_, most) if most < 0.0 && low.is_finite() => Verdict::Violated(Side::Lower, -most),
                (least, most) if least > 0.0 || most < 0.0 => Verdict::Satisfied,
                _ => Verdict::Unsure,
            };
        }
        match self.finite.dot(coefficients) {
            (least, most) if low <= least && most <= high => Verdict::Satisfied,
            (least, _) if least > high => Verdict::Violated(Side::Upper, least - high),
            (_, most) if most < low => Verdict::Violated(Side::Lower, low - most),
            _ if low <= 0.0 && 0.0 <= high && self.finite.misses(coefficients) => {
                Verdict::Satisfied
            }
            _ => Verdict::Unsure,
        }
    }

    /// The side of a valid row that the point violates, decided in integers.
    pub(crate) fn violated_exactly(&self, row: &Row, index: usize) -> Option<HalfSpace> {
        let exact = row.to_exact();
        let sides = [Side::Upper, Side::Lower].into_iter();
        sides
            .filter_map(|side| HalfSpace::of_row(&exact, index, side))
            .find(|half| self.exact.violates(half))
    }

    /// Whether the point violates a valid row.
    pub(crate) fn violates(&self, row: &Row) -> bool {
        match self.judge(&row.coefficients, row.low, row.high) {
            Verdict::Satisfied => false,
            Verdict::Violated(..) => true,
            Verdict::Unsure => self.violated_exactly(row, 0).is_some(),
        }
    }
}
