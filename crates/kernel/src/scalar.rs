//! One value at a time. Only the fast path is inlined into the caller.

use crate::kernel::Values;
use crate::tier::Tier;
use crate::{Element, Kernel, Mode, Nearest};
use progmath_fpformat::Rounding;
use progmath_polyeval::cpu::{Detected, SingleFpu};
use progmath_polyeval::{F32, MulAdd, Native, Scalar, U32};

/// The results for one set of inputs.
#[inline(always)]
pub fn scalar<T: Element, K: Kernel<IN, OUT>, const IN: usize, const OUT: usize>(
    kernel: K,
    x: K::Inputs<T>,
    mode: impl Mode,
) -> K::Outputs<T> {
    let call = Rounded::<K, T, _, IN, OUT> { kernel, x, mode };
    // The `const` spares every other call the compiling of this path.
    if const { SingleFpu::of_target().is_some() && K::HAS_DOUBLE_WORD_PATH && T::Tier::INDEX == 0 }
    {
        let result = SingleFpu::of_target().and_then(|fpu| call.fast_path(fpu));
        return result.unwrap_or_else(|| run_after_double_words(call));
    }
    run(call)
}

/// [`scalar`] for a mode chosen at run time. The default mode still gets its own code.
#[inline(always)]
pub fn scalar_in_mode<T: Element, K: Kernel<IN, OUT>, const IN: usize, const OUT: usize>(
    kernel: K,
    x: K::Inputs<T>,
    mode: Rounding,
) -> K::Outputs<T> {
    match mode {
        Rounding::NearestEven => scalar::<T, K, IN, OUT>(kernel, x, Nearest),
        _ => scalar::<T, K, IN, OUT>(kernel, x, mode),
    }
}

/// The results to nearest if a fast path decides them, for a caller that has its own multiply-add.
#[inline(always)]
pub fn fast_path_alone<T: Element, K: Kernel<IN, OUT>, const IN: usize, const OUT: usize>(
    kernel: K,
    x: K::Inputs<T>,
    with: impl MulAdd,
) -> Option<K::Outputs<T>> {
    Rounded::<K, T, _, IN, OUT> { kernel, x, mode: Nearest }.fast_path(with)
}

/// A call with its arguments, whose fast path can run with either multiply-add.
pub(crate) trait Call: Copy {
    type Output;
    fn fast_path(self, with: impl MulAdd) -> Option<Self::Output>;
    fn full_path(self) -> Self::Output;
}

#[inline(always)]
pub(crate) fn run<C: Call>(call: C) -> C::Output {
    if let Some(fma) = Detected::known()
        && let Some(result) = call.fast_path(fma)
    {
        return result;
    }
    run_out_of_line(call)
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
struct Rounded<K: Kernel<IN, OUT>, T: Element, M, const IN: usize, const OUT: usize> {
    kernel: K,
    x: K::Inputs<T>,
    mode: M,
}

impl<K: Kernel<IN, OUT>, T: Element, M, const IN: usize, const OUT: usize>
    Rounded<K, T, M, IN, OUT>
{
    #[inline(always)]
    fn load<W: MulAdd>(&self, with: W) -> [F32<Scalar<W>>; IN] {
        // The first stays out of the loop, from which both arms of a conversion would be hoisted.
        let x = self.x.to_array();
        let mut lanes = [T::load_lanes(Scalar(with), &[x[0]]); IN];
        for input in 1..IN {
            lanes[input] = T::load_lanes(Scalar(with), &[x[input]]);
        }
        lanes
    }

    #[inline(always)]
    fn store<W: MulAdd>(&self, lanes: &[U32<Scalar<W>>; OUT]) -> K::Outputs<T> {
        let mut results = [self.x.to_array()[0]; OUT];
        T::store_lanes(lanes[0], &mut results);
        for output in 1..OUT {
            T::store_lanes(lanes[output], &mut results[output..]);
        }
        Values::from_array(results)
    }
}

impl<K: Kernel<IN, OUT>, T: Element, M: Mode, const IN: usize, const OUT: usize> Call
    for Rounded<K, T, M, IN, OUT>
{
    type Output = K::Outputs<T>;

    #[inline(always)]
    fn fast_path(self, with: impl MulAdd) -> Option<Self::Output> {
        let mut results = [U32::new(Scalar(with), 0); OUT];
        let decided = self.kernel.fast_path::<T, _>(self.load(with), self.mode, &mut results);
        if decided { Some(self.store(&results)) } else { None }
    }

    #[inline(always)]
    fn full_path(self) -> Self::Output {
        self.store(&self.kernel.full_path::<T, _, M>(self.load(Native), self.mode))
    }
}
