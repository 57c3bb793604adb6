//! The elementary functions of a ball, from power series.

use super::Ball;
use progmath_fpformat::pow2;

/// A series `1 + c₁z + c₂z² + …`, by the ratio of each coefficient to the one before. No ratio exceeds 1.
#[derive(Clone, Copy)]
enum Series {
    /// `e^z`.
    Exponential,
    /// `atanh(√z) / √z`.
    InverseTanh,
    /// `-ln(1 - z) / z`.
    Logarithm,
}

impl Series {
    /// The numerator and the denominator of `cₙ / cₙ₋₁`.
    #[inline(always)]
    const fn ratio(self, n: i64) -> (i64, i64) {
        match self {
            Self::Exponential => (1, n),
            Self::InverseTanh => (2 * n - 1, 2 * n + 1),
            Self::Logarithm => (n, n + 1),
        }
    }
}

impl<const N: usize> Ball<N> {
    /// The series stop this far short of the last bit, which spares terms. It only widens their balls.
    const SMALLEST_TERM: f64 = pow2(32 - 64 * (N as i32 - 1));

    /// The sum of a series at `self`, which is at most 1/2 in size.
    #[inline(always)]
    const fn sum(self, series: Series) -> Self {
        let size = self.ceiling();
        assert!(size < 0.49, "the argument of a series is too large");
        let (mut n, mut term) = (0, 1.0);
        while term > Self::SMALLEST_TERM {
            let (above, below) = series.ratio(n + 1);
            (n, term) = (n + 1, term * (size * above as f64 / below as f64));
        }
        // Horner's rule on a fraction, whose integer denominator is divided out before it grows too large.
        let one = Self::power_of_two(0);
        let (mut numerator, mut denominator) = (one, 1);
        while n > 1 {
            n -= 1;
            let (above, below) = series.ratio(n);
            if denominator > 1 << 50 {
                (numerator, denominator) = (numerator.over(denominator as u64), 1);
            }
            denominator *= below;
            numerator =
                self.mul(numerator.times(above)).add(Self::new(false, denominator as u64, 0));
        }
        // The terms that are left out at least halve each time, so they add to less than twice the first.
        numerator.over(denominator as u64).widened(2.0 * term)
    }

    /// `e^self`, for a size of at most 0.4.
    #[inline(never)]
    pub const fn exp(self) -> Self {
        self.sum(Series::Exponential)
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
