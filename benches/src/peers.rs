//! Finding a function of the list in another crate, by its name in C.

/// The function `$name` of the crate `$peer`, if it has one. The import then shadows the stand-in.
macro_rules! in_peer {
    ($peer:ident::$name:ident) => {
        in_peer!($peer::$name as Offered)
    };
    ($peer:ident::$name:ident as $shape:ident) => {{
        #[allow(non_upper_case_globals, dead_code)]
        const $name: $crate::peers::Absent = $crate::peers::Absent;
        {
            #[allow(unused_imports)]
            use $peer::*;
            $crate::peers::$shape::offered($name)
        }
    }};
}
pub(crate) use in_peer;

/// Stands for a function that a peer lacks.
#[derive(Clone, Copy)]
pub(crate) struct Absent;

macro_rules! shapes {
    ($($shape:ident($($argument:ty),*) -> $result:ty;)*) => {$(
        /// What a peer has under a name.
        pub(crate) trait $shape<T> {
            /// The function keeps its own type, so that a loop can inline it.
            fn offered(self) -> Option<impl Fn($($argument),*) -> $result + Copy + Sync + 'static>;
        }

        impl<T: 'static> $shape<T> for Absent {
            fn offered(self) -> Option<impl Fn($($argument),*) -> $result + Copy + Sync + 'static> {
                None::<fn($($argument),*) -> $result>
            }
        }

        impl<T, F: Fn($($argument),*) -> $result + Copy + Sync + 'static> $shape<T> for F {
            fn offered(self) -> Option<impl Fn($($argument),*) -> $result + Copy + Sync + 'static> {
                Some(self)
            }
        }
    )*};
}
shapes! {
    Offered(T) -> T;
    OfferedOnPairs(T, T) -> T;
    OfferedWithTwoResults(T) -> (T, T);
}

#[cfg(feature = "peers")]
macro_rules! define {
    (unary { $([$name:ident $variant:ident $c:ident $($rest:tt)*])* } $($others:tt)*) => {
        /// CORE-MATH's function, if it has one.
        pub fn in_core_math(function: progmath::Function) -> Option<Box<dyn Fn(f32) -> f32 + Sync>> {
            match function {
                $(progmath::Function::$variant => {
                    Some(Box::new(pastey::paste!(in_peer!(core_math::[<$c f>]))?))
                })*
                _ => None,
            }
        }
    };
}
#[cfg(feature = "peers")]
progmath_list::sections!(define,);
