//! The two arithmetics that the code ships with, and the lanes that run each.

use progmath_polyeval::{MAX_LANES, MulAdd, Scalar, U32, Vector};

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

impl MulAdd for Arithmetic {
    #[inline(always)]
    fn narrow(self, a: f32, b: f32, c: f32) -> f32 {
        if self == Self::Fused { a.mul_add(b, c) } else { a * b + c }
    }
    #[inline(always)]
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
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    {
        use progmath_polyeval::cpu::Avx2;
        fn on<V: Vector, J: OverLanes>(isa: V, job: J) -> J::Output {
            isa.run(
                #[inline(always)]
                move || job.run(isa),
            )
        }
        if length.is_multiple_of(<Avx2>::LANES)
            && let Some((fused, unfused)) = Avx2::<true>::detect().zip(Avx2::<false>::detect())
        {
            return if arithmetic == Arithmetic::Fused { on(fused, job) } else { on(unfused, job) };
        }
    }
    let _ = length;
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

/// The lanes, and zeros after them.
#[inline(always)]
pub(crate) fn words<V: Vector>(lanes: U32<V>) -> [u32; MAX_LANES] {
    let mut words = [0; MAX_LANES];
    lanes.isa().store_u32(lanes.raw(), &mut words);
    words
}
