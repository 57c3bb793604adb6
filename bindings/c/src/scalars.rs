//! The `cr_` functions, which round in the caller's mode and set no `errno`, and their vector variants.

use progmath_foreign::export_scalar;
use progmath_list::{each_f64_row, each_row};

each_row!(export_scalar (f32 "cr_" "f" None));
each_f64_row!(export_scalar (f64 "cr_" "" None));

/// A compiler does not vectorize a call that writes through pointers.
macro_rules! export_variants {
    ($how:tt [$name:ident $variant:ident $c:ident $x:tt -> ($y:ident) $($rest:tt)*]) => {
        #[cfg(target_arch = "x86_64")]
        progmath_foreign::export_vectors!($how [$name $variant $c $x -> ($y)]);
    };
    ($how:tt $two_results:tt) => {};
}
each_row!(export_variants (f32 "cr_" "f" None));
each_f64_row!(export_variants (f64 "cr_" "" None));
