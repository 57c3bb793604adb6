//! Two vectors as one, so that their operations alternate.

use crate::{Isa, MAX_LANES, Offsets, Pairs, U32, Vector, Wide};

/// Twice the lanes of `I`.
///
/// A kernel is one long chain of dependent operations, too long for a CPU to overlap with the next
/// vector's by itself. Written alternately, two chains fill each other's waits.
#[derive(Clone, Copy, Debug)]
pub struct Twice<I>(pub I);

macro_rules! on_both {
    ($($out:ident: $($name:ident($($lanes:ident: $ty:ident),* $(; $shared:ident: $scalar:ty)?))*;)*) => {$($(
        #[cfg_attr(debug_assertions, inline)]
        #[cfg_attr(not(debug_assertions), inline(always))]
        fn $name(self, $($lanes: Self::$ty,)* $($shared: $scalar)?) -> Self::$out {
            [self.0.$name($($lanes[0],)* $($shared)?), self.0.$name($($lanes[1],)* $($shared)?)]
        }
    )*)*};
}

impl<I> crate::Internal for Twice<I> {}

impl<I: Isa> Isa for Twice<I> {
    type F32 = [I::F32; 2];
    type F64 = [I::F64; 2];
    type U32 = [I::U32; 2];
    type U64 = [I::U64; 2];
    type Mask = [I::Mask; 2];

    const HAS_REGISTER_TABLES: bool = I::HAS_REGISTER_TABLES;
    const PERMUTED_ENTRIES: usize = I::PERMUTED_ENTRIES;
    const ROUNDS_TO_BINARY16: bool = I::ROUNDS_TO_BINARY16;

    on_both! {
        F32: splat_f32(; value: f32) add_f32(a: F32, b: F32) sub_f32(a: F32, b: F32)
            mul_f32(a: F32, b: F32) div_f32(a: F32, b: F32) mul_add_f32(a: F32, b: F32, c: F32)
            sqrt_f32(a: F32) min_f32(a: F32, b: F32) max_f32(a: F32, b: F32)
            f32_from_bits(a: U32) narrow(a: F64) i32_to_f32(a: U32);
        F64: splat_f64(; value: f64) add_f64(a: F64, b: F64) sub_f64(a: F64, b: F64)
            mul_f64(a: F64, b: F64) div_f64(a: F64, b: F64) mul_add_f64(a: F64, b: F64, c: F64)
            sqrt_f64(a: F64) min_f64(a: F64, b: F64) max_f64(a: F64, b: F64)
            f64_from_bits(a: U64) widen(a: F32) i32_to_f64(a: U32);
        U32: splat_u32(; value: u32) add_u32(a: U32, b: U32) sub_u32(a: U32, b: U32)
            and_u32(a: U32, b: U32) or_u32(a: U32, b: U32) xor_u32(a: U32, b: U32)
            shl_u32(a: U32; count: u32) shr_u32(a: U32; count: u32) shr_i32(a: U32; count: u32)
            select_u32(mask: Mask, a: U32, b: U32) to_bits_f32(a: F32) low_words(a: U64)
            high_words(a: U64) opaque(a: U32);
        U64: splat_u64(; value: u64) add_u64(a: U64, b: U64) sub_u64(a: U64, b: U64)
            and_u64(a: U64, b: U64) or_u64(a: U64, b: U64) xor_u64(a: U64, b: U64)
            shl_u64(a: U64; count: u32) shr_u64(a: U64; count: u32) to_bits_f64(a: F64)
            extend(a: U32);
        Mask: splat_mask(; value: bool) and_mask(a: Mask, b: Mask) or_mask(a: Mask, b: Mask)
            xor_mask(a: Mask, b: Mask) eq_u32(a: U32, b: U32) lt_i32(a: U32, b: U32)
            opaque_mask(mask: Mask);
    }

    #[inline(always)]
    fn outside_u32(self, a: Self::U32, start: u32, end: u32) -> Self::Mask {
        [self.0.outside_u32(a[0], start, end), self.0.outside_u32(a[1], start, end)]
    }

    #[inline(always)]
    fn any(self, mask: Self::Mask) -> bool {
        self.0.any(self.0.or_mask(mask[0], mask[1]))
    }

    #[inline(always)]
    fn lookup_f32<const N: usize>(self, table: &[f32; N], index: Self::U32) -> Self::F32 {
        [self.0.lookup_f32(table, index[0]), self.0.lookup_f32(table, index[1])]
    }

    #[inline(always)]
    fn lookup_f64<const N: usize>(self, table: &[f64; N], index: Self::U64) -> Self::F64 {
        [self.0.lookup_f64(table, index[0]), self.0.lookup_f64(table, index[1])]
    }

    #[inline(always)]
    fn scale_f32(self, a: Self::F32, exponent: Self::F32, skip: Self::Mask) -> Option<Self::F32> {
        let first = self.0.scale_f32(a[0], exponent[0], skip[0])?;
        Some([first, self.0.scale_f32(a[1], exponent[1], skip[1])?])
    }
}

/// The last word of each is how many elements a lane takes.
macro_rules! loads_and_stores {
    ($($load:ident $element:ident $read:literal),*; $($store:ident $lanes:ident $stored:ident $written:literal),*) => {
        $(#[inline(always)]
        fn $load(self, from: &[$element]) -> Self::U32 {
            [self.0.$load(from), self.0.$load(&from[$read * V::LANES..])]
        })*
        $(#[inline(always)]
        fn $store(self, lanes: Self::$lanes, to: &mut [$stored]) {
            self.0.$store(lanes[0], to);
            self.0.$store(lanes[1], &mut to[$written * V::LANES..]);
        })*
    };
}

impl<V: Vector> Vector for Twice<V> {
    const LANES: usize = {
        assert!(2 * V::LANES <= MAX_LANES, "too many lanes");
        2 * V::LANES
    };

    loads_and_stores! {
        load_u32 u32 1, load_u16 u16 1, load_f16 u16 1, load_pairs u16 2;
        store_u32 U32 u32 1, store_u16 U32 u16 1, store_f16 U32 u16 1, store_f64 F64 f64 1,
        store_pairs U32 u16 2
    }

    /// The even elements go to one vector and the odd ones to the other, so none changes its lane.
    #[inline(always)]
    fn load_high_halves(self, from: &[u16]) -> Self::U32 {
        let pairs = U32::new(self.0, self.0.load_pairs(from));
        [(pairs << 16).raw(), (pairs & 0xffff_0000).raw()]
    }

    #[inline(always)]
    fn store_high_halves(self, [even, odd]: Self::U32, to: &mut [u16]) {
        self.0.store_pairs(self.0.or_u32(self.0.shr_u32(even, 16), odd), to);
    }

    #[inline(always)]
    fn mask_bits(self, [first, second]: Self::Mask) -> u32 {
        self.0.mask_bits(first) | self.0.mask_bits(second) << V::LANES
    }

    #[inline(always)]
    fn run<T>(self, job: impl FnOnce() -> T) -> T {
        self.0.run(job)
    }
}

impl<W: Wide> Wide for Twice<W> {
    const FUSES: bool = W::FUSES;

    on_both! {
        U64: lt_f64(a: F64, b: F64) lt_i64(a: U64, b: U64);
        F64: select_f64(holds: U64, a: F64, b: F64);
    }

    #[inline(always)]
    fn load_f64(self, from: &[f64]) -> Self::F64 {
        [self.0.load_f64(from), self.0.load_f64(&from[W::LANES..])]
    }

    #[inline(always)]
    fn comparison_bits(self, [first, second]: Self::U64) -> u32 {
        self.0.comparison_bits(first) | self.0.comparison_bits(second) << W::LANES
    }

    #[inline(always)]
    fn holds_anywhere(self, [first, second]: Self::U64) -> bool {
        self.0.holds_anywhere(self.0.or_u64(first, second))
    }

    #[inline(always)]
    fn pairs_at<const N: usize>(
        self,
        table: &Pairs<N>,
        offsets: &Offsets,
        first: usize,
    ) -> [Self::F64; 2] {
        let [a, b] = self.0.pairs_at(table, offsets, first);
        let [c, d] = self.0.pairs_at(table, offsets, first + W::LANES);
        [[a, c], [b, d]]
    }
}
