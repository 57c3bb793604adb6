//! The elementary functions of a ball, from power series.

use super::{Ball, Digits, Input, Scaled};
use progmath_fpformat::pow2;

/// A series `1 + c₁z + c₂z² + …`, by the ratio of each coefficient to the one before. No ratio exceeds 1.
#[derive(Clone, Copy)]
pub(crate) enum Series {
    /// `e^z`.
    Exponential,
    /// `(e^z - 1) / z`.
    ExponentialLessOne,
    /// `cos √-z`.
    Cosine,
    /// `sin(√-z) / √-z`.
    Sine,
    /// `erf(√-z) / √-z`, times `√π / 2`.
    ErrorFunction,
    /// `atanh(√z) / √z`, which is `atan(√-z) / √-z`.
    InverseTanh,
    /// `-ln(1 - z) / z`.
    Logarithm,
    /// `(1 - z)^(-1/k)`.
    InverseRoot(i64),
}

impl Series {
    /// The numerator and the denominator of `cₙ / cₙ₋₁`.
    #[inline(always)]
    const fn ratio(self, n: i64) -> (i64, i64) {
        match self {
            Self::Exponential => (1, n),
            Self::ExponentialLessOne => (1, n + 1),
            Self::Cosine => (1, (2 * n - 1) * 2 * n),
            Self::Sine => (1, 2 * n * (2 * n + 1)),
            Self::ErrorFunction => (2 * n - 1, n * (2 * n + 1)),
            Self::InverseTanh => (2 * n - 1, 2 * n + 1),
            Self::Logarithm => (n, n + 1),
            Self::InverseRoot(k) => (k * (n - 1) + 1, k * n),
        }
    }

    /// At least each ratio after number `n`. Those of an entire function fall.
    #[inline(always)]
    const fn later_ratios(self, n: i64) -> f64 {
        let (above, below) = self.ratio(n + 1);
        match self {
            Self::InverseTanh | Self::Logarithm | Self::InverseRoot(_) => 1.0,
            _ => above as f64 / below as f64,
        }
    }
}

impl<const N: usize> Ball<N> {
    /// The series stop this far short of the last bit, which spares terms. It only widens their balls.
    pub(crate) const SMALLEST_TERM: f64 = pow2(32 - 64 * (N as i32 - 1));

    /// The sum of a series at `self`. Unless the function is entire, that is below 1/2 in size.
    #[inline(always)]
    pub(crate) const fn sum(self, series: Series) -> Self {
        let size = self.ceiling();
        let (mut n, mut term, mut total) = (0, 1.0, 1.0);
        while term > Self::SMALLEST_TERM && n < 1000 {
            let (above, below) = series.ratio(n + 1);
            (n, term) = (n + 1, term * (size * above as f64 / below as f64));
            total += term;
        }
        assert!(size * series.later_ratios(n) < 0.49, "the argument of a series is too large");
        // Horner's rule on a fraction, whose integer denominator is divided out before it grows too large.
        let (one, last_factor) = (Self::power_of_two(0), series.ratio(n).1 as f64);
        let (mut numerator, mut denominator) = (one, 1);
        let greatest_denominator = (pow2(59) / (total * last_factor)) as i64;
        while n > 1 {
            n -= 1;
            let (above, below) = series.ratio(n);
            if denominator > greatest_denominator {
                (numerator, denominator) = (numerator.over(denominator as u64), 1);
            }
            denominator *= below;
            numerator =
                self.mul(numerator.times(above)).add(Self::new(false, denominator as u64, 0));
        }
        // The terms that are left out at least halve each time, so they add to less than twice the first.
        numerator.over(denominator as u64).widened(2.0 * term)
    }

    /// `self^(-1/degree)`, for a degree from 1 to 3, and a size above `2^-110`. It may be negative only for
    /// degree 1.
    #[inline(never)]
    pub const fn inverse_root(self, degree: i32) -> Scaled<N> {
        let exponent = Input::new(self.estimate()).nearest_exponent().div_euclid(degree);
        let near_one = self.shifted(-degree * exponent);
        // Newton's method gives a `y` near the result. The series of `d = 1 - self·y^degree` corrects it.
        let (value, k) = (near_one.estimate(), degree as f64);
        let (mut y, mut turn) = (k / (k - 1.0 + value), 0);
        while degree > 1 && turn < 7 {
            let power = if degree == 2 { y * y } else { y * y * y };
            (y, turn) = (y + y * (1.0 - value * power) * (1.0 / k), turn + 1);
        }
        let (y, mut product, mut factors) = (Self::of_input(Input::new(y), 0), near_one, 0);
        while factors < degree {
            (product, factors) = (product.mul(y), factors + 1);
        }
        let d = Self::power_of_two(0).sub(product);
        Scaled { ball: y.mul(d.sum(Series::InverseRoot(degree as i64))), exponent: -exponent }
    }

    /// `self / divisor`.
    #[inline(always)]
    pub const fn divided_by(self, divisor: Self) -> Scaled<N> {
        divisor.inverse_root(1).times(self)
    }

    /// The square root.
    #[inline(always)]
    pub const fn sqrt(self) -> Self {
        self.inverse_root(2).times(self).unscaled()
    }

    /// `e^self`, for a size below 10,000.
    #[inline(never)]
    pub const fn exp(self, ln_2: &Digits) -> Scaled<N> {
        // Any integer near `log2` of the result will do.
        let ln_2 = Self::of_digits(ln_2);
        let exponent = (self.estimate() / ln_2.estimate() + 16384.5) as i32 - 16384;
        Scaled { ball: self.sub(ln_2.times(exponent as i64)).sum(Series::Exponential), exponent }
    }

    /// `ln(self)`, from 0.7 to 1.5.
    #[inline(never)]
    pub const fn ln(self) -> Self {
        // The leading bits are `c = word / 2^60`, and `ln c = 2·atanh((c - 1) / (c + 1))`.
        let (word, one) = (self.leading_word(), 1 << 60);
        let z = Self::new(word < one, word.abs_diff(one), 0).over(word + one);
        let of_word = z.mul(z.mul(z).sum(Series::InverseTanh)).times(2);
        // The rest is `ln(1 - d)`, for `d = 1 - self/c`, which is below 2^-59 in size.
        let d = Self::new(false, word, -60).sub(self).times(one as i64).over(word);
        of_word.sub(d.mul(d.sum(Series::Logarithm)))
    }
}
