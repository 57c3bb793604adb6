//! What one solve hands on to the next.

use crate::half_space::Face;
use std::{fmt, sync::Arc};

/// A sample that has grown to this many times the usual size is drawn afresh.
const MAX_GROWTH: usize = 3;

/// The last basis and sample of a solve. They may be used on any other problem.
#[derive(Clone)]
pub(crate) struct Start {
    basis: Vec<Face>,
    sample: Arc<[usize]>,
    rows: usize,
}

impl Start {
    pub fn new(basis: Vec<Face>, sample: Arc<[usize]>, rows: usize) -> Self {
        Self { basis, sample, rows }
    }

    /// How many rows its problem had.
    pub fn rows(&self) -> usize {
        self.rows
    }

    /// The faces that a problem of this size can have.
    pub fn basis(&self, rows: usize, dimension: usize) -> Vec<Face> {
        let exists = |face: &Face| face.row().is_none_or(|index| index < rows);
        self.basis
            .iter()
            .copied()
            .filter(|face| self.basis.len() == dimension && exists(face))
            .collect()
    }

    /// The sample and every row added since, unless they are too many for a sample of about `size`.
    pub fn sample(&self, rows: usize, size: usize) -> Option<Vec<usize>> {
        let (kept, added) =
            (self.sample.iter().copied().filter(|&index| index < rows), self.rows..rows);
        (added.len() <= (MAX_GROWTH * size).checked_sub(self.sample.len())?)
            .then(|| kept.chain(added).collect())
    }
}

/// It leaves out the sample, which is long.
impl fmt::Debug for Start {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Start").field("rows", &self.rows).finish_non_exhaustive()
    }
}
