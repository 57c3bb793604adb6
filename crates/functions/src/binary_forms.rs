//! The public forms of the functions of two arguments. `api` puts each beside its like.

/// Defines the functions of one form.
macro_rules! binary_form {
    ($form:ident) => {
        binary_functions!(binary_form @$form);
    };
    (@root $($name:ident($a:ident, $b:ident) $variant:ident $method:ident $c:literal $doc:literal $x:literal, $y:literal => $result:literal,)*) => {$(
        #[doc = concat!($doc, ", rounded to nearest, ties to even.\n\n```")]
        #[doc = concat!("assert_eq!(progmath::", stringify!($name), "(", stringify!($x), "f32, ", stringify!($y), "), ", stringify!($result), ");\n```")]
        #[inline(always)]
        #[must_use]
        pub fn $name<T: Float>($a: T, $b: T) -> T {
            scalar::<T, _, 2, 1>(baked::$name::Function, ($a, $b), Nearest)
        }
    )*};
    (@methods $($name:ident($a:ident, $b:ident) $variant:ident $method:ident $c:literal $doc:literal $x:literal, $y:literal => $result:literal,)*) => {$(
        #[doc = concat!($doc, ", where `", stringify!($a), "` is `self`. See [`", stringify!($name), "()`].")]
        #[inline(always)]
        #[must_use]
        fn $method(self, $b: Self) -> Self {
            $name(self, $b)
        }
    )*};
    (@rounded $($name:ident($a:ident, $b:ident) $variant:ident $method:ident $c:literal $doc:literal $x:literal, $y:literal => $result:literal,)*) => {$(
        #[doc = concat!($doc, ", rounded in `mode`.\n\n```\n# use progmath::Rounding;")]
        #[doc = concat!("let [low, high] = [Rounding::Down, Rounding::Up].map(|mode| progmath::rounded::", stringify!($name), "(0.7f32, 0.3, mode));")]
        #[doc = "assert_eq!(low.next_up(), high);\n```"]
        #[inline]
        #[must_use]
        pub fn $name<T: Float>($a: T, $b: T, mode: Rounding) -> T {
            scalar_in_mode::<T, _, 2, 1>(baked::$name::Function, ($a, $b), mode)
        }
    )*};
    (@odd $($name:ident($a:ident, $b:ident) $variant:ident $method:ident $c:literal $doc:literal $x:literal, $y:literal => $result:literal,)*) => {$(
        #[doc = concat!($doc, ", rounded to odd in 34 bits.\n\n```")]
        #[doc = concat!("assert_eq!(progmath::odd::", stringify!($name), "(", stringify!($x), ", ", stringify!($y), ") as f32, ", stringify!($result), ");\n```")]
        #[inline]
        #[must_use]
        pub fn $name($a: f32, $b: f32) -> f64 {
            progmath_kernel::odd_of_pair(baked::$name::Function, $a, $b)
        }
    )*};
    (@slice $($name:ident($a:ident, $b:ident) $variant:ident $method:ident $c:literal $doc:literal $x:literal, $y:literal => $result:literal,)*) => {$(
        #[doc = concat!($doc, ", of each pair of elements, rounded to nearest.")]
        #[doc = "\n# Panics\nIf the lengths differ. Nothing is written.\n\n```\nlet mut out = [0.0f32; 20];"]
        #[doc = concat!("progmath::slice::", stringify!($name), "(&[", stringify!($x), "; 20], &[", stringify!($y), "; 20], &mut out);")]
        #[doc = concat!("assert_eq!(out, [", stringify!($result), "; 20]);\n```")]
        #[inline]
        #[track_caller]
        pub fn $name<T: Float>($a: &[T], $b: &[T], dst: &mut [T]) {
            map(baked::$name::Function, Selected::best(), [Some($a), Some($b)], [dst], Nearest);
        }
    )*};
    (@in_place $($name:ident($a:ident, $b:ident) $variant:ident $method:ident $c:literal $doc:literal $x:literal, $y:literal => $result:literal,)*) => {$(
        #[doc = concat!($doc, ", of each pair of elements, in place of `", stringify!($a), "`, rounded to nearest.")]
        #[doc = "\n# Panics\nIf the lengths differ. Nothing is written.\n\n```"]
        #[doc = concat!("let mut values = [", stringify!($x), "f32; 20];")]
        #[doc = concat!("progmath::slice::in_place::", stringify!($name), "(&mut values, &[", stringify!($y), "; 20]);")]
        #[doc = concat!("assert_eq!(values, [", stringify!($result), "; 20]);\n```")]
        #[inline]
        #[track_caller]
        pub fn $name<T: Float>($a: &mut [T], $b: &[T]) {
            map(baked::$name::Function, Selected::best(), [None, Some($b)], [$a], Nearest);
        }
    )*};
    (@slice_rounded $($name:ident($a:ident, $b:ident) $variant:ident $method:ident $c:literal $doc:literal $x:literal, $y:literal => $result:literal,)*) => {$(
        #[doc = concat!($doc, ", of each pair of elements, rounded in `mode`.")]
        #[doc = "\n# Panics\nIf the lengths differ. Nothing is written.\n\n```\nlet mut out = [0.0f32; 20];"]
        #[doc = concat!("progmath::slice::rounded::", stringify!($name), "(&[", stringify!($x), "; 20], &[", stringify!($y), "; 20], &mut out, progmath::Rounding::NearestAway);")]
        #[doc = concat!("assert_eq!(out, [", stringify!($result), "; 20]);\n```")]
        #[inline]
        #[track_caller]
        pub fn $name<T: Float>($a: &[T], $b: &[T], dst: &mut [T], mode: Rounding) {
            map_in_mode(baked::$name::Function, Selected::best(), [Some($a), Some($b)], [dst], mode);
        }
    )*};
}
