//! SIMD128 in WebAssembly: 4 lanes, with 64-bit lanes in two registers. It has no fused multiply-add.

use super::unaligned::pair_at;
use crate::{Isa, Offsets, Pairs, Vector};
use core::arch::wasm32::*;

/// Proof that the engine has SIMD128.
#[derive(Clone, Copy, Debug)]
pub struct Simd128(());

impl Simd128 {
    /// The token. This type exists only where the build's target has SIMD128, since an engine
    /// without it refuses the whole module.
    #[inline]
    pub fn detect() -> Option<Self> {
        Some(Self(()))
    }
}

type Wide = [v128; 2];

/// The last two 32-bit lanes, in the place of the first two.
#[inline(always)]
fn upper(a: v128) -> v128 {
    i64x2_shuffle::<1, 1>(a, a)
}

#[inline(always)]
fn lookup_two<const N: usize>(table: &[f64; N], index: v128) -> v128 {
    let entry = |j: u32| table[j as usize % N];
    f64x2(entry(u32x4_extract_lane::<0>(index)), entry(u32x4_extract_lane::<2>(index)))
}

impl crate::Internal for Simd128 {}

#[allow(unused_unsafe, reason = "only the loads and stores are unsafe here")]
impl Isa for Simd128 {
    type F32 = v128;
    type F64 = Wide;
    type U32 = v128;
    type U64 = Wide;
    type Mask = v128;

    // The pseudo-minimum is one instruction on x86, where the true one takes eight.
    binary!(v128: add_f32 f32x4_add, sub_f32 f32x4_sub, mul_f32 f32x4_mul, div_f32 f32x4_div,
        min_f32 f32x4_pmin, max_f32 f32x4_pmax, add_u32 u32x4_add, sub_u32 u32x4_sub,
        and_u32 v128_and, or_u32 v128_or, xor_u32 v128_xor, eq_u32 u32x4_eq, lt_i32 i32x4_lt,
        and_mask v128_and, or_mask v128_or, xor_mask v128_xor);
    binary!(each Wide: add_f64 f64x2_add, sub_f64 f64x2_sub, mul_f64 f64x2_mul, div_f64 f64x2_div,
        min_f64 f64x2_pmin, max_f64 f64x2_pmax, add_u64 u64x2_add, sub_u64 u64x2_sub,
        and_u64 v128_and, or_u64 v128_or, xor_u64 v128_xor);

    intrinsics! {
        splat_f32(value: f32) -> v128 = f32x4_splat(value);
        splat_f64(value: f64) -> Wide = [f64x2_splat(value); 2];
        splat_u32(value: u32) -> v128 = u32x4_splat(value);
        splat_u64(value: u64) -> Wide = [u64x2_splat(value); 2];
        splat_mask(value: bool) -> v128 = u32x4_splat(u32::from(value).wrapping_neg());
        mul_add_f32(a: v128, b: v128, c: v128) -> v128 = f32x4_add(f32x4_mul(a, b), c);
        mul_add_f64(a: Wide, b: Wide, c: Wide) -> Wide =
            [f64x2_add(f64x2_mul(a[0], b[0]), c[0]), f64x2_add(f64x2_mul(a[1], b[1]), c[1])];
        sqrt_f32(a: v128) -> v128 = f32x4_sqrt(a);
        sqrt_f64(a: Wide) -> Wide = [f64x2_sqrt(a[0]), f64x2_sqrt(a[1])];
        to_bits_f32(a: v128) -> v128 = a;
        f32_from_bits(a: v128) -> v128 = a;
        to_bits_f64(a: Wide) -> Wide = a;
        f64_from_bits(a: Wide) -> Wide = a;
        // WebAssembly never flushes subnormals, so there is nothing to hide.
        opaque(a: v128) -> v128 = a;
        shl_u32(a: v128, count: u32) -> v128 = u32x4_shl(a, count);
        shr_u32(a: v128, count: u32) -> v128 = u32x4_shr(a, count);
        shr_i32(a: v128, count: u32) -> v128 = i32x4_shr(a, count);
        shl_u64(a: Wide, count: u32) -> Wide = [u64x2_shl(a[0], count), u64x2_shl(a[1], count)];
        shr_u64(a: Wide, count: u32) -> Wide = [u64x2_shr(a[0], count), u64x2_shr(a[1], count)];
        select_u32(mask: v128, a: v128, b: v128) -> v128 = v128_bitselect(a, b, mask);
        any(mask: v128) -> bool = v128_any_true(mask);
        widen(a: v128) -> Wide = [f64x2_promote_low_f32x4(a), f64x2_promote_low_f32x4(upper(a))];
        narrow(a: Wide) -> v128 =
            i64x2_shuffle::<0, 2>(f32x4_demote_f64x2_zero(a[0]), f32x4_demote_f64x2_zero(a[1]));
        i32_to_f32(a: v128) -> v128 = f32x4_convert_i32x4(a);
        i32_to_f64(a: v128) -> Wide = [f64x2_convert_low_i32x4(a), f64x2_convert_low_i32x4(upper(a))];
        extend(a: v128) -> Wide = [u64x2_extend_low_u32x4(a), u64x2_extend_high_u32x4(a)];
        low_words(a: Wide) -> v128 = u32x4_shuffle::<0, 2, 4, 6>(a[0], a[1]);
        high_words(a: Wide) -> v128 = u32x4_shuffle::<1, 3, 5, 7>(a[0], a[1]);
        lookup_f32<N>(table: &[f32; N], index: v128) -> v128 = {
            let [a, b, c, d] = core::mem::transmute::<v128, [u32; 4]>(index);
            let entry = |j: u32| table[j as usize % N];
            f32x4(entry(a), entry(b), entry(c), entry(d))
        };
        lookup_f64<N>(table: &[f64; N], index: Wide) -> Wide =
            [lookup_two(table, index[0]), lookup_two(table, index[1])];
    }
}

#[allow(unused_unsafe, reason = "only the loads and stores are unsafe here")]
impl Vector for Simd128 {
    const LANES: usize = 4;

    intrinsics! {
        mask_bits(mask: v128) -> u32 = u32x4_bitmask(mask).into();
        load_u32(from: &[u32]) -> v128 = v128_load(from[..4].as_ptr().cast());
        load_u16(from: &[u16]) -> v128 = u32x4_load_extend_u16x4(from[..4].as_ptr());
        store_u32(lanes: v128, to: &mut [u32]) -> () = v128_store(to[..4].as_mut_ptr().cast(), lanes);
        store_u16(lanes: v128, to: &mut [u16]) -> () = {
            let packed = u64x2_extract_lane::<0>(u16x8_narrow_i32x4(lanes, lanes));
            to[..4].as_mut_ptr().cast::<u64>().write_unaligned(packed);
        };
        load_pairs(from: &[u16]) -> v128 = v128_load(from[..8].as_ptr().cast());
        store_pairs(lanes: v128, to: &mut [u16]) -> () = v128_store(to[..8].as_mut_ptr().cast(), lanes);
        store_f64(lanes: Wide, to: &mut [f64]) -> () = {
            v128_store(to[..2].as_mut_ptr().cast(), lanes[0]);
            v128_store(to[2..4].as_mut_ptr().cast(), lanes[1]);
        };
    }

    #[inline(never)]
    fn run<T>(self, job: impl FnOnce() -> T) -> T {
        job()
    }
}

#[allow(unused_unsafe, reason = "only the loads are unsafe here")]
impl crate::Wide for Simd128 {
    const FUSES: bool = false;

    binary!(each Wide: lt_f64 f64x2_lt, lt_i64 i64x2_lt);

    intrinsics! {
        load_f64(from: &[f64]) -> Wide =
            [v128_load(from[..2].as_ptr().cast()), v128_load(from[2..4].as_ptr().cast())];
        select_f64(holds: Wide, a: Wide, b: Wide) -> Wide =
            [v128_bitselect(a[0], b[0], holds[0]), v128_bitselect(a[1], b[1], holds[1])];
        comparison_bits(holds: Wide) -> u32 = u32x4_bitmask(u32x4_shuffle::<0, 2, 4, 6>(holds[0], holds[1])).into();
        pairs_at<N>(table: &Pairs<N>, offsets: &Offsets, first: usize) -> [Wide; 2] = {
            let offsets = offsets.within::<N>(first);
            let (a, b) = (pair_at(table, offsets[0]), pair_at(table, offsets[1]));
            let (c, d) = (pair_at(table, offsets[2]), pair_at(table, offsets[3]));
            [
                [i64x2_shuffle::<0, 2>(a, b), i64x2_shuffle::<0, 2>(c, d)],
                [i64x2_shuffle::<1, 3>(a, b), i64x2_shuffle::<1, 3>(c, d)],
            ]
        };
    }
}
