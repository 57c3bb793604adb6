//! The `cr_` functions, which round in the caller's mode.
//!
//! Each is in parts that jump to one another, so that the usual call needs no stack frame.

use progmath::Rounding;
#[cfg(target_arch = "x86_64")]
use progmath::internal::fast_paths;
use progmath_foreign::environment::{as_rust_expects, current_rounding};
use std::convert::identity;
use std::panic::{UnwindSafe, catch_unwind};

/// Takes the type with its suffix and its module of the library, the symbol, the Rust function, the
/// arguments, any pointers to results, and how to deliver the results.
macro_rules! export {
    (($float:ident $suffix:literal $($module:ident)?), $c:ident, $name:ident($($x:ident),*), ($($out:ident),*) -> $type:ty, $deliver:expr) => {
        const _: () = {
            use progmath$(::$module)? as library;

            #[unsafe(export_name = concat!("cr_", stringify!($c), $suffix))]
            extern "C" fn exported($($x: $float,)* $($out: Out<$float>,)*) -> $type {
                #[cfg(target_arch = "x86_64")]
                if crate::fused::may_run() {
                    // SAFETY: the CPU has the features.
                    return unsafe { fused($($x,)* $($out,)*) };
                }
                in_any_mode($($x,)* $($out,)*)
            }

            #[cfg(target_arch = "x86_64")]
            #[target_feature(enable = "avx2,fma,bmi1,bmi2")]
            extern "C" fn fused($($x: $float,)* $($out: Out<$float>,)*) -> $type {
                match fast_paths$(::$module)?::$name(crate::fused::Fused, $($x),*) {
                    Some(y) => $deliver(y, $($out),*),
                    None => to_nearest($($x,)* $($out,)*),
                }
            }

            #[cfg_attr(target_arch = "x86_64", cold, inline(never))]
            extern "C" fn in_any_mode($($x: $float,)* $($out: Out<$float>,)*) -> $type {
                let mode = current_rounding();
                if mode != Rounding::NearestEven {
                    return $deliver(set_aside(move || library::rounded::$name($($x,)* mode)), $($out),*);
                }
                #[cfg(target_arch = "x86_64")]
                crate::fused::detect();
                to_nearest($($x,)* $($out,)*)
            }

            #[cfg_attr(target_arch = "x86_64", cold, inline(never))]
            extern "C" fn to_nearest($($x: $float,)* $($out: Out<$float>,)*) -> $type {
                $deliver(or_nan(move || library::$name($($x),*)), $($out),*)
            }
        };
    };
}

/// One result is returned, and two are written through pointers.
macro_rules! export_row {
    (($float:ident $($of_type:tt)*) [$name:ident $variant:ident $c:ident $x:tt -> ($y:ident) $($rest:tt)*]) => {
        export!(($float $($of_type)*), $c, $name $x, () -> $float, identity);
    };
    ($of_type:tt [$name:ident $variant:ident $c:ident $x:tt -> $results:tt $($rest:tt)*]) => {
        export!($of_type, $c, $name $x, $results -> (), write_both);
    };
}
progmath_list::each_row!(export_row (f32 "f"));
progmath_list::each_f64_row!(export_row (f64 "" f64));

/// A `float *` or a `double *`, which the caller promises may be written.
#[repr(transparent)]
struct Out<T>(*mut T);

#[inline(always)]
fn write_both<T>((sine, cosine): (T, T), to_sine: Out<T>, to_cosine: Out<T>) {
    // SAFETY: the caller's promise.
    unsafe {
        to_sine.0.write(sine);
        to_cosine.0.write(cosine);
    }
}

/// The kernels need the CPU to round to nearest, so any other mode is set aside around the call.
#[inline(never)]
fn set_aside<Y: Results>(directed: impl FnOnce() -> Y + UnwindSafe) -> Y {
    or_nan(move || as_rust_expects(directed))
}

/// A result whose rounding cannot be decided is a panic in Rust, and NaN here.
#[inline(always)]
fn or_nan<Y: Results>(call: impl FnOnce() -> Y + UnwindSafe) -> Y {
    catch_unwind(call).unwrap_or(Y::NAN)
}

trait Results {
    const NAN: Self;
}

impl Results for f32 {
    const NAN: Self = f32::NAN;
}

impl Results for f64 {
    const NAN: Self = f64::NAN;
}

impl<T: Results> Results for (T, T) {
    const NAN: Self = (T::NAN, T::NAN);
}
