//! The time limit and the cancellation flag, which every long loop looks at.

use crate::Error;
use rayon::prelude::*;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

/// How many rows a loop in floats may take between two checks.
pub(crate) const ROWS_PER_CHECK: usize = 32;

/// When to abandon a solve. The default is never.
#[derive(Clone, Copy, Default)]
pub(crate) struct Stop<'a> {
    flag: Option<&'a AtomicBool>,
    /// The start, and the time allowed from then.
    limit: Option<(Instant, Duration)>,
}

impl<'a> Stop<'a> {
    /// Starts the clock.
    pub fn new(flag: Option<&'a AtomicBool>, limit: Option<Duration>) -> Self {
        Self { flag, limit: limit.map(|limit| (Instant::now(), limit)) }
    }

    pub fn is_possible(self) -> bool {
        self.flag.is_some() || self.limit.is_some()
    }

    #[inline]
    pub fn check(self) -> Result<(), Error> {
        if self.flag.is_some_and(|flag| flag.load(Ordering::Relaxed)) {
            return Err(Error::Cancelled);
        }
        match self.limit {
            Some((start, limit)) if start.elapsed() >= limit => Err(Error::TimeLimit(limit)),
            _ => Ok(()),
        }
    }

    /// Maps items with a check after each; on rayon's threads if `is_slow`, since they take tens of
    /// microseconds to wake.
    pub fn map<T: Sync, U: Send>(
        self,
        items: &[T],
        is_slow: bool,
        map: impl Fn(&T) -> U + Sync,
    ) -> Result<Vec<U>, Error> {
        match is_slow {
            true => items.par_iter().map(|item| self.check().map(|()| map(item))).collect(),
            false => self.collect(items.iter().map(map)),
        }
    }

    /// Collects items that may each take long, with a check after each.
    pub fn collect<T>(self, items: impl Iterator<Item = T>) -> Result<Vec<T>, Error> {
        items.map(|item| self.check().map(|()| item)).collect()
    }
}
