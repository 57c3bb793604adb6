//! The exported array functions: one for each operation and type.
//!
//! # Safety
//! Each asks of its pointers what [`map`] does.

use crate::checked::{Status, map};
use half::{bf16, f16};
use progmath::{BinaryFunction, Function};
use progmath_foreign::{Element, Operation};
use std::ffi::c_int;

macro_rules! export {
    ($c:literal, $operation:expr, $inputs:tt, $outputs:tt) => {
        export!($c "f" f32, $operation, $inputs, $outputs);
        export!($c "_f16" f16, $operation, $inputs, $outputs);
        export!($c "_bf16" bf16, $operation, $inputs, $outputs);
    };
    ($c:literal $suffix:literal $type:ty, $operation:expr, [$($input:ident),*], [$($output:ident),*]) => {
        const _: () = {
            #[unsafe(export_name = concat!("progmath_", $c, $suffix, "_array"))]
            unsafe extern "C" fn exported(
                $($input: *const $type,)* $($output: *mut $type,)* n: usize, mode: c_int,
            ) -> Status {
                // SAFETY: the caller's promise.
                unsafe { map(<$type>::map_of($operation), &[$($input),*], &[$($output),*], n, mode) }
            }
        };
    };
}

macro_rules! unary {
    ($($name:ident $variant:ident $method:ident $c:literal $doc:literal $x:literal => $y:literal,)*) => {
        $(export!($c, Operation::Unary(Function::$variant), [src], [dst]);)*
    };
}
functions!(unary);

macro_rules! binary {
    ($($name:ident $arguments:tt $variant:ident $method:ident $c:literal $doc:literal $x:literal, $y:literal => $result:literal,)*) => {
        $(export!($c, Operation::Binary(BinaryFunction::$variant), [a, b], [dst]);)*
    };
}
binary_functions!(binary);

export!("sincos", Operation::SinCos, [src], [sin, cos]);
