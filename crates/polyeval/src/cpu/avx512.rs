//! AVX-512F: 16 lanes, with 64-bit lanes in two registers.

use super::unaligned::{pair_at, read, write};
use crate::{Isa, MAX_LANES, Offsets, Pairs, Plain, Vector, Wide};
use core::arch::{asm, x86_64::*};

/// Proof that the CPU has AVX-512 F and DQ.
#[derive(Clone, Copy, Debug)]
pub struct Avx512(());

impl Avx512 {
    /// The token, if the CPU has the features.
    #[inline]
    pub fn detect() -> Option<Self> {
        has_features!("avx512f", "avx512dq").then_some(Self(()))
    }

    /// The token, for code that is compiled with the features. It is no part of the public interface.
    ///
    /// # Safety
    /// Any other code must know that the CPU has them.
    #[doc(hidden)]
    #[target_feature(enable = "avx512f,avx512dq")]
    #[inline]
    pub fn enabled() -> Self {
        Self(())
    }

    intrinsics! {
        // The word of each 64-bit lane that `high` picks.
        words(a: U64, high: i32) -> __m512i = {
            let even = _mm512_setr_epi32(0, 2, 4, 6, 8, 10, 12, 14, 16, 18, 20, 22, 24, 26, 28, 30);
            _mm512_permutex2var_epi32(a[0], _mm512_add_epi32(even, _mm512_set1_epi32(high)), a[1])
        };
        lookup_eight<N>(table: &[f64; N], index: __m512i) -> __m512d = if N == 16 {
            let low = read::<__m512d, _>(table[..8].as_ptr());
            _mm512_permutex2var_pd(low, index, read::<__m512d, _>(table[8..16].as_ptr()))
        } else {
            // Every index is below N.
            let index = _mm512_and_si512(index, _mm512_set1_epi64(N as i64 - 1));
            _mm512_i64gather_pd::<8>(index, table[..N.max(1)].as_ptr())
        };
    }
}

/// A bit for each of the first 16 words of four bytes that lie wholly in `elements`.
#[inline(always)]
fn whole_words<T>(elements: &[T]) -> __mmask16 {
    ((1u32 << (size_of_val(elements) / 4).min(16)) - 1) as __mmask16
}

type F64 = [__m512d; 2];
type U64 = [__m512i; 2];

impl crate::Internal for Avx512 {}

impl Isa for Avx512 {
    type F32 = __m512;
    type F64 = F64;
    type U32 = __m512i;
    type U64 = U64;
    type Mask = __mmask16;

    const HAS_REGISTER_TABLES: bool = true;
    const PERMUTED_ENTRIES: usize = 32;
    const ROUNDS_TO_BINARY16: bool = true;

    binary!(__m512: add_f32 _mm512_add_ps, sub_f32 _mm512_sub_ps, mul_f32 _mm512_mul_ps,
        div_f32 _mm512_div_ps, min_f32 _mm512_min_ps, max_f32 _mm512_max_ps);
    binary!(each F64: add_f64 _mm512_add_pd, sub_f64 _mm512_sub_pd, mul_f64 _mm512_mul_pd,
        div_f64 _mm512_div_pd, min_f64 _mm512_min_pd, max_f64 _mm512_max_pd);
    binary!(__m512i: add_u32 _mm512_add_epi32, sub_u32 _mm512_sub_epi32, and_u32 _mm512_and_si512,
        or_u32 _mm512_or_si512, xor_u32 _mm512_xor_si512);
    binary!(each U64: add_u64 _mm512_add_epi64, sub_u64 _mm512_sub_epi64, and_u64 _mm512_and_si512,
        or_u64 _mm512_or_si512, xor_u64 _mm512_xor_si512);
    binary!(__mmask16: and_mask _kand_mask16, or_mask _kor_mask16, xor_mask _kxor_mask16);

    intrinsics! {
        splat_f32(value: f32) -> __m512 = _mm512_set1_ps(value);
        splat_f64(value: f64) -> F64 = [_mm512_set1_pd(value); 2];
        splat_u32(value: u32) -> __m512i = _mm512_set1_epi32(value as i32);
        splat_u64(value: u64) -> U64 = [_mm512_set1_epi64(value as i64); 2];
        splat_mask(value: bool) -> __mmask16 = _mm512_int2mask(-i32::from(value));
        mul_add_f32(a: __m512, b: __m512, c: __m512) -> __m512 = _mm512_fmadd_ps(a, b, c);
        mul_add_f64(a: F64, b: F64, c: F64) -> F64 =
            [_mm512_fmadd_pd(a[0], b[0], c[0]), _mm512_fmadd_pd(a[1], b[1], c[1])];
        sqrt_f32(a: __m512) -> __m512 = _mm512_sqrt_ps(a);
        sqrt_f64(a: F64) -> F64 = [_mm512_sqrt_pd(a[0]), _mm512_sqrt_pd(a[1])];
        to_bits_f32(a: __m512) -> __m512i = _mm512_castps_si512(a);
        f32_from_bits(a: __m512i) -> __m512 = _mm512_castsi512_ps(a);
        to_bits_f64(a: F64) -> U64 = [_mm512_castpd_si512(a[0]), _mm512_castpd_si512(a[1])];
        f64_from_bits(a: U64) -> F64 = [_mm512_castsi512_pd(a[0]), _mm512_castsi512_pd(a[1])];
        shl_u32(a: __m512i, count: u32) -> __m512i =
            _mm512_sll_epi32(a, _mm_cvtsi32_si128(count as i32));
        shr_u32(a: __m512i, count: u32) -> __m512i =
            _mm512_srl_epi32(a, _mm_cvtsi32_si128(count as i32));
        shl_u64(a: U64, count: u32) -> U64 = {
            let count = _mm_cvtsi32_si128(count as i32);
            [_mm512_sll_epi64(a[0], count), _mm512_sll_epi64(a[1], count)]
        };
        shr_u64(a: U64, count: u32) -> U64 = {
            let count = _mm_cvtsi32_si128(count as i32);
            [_mm512_srl_epi64(a[0], count), _mm512_srl_epi64(a[1], count)]
        };
        eq_u32(a: __m512i, b: __m512i) -> __mmask16 = _mm512_cmpeq_epi32_mask(a, b);
        lt_i32(a: __m512i, b: __m512i) -> __mmask16 = _mm512_cmplt_epi32_mask(a, b);
        select_u32(mask: __mmask16, a: __m512i, b: __m512i) -> __m512i =
            _mm512_mask_blend_epi32(mask, b, a);
        any(mask: __mmask16) -> bool = _mm512_mask2int(mask) != 0;
        widen(a: __m512) -> F64 = [
            _mm512_cvtps_pd(_mm512_castps512_ps256(a)),
            _mm512_cvtps_pd(_mm512_extractf32x8_ps::<1>(a)),
        ];
        i32_to_f32(a: __m512i) -> __m512 = _mm512_cvtepi32_ps(a);
        i32_to_f64(a: __m512i) -> F64 = [
            _mm512_cvtepi32_pd(_mm512_castsi512_si256(a)),
            _mm512_cvtepi32_pd(_mm512_extracti64x4_epi64::<1>(a)),
        ];
        extend(a: __m512i) -> U64 = [
            _mm512_cvtepu32_epi64(_mm512_castsi512_si256(a)),
            _mm512_cvtepu32_epi64(_mm512_extracti64x4_epi64::<1>(a)),
        ];
        shr_i32(a: __m512i, count: u32) -> __m512i =
            _mm512_sra_epi32(a, _mm_cvtsi32_si128(count as i32));
        narrow(a: F64) -> __m512 = _mm512_insertf32x8::<1>(
            _mm512_castps256_ps512(_mm512_cvtpd_ps(a[0])), _mm512_cvtpd_ps(a[1]));
        lookup_f32<N>(table: &[f32; N], index: __m512i) -> __m512 = if N == 16 {
            _mm512_permutexvar_ps(index, read::<__m512, _>(table[..16].as_ptr()))
        } else if N == 32 {
            let low = read::<__m512, _>(table[..16].as_ptr());
            _mm512_permutex2var_ps(low, index, read::<__m512, _>(table[16..32].as_ptr()))
        } else {
            // Every index is below N.
            let index = _mm512_and_si512(index, _mm512_set1_epi32(N as i32 - 1));
            _mm512_i32gather_ps::<4>(index, table[..N.max(1)].as_ptr())
        };
        scale_f32(a: __m512, exponent: __m512, skip: __mmask16) -> Option<__m512> =
            Some(_mm512_maskz_scalef_ps(!skip, a, exponent));
    }

    #[inline(always)]
    fn opaque(self, a: __m512i) -> __m512i {
        #[target_feature(enable = "avx512f")]
        #[inline]
        fn enabled(mut a: __m512i) -> __m512i {
            // SAFETY: there is no instruction.
            unsafe {
                asm!("/* {} */", inout(zmm_reg) a, options(pure, nomem, nostack, preserves_flags))
            };
            a
        }
        // SAFETY: `self` proves the feature.
        unsafe { enabled(a) }
    }

    #[inline(always)]
    fn opaque_mask(self, mask: __mmask16) -> __mmask16 {
        #[target_feature(enable = "avx512f")]
        #[inline]
        fn enabled(mut mask: __mmask16) -> __mmask16 {
            // SAFETY: there is no instruction.
            unsafe {
                asm!("/* {} */", inout(kreg) mask, options(pure, nomem, nostack, preserves_flags))
            };
            mask
        }
        // SAFETY: `self` proves the feature.
        unsafe { enabled(mask) }
    }

    #[inline(always)]
    fn outside_u32(self, a: __m512i, start: u32, end: u32) -> __mmask16 {
        let above = self.sub_u32(a, self.splat_u32(start));
        // SAFETY: `self` proves the feature.
        !unsafe { _mm512_cmplt_epu32_mask(above, self.splat_u32(end.wrapping_sub(start))) }
    }

    #[inline(always)]
    fn fence_f64(self, a: F64) -> F64 {
        let bits = self.to_bits_f64(a);
        self.f64_from_bits([self.opaque(bits[0]), self.opaque(bits[1])])
    }

    #[inline(always)]
    fn low_words(self, a: U64) -> __m512i {
        self.words(a, 0)
    }

    #[inline(always)]
    fn high_words(self, a: U64) -> __m512i {
        self.words(a, 1)
    }

    #[inline(always)]
    fn lookup_f64<const N: usize>(self, table: &[f64; N], index: U64) -> F64 {
        [self.lookup_eight(table, index[0]), self.lookup_eight(table, index[1])]
    }
}

impl Vector for Avx512 {
    const LANES: usize = 16;

    intrinsics! {
        mask_bits(mask: __mmask16) -> u32 = _mm512_mask2int(mask) as u32 & 0xffff;
        mask_of(bits: u16) -> __mmask16 = _mm512_int2mask(bits.into());
        list_bits(bits: u16, first: u32, stride: u32, to: &mut [u32]) -> usize = {
            let lanes = _mm512_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
            let offsets = _mm512_mullo_epi32(lanes, _mm512_set1_epi32(stride as i32));
            let all = _mm512_add_epi32(offsets, _mm512_set1_epi32(first as i32));
            write(to[..16].as_mut_ptr(), _mm512_mask_compress_epi32(all, bits, all));
            bits.count_ones() as usize
        };
        load_u32(from: &[u32]) -> __m512i = read::<__m512i, _>(from[..16].as_ptr());
        load_u16(from: &[u16]) -> __m512i =
            _mm512_cvtepu16_epi32(read::<__m256i, _>(from[..16].as_ptr()));
        store_u32(lanes: __m512i, to: &mut [u32]) -> () =
            write(to[..16].as_mut_ptr(), lanes);
        store_u16(lanes: __m512i, to: &mut [u16]) -> () =
            write(to[..16].as_mut_ptr(), _mm512_cvtepi32_epi16(lanes));
        load_f16(from: &[u16]) -> __m512i =
            _mm512_castps_si512(_mm512_cvtph_ps(read::<__m256i, _>(from[..16].as_ptr())));
        store_f16(lanes: __m512i, to: &mut [u16]) -> () = write(
            to[..16].as_mut_ptr(),
            _mm512_cvtps_ph::<_MM_FROUND_TO_NEAREST_INT>(_mm512_castsi512_ps(lanes)));
        load_pairs(from: &[u16]) -> __m512i = read::<__m512i, _>(from[..32].as_ptr());
        store_pairs(lanes: __m512i, to: &mut [u16]) -> () =
            write(to[..32].as_mut_ptr(), lanes);
        store_f64(lanes: F64, to: &mut [f64]) -> () = {
            write(to[..8].as_mut_ptr(), lanes[0]);
            write(to[8..16].as_mut_ptr(), lanes[1]);
        };
    }

    #[inline(always)]
    fn padded<T: Plain>(self, from: &[T]) -> [T; MAX_LANES] {
        let mut lanes = [from[from.len() - 1]; MAX_LANES];
        // SAFETY: `self` proves AVX-512F, `lanes` has at least 64 bytes, and the mask keeps the load
        // within `from`. An odd last element of two bytes is already in place.
        unsafe {
            let padding = read::<__m512i, _>(lanes.as_ptr());
            let words = _mm512_mask_loadu_epi32(padding, whole_words(from), from.as_ptr().cast());
            write(lanes.as_mut_ptr(), words);
        }
        lanes
    }

    #[inline(always)]
    fn store_partial<T: Plain>(self, lanes: &[T; MAX_LANES], to: &mut [T]) {
        // SAFETY: `self` proves AVX-512F, `lanes` has at least 64 bytes, and the mask keeps the
        // store within `to`.
        unsafe {
            let (words, mask) = (read::<__m512i, _>(lanes.as_ptr()), whole_words(to));
            _mm512_mask_storeu_epi32(to.as_mut_ptr().cast(), mask, words);
        }
        if size_of::<T>() < 4 {
            to[to.len() - 1] = lanes[to.len() - 1];
        }
    }

    #[inline(always)]
    fn run<T>(self, job: impl FnOnce() -> T) -> T {
        #[target_feature(enable = "avx512f,avx512dq")]
        #[inline(never)]
        fn enabled<T>(job: impl FnOnce() -> T) -> T {
            job()
        }
        // SAFETY: `self` proves the features.
        unsafe { enabled(job) }
    }
}

/// Compares both registers. The optimizer keeps the outcome in mask registers.
macro_rules! compared {
    ($compare:expr, $a:ident, $b:ident) => {
        [_mm512_movm_epi64($compare($a[0], $b[0])), _mm512_movm_epi64($compare($a[1], $b[1]))]
    };
}

impl Wide for Avx512 {
    const FUSES: bool = true;

    intrinsics! {
        load_f64(from: &[f64]) -> F64 = [read(from[..8].as_ptr()), read(from[8..16].as_ptr())];
        lt_f64(a: F64, b: F64) -> U64 = compared!(_mm512_cmp_pd_mask::<_CMP_LT_OQ>, a, b);
        lt_i64(a: U64, b: U64) -> U64 = compared!(_mm512_cmplt_epi64_mask, a, b);
        select_f64(holds: U64, a: F64, b: F64) -> F64 = [
            _mm512_mask_blend_pd(_mm512_movepi64_mask(holds[0]), b[0], a[0]),
            _mm512_mask_blend_pd(_mm512_movepi64_mask(holds[1]), b[1], a[1]),
        ];
        comparison_bits(holds: U64) -> u32 =
            u32::from(_mm512_movepi64_mask(holds[0])) | u32::from(_mm512_movepi64_mask(holds[1])) << 8;
        pairs_at<N>(table: &Pairs<N>, offsets: &Offsets, first: usize) -> [F64; 2] = {
            let offsets = offsets.within::<N>(first);
            macro_rules! pair {
                ($lane:expr) => { pair_at(table, offsets[$lane]) };
            }
            macro_rules! every_other_pair {
                ($first:literal) => {{
                    let pairs = _mm512_castpd128_pd512(pair!($first));
                    let pairs = _mm512_insertf64x2::<1>(pairs, pair!($first + 2));
                    let pairs = _mm512_insertf64x2::<2>(pairs, pair!($first + 4));
                    _mm512_insertf64x2::<3>(pairs, pair!($first + 6))
                }};
            }
            let even = [every_other_pair!(0), every_other_pair!(8)];
            let odd = [every_other_pair!(1), every_other_pair!(9)];
            [
                [_mm512_unpacklo_pd(even[0], odd[0]), _mm512_unpacklo_pd(even[1], odd[1])],
                [_mm512_unpackhi_pd(even[0], odd[0]), _mm512_unpackhi_pd(even[1], odd[1])],
            ]
        };
    }
}
