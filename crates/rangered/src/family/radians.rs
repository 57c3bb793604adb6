//! The reduction of an angle in radians, through `x/π = k + r` modulo 2.

use crate::arithmetic::{product_plus_rounder, rounder};
use crate::constants::family;
use crate::family::half_turns::around_entry;
use crate::special_cases::{INFINITY, SQUARE_IS_NEGLIGIBLE, magnitude, power_bits};
use crate::{Reduced, Settled, Split};
use progmath_polyeval::{F32, Isa, Real, Table, U32};

/// sin and cos of any `f32`.
///
/// # Identity
/// Write `x/π = k + r` modulo 2, where `k` is the nearest integer. Then `sin x = (-1)^k · sin πr` and
/// `cos x = (-1)^k · sin π(1/2 - |r|)`, and the polynomial gives `sin πr = r·q(r²)`.
///
/// Below `2^32` this is Cody–Waite reduction, with `1/π` in three parts. Above, it is Payne–Hanek
/// reduction: a large `x` is a multiple of a large power of two, so the leading bits of `1/π` add
/// only even integers and can be left out. Window `i` holds the bits after the first `8i`, again in
/// three parts, and serves the eight exponents from `24 + 8i`.
///
/// # Error
/// The products of `x` with the first two parts are exact, and so is the subtraction of `k`. On the
/// full path `r` is within `2^-52·|r| + 2^-77` of its true value. A fast path takes `|x| < 2^16`,
/// and in `f64` lanes uses two parts, which leaves `r` within `2^-53·|r| + 2^-65`.
#[derive(Clone, Copy, Debug)]
pub struct Radians<V> {
    /// The function.
    pub variant: V,
    /// `1/π`, which is window 0.
    pub inverse_pi: Split,
    /// The first 29 bits of each window.
    pub high: Table<16>,
    /// The next 29 bits.
    pub middle: Table<16>,
    /// The rest, rounded.
    pub low: Table<16>,
}

family!(Radians; high, middle, low; inverse_pi);

/// sin and cos from a table and two short polynomials, which suits scalar code.
///
/// It finds `x/π` as [`Radians`] does, with the same error, and goes on as
/// [`TabledHalfTurns`](crate::TabledHalfTurns) does. It has no Payne–Hanek windows, so it is meant
/// for fast paths: even on a full path, `|x|` must be below `2^32`.
#[derive(Clone, Copy, Debug)]
pub struct TabledRadians<V, const N: usize> {
    /// The function.
    pub variant: V,
    /// `1/π`.
    pub inverse_pi: Split,
    /// Entry `j` is `sin(2πj/N)`.
    pub sines: Table<N>,
}

family!(TabledRadians<N>; sines; inverse_pi);

/// Below this, even `f32` lanes find `k` to within 2^-9.
pub(crate) const FAST_END: u32 = power_bits(16);

/// `x/π = k + r`, with `r = head + x·middle + x·low` and `head` exact.
pub(crate) struct Turns<R: Real> {
    /// `k`, as a count of its steps, in the low bits.
    pub steps: R::Bits,
    x: R,
    head: R,
    /// Left out where two parts of `1/π` are enough.
    middle: Option<R>,
    low: R,
}

impl<R: Real> Turns<R> {
    /// For a fast path in `f64` lanes, with two parts of `1/π`. `k` has `fraction_bits` after the point.
    #[inline(always)]
    pub(crate) fn fast(inverse_pi: Split, x: F32<R::Isa>, fraction_bits: u32) -> Self {
        let (x, [high, low]) = (R::from_f32(x), inverse_pi.two::<R>());
        let (steps, head) = Self::head(x, x.constant(high), x.constant(high), fraction_bits);
        Self { steps, x, head, middle: None, low: x.constant(low) }
    }

    /// For a fast path in `f32` lanes, with three parts.
    #[inline(always)]
    pub(crate) fn narrow(inverse_pi: Split, x: F32<R::Isa>, fraction_bits: u32) -> Self {
        let (x, [high, middle, low]) = (R::from_f32(x), inverse_pi.three::<R>());
        let (steps, head) =
            Self::head(x, x.constant(inverse_pi.whole()), x.constant(high), fraction_bits);
        Self { steps, x, head, middle: Some(x.constant(middle)), low: x.constant(low) }
    }

    /// For the full path. With no `windows`, `|x|` must be below `2^32`.
    #[inline(always)]
    pub(crate) fn full(
        inverse_pi: Split,
        windows: Option<[&Table<16>; 3]>,
        x: F32<R::Isa>,
        fraction_bits: u32,
    ) -> Self {
        let (size, x) = (magnitude(x), R::from_f32(x));
        let [high, middle, low] = if let Some([high, middle, low]) = windows
            && size.gt(power_bits(32) - 1).any()
        {
            let size = size.lt(power_bits(24)).select(size.with(power_bits(24)), size);
            let above =
                R::from_f32(F32::from_bits(size)).to_bits() - x.constant(16_777_216.0).to_bits();
            let window = above >> (R::FRACTION_BITS + 3);
            [R::lookup(high, window), R::lookup(middle, window), R::lookup(low, window)]
        } else {
            let [high, middle, low] = inverse_pi.three::<R>();
            [x.constant(high), x.constant(middle), x.constant(low)]
        };
        let (steps, head) = Self::head(x, high + middle, high, fraction_bits);
        Self { steps, x, head, middle: Some(middle), low }
    }

    /// The steps of `k`, which is `x·factor` rounded, and `x·high - k`.
    #[inline(always)]
    fn head(x: R, factor: R, high: R, fraction_bits: u32) -> (R::Bits, R) {
        let rounder = x.constant(rounder::<R>(fraction_bits));
        let rounded = product_plus_rounder(x, factor, fraction_bits);
        (rounded.to_bits(), x.mul_add(high, rounder - rounded))
    }

    /// `head + x·middle`, which is exact wherever it cancels.
    #[inline(always)]
    fn rough(&self, head: R, x: R) -> R {
        match self.middle {
            Some(middle) => x.mul_add(middle, head),
            None => head,
        }
    }

    #[inline(always)]
    pub(crate) fn r(&self) -> R {
        self.x.mul_add(self.low, self.rough(self.head, self.x))
    }

    /// `(-1)^k · r·q(r²)`.
    #[inline(always)]
    fn signed_sine(&self, r: R) -> Reduced<R> {
        Reduced::new(r * r).times(r.flip(self.steps << (R::WIDTH - 1)))
    }

    #[inline(always)]
    pub(crate) fn sine(&self) -> Reduced<R> {
        self.signed_sine(self.r())
    }

    /// `cos πr = sin π(1/2 - |r|)`. The 1/2 meets the exact head first, so a zero keeps its bits.
    #[inline(always)]
    pub(crate) fn cosine(&self) -> Reduced<R> {
        let sign = self.rough(self.head, self.x).sign();
        let (head, x) = (self.x.constant(0.5) - self.head.flip(sign), self.x.negated().flip(sign));
        self.signed_sine(x.mul_add(self.low, self.rough(head, x)))
    }
}

/// `tan(a + b) = (tan a + tan b) / (1 - tan a · tan b)`.
#[inline(always)]
pub(crate) fn tangent_of_sum<R: Real>(tan_a: R, tan_b: R) -> R {
    (tan_a + tan_b) / tan_a.negated().mul_add(tan_b, tan_b.constant(1.0))
}

/// The special cases. A tiny input gives `nearest` and `side`. ±∞ and NaN give NaN.
#[inline(always)]
pub(crate) fn circular_cases<I: Isa>(x: F32<I>, nearest: U32<I>, side: u32) -> Settled<I> {
    Settled::new(magnitude(x).lt(SQUARE_IS_NEGLIGIBLE), nearest, magnitude(x).gt(0).then(side))
        .and_nan(magnitude(x).gt(INFINITY - 1))
}

impl<V> Radians<V> {
    /// `x/π` for the full path.
    #[inline(always)]
    pub(crate) fn full_turns<R: Real>(&self, x: F32<R::Isa>) -> Turns<R> {
        Turns::full(self.inverse_pi, Some([&self.high, &self.middle, &self.low]), x, 0)
    }
}

impl<V, const N: usize> TabledRadians<V, N> {
    /// The bits of `k` after the point, for the table's steps of `2/N`.
    pub(crate) const FRACTION_BITS: u32 = Table::<N>::INDEX_BITS - 1;

    /// `sin(x + quarters·π/2)`.
    #[inline(always)]
    pub(crate) fn shifted_sine<R: Real>(&self, turns: Turns<R>, quarters: u64) -> Reduced<R> {
        around_entry(&self.sines, turns.steps, quarters, turns.r())
    }
}
