//! Exact solutions of a square system, by Cramer's rule modulo many primes.
//!
//! Each prime takes one factorization in machine words. Hadamard's inequality bounds the
//! determinants, and so says how many primes identify them.

use super::modular::{BITS_PER_PRIME, MAX_PRIMES, Prime, Reconstruction};
use crate::Error;
use crate::stop::Stop;
use malachite_base::num::arithmetic::traits::UnsignedAbs;
use malachite_base::num::logic::traits::SignificantBits;
use malachite_nz::integer::Integer;

/// A prime of 60 bits hardly ever divides a determinant that is not zero.
const MAX_PRIMES_DIVIDING: usize = 2;

/// `L · U` is the matrix with its rows in `order`, modulo `prime`.
struct Factors {
    prime: Prime,
    order: Vec<usize>,
    /// By rows: `L` below the diagonal, whose own diagonal is 1, and `U` above it. The diagonal
    /// has the inverses of `U`'s.
    entries: Vec<u64>,
    determinant: u64,
}

impl Factors {
    /// `None` if the prime divides the determinant.
    fn new(prime: Prime, matrix: &[Integer], size: usize) -> Option<Self> {
        let mut entries: Vec<u64> = matrix.iter().map(|entry| prime.residue(entry)).collect();
        let (mut order, mut determinant) = ((0..size).collect::<Vec<usize>>(), 1);
        let mut column = Vec::with_capacity(size);
        // Column by column, so that each entry is one dot product and needs one reduction.
        for j in 0..size {
            column.clear();
            for (i, row) in entries.chunks_exact_mut(size).enumerate() {
                row[j] = prime.less_dot(row[j], &column, &row[..column.len()]);
                column.extend((i < j).then_some(row[j]));
            }
            let pivot = (j..size).find(|i| entries[i * size + j] != 0)?;
            if pivot != j {
                (0..size).for_each(|at| entries.swap(j * size + at, pivot * size + at));
                order.swap(j, pivot);
                determinant = prime.negated(determinant);
            }
            let diagonal = j * size + j;
            determinant = prime.product(determinant, entries[diagonal]);
            let inverse = prime.inverse(entries[diagonal]);
            for entry in entries[diagonal..].iter_mut().step_by(size) {
                *entry = prime.product(*entry, inverse);
            }
            entries[diagonal] = inverse;
        }
        Some(Self { prime, order, entries, determinant })
    }

    /// The determinant times the solution.
    fn cramer(&self, right: &[Integer], transposed: bool) -> Vec<u64> {
        let Self { prime, order, entries, determinant } = self;
        let size = order.len();
        let scaled = |at: usize| prime.product(prime.residue(&right[at]), *determinant);
        let over_diagonal = |value: u64, i: usize| prime.product(value, entries[i * size + i]);
        let mut x = vec![0; size];
        if transposed {
            let column = |i: usize, first: usize| entries[i..].iter().step_by(size).skip(first);
            for i in 0..size {
                x[i] = over_diagonal(prime.less_dot(scaled(i), &x[..i], column(i, 0)), i);
            }
            let mut unpermuted = vec![0; size];
            for i in (0..size).rev() {
                x[i] = prime.less_dot(x[i], &x[i + 1..], column(i, i + 1));
                unpermuted[order[i]] = x[i];
            }
            return unpermuted;
        }
        for (i, row) in entries.chunks_exact(size).enumerate() {
            x[i] = prime.less_dot(scaled(order[i]), &x[..i], row);
        }
        for (i, row) in entries.chunks_exact(size).enumerate().rev() {
            x[i] = over_diagonal(prime.less_dot(x[i], &x[i + 1..], &row[i + 1..]), i);
        }
        x
    }
}

/// The greatest `e` for which every `value · 2^-(exponent + e)` is an integer; 0 if all are zero.
fn common_twos<'a>(values: impl Iterator<Item = &'a Integer>, exponents: &[i64]) -> i64 {
    let twos =
        |(value, exponent): (&Integer, &i64)| Some(value.trailing_zeros()? as i64 - exponent);
    values.zip(exponents).filter_map(twos).min().unwrap_or(0)
}

/// An upper bound on the base-2 logarithm of the vector's length, and at least 0.
fn length_bits(vector: &[Integer]) -> u64 {
    let bits = vector.iter().map(SignificantBits::significant_bits).filter(|&bits| bits > 0);
    let (count, most) = bits.fold((0u64, 0), |(count, most), bits| (count + 1, bits.max(most)));
    most + u64::from(count.next_power_of_two().ilog2().div_ceil(2))
}

/// A vector of fractions with one positive denominator.
pub(super) struct Fractions {
    pub numerators: Vec<Integer>,
    /// The denominator is the system's [`LinearSystem::determinant`] times 2 to this power.
    pub shift: i64,
}

/// A nonsingular matrix.
pub(super) struct LinearSystem<'a> {
    /// By rows. Entry `(i, j)` is divided by `2^(row_twos[i] + column_twos[j])`, to keep it short.
    matrix: Vec<Integer>,
    row_twos: Vec<i64>,
    column_twos: Vec<i64>,
    /// Every minor is below 2 to this power in magnitude.
    minor_bits: u64,
    factors: Vec<Factors>,
    primes_dividing: usize,
    reconstruction: Reconstruction,
    determinant: Integer,
    stop: Stop<'a>,
}

impl<'a> LinearSystem<'a> {
    /// `column_exponents` guess at the columns' sizes, and only save time.
    /// `None` if the matrix seems singular, or its numbers are too long for the primes.
    pub fn new(
        rows: &[&[Integer]],
        column_exponents: &[i64],
        stop: Stop<'a>,
    ) -> Result<Option<Self>, Error> {
        let row_twos: Vec<i64> =
            rows.iter().map(|row| common_twos(row.iter(), column_exponents)).collect();
        let column_twos: Vec<i64> = (0..rows.len())
            .map(|j| common_twos(rows.iter().map(|row| &row[j]), &row_twos))
            .collect();
        let mut matrix = Vec::with_capacity(rows.len() * rows.len());
        for (row, twos) in rows.iter().zip(&row_twos) {
            matrix.extend(row.iter().zip(&column_twos).map(|(entry, more)| entry >> (twos + more)));
        }
        let mut system = Self {
            minor_bits: matrix.chunks_exact(rows.len()).map(length_bits).sum(),
            matrix,
            row_twos,
            column_twos,
            factors: Vec::new(),
            primes_dividing: 0,
            reconstruction: Reconstruction::default(),
            determinant: Integer::from(0),
            stop,
        };
        // The spare bits are for a right side of floats, which then needs no more primes.
        if !system.cover(system.minor_bits + 80)? {
            return Ok(None);
        }
        system.determinant =
            system.reconstruction.integer(system.factors.iter().map(|f| f.determinant));
        Ok(Some(system))
    }

    /// Whether the work on all primes takes a few tenths of a millisecond, or more.
    fn is_slow(&self) -> bool {
        self.matrix.len() as u64 * self.minor_bits > 1_000_000
    }

    /// Takes primes until they identify every integer below `2^bits` in magnitude, if it can.
    fn cover(&mut self, bits: u64) -> Result<bool, Error> {
        let needed = (bits + 1).div_ceil(BITS_PER_PRIME) as usize;
        if needed <= self.factors.len() {
            return Ok(true);
        }
        while self.factors.len() < needed {
            if needed + MAX_PRIMES_DIVIDING > MAX_PRIMES
                || self.primes_dividing > MAX_PRIMES_DIVIDING
            {
                return Ok(false);
            }
            let next = (self.factors.len()..needed).map(|at| Prime::nth(at + self.primes_dividing));
            let (primes, size) = (self.stop.collect(next)?, self.row_twos.len());
            let found = self
                .stop
                .map(&primes, self.is_slow(), |&prime| Factors::new(prime, &self.matrix, size))?;
            self.factors.extend(found.into_iter().flatten());
            self.primes_dividing += needed - self.factors.len();
        }
        let primes: Vec<Prime> = self.factors.iter().map(|factors| factors.prime).collect();
        self.reconstruction = Reconstruction::new(&primes, self.stop)?;
        Ok(true)
    }

    /// The magnitude of the determinant, less some factors of two.
    pub fn determinant(&self) -> Integer {
        (&self.determinant).unsigned_abs().into()
    }

    /// `x` with `matrix · x = right`. `None` if the numbers are too long for the primes.
    pub fn solve(&mut self, right: &[Integer]) -> Result<Option<Fractions>, Error> {
        self.cramer(right, false)
    }

    /// The weights that sum the rows to `right`. `None` as for [`Self::solve`].
    pub fn combine(&mut self, right: &[Integer]) -> Result<Option<Fractions>, Error> {
        self.cramer(right, true)
    }

    fn cramer(&mut self, right: &[Integer], transposed: bool) -> Result<Option<Fractions>, Error> {
        let mut scales = [self.row_twos.clone(), self.column_twos.clone()];
        scales.rotate_left(usize::from(transposed));
        let [right_twos, unknown_twos] = scales;
        let twos = common_twos(right.iter(), &right_twos);
        let right: Vec<Integer> =
            right.iter().zip(&right_twos).map(|(value, more)| value >> (twos + more)).collect();
        // A numerator is the dot product of the right side with up to 65 minors, and √65 < 2^4.
        if !self.cover(self.minor_bits + length_bits(&right) + 4)? {
            return Ok(None);
        }
        let residues =
            self.stop.map(&self.factors, self.is_slow(), |f| f.cramer(&right, transposed))?;
        let shift = unknown_twos.iter().fold(0, |most, down| most.max(down - twos));
        let numerators = unknown_twos.iter().enumerate().map(|(i, down)| {
            let numerator = self.reconstruction.integer(residues.iter().map(|x| x[i]));
            (if self.determinant < 0u32 { -numerator } else { numerator }) << (shift + twos - down)
        });
        Ok(Some(Fractions { numerators: self.stop.collect(numerators)?, shift }))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::half_space::dot;

    fn solves(matrix: [[i128; 2]; 2], right: [Integer; 2]) -> bool {
        let rows = matrix.map(|row| row.map(Integer::from));
        let system = LinearSystem::new(&[&rows[0], &rows[1]], &[0, 0], Stop::default()).unwrap();
        let Some(mut system) = system else { return false };
        let (x, y) =
            (system.solve(&right).unwrap().unwrap(), system.combine(&right).unwrap().unwrap());
        for i in 0..2 {
            let column = [rows[0][i].clone(), rows[1][i].clone()];
            assert_eq!(dot(&rows[i], &x.numerators), (&right[i] * system.determinant()) << x.shift);
            assert_eq!(dot(&column, &y.numerators), (&right[i] * system.determinant()) << y.shift);
        }
        true
    }

    #[test]
    fn unlucky_primes_long_right_sides_and_singular_matrices() {
        let (first_prime, right) = ((1 << 60) - 93, [5, -7].map(Integer::from));
        assert_eq!(Prime::nth(0).residue(&Integer::from(first_prime)), 0);
        assert!(solves([[first_prime + 1, 1], [1, 1]], right.clone()));
        assert!(solves([[first_prime, 1 << 70], [3, 1 << 90]], right.clone()));
        assert!(solves(
            [[0, 3], [-8, 1]],
            [(Integer::from(1) << 5000u32) - Integer::from(1), Integer::from(3)]
        ));
        assert!(!solves([[3, 6], [5, 10]], right));
    }

    #[test]
    fn the_last_prime_is_near_enough_to_a_power_of_two() {
        let prime = Prime::nth(MAX_PRIMES - 1);
        assert!(prime.reduce(1 << 60) < 1 << 24);
        assert_eq!(prime.reduce(u128::MAX), prime.residue(&Integer::from(u128::MAX)));
    }
}
