//! All that a fast path may do with its numbers.
//!
//! The proof of a fast path knows each operation only by what its documentation says here.

use core::ops::{Add, Mul, Sub};
use progmath_polyeval::Pairs;

/// Values of `f64`. An operator rounds to nearest, and may flush a subnormal to zero.
pub trait Lanes:
    Copy
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Add<f64, Output = Self>
    + Sub<f64, Output = Self>
    + Mul<f64, Output = Self>
{
    /// Whether [`Self::mul_add`] rounds once. If not, it rounds the product too.
    const FUSES: bool;

    /// What a reduction leaves to the code that rounds: the lanes that it cannot take, and a power of
    /// two for the result.
    type Placement: Copy;

    /// `value` in every lane.
    fn constant(self, value: f64) -> Self;
    /// `self * factor + addend`.
    fn mul_add(self, factor: Self, addend: Self) -> Self;
    /// `|self|`.
    fn abs(self) -> Self;
    /// The smaller of `self` and a positive `limit`.
    fn at_most(self, limit: f64) -> Self;
    /// `self`, cut toward zero to `bits` significant bits.
    fn leading_bits(self, bits: u32) -> Self;

    /// Finds an integer `k` within `1/2 + 2^-22` of `self * per_unit`, or within 1/2 if `per_unit` is a power
    /// of two, and writes it as `M·(N·e + j) + i` with `0 ≤ j < N` and `0 ≤ i < M`.
    ///
    /// It may take the lanes with `N·e + j` in `range`, which keeps `k` within `±2^28`. Their results are
    /// multiplied by `2^e`. An instruction set leaves out all but those with `-1022·N < N·e + j < 1024·N`.
    fn count_steps<const N: usize, const M: usize>(
        self,
        per_unit: f64,
        range: [i32; 2],
        table: &Pairs<N>,
        fine_table: &Pairs<M>,
    ) -> Steps<Self>;

    /// Writes `self` as `2^e·m`, with `m` from `1 - 1/4N` to below `2 - 1/2N`, and finds an index `j`
    /// with `m` within `1/2N` of `1 + j/N`. It may take the lanes with `e` up to 1023. An
    /// instruction set leaves out those below -1021.
    fn binade<const N: usize>(self, table: &Pairs<N>) -> Binade<Self>;

    /// [`Self::binade`] of the rounded `1 + self`, and `self·2^-e`, which is exact.
    fn binade_of_successor<const N: usize>(self, table: &Pairs<N>) -> (Binade<Self>, Self);
}

/// What [`Lanes::count_steps`] finds.
pub struct Steps<L: Lanes> {
    /// `k`.
    pub count: L,
    /// The table's pair number `j`.
    pub entry: [L; 2],
    /// The fine table's pair number `i`.
    pub fine_entry: [L; 2],
    /// `2^-e` for `e` from -1021 to 1022, and 0 for 1023.
    pub inverse_power: L,
    /// For the result.
    pub placement: L::Placement,
}

/// What [`Lanes::binade`] finds.
pub struct Binade<L: Lanes> {
    /// `e`.
    pub exponent: L,
    /// `m`.
    pub significand: L,
    /// The table's pair number `j`.
    pub entry: [L; 2],
    /// `2^-e` for `e` from -1021 to 1022, and 0 for 1023.
    pub inverse_power: L,
    /// For the result.
    pub placement: L::Placement,
}

/// Gives a struct the operators of its field `value`, whose type has them.
macro_rules! operators {
    ($generics:tt $type:ty) => {
        operators!($generics $type, Add add);
        operators!($generics $type, Sub sub);
        operators!($generics $type, Mul mul);
    };
    ([$($generics:tt)*] $type:ty, $trait:ident $method:ident) => {
        impl<$($generics)*> core::ops::$trait for $type {
            type Output = Self;
            #[inline(always)]
            fn $method(mut self, other: Self) -> Self {
                self.value = self.value.$method(other.value);
                self
            }
        }

        impl<$($generics)*> core::ops::$trait<f64> for $type {
            type Output = Self;
            #[inline(always)]
            fn $method(mut self, other: f64) -> Self {
                self.value = self.value.$method(other);
                self
            }
        }
    };
}
pub(crate) use operators;
