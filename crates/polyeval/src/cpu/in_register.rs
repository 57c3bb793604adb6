//! Keeping a scalar in its own floating-point register, and out of the optimizer's sight.

/// The same value, which the optimizer no longer computes in one vector with a like one. For two short
/// chains, the shuffles cost more than the vector saves.
#[inline(always)]
#[allow(unused_mut, reason = "only x86-64 needs it")]
pub(crate) fn alone(mut a: f64) -> f64 {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(miri)))]
    // SAFETY: there is no instruction.
    unsafe {
        core::arch::asm!("/* {} */", inout(xmm_reg) a, options(pure, nomem, nostack, preserves_flags));
    }
    a
}

/// `a`, with only the bits of `mask`. With a mask that it cannot see, the optimizer spares the two moves
/// to and from an integer register.
#[inline(always)]
pub(crate) fn keep_bits(a: f64, mask: u64) -> f64 {
    f64::from_bits(a.to_bits() & alone(f64::from_bits(mask)).to_bits())
}

macro_rules! fence {
    ($($name:ident $float:ident)*) => {$(
        /// See [`Isa::fence_f32`](crate::Isa::fence_f32).
        #[inline(always)]
        #[allow(unused_mut, unreachable_code, reason = "the last line is for the other targets")]
        pub(crate) fn $name(mut a: $float) -> $float {
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(miri)))]
            // SAFETY: there is no instruction.
            unsafe {
                core::arch::asm!("/* {} */", inout(xmm_reg) a, options(pure, nomem, nostack, preserves_flags));
                return a;
            }
            #[cfg(all(target_arch = "aarch64", target_feature = "neon", not(miri)))]
            // SAFETY: there is no instruction.
            unsafe {
                core::arch::asm!("/* {:v} */", inout(vreg) a, options(pure, nomem, nostack, preserves_flags));
                return a;
            }
            core::hint::black_box(a)
        }
    )*};
}
fence!(fence_f32 f32 fence_f64 f64);
