//! The functions that the families compute, as types.

pub use listed::{
    Cos, CosPi, Cosh, Exp, Exp2, Exp10, ExpM1, Ln, Ln1p, Log2, Log10, Sin, SinPi, Sinh, Tan, Tanh,
};
// The others are no part of the public interface.
#[doc(hidden)]
pub use listed::*;

mod listed {
    macro_rules! variant {
        ([$name:ident $variant:ident $c:ident $arguments:tt -> $results:tt $method:ident $summary:literal $($rest:tt)*]) => {
            #[doc = concat!($summary, ".")]
            #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
            pub struct $variant;

            impl crate::constants::Variant for $variant {
                const NAME: &'static str = stringify!($variant);
            }
        };
    }
    progmath_list::each_row!(variant);
}
