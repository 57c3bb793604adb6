//! The scalar square root, which `core` does not have.

macro_rules! sqrt {
    ($name:ident: $float:ty, x86: $x86:expr, arm: $arm:expr, wasm: $wasm:expr, |$a:ident|) => {
        #[inline(always)]
        #[allow(unreachable_code, reason = "the first way that the build has is taken")]
        pub fn $name($a: $float) -> $float {
            #[cfg(feature = "std")]
            return $a.sqrt();
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            // SAFETY: the build's target has SSE2.
            return unsafe {
                use core::arch::x86_64::*;
                $x86
            };
            #[cfg(all(target_arch = "aarch64", target_feature = "neon"))]
            // SAFETY: the build's target has NEON.
            return unsafe {
                use core::arch::aarch64::*;
                $arm
            };
            #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
            return {
                use core::arch::wasm32::*;
                $wasm
            };
            // An `f64` has over twice the bits of an `f32`, so rounding the root again does no harm.
            by_integers($a.into()) as $float
        }
    };
}

sqrt!(sqrt_f32: f32,
    x86: _mm_cvtss_f32(_mm_sqrt_ss(_mm_set_ss(a))),
    arm: vget_lane_f32::<0>(vsqrt_f32(vdup_n_f32(a))),
    wasm: f32x4_extract_lane::<0>(f32x4_sqrt(f32x4_splat(a))), |a|);
sqrt!(sqrt_f64: f64,
    x86: _mm_cvtsd_f64(_mm_sqrt_pd(_mm_set_sd(a))),
    arm: vget_lane_f64::<0>(vsqrt_f64(vdup_n_f64(a))),
    wasm: f64x2_extract_lane::<0>(f64x2_sqrt(f64x2_splat(a))), |a|);

/// The root, rounded to nearest, for a target that has no instruction within reach.
#[allow(dead_code, reason = "most targets have an instruction")]
fn by_integers(a: f64) -> f64 {
    let (field, fraction) = (a.to_bits() >> 52 & 0x7ff, a.to_bits() & ((1 << 52) - 1));
    if a.to_bits() << 1 == 0 || a == f64::INFINITY {
        return a;
    } else if a.is_sign_negative() || a.is_nan() {
        return f64::NAN;
    }
    // a = significand · 2^(exponent - 52), with the leading bit at 52.
    let significand = fraction | u64::from(field > 0) << 52;
    let lost = significand.leading_zeros() - 11;
    let exponent = field.max(1) as i64 - 1023 - i64::from(lost);
    // The root has 54 bits. It is never a tie, so its last bit alone decides the rounding.
    let root = (u128::from(significand) << (54 + lost + (exponent & 1) as u32)).isqrt() as u64;
    f64::from_bits((((exponent >> 1) + 1022) << 52) as u64 + root.div_ceil(2))
}

#[cfg(test)]
mod tests {
    extern crate std;

    #[test]
    fn integers_give_the_root_that_the_cpu_gives() {
        let spread = (0..200_000u64).map(|i| i.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (i % 64));
        let edges = (0..4096u64).flat_map(|k| [k << 52, (k << 52) + 1, (k << 52).wrapping_sub(1)]);
        for a in spread.chain(edges).map(f64::from_bits) {
            let (ours, cpu) = (super::by_integers(a), a.sqrt());
            assert!(ours.to_bits() == cpu.to_bits() || ours.is_nan() && cpu.is_nan(), "{a:e}");
        }
    }
}
