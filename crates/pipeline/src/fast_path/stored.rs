//! The approximations of a block of inputs, between the two halves of a fast path.

use progmath_polyeval::{F64, Mask, Real, U32, Vector};

/// A word for each input in each field.
pub(crate) struct Approximations {
    /// 1 where the input is out of range.
    skipped: Vec<u32>,
    /// The halves of the approximation's encoding as an `f64`, which holds one from `f32` lanes too.
    high: Vec<u32>,
    low: Vec<u32>,
}

impl Approximations {
    pub fn new(length: usize) -> Self {
        Self { skipped: vec![0; length], high: vec![0; length], low: vec![0; length] }
    }

    /// Stores the lanes of a vector that are out of range. Says whether any is not.
    #[inline(always)]
    pub fn note_range<V: Vector>(&mut self, skipped: Mask<V>, vector: usize) -> bool {
        skipped.isa().store_u32(skipped.then(1).raw(), &mut self.skipped[vector * V::LANES..]);
        (!skipped).any()
    }

    #[inline(always)]
    pub fn store<V: Vector>(&mut self, y: F64<V>, vector: usize) {
        y.isa().store_u32(y.to_bits().high_words().raw(), &mut self.high[vector * V::LANES..]);
        y.isa().store_u32(y.to_bits().low_words().raw(), &mut self.low[vector * V::LANES..]);
    }

    /// The lanes that are out of range, and the approximations of the others.
    #[inline(always)]
    pub fn load<V: Vector>(&self, isa: V, vector: usize) -> (Mask<V>, F64<V>) {
        let start = vector * V::LANES;
        let high = F64::extend(U32::new(isa, isa.load_u32(&self.high[start..])));
        let low = F64::extend(U32::new(isa, isa.load_u32(&self.low[start..])));
        (
            U32::new(isa, isa.load_u32(&self.skipped[start..])).is(1),
            F64::from_bits(high << 32 | low),
        )
    }
}
