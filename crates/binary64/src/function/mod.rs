//! A module for each function of the list that has an `f64` form.
//!
//! Each has the type `Steps`, which implements [`Function`](crate::Function), the type `Constants`, and
//! the accurate path as `const fn accurate`.

/// Makes a [`Function`](crate::Function) of the three steps in a function's file:
///
/// - `approximate`, the fast path;
/// - `special_case`, which must take every input whose result is on a rounding boundary;
/// - `enclose`, which gives a ball around the result of any other input.
macro_rules! function {
    ($constants:ty $(, tiny inputs: $side:expr)? $(, scalars: $scalar:ident)?) => {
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

            $(#[inline(always)]
            fn approximate_scalar<L: Lanes>(x: L, constants: &Constants) -> Option<Approximation<L>> {
                Some($scalar(x, constants))
            })?

            #[inline]
            fn finish(
                x: f64,
                mode: progmath_fpformat::Rounding,
                constants: &Constants,
                bounds: $crate::ErrorBounds,
            ) -> f64 {
                if let Some(result) = special_case(Input::new(x)) {
                    return result.round(mode);
                }
                $crate::beyond_normal::beyond_normal::<Self>(x, mode, constants, bounds)
                    .unwrap_or_else(|| accurate(x, mode, constants))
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
            } else if let Some(result) = round_in::<3>(x, mode, constants) {
                result
            } else if let Some(result) = round_in::<5>(x, mode, constants) {
                result
            } else {
                round_in::<9>(x, mode, constants).expect("512 bits do not decide the rounding")
            }
        }

        #[inline(never)]
        const fn round_in<const LIMBS: usize>(
            x: Input,
            mode: progmath_fpformat::Rounding,
            constants: &Constants,
        ) -> Option<f64> {
            enclose::<LIMBS>(x, constants).round(mode)
        }

        /// For tests: the ball around the result, unless the input is a special case.
        pub const fn ball<const LIMBS: usize>(x: f64, constants: &Constants) -> Option<Scaled<LIMBS>> {
            let x = Input::new(x);
            if special_case(x).is_some() { None } else { Some(enclose(x, constants)) }
        }
    };
}

macro_rules! module {
    ([$name:ident $($rest:tt)*]) => {
        pub mod $name;
    };
}
progmath_list::each_f64_row!(module);
