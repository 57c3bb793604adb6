//! How a reduction names itself and shows its constants, for a coefficient file to record.

use crate::Split;

/// A constant that a reduction holds.
#[derive(Clone, Copy, Debug)]
pub enum Constant<'a> {
    /// A lookup table.
    Table(&'a [f64]),
    /// One number in three parts.
    Split(Split),
}

/// A function as a type.
pub trait Variant {
    /// The type's name.
    const NAME: &'static str;
}

/// A struct of constants, with the variant that says which function it computes.
pub trait Family {
    /// The names of the family and its variant, as a coefficient file records them.
    const NAME: [&'static str; 2];
    /// The size of the tables, if the family takes it as a parameter.
    const TABLE_SIZE: Option<usize> = None;

    /// Shows each constant, under the name of its field.
    fn constants(&self, show: &mut dyn FnMut(&'static str, Constant<'_>));
}

/// Implements [`Family`], from the names of the struct, of its tables and of its split constants.
macro_rules! family {
    ($family:ident $(<$size:ident>)?; $($table:ident),*; $($split:ident),*) => {
        impl<V: $crate::constants::Variant $(, const $size: usize)?> $crate::constants::Family
            for $family<V $(, $size)?>
        {
            const NAME: [&'static str; 2] = [stringify!($family), V::NAME];
            $(const TABLE_SIZE: Option<usize> = Some($size);)?

            fn constants(&self, _show: &mut dyn FnMut(&'static str, $crate::Constant<'_>)) {
                $(_show(stringify!($split), $crate::Constant::Split(self.$split));)*
                $(_show(stringify!($table), $crate::Constant::Table(self.$table.entries()));)*
            }
        }
    };
}
pub(crate) use family;
