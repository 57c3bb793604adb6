//! The problems that are timed.

use anyhow::Result;
use clarkson::{Problem, Row, Rows};

/// Even in [-1, 1), and the same each time.
pub fn random(seed: usize) -> f64 {
    let z = (seed as u64).wrapping_add(1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    let z = (z ^ (z >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let z = (z ^ (z >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
    (z as i64 >> 11) as f64 / (1u64 << 52) as f64
}

/// Fills in the normal of a random plane that touches the unit sphere, and gives its offset.
pub fn tangent(index: usize, normal: &mut [f64]) -> f64 {
    let first = index * normal.len();
    normal.iter_mut().enumerate().for_each(|(axis, a)| *a = random(first + axis));
    normal.iter().map(|a| a * a).sum::<f64>().sqrt()
}

/// So many of those planes in 8 variables, never stored.
pub struct Tangents(pub usize);

impl Rows for Tangents {
    fn count(&self) -> usize {
        self.0
    }

    fn row(&self, index: usize, row: &mut Row) {
        let mut normal = [0.0; 8];
        let offset = tangent(index, &mut normal);
        row.set(&normal, ..=offset);
    }
}

/// Maximize `objective · x`, where each row is its coefficients and then its upper bound.
pub struct Table {
    pub objective: Vec<f64>,
    pub numbers: Vec<f64>,
}

impl Table {
    /// Planes that touch the unit sphere, so that none is redundant.
    pub fn sphere(dimension: usize, rows: usize) -> Self {
        let mut numbers = vec![0.0; rows * (dimension + 1)];
        for (index, row) in numbers.chunks_exact_mut(dimension + 1).enumerate() {
            row[dimension] = tangent(index, &mut row[..dimension]);
        }
        Self { objective: (0..dimension).map(|axis| random(!axis)).collect(), numbers }
    }

    /// The polynomial with the least worst error on even points of `e^x` in [0, 1], in monomials.
    pub fn fit(degree: usize, points: usize) -> Self {
        let mut numbers = Vec::new();
        for x in (0..points).map(|point| point as f64 / (points - 1) as f64) {
            for sign in [1.0, -1.0] {
                numbers.extend((0..=degree).map(|power| sign * x.powi(power as i32)));
                numbers.extend([-1.0, sign * x.exp()]);
            }
        }
        Self { objective: [vec![0.0; degree + 1], vec![-1.0]].concat(), numbers }
    }

    /// The same problem in units that run from 1e-300 to 1e300.
    pub fn with_scaled_columns(mut self) -> Self {
        let dimension = self.objective.len();
        for row in self.numbers.chunks_exact_mut(dimension + 1).chain([&mut self.objective[..]]) {
            for (axis, a) in row[..dimension].iter_mut().enumerate() {
                *a *= 10f64.powf(600.0 * axis as f64 / (dimension - 1) as f64 - 300.0);
            }
        }
        self
    }

    /// The same problem with each row times its own power of ten, from 1e-300 to 1e300.
    pub fn with_scaled_rows(mut self) -> Self {
        for (index, row) in self.numbers.chunks_exact_mut(self.objective.len() + 1).enumerate() {
            row.iter_mut().for_each(|number| *number *= 10f64.powf(300.0 * random(!index)));
        }
        self
    }

    /// Each number times its own power of ten, from 1e-300 to 1e300, which no scaling undoes.
    pub fn with_wild_entries(mut self) -> Self {
        for (at, number) in self.numbers.iter_mut().enumerate() {
            *number *= 10f64.powf(300.0 * random(!at));
        }
        self
    }

    /// The same problem with an objective for which every row binds. It must have no spare rows.
    pub fn with_all_binding(self) -> Self {
        let sum = |axis: usize| self.rows().map(|(normal, _)| normal[axis]).sum();
        Self { objective: (0..self.objective.len()).map(sum).collect(), ..self }
    }

    pub fn repeated_to(self, rows: usize) -> Self {
        let count = rows * (self.objective.len() + 1);
        Self { numbers: self.numbers.iter().copied().cycle().take(count).collect(), ..self }
    }

    pub fn rows(&self) -> impl Iterator<Item = (&[f64], f64)> {
        let dimension = self.objective.len();
        self.numbers.chunks_exact(dimension + 1).map(move |row| (&row[..dimension], row[dimension]))
    }

    pub fn problem(&self) -> Result<Problem> {
        let mut lp = Problem::maximize(&self.objective)?;
        for (normal, offset) in self.rows() {
            lp.constrain(normal, ..=offset)?;
        }
        Ok(lp)
    }
}
