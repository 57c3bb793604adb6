//! Timing a piece of work by the least of its turns.

use std::time::Instant;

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

    /// Runs once to warm the caches, and once timed. Noise only ever adds time.
    pub fn take_turn(&mut self) {
        (self.run)();
        let start = Instant::now();
        (self.run)();
        self.least = self.least.min(start.elapsed().as_secs_f64() * 1e9 / self.elements as f64);
    }
}
