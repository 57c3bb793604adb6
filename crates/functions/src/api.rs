//! Every public form of every function, from the lists.

use crate::one_exponent::in_parts;
use crate::{Float, Rounding, baked};
use progmath_kernel::{Nearest, Selected, map, map_in_mode, scalar, scalar_in_mode};

macro_rules! define {
    ($($name:ident $variant:ident $method:ident $c:literal $doc:literal $x:literal => $y:literal,)*) => {
        $(
            #[doc = concat!($doc, ", rounded to nearest, ties to even.\n\n```")]
            #[doc = concat!("assert_eq!(progmath::", stringify!($name), "(", stringify!($x), "f32), ", stringify!($y), ");\n```")]
            #[inline(always)]
            #[must_use]
            pub fn $name<T: Float>(x: T) -> T {
                scalar::<T, _, 1, 1>(baked::$name::Function, x, Nearest)
            }
        )*

        binary_form!(root);

        /// The sine and the cosine of `x` radians, rounded to nearest, from one reduction.
        ///
        /// ```
        /// assert_eq!(progmath::sin_cos(1.0f32), (0.84147096, 0.5403023));
        /// ```
        #[inline(always)]
        #[must_use]
        pub fn sin_cos<T: Float>(x: T) -> (T, T) {
            scalar::<T, _, 1, 2>(baked::SIN_COS, x, Nearest)
        }

        /// The functions as methods, rounded to nearest. The suffix keeps them apart from std's.
        ///
        /// ```
        /// use progmath::CorrectlyRounded;
        ///
        /// assert_eq!(10.0f32.exp2_cr().log2_cr(), 10.0);
        /// assert_eq!(0.0f32.sin_cos_cr(), (0.0, 1.0));
        /// assert_eq!(3.0f32.hypot_cr(4.0).powf_cr(2.0).atan2_cr(0.0), std::f32::consts::FRAC_PI_2);
        /// ```
        pub trait CorrectlyRounded: Float {
            $(
                #[doc = concat!($doc, ". See [`", stringify!($name), "()`].")]
                #[inline(always)]
                #[must_use]
                fn $method(self) -> Self {
                    $name(self)
                }
            )*

            binary_form!(methods);

            /// The sine and the cosine. See [`sin_cos()`].
            #[inline(always)]
            #[must_use]
            fn sin_cos_cr(self) -> (Self, Self) {
                sin_cos(self)
            }
        }

        impl<T: Float> CorrectlyRounded for T {}

        /// The functions in any rounding mode.
        pub mod rounded {
            use super::*;
            $(
                #[doc = concat!($doc, ", rounded in `mode`.\n\n```\n# use progmath::Rounding;")]
                #[doc = concat!("let x = 0.77f32 * ", stringify!($x), ";")]
                #[doc = concat!("let [low, high] = [Rounding::Down, Rounding::Up].map(|mode| progmath::rounded::", stringify!($name), "(x, mode));")]
                #[doc = "assert_eq!(low.next_up(), high);\n```"]
                #[inline]
                #[must_use]
                pub fn $name<T: Float>(x: T, mode: Rounding) -> T {
                    scalar_in_mode::<T, _, 1, 1>(baked::$name::Function, x, mode)
                }
            )*

            binary_form!(rounded);

            /// The sine and the cosine of `x` radians, rounded in `mode`, from one reduction.
            ///
            /// ```
            /// let (sin, cos) = progmath::rounded::sin_cos(1e-9f32, progmath::Rounding::Down);
            /// assert_eq!((sin.next_up(), cos.next_up()), (1e-9, 1.0));
            /// ```
            #[inline]
            #[must_use]
            pub fn sin_cos<T: Float>(x: T, mode: Rounding) -> (T, T) {
                scalar_in_mode::<T, _, 1, 2>(baked::SIN_COS, x, mode)
            }
        }

        /// The results rounded to odd in 34 bits: the exponent of `f32`, and 26 bits of precision.
        ///
        /// [`Format::round`](crate::Format::round) turns one into the correctly rounded result in
        /// any format and mode. A finite result stays finite here, and a nonzero one nonzero.
        ///
        /// ```
        /// use progmath::{Format, Rounding};
        ///
        /// assert_eq!(Format::E4M3FN.round(progmath::odd::exp(6.0), Rounding::NearestEven), 416.0);
        /// ```
        pub mod odd {
            use super::*;
            $(
                #[doc = concat!($doc, ", rounded to odd in 34 bits.\n\n```")]
                #[doc = concat!("assert_eq!(progmath::odd::", stringify!($name), "(", stringify!($x), ") as f32, ", stringify!($y), ");\n```")]
                #[inline]
                #[must_use]
                pub fn $name(x: f32) -> f64 {
                    progmath_kernel::odd(baked::$name::Function, x)
                }
            )*

            binary_form!(odd);

            /// The sine and the cosine of `x` radians, each rounded to odd in 34 bits.
            ///
            /// ```
            /// assert_eq!(progmath::odd::sin_cos(0.0), (0.0, 1.0));
            /// ```
            #[inline]
            #[must_use]
            pub fn sin_cos(x: f32) -> (f64, f64) {
                (sin(x), cos(x))
            }
        }

        /// The functions over slices, on the [best](crate::Backend::best) vector code for this CPU.
        ///
        /// An element's result does not depend on its place or its neighbours.
        pub mod slice {
            use super::*;
            $(
                #[doc = concat!($doc, ", of each element, rounded to nearest.")]
                #[doc = "\n# Panics\nIf the lengths differ. Nothing is written.\n\n```\nlet mut out = [0.0f32; 20];"]
                #[doc = concat!("progmath::slice::", stringify!($name), "(&[", stringify!($x), "; 20], &mut out);")]
                #[doc = concat!("assert_eq!(out, [", stringify!($y), "; 20]);\n```")]
                #[inline]
                #[track_caller]
                pub fn $name<T: Float>(src: &[T], dst: &mut [T]) {
                    map(baked::$name::Function, Selected::best(), [Some(src)], [dst], Nearest);
                }
            )*

            binary_form!(slice);

            /// `x^y` for each element of `x` and one exponent, rounded to nearest.
            ///
            /// # Panics
            /// If the lengths differ. Nothing is written.
            ///
            /// ```
            /// let mut linear = [0.0f32; 3];
            /// progmath::slice::powf_scalar(&[0.0, 0.5, 1.0], 2.2, &mut linear);
            /// assert_eq!(linear, [0.0, 0.21763763, 1.0]);
            /// ```
            #[inline]
            #[track_caller]
            pub fn powf_scalar<T: Float>(x: &[T], y: T, dst: &mut [T]) {
                let on = Selected::best();
                in_parts(Some(x), y, dst, |src, dst| map(baked::powf::Function, on, src, [dst], Nearest));
            }

            /// The sine and the cosine of each element, rounded to nearest, from one reduction.
            ///
            /// # Panics
            /// If the lengths differ. Nothing is written.
            ///
            /// ```
            /// let (mut sin, mut cos) = ([0.0f32], [0.0f32]);
            /// progmath::slice::sin_cos(&[1.0], &mut sin, &mut cos);
            /// assert_eq!((sin, cos), ([0.84147096], [0.5403023]));
            /// ```
            #[inline]
            #[track_caller]
            pub fn sin_cos<T: Float>(src: &[T], sin: &mut [T], cos: &mut [T]) {
                map(baked::SIN_COS, Selected::best(), [Some(src)], [sin, cos], Nearest);
            }

            /// The functions over a slice, replacing each element.
            pub mod in_place {
                use super::*;
                $(
                    #[doc = concat!($doc, ", of each element, in place, rounded to nearest.\n\n```")]
                    #[doc = concat!("let mut values = [", stringify!($x), "f32; 20];")]
                    #[doc = concat!("progmath::slice::in_place::", stringify!($name), "(&mut values);")]
                    #[doc = concat!("assert_eq!(values, [", stringify!($y), "; 20]);\n```")]
                    #[inline]
                    pub fn $name<T: Float>(values: &mut [T]) {
                        map(baked::$name::Function, Selected::best(), [None], [values], Nearest);
                    }
                )*

                binary_form!(in_place);

                /// `x^y` for each element of `x` and one exponent, in place, rounded to nearest.
                ///
                /// ```
                /// let mut values = [4.0f32, 9.0];
                /// progmath::slice::in_place::powf_scalar(&mut values, 1.5);
                /// assert_eq!(values, [8.0, 27.0]);
                /// ```
                #[inline]
                pub fn powf_scalar<T: Float>(x: &mut [T], y: T) {
                    let on = Selected::best();
                    in_parts(None, y, x, |src, dst| map(baked::powf::Function, on, src, [dst], Nearest));
                }
            }

            /// The functions over slices, in any rounding mode.
            pub mod rounded {
                use super::*;
                $(
                    #[doc = concat!($doc, ", of each element, rounded in `mode`.")]
                    #[doc = "\n# Panics\nIf the lengths differ. Nothing is written.\n\n```\nlet mut out = [0.0f32; 20];"]
                    #[doc = concat!("progmath::slice::rounded::", stringify!($name), "(&[", stringify!($x), "; 20], &mut out, progmath::Rounding::NearestAway);")]
                    #[doc = concat!("assert_eq!(out, [", stringify!($y), "; 20]);\n```")]
                    #[inline]
                    #[track_caller]
                    pub fn $name<T: Float>(src: &[T], dst: &mut [T], mode: Rounding) {
                        map_in_mode(baked::$name::Function, Selected::best(), [Some(src)], [dst], mode);
                    }
                )*

                binary_form!(slice_rounded);

                /// `x^y` for each element of `x` and one exponent, rounded in `mode`.
                ///
                /// # Panics
                /// If the lengths differ. Nothing is written.
                ///
                /// ```
                /// let mut squares = [0.0f32; 2];
                /// progmath::slice::rounded::powf_scalar(&[3.0, 4097.0], 2.0, &mut squares, progmath::Rounding::Up);
                /// assert_eq!(squares, [9.0, 16785410.0]);
                /// ```
                #[inline]
                #[track_caller]
                pub fn powf_scalar<T: Float>(x: &[T], y: T, dst: &mut [T], mode: Rounding) {
                    let on = Selected::best();
                    in_parts(Some(x), y, dst, |src, dst| map_in_mode(baked::powf::Function, on, src, [dst], mode));
                }

                /// The sine and the cosine of each element, rounded in `mode`, from one reduction.
                ///
                /// # Panics
                /// If the lengths differ. Nothing is written.
                ///
                /// ```
                /// let (mut sin, mut cos) = ([0.0f32], [0.0f32]);
                /// progmath::slice::rounded::sin_cos(&[1e-9], &mut sin, &mut cos, progmath::Rounding::Up);
                /// assert_eq!((sin, cos), ([1e-9], [1.0]));
                /// ```
                #[inline]
                #[track_caller]
                pub fn sin_cos<T: Float>(src: &[T], sin: &mut [T], cos: &mut [T], mode: Rounding) {
                    map_in_mode(baked::SIN_COS, Selected::best(), [Some(src)], [sin, cos], mode);
                }
            }
        }
    };
}
functions!(define);
