//! The slices of each operation and type. They are not generic here, so that both bindings share one
//! compilation, and each is a function of its own, so that a C program links only those that it calls.

use crate::Operation;
use half::{bf16, f16};
use progmath::{BinaryFunction, Float, Function, Rounding, slice, slices_alone};

/// Writes the results of one operation on the best back end. It ignores an input or an output that
/// the operation lacks. A first input of `None` is read from the only output.
///
/// It panics if the lengths differ, or [`Operation::SinCos`] has no input.
pub type Map<T> = fn(inputs: (Option<&[T]>, &[T]), outputs: [&mut [T]; 2], mode: Rounding);

/// A type of array elements.
pub trait Element: Float + Default {
    /// The slices of `operation`. If that is a constant, no others are linked.
    fn map_of(operation: Operation) -> Map<Self>;
}

/// A [`Map`] that is compiled in this crate.
macro_rules! compiled {
    ($type:ty, |$inputs:pat_param, $outputs:pat_param, $mode:ident| $body:expr) => {{
        #[inline(never)]
        fn map(
            $inputs: (Option<&[$type]>, &[$type]),
            $outputs: [&mut [$type]; 2],
            $mode: Rounding,
        ) {
            $body
        }
        map
    }};
}

macro_rules! element {
    ($type:ty, [$($unary:ident $of_one:ident)*], [$($binary:ident $of_two:ident)*]) => {
        impl Element for $type {
            #[inline(always)]
            fn map_of(operation: Operation) -> Map<Self> {
                match operation {
                    $(Operation::Unary(Function::$of_one) => {
                        compiled!($type, |(src, _), [dst, _], mode| slices_alone::$unary(src, dst, mode))
                    })*
                    $(Operation::Binary(BinaryFunction::$of_two) => {
                        compiled!($type, |(a, b), [dst, _], mode| slices_alone::$binary(a, b, dst, mode))
                    })*
                    Operation::SinCos => compiled!($type, |(src, _), [sin, cos], mode| {
                        slice::rounded::sin_cos(src.unwrap_or_default(), sin, cos, mode)
                    }),
                    _ => unreachable!("the enums follow from the same list"),
                }
            }
        }
    };
}

macro_rules! with_both_lists {
    ($unary:tt $($name:ident $arguments:tt $variant:ident $method:ident $c:literal $doc:literal $x:literal, $y:literal => $result:literal,)*) => {
        element!(f32, $unary, [$($name $variant)*]);
        element!(f16, $unary, [$($name $variant)*]);
        element!(bf16, $unary, [$($name $variant)*]);
    };
}

macro_rules! with_first_list {
    ($($name:ident $variant:ident $method:ident $c:literal $doc:literal $x:literal => $y:literal,)*) => {
        binary_functions!(with_both_lists [$($name $variant)*]);
    };
}
functions!(with_first_list);
