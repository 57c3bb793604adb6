//! Each function behind pointers of one type, whatever its number of arguments and results.
//!
//! A routine ignores an argument or an output that its function lacks. The tables are constants, so
//! code that takes one entry as a constant compiles and links no other.

use crate::baked;
use progmath_fpformat::Rounding;
use progmath_kernel::{
    Element, Kernel, RoundsToOdd, Selected, Values, map_in_mode, scalar_in_mode,
};
use progmath_list::Operation;

/// One call. A function with one result gives it twice.
pub type ScalarRoutine<T> = fn(T, T, Rounding) -> (T, T);

/// One call, rounded to odd in 34 bits. A function with one result gives it twice.
pub type OddRoutine = fn(f32, f32) -> (f64, f64);

/// A call over slices: the back end, two inputs, two outputs and the mode. A first input of `None` is read
/// from the first output. They are separate arguments because copying an array of them stalls the CPU.
///
/// It panics if the lengths differ.
pub type SliceRoutine<T> = fn(Selected, Option<&[T]>, &[T], &mut [T], &mut [T], Rounding);

/// A type's routines, in the order of [`Operation`]. Only this crate can name the trait.
pub trait Routines: Element {
    #[doc(hidden)]
    const SCALAR_ROUTINES: [ScalarRoutine<Self>; Operation::COUNT];
    #[doc(hidden)]
    const SLICE_ROUTINES: [SliceRoutine<Self>; Operation::COUNT];
}

#[inline(always)]
fn first<T: Copy, const N: usize>(both: [T; 2]) -> [T; N] {
    core::array::from_fn(|index| both[index])
}

#[inline(always)]
fn scalar<T: Element, const IN: usize, const OUT: usize>(
    kernel: impl Kernel<IN, OUT>,
    arguments: (T, T),
    mode: Rounding,
) -> (T, T) {
    scalar_in_mode::<T, _, IN, OUT>(kernel, Values::from_ends(arguments), mode).ends()
}

#[inline(always)]
fn odd<const IN: usize, const OUT: usize>(
    kernel: impl RoundsToOdd<IN, OUT>,
    arguments: [f32; 2],
) -> (f64, f64) {
    let y = kernel.odd(first(arguments));
    (y[0], y[OUT - 1])
}

#[inline(always)]
fn slices<T: Element, const IN: usize, const OUT: usize>(
    kernel: impl Kernel<IN, OUT>,
    on: Selected,
    src: [Option<&[T]>; 2],
    mut dst: [&mut [T]; 2],
    mode: Rounding,
) {
    let dst = core::array::from_fn(|index| core::mem::take(&mut dst[index]));
    map_in_mode(kernel, on, first(src), dst, mode);
}

/// A pointer to a function that is not generic. With the feature `precompiled` it is compiled here.
/// Otherwise it is marked for inlining, which leaves it to a crate that takes the pointer.
macro_rules! routine {
    (|$($argument:ident: $type:ty),*| -> $result:ty $body:block) => {{
        #[cfg_attr(feature = "precompiled", inline(never))]
        #[cfg_attr(not(feature = "precompiled"), inline)]
        fn routine($($argument: $type),*) -> $result $body
        routine
    }};
}

macro_rules! of_type {
    ($T:ty, $($name:ident)*) => {
        impl Routines for $T {
            const SCALAR_ROUTINES: [ScalarRoutine<Self>; Operation::COUNT] = [$(
                routine!(|a: $T, b: $T, mode: Rounding| -> ($T, $T) {
                    scalar(baked::$name::Function, (a, b), mode)
                })
            ),*];
            const SLICE_ROUTINES: [SliceRoutine<Self>; Operation::COUNT] = [$(
                routine!(|on: Selected, a: Option<&[$T]>, b: &[$T], y: &mut [$T], z: &mut [$T], mode: Rounding| -> () {
                    slices(baked::$name::Function, on, [a, Some(b)], [y, z], mode)
                })
            ),*];
        }
    };
}

macro_rules! define {
    ($([$name:ident $($rest:tt)*])*) => {
        of_type!(f32, $($name)*);
        of_type!(progmath_fpformat::Tf32, $($name)*);
        #[cfg(feature = "half")]
        of_type!(half::bf16, $($name)*);
        #[cfg(feature = "half")]
        of_type!(half::f16, $($name)*);

        pub(crate) const ODD_ROUTINES: [OddRoutine; Operation::COUNT] = [$(
            routine!(|a: f32, b: f32| -> (f64, f64) { odd(baked::$name::Function, [a, b]) })
        ),*];
    };
}
progmath_list::all_rows!(define);
