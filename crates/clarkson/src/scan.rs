//! One parallel pass over all rows. Its result does not depend on the number of threads.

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

/// The rows of a problem, less those given up.
#[derive(Clone, Copy)]
pub(crate) struct View<'a> {
    pub rows: &'a dyn Rows,
    pub dimension: usize,
    pub excluded: &'a [usize],
}

pub(crate) struct Violations {
    pub count: usize,
    /// All of them, or a random few; in increasing order.
    pub kept: Vec<usize>,
}

impl View<'_> {
    pub fn violations(self, probe: &Probe, keep: usize, salt: u64) -> Result<Violations, Error> {
        let mut found = Violations { count: 0, kept: Vec::new() };
        let (rows, batch_rows) = (self.rows.count(), CHUNK_ROWS * CHUNKS_PER_BATCH);
        for batch in (0..rows).step_by(batch_rows) {
            let end = rows.min(batch.saturating_add(batch_rows));
            let chunks = (batch..end).into_par_iter().step_by(CHUNK_ROWS);
            let scan = |start: usize| self.scan_chunk(start..end.min(start + CHUNK_ROWS), probe);
            for violated in chunks.map(scan).collect::<Vec<_>>() {
                let violated = violated?;
                found.count += violated.len();
                found.kept.extend(violated);
            }
            if found.kept.len() > keep && (found.kept.len() / 2 > keep || end == rows) {
                found.kept.select_nth_unstable_by_key(keep, |&index| priority(salt, index));
                found.kept.truncate(keep);
            }
        }
        found.kept.sort_unstable();
        Ok(found)
    }

    fn scan_chunk(self, range: Range<usize>, probe: &Probe) -> Result<Vec<usize>, Error> {
        let (mut suspects, mut violated, mut row) = (Vec::new(), Vec::new(), Row::default());
        self.rows.scan(range.clone(), probe, &mut suspects);
        suspects.sort_unstable();
        suspects.dedup();
        for index in suspects {
            if range.contains(&index) && !self.excluded.contains(&index) {
                row.coefficients.clear();
                self.rows.row(index, &mut row);
                row.validate(index, self.dimension)?;
                violated.extend(probe.violates(&row).then_some(index));
            }
        }
        Ok(violated)
    }
}
