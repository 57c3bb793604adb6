//! A table of 256 entries of each function is within the compiler's limit on the steps of a constant.
//!
//! Each is over the inputs near 1 that the list gives. The last has the inputs that take the most steps of all.

use progmath::internal::{Operation, Values};
use progmath_list::Spread;

const fn at(function: Operation, index: usize) -> f64 {
    let Spread::Between(low, high) = function.facts().unit else { panic!("it has no two ends") };
    low + (high - low) * (index as f64 + 0.37) / 256.0
}

macro_rules! table {
    (|$index:ident| $entry:expr) => {
        const {
            let $index = 0;
            let (mut table, mut $index) = ([$entry; 256], 1);
            while $index < 256 {
                table[$index] = $entry;
                $index += 1;
            }
            table
        }
    };
}

macro_rules! test {
    ([$name:ident $variant:ident $c:ident ($($x:ident),*) $($rest:tt)*]) => {
        #[test]
        fn $name() {
            const fn arguments(index: usize) -> [f64; 2] {
                [at(Operation::$variant, index).abs(), at(Operation::$variant, index * 7 % 256)]
            }
            let table = table!(|index| {
                let [$($x,)* ..] = arguments(index);
                progmath::f64::constant::$name($($x),*)
            });
            for (index, entry) in table.into_iter().enumerate() {
                let [$($x,)* ..] = arguments(index);
                assert_eq!(Values::<f64, _>::ends(entry), Values::<f64, _>::ends(progmath::f64::$name($($x),*)));
            }
        }
    };
}
progmath_list::each_f64_row!(test);

#[test]
fn erfc_where_its_continued_fraction_is_longest() {
    let table = table!(|index| progmath::constant::erfc(3.0 + index as f32 / 4096.0));
    for (index, entry) in table.into_iter().enumerate() {
        assert_eq!(entry, progmath::erfc(3.0 + index as f32 / 4096.0));
    }
}
