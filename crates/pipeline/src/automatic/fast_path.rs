//! What the arrays of a wide format try first: a quartic in floating point, and a rounding test.
//!
//! Vectors are slow at the search for a piece and at its 64-bit products. So each binade is cut again, into
//! cells of one length, which a shift finds. Each cell has a [`Quartic`].

use super::program::{Body, Program};
use super::quartic::Quartic;
use super::words::Words;
use progmath_coeffile::piecewise::Piecewise;
use rayon::prelude::*;
use std::ops::RangeInclusive;
use std::sync::{Arc, Mutex, PoisonError};

/// A binade may have this many cells for each of its pieces if that spares every input the program.
const CELLS_A_PIECE: f64 = 128.0;

/// The tables of emitted source.
pub(crate) struct FastPath {
    /// The row of `x` is `(x + addend) >> shift`, with those of its binade. The first input of a binade has
    /// a row to itself, as zeros, infinities and the ends of domains are unlike their neighbours.
    pub addends: Vec<u64>,
    pub shifts: Vec<u8>,
    /// `c0` and `c1` as `f64`; `q2`, `q3` and `q4` as `f32`; and the guard above the origin. With `t` the
    /// distance from the origin, the word is `c0 + c1·t + c0·t²·(q2 + q3·t + q4·t²)`, but for the scale
    /// that the folds add.
    pub rows: Vec<[u64; 4]>,
}

/// The fast paths that have been made, since each takes a pass over the inputs and serves two languages.
#[derive(Default)]
pub(crate) struct FastPaths(Mutex<Vec<(Piecewise, Arc<FastPath>)>>);

impl FastPaths {
    /// There is none for a narrow format.
    pub fn of(&self, piecewise: &Piecewise, program: &Program) -> Option<Arc<FastPath>> {
        let lock = || self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some((_, made)) = lock().iter().find(|made| made.0 == *piecewise) {
            return Some(Arc::clone(made));
        }
        let made = Arc::new(FastPath::new(program)?);
        lock().push((piecewise.clone(), Arc::clone(&made)));
        Some(made)
    }
}

impl FastPath {
    /// The bytes of the tables that [`Self::new`] would make, which are known much sooner.
    pub fn bytes(program: &Program) -> Option<usize> {
        let (Self { addends, shifts, .. }, cells) = Self::planned(program)?;
        Some(size_of_val(&addends[..]) + shifts.len() + cells.len() * size_of::<[u64; 4]>())
    }

    fn new(program: &Program) -> Option<Self> {
        let (path, cells) = Self::planned(program)?;
        let row = |cell| Quartic::through(program, cell).row(program);
        Some(Self { rows: cells.into_par_iter().with_max_len(16).map(row).collect(), ..path })
    }

    /// All but the rows, and the inputs for which each row is to be made.
    fn planned(program: &Program) -> Option<(Self, Vec<RangeInclusive<u32>>)> {
        let (words, Body::Wide { lasts, .. }) = (program.words, &program.body) else { return None };
        let mut path = Self { addends: Vec::new(), shifts: Vec::new(), rows: Vec::new() };
        // For each stored binade: its first row, and its shift.
        let (mut stored, mut cells) = (Vec::<(u64, u32)>::new(), Vec::new());
        for first in (0..=words.binade_mask()).map(|binade| binade << words.fraction()) {
            let binade = program.fold(first).0 >> words.fraction();
            if binade as usize == stored.len() {
                let pieces = lasts.iter().filter(|&last| last >> words.fraction() == binade);
                let shift = best_shift(program, first, pieces.count());
                stored.push((cells.len() as u64, shift));
                cells.extend(cells_of(words, first, shift));
            }
            let (row, shift) = stored[binade as usize];
            path.addends.push((((row + 1) << shift) - 1).wrapping_sub(first.into()));
            path.shifts.push(shift as u8);
        }
        Some((path, cells))
    }
}

/// The first input of a binade alone, and then `2^shift` at a time.
fn cells_of(words: Words, first: u32, shift: u32) -> impl Iterator<Item = RangeInclusive<u32>> {
    let last = first + ((1 << words.fraction()) - 1);
    let starts = (first + 1..=last).step_by(1 << shift);
    let others = starts.map(move |start| start..=start + (last - start).min((1 << shift) - 1));
    [first..=first].into_iter().chain(others)
}

/// The length of a binade's cells that best weighs their bytes against the inputs that fail.
fn best_shift(program: &Program, first: u32, pieces: usize) -> u32 {
    let (words, mut best) = (program.words, (f64::INFINITY, 0));
    // A binade with a kink has few pieces, and loses all of the cell that has it.
    let allowed = CELLS_A_PIECE * pieces.max(64) as f64;
    for shift in (1..=words.fraction()).rev() {
        let count = f64::from(1 << (words.fraction() - shift));
        if count / allowed >= best.0 {
            break;
        }
        let failing = |cell| Quartic::through(program, cell).likely_failures(program);
        let cost = cells_of(words, first, shift).skip(1).map(failing).sum::<f64>() / count
            + count / allowed;
        if cost < best.0 {
            best = (cost, shift);
        }
    }
    best.1
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Format, Oracle, Recipe, Rounding, automatic};

    /// The mean part of a cell's inputs that are within its guard, for the binade from 1 to 2.
    fn failing(formula: &str, format: Format) -> f64 {
        let recipe = Recipe::new("f", Oracle::from_formula(formula).unwrap()).domain(1.0..=2.0);
        let made = automatic::make(&recipe.format(format, &Rounding::ALL), &|_| ()).unwrap();
        let path = FastPath::new(&Program::new(&made.file.piecewise[0]).unwrap()).unwrap();
        let [first, last] = [1.0, 1.999].map(|x| {
            let x = u64::from(format.encode(x, Rounding::Down));
            (x.wrapping_add(path.addends[127]) >> path.shifts[127]) as usize
        });
        let guards = path.rows[first..=last].iter().map(|row| (row[3] >> 52) as f64 / 2048.0);
        guards.sum::<f64>() / (last + 1 - first) as f64
    }

    #[test]
    fn few_inputs_fail_and_none_where_the_results_are_exact() {
        for format in [Format::F32, Format::TF32] {
            assert!(failing("x^2.4 + atan(x)", format) < 0.005, "{format}");
            assert!(failing("exp(-8 * x^2)", format) < 0.02, "{format}");
            assert_eq!(failing("1.5 * x", format), 0.0, "{format}");
        }
    }
}
