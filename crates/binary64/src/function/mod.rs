//! A module for each function of the list that has an `f64` form and one result.
//!
//! Each has the type `Steps`, which implements [`Function`](crate::Function), the type `Constants`, and
//! the accurate path as `const fn accurate`.

/// Makes a [`Function`](crate::Function) of the three steps in a function's file:
///
/// - `approximate`, the fast path;
/// - `special_case`, which must take all arguments whose result is on a rounding boundary, but for tiny ones;
/// - `enclose`, which gives a ball around the result of any others.
///
/// Each takes the arguments that are named first. The fast path takes those of the fold, if it names others.
/// `quiet` has a [`QuietRange`](crate::QuietRange) for each argument.
macro_rules! function {
    (
        $x:tt, $constants:ty, quiet: [$quiet:expr $(, $second_quiet:expr)?]
        $(, tiny inputs: $tiny:expr)?
        $(, fold: $fold:path)?
        $(, folded: $folded:tt)?
        $(, scalars: $scalar:tt after $fold_scalar:path, partial: $is_partial:literal)?
        $(, far: $reduce_far:ident $(and $approximate_far:ident)?)?
        $(, boundaries: $is_boundary:ident)?
        $(, instruction: $by_instruction:ident)?
    ) => {
        /// What the coefficient file holds.
        pub type Constants = $constants;

        /// The function's two paths.
        pub struct Steps;

        impl $crate::Function for Steps {
            type Constants = Constants;
            const QUIET: [$crate::QuietRange; 2] = {
                let ranges = [$quiet $(, $second_quiet)?];
                [ranges[0], ranges[ranges.len() - 1]]
            };
            $(const TINY_INPUTS: Option<$crate::Tiny> = Some($tiny);)?

            $(#[inline(always)]
            fn fold<W: progmath_polyeval::Wide>(arguments: [progmath_polyeval::F64<W>; 2]) -> $crate::Folded<W> {
                $fold(arguments)
            })?

            #[inline(always)]
            fn approximate<L: Lanes>(arguments: [L; 2], constants: &Constants) -> Approximation<L> {
                call!(approximate, arguments as $($folded)? $x, constants)
            }

            $(const SCALAR_PATH_IS_PARTIAL: bool = $is_partial;

            #[inline(always)]
            fn fold_scalar<W: progmath_polyeval::Wide>(arguments: [progmath_polyeval::F64<W>; 2]) -> $crate::Folded<W> {
                $fold_scalar(arguments)
            }

            #[inline(always)]
            fn approximate_scalar<L: Lanes>(arguments: [L; 2], constants: &Constants) -> Option<Approximation<L>> {
                Some(call!(approximate_scalar, arguments as $scalar, constants))
            })?

            $(const IS_PERIODIC: bool = true;

            #[inline(always)]
            fn reduce_far(x: f64, constants: &Constants) -> Option<[f64; 2]> {
                constants.turn.$reduce_far(Input::new(x))
            }

            $(#[inline(always)]
            fn approximate_far<L: Lanes>(words: [L; 2], constants: &Constants) -> Option<Approximation<L>> {
                Some($approximate_far(words, constants))
            })?)?

            $(const FINDS_BOUNDARIES: bool = true;

            #[inline(always)]
            fn is_boundary<W: Wide>(folded: [F64<W>; 2], candidate: [F64<W>; 2], power: F64<W>) -> U64<W> {
                $is_boundary(folded, candidate, power)
            })?

            $(#[inline(always)]
            fn by_instruction<W: Wide>(x: F64<W>) -> Option<(F64<W>, U64<W>)> {
                Some($by_instruction(x))
            })?

            #[inline]
            fn finish(
                arguments: [f64; 2],
                mode: progmath_fpformat::Rounding,
                constants: &Constants,
                bounds: $crate::ErrorBounds,
            ) -> f64 {
                if let Some(result) = without_a_ball(arguments) {
                    return result.round(mode);
                }
                $crate::beyond_normal::beyond_normal::<Self>(arguments, mode, constants, bounds)
                    .unwrap_or_else(|| accurate(arguments, mode, constants))
            }
        }

        #[inline]
        const fn without_a_ball(arguments: [f64; 2]) -> Option<Unrounded> {
            let inputs = Input::of_both(arguments);
            match <Steps as $crate::Function>::TINY_INPUTS {
                Some(tiny) if inputs[0].is_smaller_than(tiny.limit) => {
                    Some(Unrounded::of_input(inputs[0]).nudged(tiny.side))
                }
                _ => call!(special_case, inputs as $x),
            }
        }

        /// The correctly rounded result, with 128, 256 or 512 bits after the point, as it needs.
        ///
        /// # Panics
        /// If 512 bits leave the rounding open. It never guesses.
        #[inline]
        pub const fn accurate(
            arguments: [f64; 2],
            mode: progmath_fpformat::Rounding,
            constants: &Constants,
        ) -> f64 {
            let inputs = Input::of_both(arguments);
            if let Some(result) = without_a_ball(arguments) {
                result.round(mode)
            } else if let Some(result) = round_in::<3>(inputs, mode, constants) {
                result
            } else if let Some(result) = round_in::<5>(inputs, mode, constants) {
                result
            } else {
                round_in::<9>(inputs, mode, constants).expect("512 bits do not decide the rounding")
            }
        }

        #[inline(never)]
        const fn round_in<const LIMBS: usize>(
            inputs: [Input; 2],
            mode: progmath_fpformat::Rounding,
            constants: &Constants,
        ) -> Option<f64> {
            call!(enclose::<LIMBS>, inputs as $x, constants).round(mode)
        }

        /// For tests: the ball around the result, unless the arguments are a special case.
        pub const fn ball<const LIMBS: usize>(arguments: [f64; 2], constants: &Constants) -> Option<Scaled<LIMBS>> {
            let inputs = Input::of_both(arguments);
            if without_a_ball(arguments).is_some() { None } else { Some(call!(enclose, inputs as $x, constants)) }
        }
    };
}

/// Calls a function with as many items of an array as the first list has names.
macro_rules! call {
    ($function:expr, $array:ident as ($($x:ident),*) $(($($ignored:ident),*))? $(, $last:expr)?) => {{
        let [$($x,)* ..] = $array;
        $function($($x,)* $($last)?)
    }};
}

macro_rules! module {
    ([$name:ident $variant:ident $c:ident $x:tt -> ($y:ident) $($rest:tt)*]) => {
        pub mod $name;
    };
    ($two_results:tt) => {};
}
progmath_list::each_f64_row!(module);
