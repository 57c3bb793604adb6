//! The list as tokens, for code that writes an item for each function.

/// Calls a macro once, with every row.
#[macro_export]
macro_rules! all_rows {
    ($callback:ident) => {
        $crate::sections!($crate::all_rows, @$callback);
    };
    (@$callback:ident $($section:ident { $($row:tt)* })*) => {
        $callback! { $($($row)*)* }
    };
}

/// Calls a macro for each row. One more token tree may be given, which then comes before the row.
#[macro_export]
macro_rules! each_row {
    ($callback:ident $($first:tt)?) => {
        $crate::sections!($crate::each_row, @$callback [$($first)?]);
    };
    (@$callback:ident $first:tt $($section:ident { $($row:tt)* })*) => {
        $($($crate::each_row!(@@$callback $first $row);)*)*
    };
    (@@$callback:ident [$($first:tt)?] $row:tt) => {
        $callback!($($first)? $row);
    };
}

/// [`each_row!`], for the functions that have an `f64` form. Each row has the example of that form, and
/// ends after it.
#[macro_export]
macro_rules! each_f64_row {
    ($callback:ident $($first:tt)?) => {
        $crate::sections!($crate::each_f64_row, @$callback [$($first)?]);
    };
    (@$callback:ident $first:tt $($section:ident { $($row:tt)* })*) => {
        $($($crate::each_f64_row!(@@$callback $first $row);)*)*
    };
    (@@$callback:ident [$($first:tt)?] [
        $name:ident $variant:ident $c:ident $x:tt -> $y:tt $method:ident $summary:literal
        $at:tt => $is:tt $kind:ident $facts:tt f64 $wide_at:tt => $wide_is:tt $($rest:tt)*
    ]) => {
        $callback!($($first)? [$name $variant $c $x -> $y $method $summary $wide_at => $wide_is]);
    };
    (@@$callback:ident $first:tt $row:tt) => {};
}

/// [`each_row!`], for the functions that C has.
#[macro_export]
macro_rules! each_c_row {
    ($callback:ident $($first:tt)?) => {
        $crate::sections!($crate::each_c_row, @$callback [$($first)?]);
    };
    (@$callback:ident $first:tt $($section:ident { $($row:tt)* })*) => {
        $($($crate::each_c_row!(@@$callback $first $row);)*)*
    };
    (@@$callback:ident $first:tt [
        $name:ident $variant:ident $c:ident $x:tt -> $y:tt $method:ident $summary:literal
        $at:tt => $is:tt $kind:ident { in_c: false $($facts:tt)* } $($rest:tt)*
    ]) => {};
    (@@$callback:ident [$($first:tt)?] $row:tt) => {
        $callback!($($first)? $row);
    };
}
