//! A file for each function of the list: its identity, its special cases, its fast steps and its full
//! steps. Those of one argument implement [`Steps`](crate::steps::Steps).

macro_rules! module {
    ([$name:ident $($rest:tt)*]) => {
        pub(crate) mod $name;
    };
}
progmath_list::each_row!(module);
