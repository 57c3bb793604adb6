//! A module for each function of the list that has an `f64` form.
//!
//! Each has the type `Steps`, which implements [`Function`](crate::Function), the type `Constants`, and
//! the accurate path as `const fn accurate`.

macro_rules! module {
    ([$name:ident $($rest:tt)*]) => {
        pub mod $name;
    };
}
progmath_list::each_f64_row!(module);
