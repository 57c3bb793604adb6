//! NEON on AArch64: 4 lanes, with 64-bit lanes in two registers.

use super::unaligned::{pair_at, read, write};
use crate::{Isa, Offsets, Pairs, Vector, Wide};
use core::arch::aarch64::*;

/// Proof that the CPU has NEON.
#[derive(Clone, Copy, Debug)]
pub struct Neon(());

impl Neon {
    /// The token. This type exists only where the build's target has NEON.
    #[inline]
    pub fn detect() -> Option<Self> {
        Some(Self::enabled())
    }

    /// The same. It is no part of the public interface.
    #[doc(hidden)]
    #[inline(always)]
    pub fn enabled() -> Self {
        Self(())
    }

    intrinsics! {
        lookup_two<N>(table: &[f64; N], index: uint64x2_t) -> float64x2_t = {
            let low = vdupq_n_f64(table[vgetq_lane_u64::<0>(index) as usize % N]);
            vsetq_lane_f64::<1>(table[vgetq_lane_u64::<1>(index) as usize % N], low)
        };
    }
}

type F32 = float32x4_t;
type F64 = [float64x2_t; 2];
type U32 = uint32x4_t;
type U64 = [uint64x2_t; 2];

impl crate::Internal for Neon {}

impl Isa for Neon {
    type F32 = F32;
    type F64 = F64;
    type U32 = U32;
    type U64 = U64;
    type Mask = U32;

    binary!(F32: add_f32 vaddq_f32, sub_f32 vsubq_f32, mul_f32 vmulq_f32, div_f32 vdivq_f32,
        min_f32 vminq_f32, max_f32 vmaxq_f32);
    binary!(each F64: add_f64 vaddq_f64, sub_f64 vsubq_f64, mul_f64 vmulq_f64, div_f64 vdivq_f64,
        min_f64 vminq_f64, max_f64 vmaxq_f64);
    binary!(U32: add_u32 vaddq_u32, sub_u32 vsubq_u32, and_u32 vandq_u32, or_u32 vorrq_u32,
        xor_u32 veorq_u32, eq_u32 vceqq_u32, and_mask vandq_u32, or_mask vorrq_u32,
        xor_mask veorq_u32);
    binary!(each U64: add_u64 vaddq_u64, sub_u64 vsubq_u64, and_u64 vandq_u64, or_u64 vorrq_u64,
        xor_u64 veorq_u64);

    intrinsics! {
        splat_f32(value: f32) -> F32 = vdupq_n_f32(value);
        splat_f64(value: f64) -> F64 = [vdupq_n_f64(value); 2];
        splat_u32(value: u32) -> U32 = vdupq_n_u32(value);
        splat_u64(value: u64) -> U64 = [vdupq_n_u64(value); 2];
        splat_mask(value: bool) -> U32 = vdupq_n_u32(u32::from(value).wrapping_neg());
        mul_add_f32(a: F32, b: F32, c: F32) -> F32 = vfmaq_f32(c, a, b);
        mul_add_f64(a: F64, b: F64, c: F64) -> F64 =
            [vfmaq_f64(c[0], a[0], b[0]), vfmaq_f64(c[1], a[1], b[1])];
        sqrt_f32(a: F32) -> F32 = vsqrtq_f32(a);
        sqrt_f64(a: F64) -> F64 = [vsqrtq_f64(a[0]), vsqrtq_f64(a[1])];
        to_bits_f32(a: F32) -> U32 = vreinterpretq_u32_f32(a);
        f32_from_bits(a: U32) -> F32 = vreinterpretq_f32_u32(a);
        to_bits_f64(a: F64) -> U64 = [vreinterpretq_u64_f64(a[0]), vreinterpretq_u64_f64(a[1])];
        f64_from_bits(a: U64) -> F64 = [vreinterpretq_f64_u64(a[0]), vreinterpretq_f64_u64(a[1])];
        shl_u32(a: U32, count: u32) -> U32 = vshlq_u32(a, vdupq_n_s32(count as i32));
        shr_u32(a: U32, count: u32) -> U32 = vshlq_u32(a, vdupq_n_s32(-(count as i32)));
        shl_u64(a: U64, count: u32) -> U64 = {
            let left = vdupq_n_s64(i64::from(count));
            [vshlq_u64(a[0], left), vshlq_u64(a[1], left)]
        };
        shr_u64(a: U64, count: u32) -> U64 = {
            let left = vdupq_n_s64(-i64::from(count));
            [vshlq_u64(a[0], left), vshlq_u64(a[1], left)]
        };
        lt_i32(a: U32, b: U32) -> U32 =
            vcltq_s32(vreinterpretq_s32_u32(a), vreinterpretq_s32_u32(b));
        select_u32(mask: U32, a: U32, b: U32) -> U32 = vbslq_u32(mask, a, b);
        any(mask: U32) -> bool = vmaxvq_u32(mask) != 0;
        widen(a: F32) -> F64 = [vcvt_f64_f32(vget_low_f32(a)), vcvt_high_f64_f32(a)];
        i32_to_f32(a: U32) -> F32 = vcvtq_f32_s32(vreinterpretq_s32_u32(a));
        i32_to_f64(a: U32) -> F64 = {
            let a = vreinterpretq_s32_u32(a);
            [vcvtq_f64_s64(vmovl_s32(vget_low_s32(a))), vcvtq_f64_s64(vmovl_high_s32(a))]
        };
        extend(a: U32) -> U64 = [vmovl_u32(vget_low_u32(a)), vmovl_high_u32(a)];
        shr_i32(a: U32, count: u32) -> U32 =
            vreinterpretq_u32_s32(vshlq_s32(vreinterpretq_s32_u32(a), vdupq_n_s32(-(count as i32))));
        narrow(a: F64) -> F32 = vcvt_high_f32_f64(vcvt_f32_f64(a[0]), a[1]);
        low_words(a: U64) -> U32 =
            vuzp1q_u32(vreinterpretq_u32_u64(a[0]), vreinterpretq_u32_u64(a[1]));
        high_words(a: U64) -> U32 =
            vuzp2q_u32(vreinterpretq_u32_u64(a[0]), vreinterpretq_u32_u64(a[1]));
        lookup_f32<N>(table: &[f32; N], index: U32) -> F32 = if N == 16 {
            // Entry j is the bytes 4j to 4j + 3.
            let first = vmulq_n_u32(vandq_u32(index, vdupq_n_u32(15)), 0x0404_0404);
            let bytes = vreinterpretq_u8_u32(vaddq_u32(first, vdupq_n_u32(0x0302_0100)));
            vreinterpretq_f32_u8(vqtbl4q_u8(vld1q_u8_x4(table[..16].as_ptr().cast()), bytes))
        } else {
            let entries = core::mem::transmute::<U32, [u32; 4]>(index).map(|j| table[j as usize % N]);
            read::<float32x4_t, _>(entries.as_ptr())
        };
    }

    #[inline(always)]
    fn lookup_f64<const N: usize>(self, table: &[f64; N], index: U64) -> F64 {
        [self.lookup_two(table, index[0]), self.lookup_two(table, index[1])]
    }
}

impl Vector for Neon {
    const LANES: usize = 4;

    intrinsics! {
        mask_bits(mask: U32) -> u32 = vaddvq_u32(vandq_u32(mask, vld1q_u32([1, 2, 4, 8].as_ptr())));
        load_u32(from: &[u32]) -> U32 = read::<uint32x4_t, _>(from[..4].as_ptr());
        load_u16(from: &[u16]) -> U32 = vmovl_u16(read::<uint16x4_t, _>(from[..4].as_ptr()));
        store_u32(lanes: U32, to: &mut [u32]) -> () = write(to[..4].as_mut_ptr(), lanes);
        store_u16(lanes: U32, to: &mut [u16]) -> () =
            write(to[..4].as_mut_ptr(), vmovn_u32(lanes));
        load_pairs(from: &[u16]) -> U32 = vreinterpretq_u32_u16(read::<uint16x8_t, _>(from[..8].as_ptr()));
        store_pairs(lanes: U32, to: &mut [u16]) -> () =
            write(to[..8].as_mut_ptr(), vreinterpretq_u16_u32(lanes));
        store_f64(lanes: F64, to: &mut [f64]) -> () = {
            write(to[..2].as_mut_ptr(), lanes[0]);
            write(to[2..4].as_mut_ptr(), lanes[1]);
        };
    }

    #[inline(never)]
    fn run<T>(self, job: impl FnOnce() -> T) -> T {
        job()
    }
}

impl Wide for Neon {
    const FUSES: bool = true;

    intrinsics! {
        load_f64(from: &[f64]) -> F64 = [read(from[..2].as_ptr()), read(from[2..4].as_ptr())];
        lt_f64(a: F64, b: F64) -> U64 = [vcltq_f64(a[0], b[0]), vcltq_f64(a[1], b[1])];
        lt_i64(a: U64, b: U64) -> U64 = [
            vcltq_s64(vreinterpretq_s64_u64(a[0]), vreinterpretq_s64_u64(b[0])),
            vcltq_s64(vreinterpretq_s64_u64(a[1]), vreinterpretq_s64_u64(b[1])),
        ];
        select_f64(holds: U64, a: F64, b: F64) -> F64 =
            [vbslq_f64(holds[0], a[0], b[0]), vbslq_f64(holds[1], a[1], b[1])];
        pairs_at<N>(table: &Pairs<N>, offsets: &Offsets, first: usize) -> [F64; 2] = {
            let offsets = offsets.within::<N>(first);
            let (a, b) = (pair_at(table, offsets[0]), pair_at(table, offsets[1]));
            let (c, d) = (pair_at(table, offsets[2]), pair_at(table, offsets[3]));
            [[vzip1q_f64(a, b), vzip1q_f64(c, d)], [vzip2q_f64(a, b), vzip2q_f64(c, d)]]
        };
    }

    #[inline(always)]
    fn comparison_bits(self, holds: U64) -> u32 {
        self.mask_bits(self.low_words(holds))
    }
}
