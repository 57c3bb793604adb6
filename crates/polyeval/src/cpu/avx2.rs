//! AVX2 with FMA and F16C: 8 lanes, with 64-bit lanes in two registers.

use super::unaligned::{pair_at, read, write};
use crate::{Isa, MAX_LANES, Offsets, Pairs, Plain, Vector, Wide};
use core::arch::{asm, x86_64::*};

/// Proof that the CPU has AVX2, FMA and F16C.
///
/// With `FUSED` off, it computes the same bits as [`Unfused`](crate::Unfused) scalar code.
#[derive(Clone, Copy, Debug)]
pub struct Avx2<const FUSED: bool = true>(());

impl<const FUSED: bool> Avx2<FUSED> {
    /// The token, if the CPU has the features.
    #[inline]
    pub fn detect() -> Option<Self> {
        has_features!("avx2", "fma", "f16c").then_some(Self(()))
    }

    /// The token, for code that is compiled with the features. It is no part of the public interface.
    ///
    /// # Safety
    /// Any other code must know that the CPU has them.
    #[doc(hidden)]
    #[target_feature(enable = "avx2,fma,f16c")]
    #[inline]
    pub fn enabled() -> Self {
        Self(())
    }

    intrinsics! {
        // `a` holds lanes 0 1 4 5 2 3 6 7.
        in_order(a: __m256) -> __m256i = _mm256_permute4x64_epi64::<0xd8>(_mm256_castps_si256(a));
        // Lane by lane: a gather is slower on most CPUs that lack AVX-512. Volatile reads keep the
        // indices in memory, which is cheaper than moving each one out of a vector register.
        lookup_eight<N>(table: &[f64; N], index: __m256i) -> F64 = {
            let mut indices = [0u32; 8];
            let index = _mm256_and_si256(index, _mm256_set1_epi32(N as i32 - 1));
            write(indices.as_mut_ptr(), index);
            macro_rules! entry {
                ($lane:literal) => {
                    // Every index is below N.
                    *table[..N.max(1)].get_unchecked(core::ptr::read_volatile(&indices[$lane]) as usize)
                };
            }
            [
                _mm256_setr_pd(entry!(0), entry!(1), entry!(2), entry!(3)),
                _mm256_setr_pd(entry!(4), entry!(5), entry!(6), entry!(7)),
            ]
        };
    }
}

type F64 = [__m256d; 2];
type U64 = [__m256i; 2];

impl<const FUSED: bool> crate::Internal for Avx2<FUSED> {}

impl<const FUSED: bool> Isa for Avx2<FUSED> {
    type F32 = __m256;
    type F64 = F64;
    type U32 = __m256i;
    type U64 = U64;
    type Mask = __m256i;

    const PERMUTED_ENTRIES: usize = if FUSED { 8 } else { 0 };
    const ROUNDS_TO_BINARY16: bool = true;

    binary!(__m256: add_f32 _mm256_add_ps, sub_f32 _mm256_sub_ps, mul_f32 _mm256_mul_ps,
        div_f32 _mm256_div_ps, min_f32 _mm256_min_ps, max_f32 _mm256_max_ps);
    binary!(each F64: add_f64 _mm256_add_pd, sub_f64 _mm256_sub_pd, mul_f64 _mm256_mul_pd,
        div_f64 _mm256_div_pd, min_f64 _mm256_min_pd, max_f64 _mm256_max_pd);
    binary!(__m256i: add_u32 _mm256_add_epi32, sub_u32 _mm256_sub_epi32, and_u32 _mm256_and_si256,
        or_u32 _mm256_or_si256, xor_u32 _mm256_xor_si256, eq_u32 _mm256_cmpeq_epi32,
        and_mask _mm256_and_si256, or_mask _mm256_or_si256, xor_mask _mm256_xor_si256);
    binary!(each U64: add_u64 _mm256_add_epi64, sub_u64 _mm256_sub_epi64, and_u64 _mm256_and_si256,
        or_u64 _mm256_or_si256, xor_u64 _mm256_xor_si256);

    intrinsics! {
        splat_f32(value: f32) -> __m256 = _mm256_set1_ps(value);
        splat_f64(value: f64) -> F64 = [_mm256_set1_pd(value); 2];
        splat_u32(value: u32) -> __m256i = _mm256_set1_epi32(value as i32);
        splat_u64(value: u64) -> U64 = [_mm256_set1_epi64x(value as i64); 2];
        splat_mask(value: bool) -> __m256i = _mm256_set1_epi32(-i32::from(value));
        mul_add_f32(a: __m256, b: __m256, c: __m256) -> __m256 =
            if FUSED { _mm256_fmadd_ps(a, b, c) } else { _mm256_add_ps(_mm256_mul_ps(a, b), c) };
        sqrt_f32(a: __m256) -> __m256 = _mm256_sqrt_ps(a);
        sqrt_f64(a: F64) -> F64 = [_mm256_sqrt_pd(a[0]), _mm256_sqrt_pd(a[1])];
        to_bits_f32(a: __m256) -> __m256i = _mm256_castps_si256(a);
        f32_from_bits(a: __m256i) -> __m256 = _mm256_castsi256_ps(a);
        to_bits_f64(a: F64) -> U64 = [_mm256_castpd_si256(a[0]), _mm256_castpd_si256(a[1])];
        f64_from_bits(a: U64) -> F64 = [_mm256_castsi256_pd(a[0]), _mm256_castsi256_pd(a[1])];
        shl_u32(a: __m256i, count: u32) -> __m256i =
            _mm256_sll_epi32(a, _mm_cvtsi32_si128(count as i32));
        shr_u32(a: __m256i, count: u32) -> __m256i =
            _mm256_srl_epi32(a, _mm_cvtsi32_si128(count as i32));
        shl_u64(a: U64, count: u32) -> U64 = {
            let count = _mm_cvtsi32_si128(count as i32);
            [_mm256_sll_epi64(a[0], count), _mm256_sll_epi64(a[1], count)]
        };
        shr_u64(a: U64, count: u32) -> U64 = {
            let count = _mm_cvtsi32_si128(count as i32);
            [_mm256_srl_epi64(a[0], count), _mm256_srl_epi64(a[1], count)]
        };
        lt_i32(a: __m256i, b: __m256i) -> __m256i = _mm256_cmpgt_epi32(b, a);
        select_u32(mask: __m256i, a: __m256i, b: __m256i) -> __m256i =
            _mm256_castps_si256(_mm256_blendv_ps(
                _mm256_castsi256_ps(b), _mm256_castsi256_ps(a), _mm256_castsi256_ps(mask)));
        any(mask: __m256i) -> bool = _mm256_movemask_ps(_mm256_castsi256_ps(mask)) != 0;
        widen(a: __m256) -> F64 = [
            _mm256_cvtps_pd(_mm256_castps256_ps128(a)),
            _mm256_cvtps_pd(_mm256_extractf128_ps::<1>(a)),
        ];
        i32_to_f32(a: __m256i) -> __m256 = _mm256_cvtepi32_ps(a);
        i32_to_f64(a: __m256i) -> F64 = [
            _mm256_cvtepi32_pd(_mm256_castsi256_si128(a)),
            _mm256_cvtepi32_pd(_mm256_extracti128_si256::<1>(a)),
        ];
        extend(a: __m256i) -> U64 = [
            _mm256_cvtepu32_epi64(_mm256_castsi256_si128(a)),
            _mm256_cvtepu32_epi64(_mm256_extracti128_si256::<1>(a)),
        ];
        shr_i32(a: __m256i, count: u32) -> __m256i =
            _mm256_sra_epi32(a, _mm_cvtsi32_si128(count as i32));
        narrow(a: F64) -> __m256 = _mm256_set_m128(_mm256_cvtpd_ps(a[1]), _mm256_cvtpd_ps(a[0]));
        lookup_f32<N>(table: &[f32; N], index: __m256i) -> __m256 = if N == 8 {
            _mm256_permutevar8x32_ps(read::<__m256, _>(table[..8].as_ptr()), index)
        } else if N == 16 {
            let low = _mm256_permutevar8x32_ps(read::<__m256, _>(table[..8].as_ptr()), index);
            let high = _mm256_permutevar8x32_ps(read::<__m256, _>(table[8..16].as_ptr()), index);
            _mm256_blendv_ps(low, high, _mm256_castsi256_ps(_mm256_slli_epi32::<28>(index)))
        } else {
            // Every index is below N.
            let index = _mm256_and_si256(index, _mm256_set1_epi32(N as i32 - 1));
            _mm256_i32gather_ps::<4>(table[..N.max(1)].as_ptr(), index)
        };
    }

    #[inline(always)]
    fn opaque(self, a: __m256i) -> __m256i {
        #[target_feature(enable = "avx")]
        #[inline]
        fn enabled(mut a: __m256i) -> __m256i {
            // SAFETY: there is no instruction.
            unsafe {
                asm!("/* {} */", inout(ymm_reg) a, options(pure, nomem, nostack, preserves_flags))
            };
            a
        }
        // SAFETY: `self` proves the feature.
        unsafe { enabled(a) }
    }

    #[inline(always)]
    fn mul_add_f64(self, a: F64, b: F64, c: F64) -> F64 {
        if !FUSED {
            return self.add_f64(self.mul_f64(a, b), c);
        }
        // SAFETY: `self` proves FMA.
        unsafe { [_mm256_fmadd_pd(a[0], b[0], c[0]), _mm256_fmadd_pd(a[1], b[1], c[1])] }
    }

    #[inline(always)]
    fn fence_f64(self, a: F64) -> F64 {
        let bits = self.to_bits_f64(a);
        self.f64_from_bits([self.opaque(bits[0]), self.opaque(bits[1])])
    }

    #[inline(always)]
    fn low_words(self, a: U64) -> __m256i {
        // SAFETY: `self` proves AVX2.
        self.in_order(unsafe {
            _mm256_shuffle_ps::<0x88>(_mm256_castsi256_ps(a[0]), _mm256_castsi256_ps(a[1]))
        })
    }

    #[inline(always)]
    fn high_words(self, a: U64) -> __m256i {
        self.low_words(self.shr_u64(a, 32))
    }

    #[inline(always)]
    fn lookup_f64<const N: usize>(self, table: &[f64; N], index: U64) -> F64 {
        self.lookup_eight(table, self.low_words(index))
    }
}

impl<const FUSED: bool> Vector for Avx2<FUSED> {
    const LANES: usize = 8;

    intrinsics! {
        load_u32(from: &[u32]) -> __m256i = read::<__m256i, _>(from[..8].as_ptr());
        load_u16(from: &[u16]) -> __m256i =
            _mm256_cvtepu16_epi32(read::<__m128i, _>(from[..8].as_ptr()));
        store_u32(lanes: __m256i, to: &mut [u32]) -> () =
            write(to[..8].as_mut_ptr(), lanes);
        store_u16(lanes: __m256i, to: &mut [u16]) -> () = write(
            to[..8].as_mut_ptr(),
            _mm_packus_epi32(_mm256_castsi256_si128(lanes), _mm256_extracti128_si256::<1>(lanes)));
        load_f16(from: &[u16]) -> __m256i =
            _mm256_castps_si256(_mm256_cvtph_ps(read::<__m128i, _>(from[..8].as_ptr())));
        store_f16(lanes: __m256i, to: &mut [u16]) -> () = write(
            to[..8].as_mut_ptr(),
            _mm256_cvtps_ph::<_MM_FROUND_TO_NEAREST_INT>(_mm256_castsi256_ps(lanes)));
        load_pairs(from: &[u16]) -> __m256i = read::<__m256i, _>(from[..16].as_ptr());
        store_pairs(lanes: __m256i, to: &mut [u16]) -> () =
            write(to[..16].as_mut_ptr(), lanes);
        store_f64(lanes: F64, to: &mut [f64]) -> () = {
            write(to[..4].as_mut_ptr(), lanes[0]);
            write(to[4..8].as_mut_ptr(), lanes[1]);
        };
    }

    /// If the optimizer knew this to be a mask, it would first pack it into bytes.
    #[inline(always)]
    fn mask_bits(self, mask: __m256i) -> u32 {
        // SAFETY: `self` proves AVX2.
        unsafe { _mm256_movemask_ps(_mm256_castsi256_ps(self.opaque(mask))) as u32 }
    }

    /// The matching store is not masked, since that instruction is slow on AMD's CPUs.
    #[inline(always)]
    fn padded<T: Plain>(self, from: &[T]) -> [T; MAX_LANES] {
        let mut lanes = [from[from.len() - 1]; MAX_LANES];
        // SAFETY: `self` proves AVX2, `lanes` has at least 32 bytes, and the mask keeps the load
        // within `from`. An odd last element of two bytes is already in place.
        unsafe {
            let whole_words = _mm256_set1_epi32((size_of_val(from) / 4).min(8) as i32);
            let mask = _mm256_cmpgt_epi32(whole_words, _mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7));
            let words = _mm256_maskload_epi32(from.as_ptr().cast(), mask);
            let padding = read::<__m256i, _>(lanes.as_ptr());
            write(lanes.as_mut_ptr(), self.select_u32(mask, words, padding));
        }
        lanes
    }

    #[inline(always)]
    fn run<T>(self, job: impl FnOnce() -> T) -> T {
        // SAFETY: `self` proves the features.
        unsafe { if const { FUSED } { fused::enabled(job) } else { unfused::enabled(job) } }
    }
}

impl<const FUSED: bool> Wide for Avx2<FUSED> {
    const FUSES: bool = FUSED;

    intrinsics! {
        load_f64(from: &[f64]) -> F64 = [read(from[..4].as_ptr()), read(from[4..8].as_ptr())];
        lt_f64(a: F64, b: F64) -> U64 = [
            _mm256_castpd_si256(_mm256_cmp_pd::<_CMP_LT_OQ>(a[0], b[0])),
            _mm256_castpd_si256(_mm256_cmp_pd::<_CMP_LT_OQ>(a[1], b[1])),
        ];
        holds_anywhere(holds: U64) -> bool = {
            let either = _mm256_castsi256_pd(_mm256_or_si256(holds[0], holds[1]));
            _mm256_testz_pd(either, either) == 0
        };
        lt_i64(a: U64, b: U64) -> U64 =
            [_mm256_cmpgt_epi64(b[0], a[0]), _mm256_cmpgt_epi64(b[1], a[1])];
        select_f64(holds: U64, a: F64, b: F64) -> F64 = {
            let holds = [_mm256_castsi256_pd(holds[0]), _mm256_castsi256_pd(holds[1])];
            [_mm256_blendv_pd(b[0], a[0], holds[0]), _mm256_blendv_pd(b[1], a[1], holds[1])]
        };
        comparison_bits(holds: U64) -> u32 = {
            let holds = [_mm256_castsi256_pd(holds[0]), _mm256_castsi256_pd(holds[1])];
            (_mm256_movemask_pd(holds[0]) | _mm256_movemask_pd(holds[1]) << 4) as u32
        };
        pairs_at<N>(table: &Pairs<N>, offsets: &Offsets, first: usize) -> [F64; 2] = {
            let offsets = offsets.within::<N>(first);
            macro_rules! two_pairs {
                ($first:literal) => {
                    _mm256_setr_m128d(pair_at(table, offsets[$first]), pair_at(table, offsets[$first + 2]))
                };
            }
            let (even, odd) = ([two_pairs!(0), two_pairs!(4)], [two_pairs!(1), two_pairs!(5)]);
            [
                [_mm256_unpacklo_pd(even[0], odd[0]), _mm256_unpacklo_pd(even[1], odd[1])],
                [_mm256_unpackhi_pd(even[0], odd[0]), _mm256_unpackhi_pd(even[1], odd[1])],
            ]
        };
    }
}

/// The compiler gives each module's code to one thread. The generator has much of both kinds.
macro_rules! enabling {
    ($($module:ident)*) => {$(
        mod $module {
            #[target_feature(enable = "avx2,fma,f16c")]
            #[inline(never)]
            pub fn enabled<T>(job: impl FnOnce() -> T) -> T {
                job()
            }
        }
    )*};
}
enabling!(fused unfused);
