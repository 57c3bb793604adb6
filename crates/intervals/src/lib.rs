//! Rounding intervals, and their inverse images through output compensation.
//!
//! ```
//! use progmath_fpformat::{Format, Rounding};
//! use progmath_intervals::Interval;
//!
//! let interval = Interval::rounding(3.01, Format::BF16, &[Rounding::NearestEven]);
//! assert_eq!(interval.low(), (3.0f64 + 1.0 / 128.0).next_up());
//!
//! let reduced = interval.preimage(|p| 4.0 * p, 0.0, 1.0)?;
//! assert_eq!(reduced.high(), interval.high() / 4.0);
//! # Ok::<(), progmath_intervals::PreimageError>(())
//! ```

mod preimage;

pub use preimage::PreimageError;

use progmath_fpformat::{Format, QUIET_NAN, Rounding};
use std::cmp::Ordering;

/// A closed interval of `f64` values, in which -0 comes before +0.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Interval {
    low: f64,
    high: f64,
}

impl Interval {
    /// The values from `low` to `high`.
    pub fn new(low: f64, high: f64) -> Self {
        Self { low, high }
    }

    /// The values that round as `y` does, into `format`, in each of `modes`.
    ///
    /// For all five modes it is the values that round to odd as `y` does, with two more bits. Those
    /// serve every narrower format too. NaN gives an interval that holds only NaN.
    pub fn rounding(y: f64, format: Format, modes: &[Rounding]) -> Self {
        let odd = format.odd();
        let (mut low, mut high) = odd.cell(y);
        if y.is_nan() {
            return Self { low: QUIET_NAN, high: QUIET_NAN };
        } else if Rounding::ALL.iter().all(|mode| modes.contains(mode)) {
            return Self { low, high };
        } else if modes.is_empty() {
            return Self { low: f64::NEG_INFINITY, high: f64::INFINITY };
        }
        // Each mode's interval is a few whole cells. None crosses zero, where the sign changes.
        let agrees = |other: f64| {
            modes.iter().all(|&mode| format.encode(other, mode) == format.encode(y, mode))
        };
        while low > f64::NEG_INFINITY && agrees(step(low, -1)) {
            low = odd.cell(step(low, -1)).0;
        }
        while high < f64::INFINITY && agrees(step(high, 1)) {
            high = odd.cell(step(high, 1)).1;
        }
        Self { low, high }
    }

    /// The least value.
    pub fn low(self) -> f64 {
        self.low
    }

    /// The greatest value.
    pub fn high(self) -> f64 {
        self.high
    }

    /// Whether `y` is inside.
    #[inline]
    pub fn contains(self, y: f64) -> bool {
        self.locate(y) == Some(Ordering::Equal)
    }

    /// How many `f64` values separate `y` from the interval, `y` counted: 0 inside it.
    pub fn distance(self, y: f64) -> u64 {
        match self.locate(y) {
            Some(Ordering::Equal) => 0,
            Some(Ordering::Less) => rank(self.low).abs_diff(rank(y)),
            Some(Ordering::Greater) => rank(self.high).abs_diff(rank(y)),
            None => u64::MAX,
        }
    }

    /// Whether `y` is below, inside or above. `None` if just one of the two is NaN.
    #[inline]
    fn locate(self, y: f64) -> Option<Ordering> {
        match (y.is_nan(), self.low.is_nan()) {
            (true, true) => Some(Ordering::Equal),
            (false, false) => Some(rank(y).cmp(&rank(y).clamp(rank(self.low), rank(self.high)))),
            _ => None,
        }
    }
}

/// The place of `y` among the `f64` values in order, with -0 at -1 and +0 at 0.
#[inline]
fn rank(y: f64) -> i64 {
    let bits = y.to_bits() as i64;
    bits ^ (bits >> 63 & i64::MAX)
}

#[inline]
fn unrank(rank: i64) -> f64 {
    f64::from_bits((rank ^ (rank >> 63 & i64::MAX)) as u64)
}

fn step(y: f64, places: i64) -> f64 {
    unrank(rank(y) + places)
}
