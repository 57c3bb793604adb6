//! The slices of each type. They are not generic here, so that both bindings share one compilation.

use crate::Operation;
use half::{bf16, f16};
use progmath::{Backend, Float, Rounding};

/// A type of array elements.
pub trait Element: Float + Default {
    /// Writes the results of `operation` on the best back end. It ignores an input or an output that
    /// the operation lacks. A first input of `None` is read from the only output.
    ///
    /// # Panics
    /// If the lengths differ, or [`Operation::SinCos`] has no input.
    fn map(
        operation: Operation,
        inputs: (Option<&[Self]>, &[Self]),
        outputs: [&mut [Self]; 2],
        mode: Rounding,
    );
}

macro_rules! elements {
    ($($type:ty),*) => {$(
        impl Element for $type {
            #[inline(never)]
            fn map(
                operation: Operation,
                (a, b): (Option<&[Self]>, &[Self]),
                [dst, cosines]: [&mut [Self]; 2],
                mode: Rounding,
            ) {
                let best = Backend::best();
                let outcome = match (operation, a) {
                    (Operation::Unary(function), Some(a)) => best.map(function, a, dst, mode),
                    (Operation::Unary(function), None) => best.map_in_place(function, dst, mode),
                    (Operation::Binary(function), Some(a)) => best.map_binary(function, a, b, dst, mode),
                    (Operation::Binary(function), None) => best.map_binary_in_place(function, dst, b, mode),
                    (Operation::SinCos, _) => best.sin_cos(a.unwrap_or_default(), dst, cosines, mode),
                };
                outcome.expect("the best back end is available");
            }
        }
    )*};
}
elements!(f32, f16, bf16);
