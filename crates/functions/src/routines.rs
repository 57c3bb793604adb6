//! Each function behind pointers of one type, whatever its number of arguments and results.
//!
//! A routine ignores an argument or an output that its function lacks. The tables are constants, so
//! code that takes one entry as a constant compiles and links no other.

use crate::baked::{self, binary64};
use progmath_fpformat::Rounding;
use progmath_kernel::{
    Nearest, RoundsToOdd, Selected, SimpleExponent, SimplePower, Stepwise, Values, map,
    map_in_mode, scalar_in_mode,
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

/// `powf` over a slice, to nearest, with an exponent that needs only arithmetic.
pub(crate) type PowerRoutine<T> = fn(Selected, Option<&[T]>, SimpleExponent, &mut [T]);

/// A type's routines, in the order of [`Operation`]. Only this crate can name the trait.
pub trait Routines: Copy {
    #[doc(hidden)]
    const SCALAR_ROUTINES: [ScalarRoutine<Self>; Operation::COUNT];
    #[doc(hidden)]
    const SLICE_ROUTINES: [SliceRoutine<Self>; Operation::COUNT];
    /// With the exponent that it takes for this one, if there is any.
    #[doc(hidden)]
    #[inline(always)]
    fn power_routine(self) -> Option<(PowerRoutine<Self>, SimpleExponent)> {
        None
    }
}

#[inline(always)]
fn first<T: Copy, const N: usize>(both: [T; 2]) -> [T; N] {
    core::array::from_fn(|index| both[index])
}

#[inline(always)]
fn scalar<T: Copy, const IN: usize, const OUT: usize>(
    kernel: impl Stepwise<T, IN, OUT>,
    arguments: (T, T),
    mode: Rounding,
) -> (T, T) {
    scalar_in_mode::<T, _, IN, OUT>(kernel, Values::from_ends(arguments), mode).ends()
}

#[inline(always)]
pub(crate) fn odd<const IN: usize, const OUT: usize>(
    kernel: impl RoundsToOdd<IN, OUT>,
    arguments: [f32; 2],
) -> (f64, f64) {
    let y = kernel.odd(first(arguments));
    (y[0], y[OUT - 1])
}

#[inline(always)]
fn slices<T: Copy, const IN: usize, const OUT: usize>(
    kernel: impl Stepwise<T, IN, OUT>,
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

macro_rules! scalar_routine {
    ($T:ty, $function:expr) => {
        routine!(|a: $T, b: $T, mode: Rounding| -> ($T, $T) { scalar($function, (a, b), mode) })
    };
}

macro_rules! slice_routine {
    ($T:ty, $function:expr) => {
        routine!(|on: Selected,
                  a: Option<&[$T]>,
                  b: &[$T],
                  y: &mut [$T],
                  z: &mut [$T],
                  mode: Rounding|
         -> () { slices($function, on, [a, Some(b)], [y, z], mode) })
    };
}

macro_rules! of_type {
    ($T:ty, $($name:ident)*) => {
        impl Routines for $T {
            const SCALAR_ROUTINES: [ScalarRoutine<Self>; Operation::COUNT] =
                [$(scalar_routine!($T, baked::$name::Function)),*];
            const SLICE_ROUTINES: [SliceRoutine<Self>; Operation::COUNT] =
                [$(slice_routine!($T, baked::$name::Function)),*];

            #[inline(always)]
            fn power_routine(self) -> Option<(PowerRoutine<Self>, SimpleExponent)> {
                let routine = routine!(|on: Selected, x: Option<&[$T]>, exponent: SimpleExponent, y: &mut [$T]| -> () {
                    map(SimplePower { powf: baked::powf::Function, exponent }, on, [x], [y], Nearest)
                });
                Some((routine, SimpleExponent::of(self.into())?))
            }
        }
    };
}

macro_rules! enter {
    (($table:ident $routine:ident) [$name:ident $variant:ident $($rest:tt)*]) => {
        $table[Operation::$variant as usize] = $routine!(f64, binary64::$name::Function);
    };
}

/// A caller asks [`Operation::has_f64`] before it takes a routine.
impl Routines for f64 {
    const SCALAR_ROUTINES: [ScalarRoutine<Self>; Operation::COUNT] = {
        let mut table: [ScalarRoutine<Self>; _] = [|_, _, _| panic!("no f64 form"); _];
        progmath_list::each_f64_row!(enter (table scalar_routine));
        table
    };
    const SLICE_ROUTINES: [SliceRoutine<Self>; Operation::COUNT] = {
        let mut table: [SliceRoutine<Self>; _] = [|_, _, _, _, _, _| panic!("no f64 form"); _];
        progmath_list::each_f64_row!(enter (table slice_routine));
        table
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
