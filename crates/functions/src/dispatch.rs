//! Where a public form gets its code: compiled into the caller, or from this crate's routines.

use crate::baked::{self, binary64};
use crate::routines::{self, ODD_ROUTINES, Routines, SliceRoutine};
use progmath_fpformat::Rounding;
use progmath_kernel::{Mode, Nearest, RoundsToOdd, Selected, Stepwise, Values, check_lengths};
use progmath_list::Operation;
use progmath_polyeval::cpu::Register;

/// A call costs a slice next to nothing.
const SHARES_SLICES: bool = cfg!(feature = "precompiled");

/// An optimized caller does better to inline a scalar's fast path. A crate cannot see how its caller is
/// compiled, but debug assertions are on for both in a debug build.
const SHARES_SCALARS: bool = SHARES_SLICES && cfg!(debug_assertions);

/// A function of the list.
pub(crate) trait Listed: Copy {
    /// Its place in a table of routines.
    const INDEX: usize;
}

macro_rules! listed {
    ($module:ident [$name:ident $variant:ident $($rest:tt)*]) => {
        impl Listed for $module::$name::Function {
            const INDEX: usize = Operation::$variant as usize;
        }
    };
}
progmath_list::each_row!(listed baked);
progmath_list::each_f64_row!(listed binary64);

/// One call. The mode is [`Nearest`], or a [`Rounding`] that is chosen at run time.
#[inline(always)]
pub(crate) fn scalar<T, K, M, const IN: usize, const OUT: usize>(
    kernel: K,
    x: K::Arguments,
    mode: M,
) -> K::Results
where
    T: Routines,
    K: Listed + Stepwise<T, IN, OUT>,
    M: Mode,
{
    if const { SHARES_SCALARS } {
        let (a, b) = x.ends();
        Values::from_ends(const { T::SCALAR_ROUTINES[K::INDEX] }(a, b, mode.get()))
    } else if const { M::IS_DEFAULT } {
        progmath_kernel::scalar::<T, K, IN, OUT>(kernel, x, Nearest)
    } else {
        progmath_kernel::scalar_in_mode::<T, K, IN, OUT>(kernel, x, mode.get())
    }
}

/// One call, rounded to odd in 34 bits.
#[inline(always)]
pub(crate) fn odd<K: Listed + RoundsToOdd<IN, OUT>, const IN: usize, const OUT: usize>(
    kernel: K,
    x: [f32; IN],
) -> (f64, f64) {
    if const { SHARES_SCALARS } {
        let routine = const { ODD_ROUTINES[K::INDEX] };
        routine(x[0], x[IN - 1])
    } else {
        routines::odd(kernel, [x[0], x[IN - 1]])
    }
}

/// A call over slices, on the best back end. Only the first input may be `None`, for the work in place.
#[inline(always)]
#[track_caller]
pub(crate) fn slices<T, K, M, const IN: usize, const OUT: usize>(
    kernel: K,
    src: [Option<&[T]>; IN],
    dst: [&mut [T]; OUT],
    mode: M,
) where
    T: Routines,
    K: Listed + Stepwise<T, IN, OUT>,
    M: Mode,
{
    let on = Selected::best();
    if const { SHARES_SLICES } {
        call(const { T::SLICE_ROUTINES[K::INDEX] }, on, src, dst, mode.get());
    } else if const { M::IS_DEFAULT } {
        progmath_kernel::map(kernel, on, src, dst, Nearest);
    } else {
        progmath_kernel::map_in_mode(kernel, on, src, dst, mode.get());
    }
}

/// One call on a register, to nearest. `on` is the back end of `isa`.
#[inline(always)]
#[allow(dead_code, reason = "some targets have no vector instruction set")]
pub(crate) fn register<R, K, const IN: usize, const OUT: usize>(
    kernel: K,
    isa: R::Isa,
    on: Selected,
    x: [R; IN],
) -> [R; OUT]
where
    R: Register<Element: Routines>,
    K: Listed + Stepwise<R::Element, IN, OUT, Lanes<R::Isa> = R::Lanes>,
{
    match progmath_kernel::try_register(kernel, isa, x, Nearest) {
        Some(results) => results,
        None => finish_register(kernel, isa, on, x),
    }
}

/// The register as a short slice.
#[cold]
#[inline(never)]
fn finish_register<R, K, const IN: usize, const OUT: usize>(
    kernel: K,
    isa: R::Isa,
    on: Selected,
    x: [R; IN],
) -> [R; OUT]
where
    R: Register<Element: Routines>,
    K: Listed + Stepwise<R::Element, IN, OUT>,
{
    let inputs = x.map(R::to_array);
    let mut results = [inputs[0]; OUT];
    let (src, dst) =
        (inputs.each_ref().map(|it| Some(it.as_ref())), results.each_mut().map(AsMut::as_mut));
    if const { SHARES_SLICES } {
        call(const { R::Element::SLICE_ROUTINES[K::INDEX] }, on, src, dst, Rounding::NearestEven);
    } else {
        progmath_kernel::map_one_vector(kernel, isa, src, dst);
    }
    results.map(R::from_array)
}

/// Calls a routine. The lengths are checked here too, since a panic behind a pointer would not name the
/// user's line.
#[inline(always)]
#[track_caller]
pub(crate) fn call<T, const IN: usize, const OUT: usize>(
    routine: SliceRoutine<T>,
    on: Selected,
    src: [Option<&[T]>; IN],
    mut dst: [&mut [T]; OUT],
    mode: Rounding,
) {
    for input in src {
        for output in &dst {
            check_lengths(input.unwrap_or(dst[0]).len(), output.len());
        }
    }
    let (first, last) = (core::mem::take(&mut dst[0]), core::mem::take(&mut dst[OUT - 1]));
    routine(on, src[0], src[IN - 1].unwrap_or_default(), first, last, mode);
}
