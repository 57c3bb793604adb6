//! The weights of [`Sampling::Weighted`](crate::Sampling::Weighted). Only those above 1 are kept.

use rand_chacha::{ChaCha8Rng, rand_core::Rng};

/// A row index, evenly from `0..rows`.
pub(crate) fn uniform(rng: &mut ChaCha8Rng, rows: usize) -> usize {
    ((u128::from(rng.next_u64()) * rows as u128) >> 64) as usize
}

pub(crate) struct Weights {
    rows: usize,
    /// Each row whose weight has doubled, and its weight less 1; in order of rows.
    extra: Vec<(usize, f64)>,
    total_extra: f64,
}

impl Weights {
    pub fn new(rows: usize) -> Self {
        Self { rows, extra: Vec::new(), total_extra: 0.0 }
    }

    pub fn total(&self) -> f64 {
        self.rows as f64 + self.total_extra
    }

    /// Draws `count` rows by weight, with replacement.
    pub fn draw(&self, rng: &mut ChaCha8Rng, count: usize) -> Vec<usize> {
        let fraction = |_| (rng.next_u64() >> 11) as f64 / (1u64 << 53) as f64;
        let mut marks: Vec<f64> = (0..count).map(fraction).map(|u| u * self.total()).collect();
        marks.sort_by(f64::total_cmp);
        let (mut drawn, mut reached) = (Vec::with_capacity(count), 0.0);
        for &(index, extra) in &self.extra {
            reached += extra;
            while marks.get(drawn.len()).is_some_and(|&mark| mark < reached) {
                drawn.push(index);
            }
        }
        // The marks beyond the extra weight fall on the unit weight that every row has.
        drawn.resize_with(count, || uniform(rng, self.rows));
        drawn
    }

    /// Doubles the weights of `violated`, which is sorted, if they total at most `limit`.
    pub fn double_if_light(&mut self, violated: &[usize], limit: f64) -> bool {
        let place = |index: usize| self.extra.binary_search_by_key(&index, |entry| entry.0).ok();
        let places: Vec<Option<usize>> = violated.iter().map(|&index| place(index)).collect();
        let weight: f64 = places.iter().map(|at| at.map_or(1.0, |at| 1.0 + self.extra[at].1)).sum();
        if weight > limit {
            return false;
        }
        for (&index, place) in violated.iter().zip(places) {
            match place {
                Some(at) => self.extra[at].1 = 2.0 * self.extra[at].1 + 1.0,
                None => self.extra.push((index, 1.0)),
            }
        }
        self.extra.sort_by_key(|entry| entry.0);
        self.total_extra += weight;
        true
    }
}
