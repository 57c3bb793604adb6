//! `tan x`, for `x` in radians.

use crate::constants::family;
use crate::family::radians::{FAST_END, Turns, circular_cases, tangent_of_sum};
use crate::special_cases::{OUTSIDE, least_size, magnitude};
use crate::steps::Steps;
use crate::variant::Tan;
use crate::{Reduced, Settled, Split, Symmetry};
use progmath_polyeval::{F32, Isa, Mask, Real, Table};

/// tan of any `f32`, from a table of `N` tangents.
///
/// # Identity
/// Write `x/π = k + r` modulo 1, where `k` is the nearest multiple of `1/N`. Then
/// `tan x = (tan πk + tan πr) / (1 - tan πk · tan πr)`. The table gives `tan πk`, and the polynomial
/// gives `tan πr = r·q(r²)`.
///
/// # Error
/// `r` is found as in [`Radians`](crate::Radians), with the same error, and each entry is within half an ulp. At the
/// pole, the entry `2^100` makes the quotient `-1 / tan πr`, to far less than an ulp.
#[derive(Clone, Copy, Debug)]
pub struct Tangent<V, const N: usize> {
    /// The function.
    pub variant: V,
    /// As in [`Radians`](crate::Radians).
    pub inverse_pi: Split,
    /// As in [`Radians`](crate::Radians).
    pub high: Table<16>,
    /// As in [`Radians`](crate::Radians).
    pub middle: Table<16>,
    /// As in [`Radians`](crate::Radians).
    pub low: Table<16>,
    /// Entry `j` is `tan(πj/N)`, with `2^100` for the pole.
    pub tangents: Table<N>,
}

family!(Tangent<N>; high, middle, low, tangents; inverse_pi);

impl<const N: usize> Steps for Tangent<Tan, N> {
    const SYMMETRY: Symmetry = Symmetry::Odd;

    #[inline(always)]
    fn special_cases<I: Isa>(&self, x: F32<I>) -> Settled<I> {
        circular_cases(x, x.to_bits(), OUTSIDE)
    }

    #[inline(always)]
    fn out_of_range<R: Real>(&self, x: F32<R::Isa>) -> Mask<R::Isa> {
        magnitude(x).outside(least_size::<R>(), FAST_END)
    }

    #[inline(always)]
    fn reduce_fast<R: Real>(&self, x: F32<R::Isa>) -> Reduced<R> {
        self.beside_entry(Turns::fast(self.inverse_pi, x, Table::<N>::INDEX_BITS))
    }

    #[inline(always)]
    fn reduce_narrow<R: Real>(&self, x: F32<R::Isa>) -> Reduced<R> {
        self.beside_entry(Turns::narrow(self.inverse_pi, x, Table::<N>::INDEX_BITS))
    }

    #[inline(always)]
    fn compensate_fast<R: Real>(&self, reduced: &Reduced<R>, p: R) -> R {
        tangent_of_sum(reduced.kept, p)
    }

    #[inline(always)]
    fn reduce_full<R: Real>(&self, x: F32<R::Isa>) -> Reduced<R> {
        let windows = Some([&self.high, &self.middle, &self.low]);
        self.beside_entry(Turns::full(self.inverse_pi, windows, x, Table::<N>::INDEX_BITS))
    }
}

impl<const N: usize> Tangent<Tan, N> {
    /// `tan πr`. It keeps `tan πk`.
    #[inline(always)]
    fn beside_entry<R: Real>(&self, turns: Turns<R>) -> Reduced<R> {
        let r = turns.r();
        Reduced::new(r * r).times(r).keeping(R::lookup(&self.tangents, turns.steps))
    }
}
