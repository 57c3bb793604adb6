//! The integer solutions of linear equations, by Euclid's algorithm on columns.

use super::generators::{Generator, add_multiple, shear, shorten};
use crate::half_space::dot;
use crate::stop::Stop;
use crate::{Error, Rational};
use malachite_base::num::arithmetic::traits::{DivMod, DivRound, Gcd, Mod, UnsignedAbs};
use malachite_base::rounding_modes::RoundingMode::Nearest;
use malachite_nz::{integer::Integer, natural::Natural};

/// The points `origin + Σ z[i] · step[i]`, for integers `z`.
pub(super) struct Lattice {
    origin: Vec<Integer>,
    generators: Vec<Generator>,
}

impl Lattice {
    /// All integer points.
    pub fn new(dimension: usize) -> Self {
        let generator = |axis: usize| {
            let unit: Vec<Integer> = (0..dimension).map(|i| Integer::from(i == axis)).collect();
            Generator { step: unit.clone(), coordinate: unit }
        };
        Self {
            origin: vec![Integer::from(0); dimension],
            generators: (0..dimension).map(generator).collect(),
        }
    }

    /// Keeps the points with `normal · x = value`. If there are none it says so, and keeps all.
    pub fn restrict(
        &mut self,
        normal: &[Integer],
        value: &Integer,
        stop: Stop<'_>,
    ) -> Result<bool, Error> {
        let mut rates: Vec<Integer> =
            self.generators.iter().map(|g| dot(normal, &g.step)).collect();
        let missing = value - dot(normal, &self.origin);
        // Reduce all rates by the least, until only their greatest common divisor is left.
        loop {
            let moving: Vec<usize> = (0..rates.len()).filter(|&j| rates[j] != 0u32).collect();
            let Some(&least) = moving.iter().min_by_key(|&&j| rates[j].unsigned_abs_ref()) else {
                return Ok(missing == 0u32);
            };
            if moving.len() == 1 {
                let (steps, remainder) = missing.div_mod(&rates[least]);
                if remainder == 0u32 {
                    add_multiple(&mut self.origin, &steps, &self.generators.remove(least).step);
                    shorten(&mut self.generators, stop)?;
                }
                return Ok(remainder == 0u32);
            }
            for j in moving.into_iter().filter(|&j| j != least) {
                stop.check()?;
                let times = -(&rates[j]).div_round(&rates[least], Nearest).0;
                rates[j] = &rates[j] + &times * &rates[least];
                shear(&mut self.generators, j, &times, least);
            }
        }
    }

    /// If `x` solves the equations and `normal · x` is at most this, then it is at most `bound` after
    /// [`Self::round`].
    pub fn safe_bound(&self, normal: &[Integer], bound: &Integer) -> Rational {
        let rates: Vec<Natural> =
            self.generators.iter().map(|g| dot(normal, &g.step).unsigned_abs()).collect();
        let spacing =
            Integer::from(rates.iter().fold(Natural::from(0u32), |gcd, rate| gcd.gcd(rate)));
        if spacing == 0u32 {
            return bound.into();
        }
        // Rounding adds at most half of each rate. The values on the lattice are `spacing` apart, so
        // half a spacing above the last one that fits still means that one.
        let last = bound - (bound - dot(normal, &self.origin)).mod_op(&spacing);
        Rational::from(last)
            - (Rational::from(Integer::from(rates.into_iter().sum::<Natural>()) - spacing) >> 1u32)
    }

    /// Rounds each lattice coordinate of `numerators / denominator`.
    pub fn round(&self, numerators: &[Integer], denominator: &Integer) -> Vec<Integer> {
        let offset: Vec<Integer> =
            numerators.iter().zip(&self.origin).map(|(n, o)| n - o * denominator).collect();
        let mut point = self.origin.clone();
        for Generator { step, coordinate } in &self.generators {
            add_multiple(
                &mut point,
                &dot(coordinate, &offset).div_round(denominator, Nearest).0,
                step,
            );
        }
        point
    }
}
