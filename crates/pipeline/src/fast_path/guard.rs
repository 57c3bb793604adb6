//! The guard of a rounding test: how near a boundary it fails, as a power of two of ulps.

use progmath_coeffile::Shortcut;
use progmath_fpformat::{Format, pow2};
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

/// The part of all values that fail the test.
pub(super) fn failure_rate(guard_bits: u32, format: Format) -> f64 {
    pow2(guard_bits as i32 + 1 - Shortcut::dropped_bits(format) as i32)
}

/// The guard that fails 1 value in 16. A fast path that needs a wider one is not worth having.
pub(super) fn widest_guard(format: Format) -> u32 {
    Shortcut::dropped_bits(format) - 5
}

/// The least guard that is safe for all the blocks of inputs seen so far.
///
/// A wider guard fails every lane that a narrower one fails. So a block that was safe stays safe,
/// and the outcome does not depend on the order in which threads bring the blocks.
pub(crate) struct LeastGuard {
    bits: AtomicU32,
    widest: u32,
}

impl LeastGuard {
    pub fn new(format: Format) -> Self {
        Self { bits: AtomicU32::new(0), widest: widest_guard(format) }
    }

    /// Widens the guard until it is safe for one more block. Gives it, if any guard is.
    pub fn cover(&self, is_safe: impl Fn(u32) -> bool) -> Option<u32> {
        let safe = (self.bits.load(Relaxed)..=self.widest).find(|&bits| is_safe(bits));
        self.bits.fetch_max(safe.unwrap_or(self.widest + 1), Relaxed);
        safe
    }

    pub fn bits(&self) -> Option<u32> {
        Some(self.bits.load(Relaxed)).filter(|&bits| bits <= self.widest)
    }
}
