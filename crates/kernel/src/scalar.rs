//! One value at a time. Only the fast path is inlined into the caller.

use crate::{Mode, Nearest, Stepwise};
use progmath_fpformat::Rounding;
use progmath_polyeval::cpu::{Detected, SingleFpu};
use progmath_polyeval::{MulAdd, Native};

/// The results for one set of inputs.
#[inline(always)]
pub fn scalar<T: Copy, K: Stepwise<T, IN, OUT>, const IN: usize, const OUT: usize>(
    kernel: K,
    x: K::Arguments,
    mode: impl Mode,
) -> K::Results {
    let call = Rounded::<K, T, _, IN, OUT> { kernel, x, mode };
    // The `const` spares every other call the compiling of this path.
    if const { SingleFpu::of_target().is_some() && K::PREFERS_SINGLE_FPU } {
        let result = SingleFpu::of_target().and_then(|fpu| call.fast_path(fpu));
        return result.unwrap_or_else(|| run_after_double_words(call));
    }
    run(call)
}

/// [`scalar`] for a mode chosen at run time. The default mode still gets its own code.
#[inline(always)]
pub fn scalar_in_mode<T: Copy, K: Stepwise<T, IN, OUT>, const IN: usize, const OUT: usize>(
    kernel: K,
    x: K::Arguments,
    mode: Rounding,
) -> K::Results {
    match mode {
        Rounding::NearestEven => scalar::<T, K, IN, OUT>(kernel, x, Nearest),
        _ => scalar::<T, K, IN, OUT>(kernel, x, mode),
    }
}

/// A call with its arguments, whose fast path can run with either multiply-add.
pub(crate) trait Call: Copy {
    type Output;
    fn fast_path(self, with: impl MulAdd) -> Option<Self::Output>;
    fn full_path(self) -> Self::Output;
    #[inline(always)]
    fn handed_over(self) -> Self {
        self
    }
}

#[inline(always)]
pub(crate) fn run<C: Call>(call: C) -> C::Output {
    if let Some(fma) = Detected::known()
        && let Some(result) = call.fast_path(fma)
    {
        return result;
    }
    run_out_of_line(call.handed_over())
}

/// Where `f64` is software, its fast path is the second try.
#[cold]
#[inline(never)]
fn run_after_double_words<C: Call>(call: C) -> C::Output {
    run(call)
}

/// The full path. The first call comes here too, and so does each on a CPU found to lack FMA.
#[cold]
#[inline(never)]
fn run_out_of_line<C: Call>(call: C) -> C::Output {
    if Detected::known().is_none() {
        Detected::detect();
        if let Some(result) = call.fast_path(Native) {
            return result;
        }
    }
    call.full_path()
}

#[derive(Clone, Copy)]
struct Rounded<K: Stepwise<T, IN, OUT>, T: Copy, M, const IN: usize, const OUT: usize> {
    kernel: K,
    x: K::Arguments,
    mode: M,
}

impl<K: Stepwise<T, IN, OUT>, T: Copy, M: Mode, const IN: usize, const OUT: usize> Call
    for Rounded<K, T, M, IN, OUT>
{
    type Output = K::Results;

    #[inline(always)]
    fn fast_path(self, with: impl MulAdd) -> Option<Self::Output> {
        self.kernel.try_one(self.x, self.mode, with)
    }

    #[inline(always)]
    fn full_path(self) -> Self::Output {
        self.kernel.finish_one(self.x, self.mode)
    }

    #[inline(always)]
    fn handed_over(self) -> Self {
        Self { x: K::handed_over(self.x), ..self }
    }
}
