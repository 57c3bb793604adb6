//! The exported array functions: one for each operation and type.
//!
//! # Safety
//! Each asks of its pointers what [`map`] does.

use crate::checked::{Status, map};
use half::{bf16, f16};
use progmath_foreign::{Operation, slices};
use std::ffi::c_int;

macro_rules! export {
    ([$name:ident $variant:ident $c:ident $inputs:tt -> $outputs:tt $($rest:tt)*]) => {
        export!($variant $c "f" f32, $inputs, $outputs);
        export!($variant $c "_f16" f16, $inputs, $outputs);
        export!($variant $c "_bf16" bf16, $inputs, $outputs);
    };
    (f64 [$name:ident $variant:ident $c:ident $inputs:tt -> $outputs:tt $($rest:tt)*]) => {
        export!($variant $c "" f64, $inputs, $outputs);
    };
    ($variant:ident $c:ident $suffix:literal $type:ty, ($($input:ident),*), ($($output:ident),*)) => {
        const _: () = {
            #[unsafe(export_name = concat!("progmath_", stringify!($c), $suffix, "_array"))]
            unsafe extern "C" fn exported(
                $($input: *const $type,)* $($output: *mut $type,)* n: usize, mode: c_int,
            ) -> Status {
                let routine = const { slices::<$type>(Operation::$variant) };
                // SAFETY: the caller's promise.
                unsafe { map(routine, [$($input),*], [$($output),*], n, mode) }
            }
        };
    };
}
progmath_list::each_row!(export);
progmath_list::each_f64_row!(export f64);
