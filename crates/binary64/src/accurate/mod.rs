//! The accurate path. It is `const`, allocates nothing, and takes its results from integers alone.

mod input;

mod unrounded;

mod limbs;

mod ball;

mod series;

pub use ball::{Ball, Digits, Scaled};
pub use input::Input;
pub use unrounded::Unrounded;

/// Makes a [`Function`](crate::Function) of the three steps in a function's file:
///
/// - `approximate`, the fast path;
/// - `special_case`, which must take every input whose result is on a rounding boundary;
/// - `enclose`, which gives a ball around the result of any other input.
macro_rules! function {
    ($constants:ty $(, tiny inputs: $side:expr)?) => {
        /// What the coefficient file holds.
        pub type Constants = $constants;

        /// The function's two paths.
        pub struct Steps;

        impl $crate::Function for Steps {
            type Constants = Constants;
            $(const TINY_INPUTS: Option<$crate::Side> = Some($side);)?

            #[inline(always)]
            fn approximate<L: Lanes>(x: L, constants: &Constants) -> Approximation<L> {
                approximate(x, constants)
            }

            #[inline]
            fn accurate(x: f64, mode: progmath_fpformat::Rounding, constants: &Constants) -> f64 {
                accurate(x, mode, constants)
            }
        }

        /// The correctly rounded result, with 128, 256 or 512 bits after the point, as it needs.
        ///
        /// # Panics
        /// If 512 bits leave the rounding open. It never guesses.
        #[inline]
        pub const fn accurate(
            x: f64,
            mode: progmath_fpformat::Rounding,
            constants: &Constants,
        ) -> f64 {
            let x = Input::new(x);
            if let Some(result) = special_case(x) {
                result.round(mode)
            } else if let Some(result) = in_limbs::<3>(x, mode, constants) {
                result
            } else if let Some(result) = in_limbs::<5>(x, mode, constants) {
                result
            } else {
                in_limbs::<9>(x, mode, constants).expect("512 bits do not decide the rounding")
            }
        }

        /// The result of an input that is no special case, if this precision decides it.
        #[inline(never)]
        pub const fn in_limbs<const LIMBS: usize>(
            x: Input,
            mode: progmath_fpformat::Rounding,
            constants: &Constants,
        ) -> Option<f64> {
            enclose::<LIMBS>(x, constants).round(mode)
        }
    };
}
