//! Correctly rounded results in `f64`. It is no part of the public interface.

use crate::BinaryOracle;
use crate::functions::Function;
use progmath_fpformat::{QUIET_NAN, Rounding};
use rug::{Float, float::Round};
use std::cmp::Ordering;

/// One of MPFR's functions. One that has a single argument ignores the second.
#[derive(Clone, Copy)]
pub struct Binary64Oracle(Mpfr);

#[derive(Clone, Copy)]
enum Mpfr {
    Unary(fn(&mut Float, Round) -> Ordering),
    Binary(BinaryOracle),
}

impl Binary64Oracle {
    /// The function of this name in the library, if it has one result.
    pub fn named(name: &str) -> Option<Self> {
        let found = Function::NAMES.iter().find(|(names, _)| names[0] == name);
        let unary = found.map(|(_, function)| Mpfr::Unary(function.mpfr()));
        unary.or_else(|| BinaryOracle::named(name).ok().map(Mpfr::Binary)).map(Self)
    }

    /// The value, rounded to odd in `precision` bits, which must exceed 54. Rounding that to `f64` is
    /// the same as rounding the true value.
    pub fn value(&self, [x, second]: [f64; 2], precision: u32) -> Float {
        let mut y = Float::with_val(precision - 1, x);
        let side = match self.0 {
            Mpfr::Unary(function) => function(&mut y, Round::Zero),
            Mpfr::Binary(it) => (it.mpfr)(&mut y, &Float::with_val(53, second), Round::Zero),
        };
        y.set_prec(precision);
        match side {
            Ordering::Less => y.next_up(),
            Ordering::Greater => y.next_down(),
            Ordering::Equal => {}
        }
        y
    }

    /// The result in each mode of [`Rounding::ALL`].
    pub fn results(&self, arguments: [f64; 2]) -> [f64; 5] {
        let y = self.value(arguments, 63);
        if y.is_nan() {
            return [QUIET_NAN; 5];
        }
        let [nearest, down, up] =
            [Round::Nearest, Round::Down, Round::Up].map(|it| y.to_f64_round(it));
        let (inward, outward) = if y.is_sign_negative() { (up, down) } else { (down, up) };
        // At the tie below infinity, ties to even also goes outward.
        let is_tie = inward != outward && Float::with_val(63, inward) + outward == y << 1;
        Rounding::ALL.map(|mode| match mode {
            Rounding::NearestAway if is_tie => outward,
            Rounding::NearestEven | Rounding::NearestAway => nearest,
            Rounding::TowardZero => inward,
            Rounding::Up => up,
            Rounding::Down => down,
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ties_overflow_and_underflow_follow_the_mode() {
        let results =
            |name, x| Binary64Oracle::named(name).unwrap().results([x; 2]).map(f64::to_bits);
        let (below, inf, max) = (1e23f64.to_bits(), f64::INFINITY.to_bits(), f64::MAX.to_bits());
        assert_eq!(results("exp10", 23.0), [below, below + 1, below, below + 1, below]);
        assert_eq!(results("exp2", -1075.0), [0, 1, 0, 1, 0]);
        assert_eq!(results("exp", -1e300), [0, 0, 0, 1, 0]);
        assert_eq!(results("exp", 1e300), [inf, inf, max, inf, max]);
        assert_eq!(results("ln_1p", -0.0), [1 << 63; 5]);
        assert_eq!(results("ln_1p", 5e-324), [1, 1, 0, 1, 0]);
    }
}
