//! A function with C's signature, which rounds in the caller's mode and raises what Annex F says.
//!
//! It tries a fast path that raises nothing but inexact, in whatever mode the CPU is in. It is in parts that jump
//! to one another, so that the usual call needs no stack frame.

use crate::environment::current_rounding;
use progmath::Rounding;
use progmath::internal::{Quiet, Stepwise};
use progmath_polyeval::Native;

/// The results of the fast path that any CPU has, if the CPU rounds to nearest and the path decides them.
#[inline(always)]
pub fn quietly<T: Copy, K: Stepwise<T, IN, OUT>, const IN: usize, const OUT: usize>(
    kernel: K,
    x: K::Arguments,
) -> Option<K::Results> {
    if current_rounding() == Rounding::NearestEven {
        kernel.try_one(x, Quiet, Native)
    } else {
        None
    }
}

/// A `float *` or a `double *`, which C's caller promises may be written. Rust cannot make one.
#[repr(transparent)]
pub struct Out<T>(*mut T);

impl<T> Out<T> {
    /// Stores a result.
    #[inline(always)]
    #[allow(unsafe_code, reason = "C passes a raw pointer")]
    pub fn write(self, value: T) {
        // SAFETY: the caller's promise.
        unsafe { self.0.write(value) };
    }
}

/// Exports one row of the list. Before the row come the type, what goes before and after the name in C, and the
/// [`Exported::on_error`](crate::Exported::on_error). One result is returned, and two are written through pointers.
#[macro_export]
macro_rules! export_scalar {
    (($float:ident $($how:tt)*) [$name:ident $variant:ident $c:ident $x:tt -> ($y:ident) $($rest:tt)*]) => {
        $crate::export_scalar!(@($float $($how)*) $name $variant $c $x () -> $float, |y| y);
    };
    ($how:tt [$name:ident $variant:ident $c:ident $x:tt -> ($y:ident, $z:ident) $($rest:tt)*]) => {
        $crate::export_scalar!(@$how $name $variant $c $x ($y, $z) -> (), |both| {
            $y.write(both.0);
            $z.write(both.1);
        });
    };
    (
        @($float:ident $prefix:literal $suffix:literal $on_error:expr) $name:ident $variant:ident $c:ident $($rest:tt)*
    ) => {
        #[allow(unused_parens, reason = "one argument is written as a list of one")]
        const _: () = {
            $crate::define_scalar!(
                #[unsafe(export_name = concat!($prefix, stringify!($c), $suffix))]
                ($float $on_error) $name $variant $($rest)*
            );
        };
    };
}

/// Defines such a function under the name `exported`, beside its parts, which need a scope of their own.
#[macro_export]
macro_rules! define_scalar {
    (
        #[$attribute:meta] ($float:ident $on_error:expr) $name:ident $variant:ident
        ($($x:ident),*) ($($out:ident),*) -> $type:ty, |$results:ident| $deliver:expr
    ) => {
        use $crate::arithmetic::{self, Arithmetic, Fused};
        use $crate::internal::{Quiet, Stepwise, Values, kernels::$float::$name::Function};
        use $crate::Out;

        #[$attribute]
        extern "C" fn exported($($x: $float,)* $($out: Out<$float>,)*) -> $type {
            match arithmetic::current() {
                // SAFETY: the CPU has the features.
                Arithmetic::Fused => unsafe { fused::<false>($($x,)* $($out,)*) },
                // SAFETY: the same.
                Arithmetic::Directed => unsafe { fused::<true>($($x,)* $($out,)*) },
                Arithmetic::Unknown => on_any_cpu($($x,)* $($out,)*),
            }
        }

        #[cfg_attr(target_arch = "x86_64", target_feature(enable = "avx2,fma,bmi1,bmi2"))]
        unsafe extern "C" fn fused<const IS_DIRECTED: bool>($($x: $float,)* $($out: Out<$float>,)*) -> $type {
            match Stepwise::<$float, _, _>::try_one(Function, ($($x),*), Quiet, Fused::<IS_DIRECTED>::enabled()) {
                Some($results) => $deliver,
                None => finish($($x,)* $($out,)*),
            }
        }

        #[cfg_attr(target_arch = "x86_64", cold, inline(never))]
        extern "C" fn on_any_cpu($($x: $float,)* $($out: Out<$float>,)*) -> $type {
            arithmetic::detect();
            match $crate::quietly::<$float, _, _, _>(Function, ($($x),*)) {
                Some($results) => $deliver,
                None => finish($($x,)* $($out,)*),
            }
        }

        #[cold]
        #[inline(never)]
        extern "C" fn finish($($x: $float,)* $($out: Out<$float>,)*) -> $type {
            let x = [$($x),*];
            let ends = ($crate::exported!($float $variant $on_error)).finish(x[0], x[x.len() - 1]);
            let $results: $crate::results!($float $($out)*) = Values::from_ends(ends);
            $deliver
        }
    };
}

/// The type of a function's results, given the names of the pointers that take them.
#[doc(hidden)]
#[macro_export]
macro_rules! results {
    ($float:ident) => {
        $float
    };
    ($float:ident $y:ident $z:ident) => {
        ($float, $float)
    };
}

/// A reference to a constant [`Exported`](crate::Exported). It links no other function.
#[doc(hidden)]
#[macro_export]
macro_rules! exported {
    ($float:ident $variant:ident $on_error:expr) => {
        &const {
            let operation = $crate::Operation::$variant;
            $crate::Exported::<$float> {
                operation,
                routine: $crate::scalar(operation),
                on_error: $on_error,
            }
        }
    };
}
