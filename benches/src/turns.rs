//! Timing a piece of work by the least of its turns.

use std::time::{Duration, Instant};

/// After scalar code, some Intel CPUs run AVX-512 at a quarter of its speed for tens of microseconds.
/// Without this wait, the first contender to use it would pay that for those that follow.
const WARM_UP: Duration = Duration::from_micros(100);

pub struct Job<'a, Key> {
    pub key: Key,
    /// Nanoseconds an element.
    pub least: f64,
    elements: usize,
    run: Box<dyn FnMut() + 'a>,
}

impl<'a, Key> Job<'a, Key> {
    pub fn new(key: Key, elements: usize, run: impl FnMut() + 'a) -> Self {
        Self { key, least: f64::INFINITY, elements, run: Box::new(run) }
    }

    /// Runs until the caches and the vector units are warm, and then once timed. Noise only ever adds time.
    pub fn take_turn(&mut self) {
        let arrival = Instant::now();
        (self.run)();
        while arrival.elapsed() < WARM_UP {
            (self.run)();
        }
        let start = Instant::now();
        (self.run)();
        self.least = self.least.min(start.elapsed().as_secs_f64() * 1e9 / self.elements as f64);
    }
}
