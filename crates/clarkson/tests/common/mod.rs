//! Random problems, and checked solves.

use clarkson::{Options, Outcome, Problem, Rows, Solution};
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

/// Vectors whose entries are even in [-1, 1).
pub fn vectors(dimension: usize, seed: u64) -> impl Iterator<Item = Vec<f64>> {
    let mut rng = ChaCha8Rng::seed_from_u64(seed);
    let mut entry = move |_| (rng.next_u64() as i64 >> 11) as f64 / (1u64 << 52) as f64;
    std::iter::repeat_with(move || (0..dimension).map(&mut entry).collect())
}

/// Random planes around the origin, with column `j` multiplied by `unit(j)`.
pub fn planes(dimension: usize, rows: usize, unit: impl Fn(usize) -> f64) -> Problem {
    let scaled = |a: Vec<f64>| a.iter().enumerate().map(|(j, a)| a * unit(j)).collect::<Vec<_>>();
    let mut vectors = vectors(dimension, 1).map(scaled);
    let mut lp = Problem::maximize(&vectors.next().unwrap()).unwrap();
    for normal in vectors.take(rows) {
        lp.constrain(&normal, ..=1.0).unwrap();
    }
    lp
}

#[track_caller]
pub fn optimum(lp: &Problem<impl Rows>, options: &Options) -> Solution {
    let Ok(Outcome::Optimal(best)) = lp.solve(options) else { panic!("not optimal") };
    assert_eq!(best.check(lp), Ok(()));
    best
}
