//! Fixed-point numbers of several 64-bit limbs.

use super::Unrounded;
use progmath_fpformat::pow2;

/// A number in two's complement, lowest limb first. The last limb is the integer part, so a *unit* is
/// `2^-(64·(N - 1))`. Sums wrap: [`Ball`](super::Ball) checks that they cannot.
#[derive(Clone, Copy, Debug)]
pub(super) struct Limbs<const N: usize>(pub [u64; N]);

/// A `for` loop over a range, which a `const fn` cannot have.
///
/// The compiler limits how many calls and jumps back a constant may take. So a turn of the loop has three indices,
/// and the usual three limbs take no jump.
macro_rules! each {
    ($index:ident in $start:expr, $end:expr => $body:block) => {
        let mut $index = $start;
        loop {
            each!(@$index, $end, $body);
            each!(@$index, $end, $body);
            each!(@$index, $end, $body);
            if $index >= $end {
                break;
            }
        }
    };
    (@$index:ident, $end:expr, $body:block) => {
        if $index >= $end {
            break;
        }
        $body
        $index += 1;
    };
}

impl<const N: usize> Limbs<N> {
    pub const FRACTION_BITS: i32 = 64 * (N as i32 - 1);

    /// `size·2^exponent`, cut to whole units. It must be below `2^63`.
    #[inline(always)]
    pub const fn new(size: u64, exponent: i32) -> Self {
        let mut limbs = [0; N];
        each!(i in 0, N => {
            limbs[i] = match exponent + Self::FRACTION_BITS - 64 * i as i32 {
                left @ 0..64 => size << left,
                left @ -63..0 => size >> -left,
                _ => 0,
            };
        });
        Self(limbs)
    }

    #[inline(always)]
    pub const fn is_negative(self) -> bool {
        (self.0[N - 1] as i64) < 0
    }

    #[inline(always)]
    pub const fn add(mut self, other: Self) -> Self {
        let mut carry = 0;
        each!(i in 0, N => {
            let sum = self.0[i] as u128 + other.0[i] as u128 + carry;
            (self.0[i], carry) = (sum as u64, sum >> 64);
        });
        self
    }

    #[inline(always)]
    pub const fn negated_if(mut self, negate: bool) -> Self {
        if !negate {
            return self;
        }
        let mut carry = 1;
        each!(i in 0, N => {
            let sum = !self.0[i] as u128 + carry;
            (self.0[i], carry) = (sum as u64, sum >> 64);
        });
        self
    }

    #[inline(always)]
    pub const fn abs(self) -> Self {
        if (self.0[N - 1] as i64) < 0 { self.negated_if(true) } else { self }
    }

    /// The exact product with an integer.
    #[inline(always)]
    pub const fn times(mut self, factor: u64) -> Self {
        let mut carry = 0;
        each!(i in 0, N => {
            let product = self.0[i] as u128 * factor as u128 + carry;
            (self.0[i], carry) = (product as u64, product >> 64);
        });
        self
    }

    /// The quotient of a number that is not negative, cut to whole units.
    #[inline(always)]
    pub const fn over(mut self, divisor: u64) -> Self {
        let mut rest = 0;
        each!(i in 0, N => {
            let dividend = (rest as u128) << 64 | self.0[N - 1 - i] as u128;
            self.0[N - 1 - i] = (dividend / divisor as u128) as u64;
            rest = (dividend as u64).wrapping_sub(self.0[N - 1 - i].wrapping_mul(divisor));
        });
        self
    }

    /// The product of two numbers that are not negative, cut to whole units.
    #[inline(always)]
    pub const fn mul(self, other: Self) -> Self {
        // Each row adds one limb of `other` times `self`. All but the last then drop their lowest limb.
        let mut sum = [0; N];
        each!(row in 0, N => {
            let (mut carry, mut next) = (0, [0; N]);
            each!(i in 0, N => {
                let term = self.0[i] as u128 * other.0[row] as u128 + sum[i] as u128 + carry;
                (next[i], carry) = (term as u64, term >> 64);
            });
            if row == N - 1 {
                return Self(next);
            }
            each!(i in 1, N => {
                sum[i - 1] = next[i];
            });
            sum[N - 1] = carry as u64;
        });
        unreachable!()
    }

    /// At least the value of a number that is not negative, but for two roundings.
    #[inline(always)]
    pub const fn ceiling(self) -> f64 {
        self.0[N - 1] as i64 as f64 + ((self.0[N - 2] >> 2) + 1) as i64 as f64 * const { pow2(-62) }
    }

    /// Times `2^exponent`.
    #[inline(always)]
    pub const fn unrounded(self, exponent: i32) -> Unrounded {
        let (size, mut top) = (self.abs().0, N - 1);
        while top > 1 && size[top] == 0 {
            top -= 1;
        }
        let leading = (size[top] as u128) << 64 | size[top - 1] as u128;
        let shift = leading.leading_zeros() % 128;
        let mut is_inexact = (leading << shift) as u64 != 0;
        each!(i in 0, top - 1 => {
            is_inexact |= size[i] != 0;
        });
        let last_place = exponent + 64 * top as i32 - Self::FRACTION_BITS - shift as i32;
        let significand = (leading << shift >> 64) as u64 | is_inexact as u64;
        Unrounded::new(self.is_negative(), significand, last_place)
    }
}
