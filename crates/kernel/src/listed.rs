//! The results that a coefficient file lists, in place of what its polynomial would give.

use progmath_polyeval::{F32, F64, Isa, Mask, Real, U32};
use progmath_rangered::Symmetry;

/// An input that the polynomial misses, with its result, in nine bytes.
#[derive(Clone, Copy)]
#[repr(C, packed)]
pub struct SpecialInput {
    input: u32,
    /// The result is rounded to odd in 34 bits, so it fits the top five bytes of an `f64`.
    result_high: u32,
    result_fifth_byte: u8,
}

impl SpecialInput {
    /// `result` has at most 29 significant bits.
    pub const fn new(input: f32, result: f64) -> Self {
        let bits = result.to_bits();
        assert!(bits << 40 == 0, "the result of a special input has too many bits");
        let (result_high, result_fifth_byte) = ((bits >> 32) as u32, (bits >> 24) as u8);
        Self { input: input.to_bits(), result_high, result_fifth_byte }
    }
}

/// The least and the greatest of a run of inputs, where -0 is below +0, and their one result.
pub type Plateau = ([f32; 2], f64);

/// Listed inputs and their results. The first entry that holds an input counts.
#[derive(Clone, Copy, Default)]
pub struct Listed<'a> {
    /// For an odd or an even function, each is positive and serves both signs.
    pub special_inputs: &'a [SpecialInput],
    /// They come after the special inputs.
    pub plateaus: &'a [Plateau],
}

/// The encoding that a special input must have to serve `x`.
#[inline(always)]
fn key<I: Isa>(x: F32<I>, symmetry: Symmetry) -> U32<I> {
    if matches!(symmetry, Symmetry::None) { x.to_bits() } else { x.abs().to_bits() }
}

/// Where `x` is not from `low` to `high`, in the total order of IEEE 754.
#[inline(always)]
pub(crate) fn outside<I: Isa>(x: F32<I>, [low, high]: [f32; 2]) -> Mask<I> {
    // Inverting the magnitude of each negative value makes the encodings order as signed integers.
    let rank = |bits: u32| bits ^ ((bits as i32 >> 31) as u32 >> 1);
    let ranks = x.to_bits() ^ (x.to_bits().signed_shr(31) >> 1);
    ranks.lt(rank(low.to_bits())) | ranks.gt(rank(high.to_bits()))
}

impl Listed<'_> {
    #[inline(always)]
    pub(crate) fn is_empty(&self) -> bool {
        self.special_inputs.is_empty() && self.plateaus.is_empty()
    }

    /// The lanes whose input is listed.
    #[inline(always)]
    pub fn holds<I: Isa>(&self, x: F32<I>, symmetry: Symmetry) -> Mask<I> {
        let mut found = Mask::splat(x.isa(), false);
        for special in self.special_inputs {
            found = found | key(x, symmetry).is(special.input);
        }
        for &(ends, _) in self.plateaus {
            found = found | !outside(x, ends);
        }
        found
    }

    /// `y`, with the listed result in each lane that has one.
    #[inline(always)]
    pub(crate) fn replace<I: Isa>(&self, x: F32<I>, symmetry: Symmetry, y: F64<I>) -> F64<I> {
        // A mask selects 32 bits a lane, so the two words of a result are chosen apart.
        let (mut high, mut low) = (y.to_bits().high_words(), y.to_bits().low_words());
        for &(ends, result) in self.plateaus.iter().rev() {
            let (elsewhere, bits) = (outside(x, ends), result.to_bits());
            high = elsewhere.select(high, high.with((bits >> 32) as u32));
            low = elsewhere.select(low, low.with(bits as u32));
        }
        let sign = if matches!(symmetry, Symmetry::Odd) { x.sign() } else { high.with(0) };
        for special in self.special_inputs.iter().rev() {
            let found = key(x, symmetry).is(special.input);
            high = found.select(sign ^ special.result_high, high);
            low = found.select(low.with(u32::from(special.result_fifth_byte) << 24), low);
        }
        F64::from_bits(F64::extend(high) << 32 | F64::extend(low))
    }
}
