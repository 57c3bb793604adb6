//! Each public form of a function, written once for every number of arguments and results.

/// `$type`, once for each name that it is given beside.
macro_rules! for_name {
    ($name:ident, $type:ty) => {
        $type
    };
}

/// The items as a list in an example, each between two pieces of text.
macro_rules! listing {
    ($before:expr, ($first:expr $(, $rest:expr)*), $after:expr) => {
        concat!($before, stringify!($first), $after, $(", ", $before, stringify!($rest), $after,)*)
    };
}

/// The results of an example as a call gives them: one bare, and two as a pair.
macro_rules! returned {
    ($y:literal) => {
        stringify!($y)
    };
    ($y:literal, $z:literal) => {
        stringify!(($y, $z))
    };
}

/// What selects the first of these results in an example.
macro_rules! first_of {
    ($y:ident) => {
        ""
    };
    ($y:ident, $z:ident) => {
        ".0"
    };
}

/// For an example: the module that has the forms for a type, and the suffix of that type's literals.
macro_rules! in_examples {
    (module of f64) => {
        "progmath::f64::"
    };
    (module of $other:ident) => {
        "progmath::"
    };
    (suffix of f64) => {
        "f64"
    };
    (suffix of $other:ident) => {
        "f32"
    };
}

/// Defines one form of one row of the list.
///
/// Before the row come the form's name and the type that it is for, with its generic parameters. The
/// calling module says where the constants are, by importing `baked`.
macro_rules! form {
    (
        ($form:ident $generics:tt $T:ident)
        [$name:ident $variant:ident $c:ident $x:tt -> $y:tt $method:ident $summary:literal $at:tt => $is:tt $($rest:tt)*]
    ) => {
        form!(@$form $generics $T, $name $x -> $y, $method, $summary, $at => $is);
    };

    (@nearest [$($generics:tt)*] $T:ident, $name:ident ($($x:ident),*) -> ($($y:ident),*), $method:ident, $summary:literal, $at:tt => ($($is:literal),*)) => {
        #[doc = concat!($summary, ", rounded to nearest, ties to even.\n\n```")]
        #[doc = concat!("assert_eq!(", in_examples!(module of $T), stringify!($name), "(", listing!("", $at, in_examples!(suffix of $T)), "), ", returned!($($is),*), ");\n```")]
        #[inline(always)]
        #[must_use]
        pub fn $name<$($generics)*>($($x: $T),*) -> ($(for_name!($y, $T)),*) {
            dispatch::scalar::<$T, _, _, _, _>(baked::$name::Function, ($($x),*), Nearest)
        }
    };

    (@method $generics:tt $T:ident, $name:ident ($first:ident $(, $x:ident)*) -> ($($y:ident),*), $method:ident, $summary:literal, $($example:tt)*) => {
        #[doc = concat!($summary, ", where `", stringify!($first), "` is `self`. See [`", stringify!($name), "()`].")]
        #[inline(always)]
        #[must_use]
        fn $method(self $(, $x: $T)*) -> ($(for_name!($y, $T)),*) {
            $name(self $(, $x)*)
        }
    };

    (@rounded [$($generics:tt)*] $T:ident, $name:ident ($($x:ident),*) -> ($($y:ident),*), $method:ident, $summary:literal, $at:tt => $is:tt) => {
        #[doc = concat!($summary, ", rounded in `mode`.\n\n```\n# use progmath::Rounding;")]
        #[doc = concat!("let result = |mode| ", in_examples!(module of $T), "rounded::", stringify!($name), "(", listing!(concat!("0.01", in_examples!(suffix of $T), " + 0.77 * "), $at, ""), ", mode)", first_of!($($y),*), ";")]
        #[doc = "assert_eq!(result(Rounding::Down).next_up(), result(Rounding::Up));\n```"]
        #[inline]
        #[must_use]
        pub fn $name<$($generics)*>($($x: $T,)* mode: Rounding) -> ($(for_name!($y, $T)),*) {
            dispatch::scalar::<$T, _, _, _, _>(baked::$name::Function, ($($x),*), mode)
        }
    };

    (@odd [] $T:ident, $name:ident ($($x:ident),*) -> ($($y:ident),*), $method:ident, $summary:literal, $at:tt => ($is:literal $($second:tt)*)) => {
        #[doc = concat!($summary, ", rounded to odd in 34 bits.\n\n```")]
        #[doc = concat!("assert_eq!(progmath::odd::", stringify!($name), "(", listing!("", $at, ""), ")", first_of!($($y),*), " as f32, ", stringify!($is), ");\n```")]
        #[inline]
        #[must_use]
        pub fn $name($($x: $T),*) -> ($(for_name!($y, f64)),*) {
            Values::<f64, _>::from_ends(dispatch::odd(baked::$name::Function, [$($x),*]))
        }
    };

    (@slice [$($generics:tt)*] $T:ident, $name:ident ($($x:ident),*) -> ($($y:ident),*), $method:ident, $summary:literal, $at:tt => ($($is:literal),*)) => {
        #[doc = concat!($summary, ", of each element, rounded to nearest.")]
        #[doc = "\n# Panics\nIf the lengths differ. Nothing is written.\n\n```"]
        $(#[doc = concat!("let mut ", stringify!($y), " = [0.0", in_examples!(suffix of $T), "; 20];")])*
        #[doc = concat!(in_examples!(module of $T), "slice::", stringify!($name), "(", listing!("&[", $at, "; 20]"), ", ", listing!("&mut ", ($($y),*), ""), ");")]
        $(#[doc = concat!("assert_eq!(", stringify!($y), ", [", stringify!($is), "; 20]);")])*
        #[doc = "```"]
        #[inline]
        #[track_caller]
        pub fn $name<$($generics)*>($($x: &[$T],)* $($y: &mut [$T]),*) {
            dispatch::slices(baked::$name::Function, [$(Some($x)),*], [$($y),*], Nearest);
        }
    };

    (@rounded_slice [$($generics:tt)*] $T:ident, $name:ident ($($x:ident),*) -> ($($y:ident),*), $method:ident, $summary:literal, $at:tt => ($($is:literal),*)) => {
        #[doc = concat!($summary, ", of each element, rounded in `mode`.")]
        #[doc = "\n# Panics\nIf the lengths differ. Nothing is written.\n\n```\n# use progmath::Rounding;"]
        $(#[doc = concat!("let mut ", stringify!($y), " = [0.0", in_examples!(suffix of $T), "; 20];")])*
        #[doc = concat!(in_examples!(module of $T), "slice::rounded::", stringify!($name), "(", listing!("&[", $at, "; 20]"), ", ", listing!("&mut ", ($($y),*), ""), ", Rounding::NearestAway);")]
        $(#[doc = concat!("assert_eq!(", stringify!($y), ", [", stringify!($is), "; 20]);")])*
        #[doc = "```"]
        #[inline]
        #[track_caller]
        pub fn $name<$($generics)*>($($x: &[$T],)* $($y: &mut [$T],)* mode: Rounding) {
            dispatch::slices(baked::$name::Function, [$(Some($x)),*], [$($y),*], mode);
        }
    };

    (@in_place [$($generics:tt)*] $T:ident, $name:ident ($first:ident $(, $x:ident)*) -> ($y:ident), $method:ident, $summary:literal, ($first_at:literal $(, $at:literal)*) => ($is:literal)) => {
        #[doc = concat!($summary, ", of each element, in place of `", stringify!($first), "`, rounded to nearest.")]
        $(#[doc = concat!("\n# Panics\nIf `", stringify!($x), "` has another length. Nothing is written.")])*
        #[doc = concat!("\n```\nlet mut values = [", stringify!($first_at), in_examples!(suffix of $T), "; 20];")]
        #[doc = concat!(in_examples!(module of $T), "slice::in_place::", stringify!($name), "(&mut values", $(", &[", stringify!($at), "; 20]",)* ");")]
        #[doc = concat!("assert_eq!(values, [", stringify!($is), "; 20]);\n```")]
        #[inline]
        #[track_caller]
        pub fn $name<$($generics)*>($first: &mut [$T] $(, $x: &[$T])*) {
            dispatch::slices(baked::$name::Function, [None $(, Some($x))*], [$first], Nearest);
        }
    };
    // One slice has no room for two results.
    (@in_place $generics:tt $T:ident, $name:ident $x:tt -> ($y:ident, $z:ident), $($rest:tt)*) => {};

    (@declared_method [] $T:ident, $name:ident ($first:ident $(, $x:ident)*) -> ($($y:ident),*), $method:ident, $summary:literal, $($example:tt)*) => {
        #[doc = concat!($summary, ", where `", stringify!($first), "` is `self`.")]
        #[must_use]
        fn $method(self $(, $x: $T)*) -> ($(for_name!($y, $T)),*);
    };

    (@defined_method [$($module:tt)*] $T:ident, $name:ident ($first:ident $(, $x:ident)*) -> ($($y:ident),*), $method:ident, $($rest:tt)*) => {
        #[inline(always)]
        fn $method(self $(, $x: $T)*) -> ($(for_name!($y, $T)),*) {
            $($module)*::$name(self $(, $x)*)
        }
    };

    (@register [$isa:ident $(#[$attribute:meta])*] $T:ident, $name:ident ($($x:ident),*) -> ($($y:ident),*), $method:ident, $summary:literal, $($example:tt)*) => {
        #[doc = concat!($summary, ", of each lane, rounded to nearest.")]
        #[doc = "\n# Safety\nA call is safe from a function with the same target features. Any other must know that the CPU has them."]
        $(#[$attribute])*
        #[must_use]
        pub fn $name($($x: $T),*) -> ($(for_name!($y, $T)),*) {
            let (isa, on) = (progmath_polyeval::cpu::$isa::enabled(), progmath_kernel::Selected::$isa);
            progmath_kernel::Values::<$T, _>::from_array(dispatch::register(baked::$name::Function, isa, on(isa), [$($x),*]))
        }
    };

    (@constant [] f64, $name:ident ($($x:ident),*) -> ($y:ident), $method:ident, $summary:literal, $($example:tt)*) => {
        #[doc = concat!($summary, ", rounded to nearest, ties to even.")]
        #[inline]
        #[must_use]
        pub const fn $name($($x: f64),*) -> f64 {
            accurate!($name($($x),*), NearestEven)
        }
    };
    (@constant [] f32, $name:ident ($($x:ident),*) -> ($y:ident), $method:ident, $summary:literal, $($example:tt)*) => {
        #[doc = concat!($summary, ", rounded to nearest, ties to even.")]
        #[inline]
        #[must_use]
        pub const fn $name($($x: f32),*) -> f32 {
            $(let $x = widened($x);)*
            match narrowed(accurate!($name($($x),*), NearestEven)) {
                Some(result) => result,
                None => narrowed_between(accurate!($name($($x),*), Down), accurate!($name($($x),*), Up)),
            }
        }
    };
    (@constant [] $T:ident, sin_cos ($x:ident) -> $y:tt, $method:ident, $summary:literal, $($example:tt)*) => {
        #[doc = concat!($summary, ", rounded to nearest, ties to even.")]
        #[inline]
        #[must_use]
        pub const fn sin_cos($x: $T) -> ($T, $T) {
            (sin($x), cos($x))
        }
    };
}

/// The accurate path of a function on `f64`, which is `const`.
macro_rules! accurate {
    ($name:ident($x:ident), $mode:ident) => {
        accurate!($name($x, $x), $mode)
    };
    ($name:ident($a:ident, $b:ident), $mode:ident) => {{
        let constants =
            <$crate::baked::binary64::$name::Function as progmath_kernel::BakedBinary64>::CONSTANTS;
        progmath_binary64::function::$name::accurate([$a, $b], Rounding::$mode, constants)
    }};
}
