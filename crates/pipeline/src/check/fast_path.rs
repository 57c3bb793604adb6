//! One fast path of a file, over the blocks of one format.

use crate::fast_path::{Kind, LeastGuard, Trial};
use progmath_coeffile::{CoefficientFile, FastPathRecord, Shortcut};
use progmath_fpformat::Format;

pub(super) struct FastPathCheck<'a> {
    kind: &'a dyn Kind,
    record: &'a FastPathRecord<'a>,
    format: Format,
    stored: Shortcut,
    least: LeastGuard,
}

impl<'a> FastPathCheck<'a> {
    /// There is none if the record does not serve the format.
    pub fn new(kind: &'a dyn Kind, record: &'a FastPathRecord<'a>, format: Format) -> Option<Self> {
        let stored = record.serving(format)?;
        Some(Self { kind, record, format, stored, least: LeastGuard::new(format) })
    }

    /// The place and the result of each wrong input that passes the test with the stored guard.
    /// On the way it finds how narrow the guard may be.
    pub fn misses(&self, trial: &Trial<'_>) -> Vec<(usize, f64)> {
        let misses_with = |guard_bits| {
            self.kind.misses(self.record, Shortcut { guard_bits, ..self.stored }, trial)
        };
        // From this guard up, every lane fails.
        let stored = self.stored.guard_bits.min(Shortcut::dropped_bits(self.format) - 1);
        match self.least.cover(|guard_bits| misses_with(guard_bits).is_empty()) {
            Some(safe) if safe <= stored => Vec::new(),
            _ => misses_with(stored).iter().map(|miss| (miss.index, miss.result.into())).collect(),
        }
    }

    /// Gives the path its least safe guard in `file`, or takes it away if it has none.
    pub fn narrow_guard(&self, file: &mut CoefficientFile) {
        let taken = self.least.bits().map(|guard_bits| Shortcut { guard_bits, ..self.stored });
        file.set_fast_path(self.record.lookup, self.format, taken);
    }
}
