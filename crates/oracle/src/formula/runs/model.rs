//! A model of a run in `f64`, and the rounding test that decides each input from it.
//!
//! `denominator · f = line + rest + error`. The line is computed with no rounding. So the test stays sharp
//! where the function is nearer to a line than an `f64` can show, as `sin(x) / 3` is for a tiny `x`.

use super::linear::Line;
use super::taylor::{TERMS, Taylor};
use crate::estimates::BOUNDARY_BITS;
use crate::odd::Alike;
use progmath_fpformat::pow2;
use rug::{Float, Integer, Rational, ops::Pow};

/// A denominator has at most this many bits, so that its product with a boundary is exact.
const DENOMINATOR_BITS: u32 = 20;

/// The numbers of the line are multiples of `2^-this` of its size, so that their sums are exact.
const LINE_BITS: i32 = 46;

/// Values stay between this and its reciprocal, far from the ends of the range of `f64`.
const TINY: f64 = pow2(-800);

/// How many inputs are tested at a time.
const CHUNK: usize = 256;

pub(super) struct Model {
    denominator: f64,
    /// At the first input, and the rise from each to the next.
    line: [f64; 2],
    /// In the distance from the middle of the run, counted in inputs.
    rest: [f64; TERMS],
    middle: f64,
    /// The least and the greatest error. Both are zero if there is none.
    error: [f64; 2],
    /// A bound on the line and the rest together.
    size: f64,
}

/// The odd part of the denominator of a simple fraction that is very near `value`, or else 1.
fn likely_denominator(value: &Float) -> u32 {
    let significand = (value.clone() >> value.get_exp().unwrap_or(0)).to_f64().abs();
    // The denominators of the continued fraction's convergents.
    let (mut rest, mut earlier, mut denominator) = (significand, 0.0, 1.0);
    while denominator < pow2(16) {
        let product = significand * denominator;
        if (product - product.round()).abs() <= denominator * pow2(-44) {
            return denominator as u32 >> (denominator as u32).trailing_zeros();
        }
        rest = rest.fract().recip();
        (earlier, denominator) = (denominator, rest.floor() * denominator + earlier);
    }
    1
}

impl Model {
    pub fn of_taylor(taylor: &Taylor, count: usize) -> Option<Self> {
        let half = Rational::from((count - 1, 2));
        let mut radius = taylor.radius.clone();
        let mut in_inputs = Vec::new();
        for (power, c) in (0u32..).zip(&taylor.coefficients) {
            // A fraction of such a size would be very long.
            let is_negligible = *c.as_abs() < TINY * pow2(-200);
            radius += if is_negligible && !c.is_zero() { TINY * pow2(-199) } else { 0.0 };
            let c = if is_negligible {
                0.into()
            } else {
                (*c.as_abs() < 1.0 / TINY).then(|| c.to_rational())??
            };
            in_inputs.push(c / half.clone().pow(power));
        }
        let slope = in_inputs.get(1).map_or(Float::new(53), |slope| Float::with_val(53, slope));
        let radius = radius.to_f64().next_up();
        Self::new(in_inputs, [-radius, radius], likely_denominator(&slope), count)
    }

    /// The inputs are `first + i·step`.
    pub fn of_line(line: Line, first: f64, step: f64, count: usize) -> Option<Self> {
        let rise = line.slope.clone() * Rational::from_f64(step)?;
        let at_first = line.intercept + line.slope * Rational::from_f64(first)?;
        let common = Integer::from(at_first.denom().lcm_ref(rise.denom()));
        let odd = (common.clone() >> common.find_one(0)?).to_u32();
        let at_middle = at_first + rise.clone() * Rational::from((count - 1, 2));
        let error = line.rest.map_or([0.0; 2], |rest| rest.enclosure.bounds());
        let denominator = odd.filter(|odd| odd >> DENOMINATOR_BITS == 0).unwrap_or(1);
        Self::new(vec![at_middle, rise], error, denominator, count)
    }

    /// From a polynomial in the distance from the middle, and the bounds of the value less that. Any
    /// denominator gives a true model.
    fn new(
        mut terms: Vec<Rational>,
        error: [f64; 2],
        denominator: u32,
        count: usize,
    ) -> Option<Self> {
        terms.resize(TERMS, Rational::new());
        terms.iter_mut().for_each(|term| *term *= denominator);
        let (middle, denominator) = ((count - 1) as f64 / 2.0, f64::from(denominator));
        let norm = |terms: &[Rational]| {
            terms.iter().rev().fold(0.0, |sum, term| sum * middle + term.to_f64().abs())
        };
        let size = Some(norm(&terms)).filter(|size| (TINY..1.0 / TINY).contains(size))?;
        let (grid, to_middle) = (pow2(size.log2() as i32 - LINE_BITS), Rational::from_f64(middle)?);
        let on_grid = |value: &Rational| (value.to_f64() / grid).round() * grid;
        let line =
            [on_grid(&(terms[0].clone() - terms[1].clone() * &to_middle)), on_grid(&terms[1])];
        let [at_first, rise] = [Rational::from_f64(line[0])?, Rational::from_f64(line[1])?];
        terms[0] -= at_first + rise.clone() * to_middle;
        terms[1] -= rise;
        // Each term of the rest meets fewer than 16 errors of 2^-53, its conversion included, or underflows.
        let is_exact = terms.iter().all(Rational::is_zero);
        let rounding = if is_exact { 0.0 } else { norm(&terms) * pow2(-48) + TINY * pow2(-100) };
        let outward = |bound: f64, side: f64| {
            denominator * (bound + side * bound.abs() * pow2(-48)) + side * rounding
        };
        let error = [outward(error[0], -1.0), outward(error[1], 1.0)];
        let rest = std::array::from_fn(|power| terms[power].to_f64());
        Some(Self { denominator, line, rest, middle, error, size })
    }

    fn reach(&self) -> f64 {
        self.error[0].abs().max(self.error[1].abs())
    }

    /// The bound on its error, relative to the greatest value.
    pub fn relative_error(&self) -> f64 {
        self.reach() / self.size
    }

    #[inline(always)]
    fn rest_at(&self, index: f64) -> f64 {
        // The even and the odd terms side by side, which halves the chain of dependent steps.
        let ([c0, c1, c2, c3, c4, c5, c6], t) = (self.rest, index - self.middle);
        let square = t * t;
        (c0 + square * (c2 + square * (c4 + square * c6))) + t * (c1 + square * (c3 + square * c5))
    }

    /// The value at an input, the nearest boundary, and `denominator` times the distance from that.
    #[inline(always)]
    fn at(&self, index: f64, rest: f64) -> [f64; 3] {
        let line = self.line[0] + self.line[1] * index;
        let y = (line + rest) * self.denominator.recip();
        let rounded = y.to_bits().wrapping_add(1 << (BOUNDARY_BITS - 1));
        let boundary = f64::from_bits(rounded & !0 << BOUNDARY_BITS);
        [y, boundary, (line - self.denominator * boundary) + rest]
    }

    /// Above this size the error is far less than the gap between two boundaries, so only the nearest one
    /// can be on either side of a value.
    fn least_boundary(&self) -> f64 {
        (self.reach() * pow2(28) / self.denominator).max(TINY)
    }

    /// The rounding test of the inputs from the place `first`. It writes NaN where it fails, and tells
    /// whether it did anywhere. Both loops vectorize, and apart they keep more inputs in flight.
    fn test(&self, first: i32, values: &mut [f64]) -> bool {
        let ([low, high], least, mut fails) = (self.error, self.least_boundary(), false);
        let index = |place: usize| f64::from(first.wrapping_add(place as i32));
        values
            .iter_mut()
            .enumerate()
            .for_each(|(place, value)| *value = self.rest_at(index(place)));
        // With no error, a value that is on neither side of the boundary is on it.
        let on_boundary = if self.error == [0.0; 2] { 1.0 } else { f64::NAN };
        for (place, value) in values.iter_mut().enumerate() {
            let [y, boundary, distance] = self.at(index(place), *value);
            let [below, above] = beside(boundary);
            let (below, above) =
                (if y < below { y } else { below }, if y > above { y } else { above });
            let not_above = if distance < -high { below } else { boundary * on_boundary };
            let decided = if distance > -low { above } else { not_above };
            *value = if boundary.abs() > least { decided } else { f64::NAN };
            fails |= value.is_nan();
        }
        fails
    }

    /// Writes a value that rounds as the true one does for each input that it decides, and gives the
    /// places of the others.
    pub fn decide(&self, values: &mut [f64], alike: Alike<'_>) -> Vec<usize> {
        let mut left = Vec::new();
        for (first, values) in (0..).step_by(CHUNK).zip(values.chunks_mut(CHUNK)) {
            if !self.test(first as i32, values) {
                continue;
            }
            // The caller's formats and modes may not have that boundary.
            for (index, value) in (first..).zip(values).filter(|(_, value)| value.is_nan()) {
                let [_, boundary, _] = self.at(index as f64, self.rest_at(index as f64));
                let [below, above] = beside(boundary);
                if boundary.abs() > self.least_boundary() && alike(below, above) {
                    *value = above;
                } else {
                    left.push(index);
                }
            }
        }
        left
    }
}

/// Values just below and just above a boundary.
#[inline(always)]
fn beside(boundary: f64) -> [f64; 2] {
    let step = boundary.abs() * pow2(-50);
    [boundary - step, boundary + step]
}
