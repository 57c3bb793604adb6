//! The two arithmetics that the code ships with, and the lanes that run each.

use progmath_kernel::Element;
use progmath_polyeval::{F32, MAX_LANES, MulAdd, Scalar, U32, Vector};

/// How `a·b + c` is rounded. A polynomial must be right under both.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Arithmetic {
    /// Once.
    Fused,
    /// Twice.
    Unfused,
}

impl Arithmetic {
    /// Both kinds.
    pub const BOTH: [Self; 2] = [Self::Fused, Self::Unfused];
}

/// Neither is inlined, since a branch at each step of each function would slow the build.
impl MulAdd for Arithmetic {
    #[inline(never)]
    fn narrow(self, a: f32, b: f32, c: f32) -> f32 {
        if self == Self::Fused { a.mul_add(b, c) } else { a * b + c }
    }
    #[inline(never)]
    fn wide(self, a: f64, b: f64, c: f64) -> f64 {
        if self == Self::Fused { a.mul_add(b, c) } else { a * b + c }
    }
}

/// A loop over a block of inputs, written for any lanes.
pub(crate) trait OverLanes {
    type Output;

    /// The length of the block is a multiple of `V::LANES`. Mark this `#[inline(always)]`.
    fn run<V: Vector>(self, isa: V) -> Self::Output;
}

/// Runs `job` on vectors if the CPU has them and they divide `length`, and otherwise on scalars.
/// Both give the same bits.
pub(crate) fn run_block<J: OverLanes>(job: J, length: usize, arithmetic: Arithmetic) -> J::Output {
    match arithmetic {
        Arithmetic::Fused => run_fused_block(job, length),
        Arithmetic::Unfused => run_unfused_block(job, length),
    }
}

/// [`run_block`] for a job that has one arithmetic, and need not be compiled for the other.
pub(crate) fn run_fused_block<J: OverLanes>(job: J, length: usize) -> J::Output {
    run_in::<true, J>(job, length)
}

/// The same for the other.
pub(crate) fn run_unfused_block<J: OverLanes>(job: J, length: usize) -> J::Output {
    run_in::<false, J>(job, length)
}

fn run_in<const FUSED: bool, J: OverLanes>(job: J, length: usize) -> J::Output {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    if let Some(isa) = progmath_polyeval::cpu::Avx2::<FUSED>::detect()
        && length.is_multiple_of(<progmath_polyeval::cpu::Avx2>::LANES)
    {
        return isa.run(
            #[inline(always)]
            move || job.run(isa),
        );
    }
    let _ = length;
    on_scalars(job, if FUSED { Arithmetic::Fused } else { Arithmetic::Unfused })
}

/// One copy serves both arithmetics. A CPU with vectors comes here only for the end of a sweep.
#[cold]
#[inline(never)]
fn on_scalars<J: OverLanes>(job: J, arithmetic: Arithmetic) -> J::Output {
    job.run(Scalar(arithmetic))
}

/// Runs a plain loop compiled for the widest vectors that sweeps use. Mark it `#[inline(always)]`.
#[inline(always)]
pub(crate) fn vectorized<T>(job: impl FnOnce() -> T) -> T {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    if let Some(isa) = progmath_polyeval::cpu::Avx2::<true>::detect() {
        return isa.run(job);
    }
    job()
}

/// The vector with this number.
#[inline(always)]
pub(crate) fn load<V: Vector>(isa: V, inputs: &[f32], vector: usize) -> F32<V> {
    f32::load_lanes(isa, &inputs[vector * V::LANES..])
}

/// The lanes, and zeros after them.
#[inline(always)]
pub(crate) fn words<V: Vector>(lanes: U32<V>) -> [u32; MAX_LANES] {
    let mut words = [0; MAX_LANES];
    lanes.isa().store_u32(lanes.raw(), &mut words);
    words
}
