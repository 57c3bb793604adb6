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
