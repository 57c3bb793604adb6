//! All that a fast path may do with its numbers.
//!
//! The proof of a fast path knows each operation only by what its documentation says here.

use core::ops::{Add, Div, Mul, Sub};
use progmath_fpformat::pow2;
use progmath_polyeval::Pairs;

/// Values of `f64`. An operator rounds to nearest, unless the lanes are directed, and may flush a subnormal to zero.
pub trait Lanes:
    Copy
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Div<Output = Self>
    + Add<f64, Output = Self>
    + Sub<f64, Output = Self>
    + Mul<f64, Output = Self>
{
    /// Whether [`Self::mul_add`] rounds once. If not, it rounds the product too.
    const FUSES: bool;

    /// Whether each operation may round either way. The rest of a sum is then itself rounded. Such lanes fuse.
    const IS_DIRECTED: bool = false;

    /// What a reduction leaves to the code that rounds: the lanes that it cannot take, and a sign and a
    /// power of two for the result.
    type Placement: Copy;

    /// The number of a table's entry.
    type Index: Copy;

    /// `value` in every lane.
    fn constant(self, value: f64) -> Self;
    /// `self * factor + addend`.
    fn mul_add(self, factor: Self, addend: Self) -> Self;
    /// `|self|`.
    fn abs(self) -> Self;
    /// The smaller of `self` and a positive `limit`.
    fn at_most(self, limit: f64) -> Self;
    /// The larger of `self` and a positive `limit`.
    fn at_least(self, limit: f64) -> Self;
    /// `self`, cut toward zero to `bits` significant bits.
    fn leading_bits(self, bits: u32) -> Self;
    /// The square root.
    fn sqrt(self) -> Self;

    /// `-self`.
    #[inline(always)]
    fn negated(self) -> Self {
        self * -1.0
    }

    /// `self + other` rounded, and the exact rest, whichever is the larger (Knuth's 2Sum).
    #[inline(always)]
    fn two_sum(self, other: Self) -> [Self; 2] {
        let sum = self + other;
        [sum, self.sum_error(other, sum)]
    }

    /// `self + other - sum`, where `sum` is that sum rounded.
    #[inline(always)]
    fn sum_error(self, other: Self, sum: Self) -> Self {
        let from_other = sum - self;
        (self - (sum - from_other)) + (other - from_other)
    }

    /// The same in half of the operations (Dekker). The rest is exact if `self` is the larger, or a multiple of
    /// the last place of `other`.
    #[inline(always)]
    fn fast_two_sum(self, other: Self) -> [Self; 2] {
        let sum = self + other;
        [sum, (self - sum) + other]
    }

    /// `self * other` rounded, and the exact rest, unless that underflows. Without a fused multiply-add it
    /// is Dekker's product, of factors that are split as Veltkamp does.
    #[inline(always)]
    fn two_product(self, other: Self) -> [Self; 2] {
        let product = self * other;
        if Self::FUSES {
            return [product, self.mul_add(other, product.negated())];
        }
        let (a_shifted, b_shifted) = (self * (pow2(27) + 1.0), other * (pow2(27) + 1.0));
        let (a, b) = (a_shifted + (self - a_shifted), b_shifted + (other - b_shifted));
        let (a_low, b_low) = (self - a, other - b);
        [product, (a * b - product) + a * b_low + a_low * b + a_low * b_low]
    }

    /// Gives the same two words, and claims that they are this close to a function of the input.
    ///
    /// It cuts a fast path into two stages, each with one reduction. The proof shows the claim of the first
    /// stage, and lets the second use nothing else.
    fn checkpoint(words: [Self; 2], claim: Claim) -> [Self; 2];

    /// The lanes that either leaves, with the sign and the power of two of the second.
    fn both(first: Self::Placement, second: Self::Placement) -> Self::Placement;
    /// The same, with no power of two.
    fn unscaled(placement: Self::Placement) -> Self::Placement;
    /// The same, but it also leaves the lanes in which `self` is below a positive `limit`.
    fn leave_below(self, limit: f64, placement: Self::Placement) -> Self::Placement;

    /// The table's pair number `first + index`, for an index below `N`.
    fn read<const N: usize, const LENGTH: usize>(
        self,
        index: Self::Index,
        table: &Pairs<LENGTH>,
        first: usize,
    ) -> [Self; 2];

    /// The reduction that changes nothing. It takes the lanes in a range whose ends are not negative.
    fn within(self, range: [f64; 2]) -> Self::Placement;

    /// Finds `k` as [`Self::count_steps`] does, and the index `k mod N`. It takes the lanes with `|k|` up to
    /// `most`, which is below `2^28`.
    fn count_periodic<const N: usize>(self, per_unit: f64, most: i32) -> Entry<Self>;

    /// Cuts each binade from 2 up into `per_binade` pieces, and finds an end `2 + c` of one that is within
    /// half a piece of the rounded `2 + self`, and the lower at a tie. The index numbers those ends, and the lanes with one below
    /// `count` are taken.
    fn nearest_center<const N: usize>(self, per_binade: usize, count: usize) -> Entry<Self>;

    /// Writes a positive `self` as `2^(degree·q + s)·m`, with `0 ≤ s < |degree|` and `1 ≤ m < 2`, and gives
    /// `[m, s]`. The result is multiplied by `2^q`. An instruction set leaves out a subnormal.
    fn split_for_root(self, degree: i32) -> ([Self; 2], Self::Placement);

    /// The larger and the smaller size of two numbers, each times the `2^-e` that brings the larger to
    /// `[1, 2)`. The smaller is then raised to at least [`LEAST_RATIO`]. The result is multiplied by `2^e`.
    /// It takes `e` from -1021 to 1022, and no subnormal.
    ///
    /// Unless it `scales`, it gives the two sizes as they are, and takes what [`Point::Moderate`] does.
    fn ordered(self, other: Self, scales: bool) -> ([Self; 2], Self::Placement);

    /// Folds a point into the first eighth of a turn, and finds an index `k` within `1/2 + 2^-22` of
    /// `per_unit` times the ratio there. `per_unit` is below `N - 1/2`.
    fn octant<const N: usize>(point: Point<Self>, per_unit: f64) -> Octant<Self>;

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

    /// [`Self::binade`] of twice the high word, with `e` up to 1024, and twice the low word times `2^-e`. It
    /// gives no use to the inverse power.
    fn binade_of_twice<const N: usize>(words: [Self; 2], table: &Pairs<N>) -> (Binade<Self>, Self);
}

/// The least ratio that [`Lanes::ordered`] gives. Its square is still a normal number.
pub const LEAST_RATIO: f64 = pow2(-300);

/// What holds of two words at a [`Lanes::checkpoint`]. Each bound is a share of the high word's size, plus
/// a constant.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Claim {
    /// On the size of the low word.
    pub low: [f64; 2],
    /// On the error of their sum.
    pub error: [f64; 2],
}

/// An entry of a table, as a reduction finds it.
pub struct Entry<L: Lanes> {
    /// `k`, or `c`.
    pub number: L,
    /// For [`Lanes::read`].
    pub index: L::Index,
    /// For the result.
    pub placement: L::Placement,
}

/// A point `(x, y)`, whose coordinates have signs.
pub enum Point<L: Lanes> {
    /// Any two numbers, which are scaled as [`Lanes::ordered`] does.
    Anywhere([L; 2]),
    /// Two numbers, of which the larger size must be from `2^-200` to `2^200`. The caller must leave a NaN.
    Moderate([L; 2]),
    /// The same, where `x` is a positive result of a checkpoint.
    WithLongX([L; 2], L),
    /// The same, where `y` is.
    WithLongY(L, [L; 2]),
}

/// What [`Lanes::octant`] finds. With the placement's sign, the point's angle is
/// `atan(smaller / larger) + quarter_turns·π/2`.
pub struct Octant<L: Lanes> {
    /// The size of one coordinate.
    pub larger: L,
    /// That of the other.
    pub smaller: L,
    /// Their low words, if one has any.
    pub lows: Option<[L; 2]>,
    /// From -2 to 1.
    pub quarter_turns: L,
    /// That of the ratio.
    pub entry: Entry<L>,
}

/// What [`Lanes::count_steps`] finds.
pub struct Steps<L: Lanes> {
    /// `k`.
    pub count: L,
    /// The table's pair number `j`.
    pub entry: [L; 2],
    /// The fine table's pair number `i`.
    pub fine_entry: [L; 2],
    /// `2^-e` for `e` from -1021 to 1022, 0 above those, and some finite number below them.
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
        operators!($generics $type, Div div);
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
