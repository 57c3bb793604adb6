//! One parallel pass over all rows. Its result does not depend on the number of threads.

use crate::referee::Referee;
use crate::rows::fetch;
use crate::stop::{ROWS_PER_CHECK, Stop};
use crate::{Error, Probe, Row, Rows};
use rayon::prelude::*;
use std::ops::Range;

const CHUNK_ROWS: usize = 1 << 13;

/// Chunks scanned between two trims of the list of violated rows.
const CHUNKS_PER_BATCH: usize = 256;

/// A fixed scrambling of row indices (the finalizer of SplitMix64).
pub(crate) fn priority(salt: u64, index: usize) -> u64 {
    let z = salt.wrapping_mul(0xd134_2543_de82_ef95).wrapping_add(index as u64);
    let z = (z ^ (z >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let z = (z ^ (z >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
    z ^ (z >> 31)
}

/// The rows of a problem, less those given up, and when to stop work on them.
#[derive(Clone, Copy)]
pub(crate) struct View<'a> {
    pub rows: &'a dyn Rows,
    pub dimension: usize,
    pub excluded: &'a [usize],
    pub stop: Stop<'a>,
}

#[derive(Default)]
pub(crate) struct Violations {
    pub count: usize,
    /// All of them, or a random few; in increasing order.
    pub kept: Vec<usize>,
    /// Some rows that hold, but that a blurred probe was unsure of.
    pub near: Vec<usize>,
}

impl View<'_> {
    /// Adds those of the rows that are neither there nor given up, and keeps the sample sorted.
    pub fn add_to_sample(
        self,
        sample: &mut Vec<(usize, Row)>,
        mut fresh: Vec<usize>,
    ) -> Result<(), Error> {
        fresh.sort_unstable();
        fresh.dedup();
        let mut held = sample.iter().map(|entry| entry.0).peekable();
        fresh.retain(|index| {
            while held.next_if(|held| held < index).is_some() {}
            held.peek() != Some(index) && !self.excluded.contains(index)
        });
        self.fetch_into(sample, &fresh)?;
        sample.sort_by_key(|entry| entry.0);
        Ok(())
    }

    /// Appends the rows, validated.
    pub fn fetch_into(
        self,
        sample: &mut Vec<(usize, Row)>,
        indices: &[usize],
    ) -> Result<(), Error> {
        let fetched = |&index: &usize| Ok((index, fetch(self.rows, index, self.dimension)?));
        let groups: Vec<&[usize]> = indices.chunks(ROWS_PER_CHECK).collect();
        let fetch_group =
            |group: &&[usize]| group.iter().map(fetched).collect::<Result<Vec<_>, Error>>();
        sample.reserve(indices.len());
        for group in self.stop.map(&groups, indices.len() > 2000, fetch_group)? {
            sample.extend(group?);
        }
        Ok(())
    }

    pub fn violations(self, probe: &Probe, keep: usize, salt: u64) -> Result<Violations, Error> {
        self.violations_and_near(probe, None, keep, salt)
    }

    /// `blurred` must come from `probe`.
    pub fn violations_and_near(
        self,
        probe: &Probe,
        blurred: Option<&Probe>,
        keep: usize,
        salt: u64,
    ) -> Result<Violations, Error> {
        let mut found = Violations::default();
        let (rows, batch_rows) = (self.rows.count(), CHUNK_ROWS * CHUNKS_PER_BATCH);
        for batch in (0..rows).step_by(batch_rows) {
            let end = rows.min(batch.saturating_add(batch_rows));
            let chunks = (batch..end).into_par_iter().step_by(CHUNK_ROWS);
            let scan =
                |start: usize| self.scan_chunk(start..end.min(start + CHUNK_ROWS), probe, blurred);
            // Handing one chunk to another thread would cost more than a small problem does.
            let scanned =
                if rows <= CHUNK_ROWS { vec![scan(0)] } else { chunks.map(scan).collect() };
            for lists in scanned {
                let [violated, near] = lists?;
                found.count += violated.len();
                found.kept.extend(violated);
                found.near.extend(near.into_iter().take(keep - found.near.len()));
            }
            if found.kept.len() > keep && (found.kept.len() / 2 > keep || end == rows) {
                found.kept.select_nth_unstable_by_key(keep, |&index| priority(salt, index));
                found.kept.truncate(keep);
            }
        }
        found.kept.sort_unstable();
        Ok(found)
    }

    /// The violated rows, and the near ones.
    fn scan_chunk(
        self,
        chunk: Range<usize>,
        probe: &Probe,
        blurred: Option<&Probe>,
    ) -> Result<[Vec<usize>; 2], Error> {
        let (mut suspects, mut row) = (Vec::new(), Row::default());
        let (mut violated, mut near) = (Vec::new(), Vec::new());
        let mut referee = Referee::new(probe, self.stop);
        // A caller's own scan may gain from long ranges, so they are cut only if it may have to stop.
        let step = if self.stop.is_possible() { ROWS_PER_CHECK } else { CHUNK_ROWS };
        for start in chunk.clone().step_by(step) {
            self.stop.check()?;
            let range = start..chunk.end.min(start + step);
            self.rows.scan(range.clone(), blurred.unwrap_or(probe), &mut suspects);
            suspects.sort_unstable();
            suspects.dedup();
            for index in suspects.drain(..) {
                if range.contains(&index) && !self.excluded.contains(&index) {
                    row.coefficients.clear();
                    self.rows.row(index, &mut row);
                    row.validate(index, self.dimension)?;
                    match referee.violated_side(&row, index)? {
                        Some(_) => violated.push(index),
                        None => near.extend(blurred.map(|_| index)),
                    }
                }
            }
        }
        Ok([violated, near])
    }
}
