//! Floats of a few 64-bit words, which never overflow or underflow and never allocate.
//!
//! Operations truncate. With `u = 2^(1 - 64·WORDS)`, a conversion or a product is off by less than
//! `u` of itself, and a sum by less than `3u` of the larger operand.

use crate::row::odd_and_exponent;
use malachite_base::num::logic::traits::SignificantBits;
use malachite_nz::{integer::Integer, natural::Natural, platform::Limb};
use std::ops::{Add, Mul, Neg, Sub};

/// `±words · 2^(exponent - 64·WORDS)`. The last word is the highest, and its top bit is set unless
/// the number is zero. So the magnitude is in `[2^(exponent - 1), 2^exponent)`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Wide<const WORDS: usize> {
    words: [u64; WORDS],
    exponent: i64,
    negative: bool,
}

/// The 64 bits that start `offset` bits up from the bottom of `low`, and go on into `high`.
#[inline]
fn window(high: u64, low: u64, offset: u32) -> u64 {
    ((u128::from(high) << 64 | u128::from(low)) >> (offset % 64)) as u64
}

impl<const WORDS: usize> Wide<WORDS> {
    /// Its exponent is below every other, and still far from wrapping.
    pub const ZERO: Self = Self { words: [0; WORDS], exponent: -(1 << 40), negative: false };

    /// Exact. The value must be finite.
    #[inline]
    pub fn from_f64(value: f64) -> Self {
        let Some((odd, exponent)) = odd_and_exponent(value) else { return Self::ZERO };
        let (mut words, zeros) = ([0; WORDS], odd.unsigned_abs().leading_zeros());
        words[WORDS - 1] = odd.unsigned_abs() << zeros;
        Self { words, exponent: exponent + i64::from(64 - zeros), negative: odd < 0 }
    }

    pub fn from_natural(value: &Natural) -> Self {
        let (bits, mut words) = (value.significant_bits(), [0; WORDS]);
        if bits == 0 {
            return Self::ZERO;
        }
        let mut limbs = value.limbs().rev();
        let mut unread = u128::from(limbs.next().unwrap_or(0));
        let mut count = unread.ilog2() + 1;
        for word in words.iter_mut().rev() {
            while count < 64 {
                unread = unread << Limb::BITS | u128::from(limbs.next().unwrap_or(0));
                count += Limb::BITS;
            }
            count -= 64;
            (*word, unread) = ((unread >> count) as u64, unread & ((1 << count) - 1));
        }
        Self { words, exponent: bits as i64, negative: false }
    }

    pub fn from_integer(value: &Integer) -> Self {
        Self { negative: *value < 0u32, ..Self::from_natural(value.unsigned_abs_ref()) }
    }

    #[inline]
    pub fn is_zero(self) -> bool {
        self.words[WORDS - 1] == 0
    }

    #[inline]
    pub fn is_positive(self) -> bool {
        !self.negative && !self.is_zero()
    }

    /// The magnitude is below 2 to this power, and at least half that unless it is zero.
    #[inline]
    pub fn exponent(self) -> i64 {
        self.exponent
    }

    #[inline]
    pub fn leading_word(self) -> u64 {
        self.words[WORDS - 1]
    }

    #[inline]
    pub fn abs(self) -> Self {
        Self { negative: false, ..self }
    }

    #[inline]
    pub fn times_power_of_two(self, exponent: i64) -> Self {
        if self.is_zero() { self } else { Self { exponent: self.exponent + exponent, ..self } }
    }

    /// Off by less than `16u` of itself. The number must not be zero.
    pub fn recip(self) -> Self {
        let guess = Self::from_f64(1.0 / self.leading_word() as f64);
        let mut y =
            Self { negative: self.negative, ..guess.times_power_of_two(64 - self.exponent) };
        // The guess has 51 bits, and each of Newton's steps doubles them.
        for _ in 0..=WORDS.ilog2() {
            y = y + y * (Self::from_f64(1.0) - self * y);
        }
        y
    }

    #[inline]
    fn words_shifted_right(self, bits: u64) -> [u64; WORDS] {
        let word = |at: usize| self.words.get(at + (bits / 64) as usize).copied().unwrap_or(0);
        std::array::from_fn(|at| window(word(at + 1), word(at), bits as u32))
    }

    /// Shifts left until the top bit is set.
    #[inline]
    fn normalized(mut self) -> Self {
        if self.words == [0; WORDS] {
            return Self::ZERO;
        }
        while self.leading_word() == 0 {
            self.words.rotate_right(1);
            self.exponent -= 64;
        }
        let zeros = self.leading_word().leading_zeros();
        let below = |at: usize| at.checked_sub(1).map_or(0, |at| self.words[at]);
        let words =
            std::array::from_fn(|at| self.words[at] << zeros | below(at) >> 1 >> (63 - zeros));
        Self { words, exponent: self.exponent - i64::from(zeros), ..self }
    }
}

/// `a + b`, or `a - b` by two's complement, and the carry.
#[inline]
fn add_words<const WORDS: usize>(
    a: [u64; WORDS],
    b: [u64; WORDS],
    subtract: bool,
) -> ([u64; WORDS], bool) {
    let (mut carry, flip) = (u128::from(subtract), u64::from(subtract).wrapping_neg());
    let sum = std::array::from_fn(|at| {
        let total = u128::from(a[at]) + u128::from(b[at] ^ flip) + carry;
        carry = total >> 64;
        total as u64
    });
    (sum, carry != 0)
}

impl<const WORDS: usize> Add for Wide<WORDS> {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        let (large, small) =
            if self.exponent >= other.exponent { (self, other) } else { (other, self) };
        let gap = (large.exponent - small.exponent) as u64;
        if gap >= 64 * WORDS as u64 {
            return large;
        }
        let subtract = large.negative != small.negative;
        let (words, carry) = add_words(large.words, small.words_shifted_right(gap), subtract);
        let sum = Self { words, ..large };
        match (subtract, carry) {
            (false, false) => sum,
            (false, true) => {
                let mut words = sum.words_shifted_right(1);
                words[WORDS - 1] |= 1 << 63;
                Self { words, exponent: sum.exponent + 1, ..sum }
            }
            (true, true) => sum.normalized(),
            (true, false) => {
                -Self { words: add_words([0; WORDS], words, true).0, ..sum }.normalized()
            }
        }
    }
}

impl<const WORDS: usize> Sub for Wide<WORDS> {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl<const WORDS: usize> Neg for Wide<WORDS> {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        Self { negative: !self.negative, ..self }
    }
}

impl<const WORDS: usize> Mul for Wide<WORDS> {
    type Output = Self;

    #[inline]
    fn mul(self, other: Self) -> Self {
        if self.is_zero() || other.is_zero() {
            return Self::ZERO;
        }
        let mut halves = [[0u64; WORDS]; 2];
        let product = halves.as_flattened_mut();
        for (i, &a) in self.words.iter().enumerate() {
            let mut carry = 0;
            for (j, &b) in other.words.iter().enumerate() {
                let total = u128::from(a) * u128::from(b) + u128::from(product[i + j]) + carry;
                (product[i + j], carry) = (total as u64, total >> 64);
            }
            product[i + WORDS] = carry as u64;
        }
        // Two fractions in [1/2, 1) have a product in [1/4, 1), so at most one bit leads with 0.
        let zero = !product[2 * WORDS - 1] >> 63;
        Self {
            words: std::array::from_fn(|at| {
                product[WORDS + at] << zero | product[WORDS + at - 1] >> 63 & zero
            }),
            exponent: self.exponent + other.exponent - zero as i64,
            negative: self.negative != other.negative,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Rational;
    use malachite_base::num::arithmetic::traits::Abs;
    use proptest::prelude::*;

    fn value<const WORDS: usize>(x: Wide<WORDS>) -> Rational {
        assert!(x.leading_word() >> 63 == 1 || x.words == [0; WORDS]);
        let size = Rational::from(Natural::from_limbs_asc(&x.words));
        let size = if x.is_zero() { size } else { size << (x.exponent - 64 * WORDS as i64) };
        if x.negative { -size } else { size }
    }

    /// Runs of zeros and ones make carries and cancellation common.
    fn integers() -> impl Strategy<Value = Integer> {
        let limb = prop_oneof![Just(0), Just(1), Just(1 << 63), Just(u64::MAX), any::<u64>()];
        (any::<bool>(), proptest::collection::vec(limb, 0..10)).prop_map(|(sign, limbs)| {
            Integer::from_sign_and_abs(sign, Natural::from_limbs_asc(&limbs))
        })
    }

    fn check<const WORDS: usize>(first: &Integer, second: &Integer) {
        let within = |found: Wide<WORDS>, exact: Rational, units: u32, size: Rational| {
            let bound = (size.abs() * Rational::from(units)) >> (64 * WORDS - 1);
            assert!((value(found) - exact).abs() <= bound, "{found:?} from {first} and {second}");
        };
        let [x, y] = [first, second].map(Wide::<WORDS>::from_integer);
        let (a, b) = (value(x), value(y));
        within(x, first.into(), 1, first.into());
        within(x * y, &a * &b, 1, &a * &b);
        within(x + y, &a + &b, 3, (&a).abs().max((&b).abs()));
        within(x - y, &a - &b, 3, (&a).abs().max((&b).abs()));
        if a != 0u32 {
            let inverse = Rational::from(1) / a;
            within(x.recip(), inverse.clone(), 16, inverse);
        }
    }

    proptest! {
        #![proptest_config(ProptestConfig {
            cases: 5_000, failure_persistence: None, ..Default::default()
        })]

        #[test]
        fn operations_keep_their_bounds(a in integers(), b in integers(), near in any::<bool>()) {
            let b = if near { &a + (b >> 200u32) } else { b };
            check::<2>(&a, &b);
            check::<4>(&a, &b);
            check::<8>(&a, &b);
        }

        #[test]
        fn every_float_converts_exactly(x in any::<f64>()) {
            prop_assert_eq!(value(Wide::<2>::from_f64(x)), Rational::try_from(x).unwrap());
        }
    }
}
