//! Arithmetic modulo primes of one word, and the way back to integers.

use crate::Error;
use crate::stop::Stop;
use malachite_base::num::arithmetic::traits::AddMulAssign;
use malachite_base::num::factorization::traits::IsPrime;
use malachite_nz::{integer::Integer, natural::Natural, platform::Limb};
use std::sync::{Mutex, PoisonError};

/// Each prime is just below 2 to this power, so that 255 products can be summed in 128 bits.
const BITS: u32 = 60;

/// A product of `n` primes exceeds 2 to `n` times this power.
pub(super) const BITS_PER_PRIME: u64 = BITS as u64 - 1;

/// So many primes lie within 2^24 of 2^60, as [`Prime::reduce`] needs.
pub(super) const MAX_PRIMES: usize = 1 << 14;

#[derive(Clone, Copy)]
pub(super) struct Prime(u64);

impl Prime {
    /// Counting down from 2^60.
    pub fn nth(index: usize) -> Self {
        static FOUND: Mutex<Vec<u64>> = Mutex::new(Vec::new());
        let mut found = FOUND.lock().unwrap_or_else(PoisonError::into_inner);
        while found.len() <= index {
            let last = found.last().copied().unwrap_or(1 << BITS);
            found.extend((0..last).rev().find(IsPrime::is_prime));
        }
        Self(found[index])
    }

    /// `2^60` is congruent to its distance from the prime, so each fold sheds at least 36 bits.
    #[inline]
    pub fn reduce(self, value: u128) -> u64 {
        let (distance, mask) = ((1 << BITS) - self.0, (1 << BITS) - 1);
        let once = (value >> BITS) * u128::from(distance) + (value & u128::from(mask));
        let twice = (once >> BITS) as u64 * distance + (once as u64 & mask);
        twice.min(twice.wrapping_sub(self.0))
    }

    #[inline]
    pub fn product(self, a: u64, b: u64) -> u64 {
        self.reduce(u128::from(a) * u128::from(b))
    }

    #[inline]
    pub fn negated(self, a: u64) -> u64 {
        if a == 0 { 0 } else { self.0 - a }
    }

    /// `from - a·b`.
    #[inline]
    pub fn less_dot<'a>(self, from: u64, a: &[u64], b: impl IntoIterator<Item = &'a u64>) -> u64 {
        let products = a.iter().zip(b).map(|(&a, &b)| u128::from(a) * u128::from(b));
        self.negated(self.reduce(products.sum::<u128>() + u128::from(self.0 - from)))
    }

    /// `a` must not be zero.
    pub fn inverse(self, a: u64) -> u64 {
        // Euclid's algorithm, in which each remainder is `a` times its factor.
        let (mut remainders, mut factors) = ((self.0, a), (0i64, 1i64));
        while remainders.1 > 1 {
            let quotient = remainders.0 / remainders.1;
            remainders = (remainders.1, remainders.0 % remainders.1);
            factors = (factors.1, factors.0 - quotient as i64 * factors.1);
        }
        factors.1.rem_euclid(self.0 as i64) as u64
    }

    #[inline]
    pub fn residue(self, value: &Integer) -> u64 {
        let limbs = value.unsigned_abs_ref().limbs().rev();
        let size = limbs
            .fold(0, |high, limb| self.reduce(u128::from(high) << Limb::BITS | u128::from(limb)));
        if *value < 0u32 { self.negated(size) } else { size }
    }
}

/// The Chinese remainder theorem, for a fixed list of primes.
#[derive(Default)]
pub(super) struct Reconstruction {
    /// Each prime, and modulo it the inverse of the product of the others.
    weights: Vec<(Prime, u64)>,
    /// The primes, then the products of their pairs, and so on up to the product of all.
    products: Vec<Vec<Natural>>,
}

impl Reconstruction {
    pub fn new(primes: &[Prime], stop: Stop<'_>) -> Result<Self, Error> {
        let weight = |&prime: &Prime| {
            let others = primes.iter().filter(|other| other.0 != prime.0);
            (prime, prime.inverse(others.fold(1, |product, other| prime.product(product, other.0))))
        };
        let weights = stop.collect(primes.iter().map(weight))?;
        let mut products: Vec<Vec<Natural>> = vec![primes.iter().map(|p| p.0.into()).collect()];
        while let Some(level) = products.last().filter(|level| level.len() > 1) {
            products.push(stop.collect(level.chunks(2).map(|pair| pair.iter().product()))?);
        }
        Ok(Self { weights, products })
    }

    /// The integer of least magnitude with these residues.
    pub fn integer(&self, residues: impl Iterator<Item = u64>) -> Integer {
        // The sum of `residue · weight · (product of the other primes)`, taken in pairs.
        let term =
            |(&(prime, weight), residue): (&(Prime, u64), u64)| prime.product(residue, weight);
        let mut sums: Vec<Natural> =
            self.weights.iter().zip(residues).map(term).map(Natural::from).collect();
        if sums.iter().all(|sum| *sum == 0u32) {
            return Integer::from(0);
        }
        for level in &self.products {
            for (at, pair) in level.chunks(2).enumerate() {
                let mut sum = std::mem::take(&mut sums[2 * at]);
                if let [left, right] = pair {
                    sum *= right;
                    sum.add_mul_assign(&sums[2 * at + 1], left);
                }
                sums[at] = sum;
            }
        }
        let modulus = &self.products[self.products.len() - 1][0];
        let above = &sums[0] % modulus;
        let below = modulus - &above;
        if above <= below { above.into() } else { -below }
    }
}
