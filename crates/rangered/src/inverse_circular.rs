//! asin, acos and atan.

use crate::reduction::describe;
use crate::special_cases::{HALF, INSIDE, ONE, OUTSIDE, SAFELY_NORMAL, TWO, magnitude, power_bits};
use crate::variant::{Acos, Asin, Atan};
use crate::{Care, Reduced, Reduction, Settled, Split};
use progmath_polyeval::{F32, Isa, Mask, Real, Table};

/// The inverse circular functions, with no table. It is no part of the public interface.
///
/// # Identity
/// Let `v` be the smaller of `x²` and `(1 - |x|)/2`, which is at most 1/4. The polynomial gives
/// `asin √v = √v·q(v)`. Up to `|x| = 1/2` that is `asin |x|`, and beyond it
/// `asin |x| = π/2 - 2·asin √v`. Then `acos x = π/2 - asin x`.
///
/// For the arctangent, turn the point `(1, x)` back by the nearest multiple `s·π/4`, with `s` from -2
/// to 2. That angle is the direction of `(c, s)` for `c = 2 - |s|`. So `atan x = s·π/4 + atan t`, where
/// `t = (c·x - s) / (c + s·x)` is below 0.415 in size, and the polynomial gives `atan t = t·q(t²)`.
///
/// # Error
/// `v` is exact, and so are the two halves of `t`. `√v`, `t` and the multiple of `π` are each within
/// half an ulp.
#[derive(Clone, Copy, Debug)]
pub struct InverseCircular<V> {
    /// The function.
    pub variant: V,
    /// `π/2`.
    pub half_pi: Split,
}

/// Below this, `x²/3 < 2^-25`: asin and atan are within half an ulp of `x`.
const TINY: u32 = power_bits(-12);

/// From here up, `x²` is a normal `f32`.
const SQUARE_IS_NORMAL: u32 = power_bits(-62);

/// `π/2` is more than `2^-this` from every `f32` and every midpoint.
const CLEARANCE_OF_HALF_PI: i32 = 26;

impl<V> InverseCircular<V> {
    /// `asin x = quarter_turns·π/2 + factor·asin √v`. This gives `quarter_turns` and `factor`.
    #[inline(always)]
    fn asin_terms<I: Isa>(x: F32<I>) -> [F32<I>; 2] {
        let is_far = magnitude(x).gt(HALF);
        let factor = is_far.select(x.sign().with((-2f32).to_bits()), x.sign().with(ONE));
        [F32::from_bits(is_far.then(ONE) | x.sign()), F32::from_bits(factor ^ x.sign())]
    }

    /// `quarter_turns·π/2 + factor·√v·q(v)`.
    #[inline(always)]
    fn of_sine<R: Real>(
        &self,
        x: F32<R::Isa>,
        [quarter_turns, factor]: [F32<R::Isa>; 2],
    ) -> Reduced<R> {
        let size = R::from_f32(x.abs());
        let v = (size * size).min(size.mul_add(size.constant(-0.5), size.constant(0.5)));
        let offset = R::from_f32(quarter_turns) * self.half_pi.whole();
        Reduced::new(v).times(R::from_f32(factor) * v.sqrt()).plus(offset).in_two_chains()
    }
}

impl Reduction for InverseCircular<Asin> {
    describe!(InverseCircular Asin, Odd; ; half_pi);

    #[inline(always)]
    fn reduce<R: Real>(&self, x: F32<R::Isa>, _: Care) -> Reduced<R> {
        self.of_sine(x, Self::asin_terms(x))
    }

    #[inline(always)]
    fn settle<I: Isa>(&self, x: F32<I>) -> Settled<I> {
        Settled::new(magnitude(x).lt(TINY), x.to_bits(), magnitude(x).gt(0).then(OUTSIDE))
            .and_nan(magnitude(x).gt(ONE))
    }

    #[inline(always)]
    fn unusual<R: Real>(&self, x: F32<R::Isa>) -> Mask<R::Isa> {
        magnitude(x).outside(SQUARE_IS_NORMAL, ONE + 1)
    }
}

impl Reduction for InverseCircular<Acos> {
    describe!(InverseCircular Acos, None; ; half_pi);

    #[inline(always)]
    fn reduce<R: Real>(&self, x: F32<R::Isa>, _: Care) -> Reduced<R> {
        let [quarter_turns, factor] = Self::asin_terms(x);
        self.of_sine(x, [x.constant(1.0) - quarter_turns, factor.negated()])
    }

    #[inline(always)]
    fn settle<I: Isa>(&self, x: F32<I>) -> Settled<I> {
        let ([nearest, side], bits) = (self.half_pi.bracket(), x.to_bits());
        let tiny = magnitude(x).lt(power_bits(-CLEARANCE_OF_HALF_PI));
        Settled::new(tiny, bits.with(nearest), bits.with(side))
            .and_exactly(bits.is(ONE), bits.with(0))
            .and_nan(magnitude(x).gt(ONE))
    }

    /// Where `x²` underflows, `π/2` drowns the polynomial's part.
    #[inline(always)]
    fn unusual<R: Real>(&self, x: F32<R::Isa>) -> Mask<R::Isa> {
        magnitude(x).gt(ONE)
    }
}

impl Reduction for InverseCircular<Atan> {
    describe!(InverseCircular Atan, Odd; ; half_pi);

    #[inline(always)]
    fn reduce<R: Real>(&self, x: F32<R::Isa>, _: Care) -> Reduced<R> {
        // These are near tan π/8 and tan 3π/8, where the nearest multiple changes.
        let [first, second] = [53.0f32 / 128.0, 309.0 / 128.0].map(f32::to_bits);
        let size = magnitude(x).gt(first).then(ONE) + magnitude(x).gt(second).then(TWO - ONE);
        let s = R::from_f32(F32::from_bits(size | x.sign()));
        let (x, c) = (R::from_f32(x), s.constant(2.0) - s.abs());
        let t = c.mul_add(x, s.negated()) / s.mul_add(x, c);
        Reduced::new(t * t).times(t).plus(s * (self.half_pi.whole() / 2.0)).in_two_chains()
    }

    #[inline(always)]
    fn settle<I: Isa>(&self, x: F32<I>) -> Settled<I> {
        let ([nearest, side], bits) = (self.half_pi.bracket(), x.to_bits());
        // π/2 - atan |x| is below 1/|x|.
        let huge = magnitude(x).gt(power_bits(CLEARANCE_OF_HALF_PI));
        Settled::new(magnitude(x).lt(TINY), bits, magnitude(x).gt(0).then(INSIDE))
            .and(huge, x.sign() | nearest, bits.with(side))
            .and_nan(magnitude(x).gt(f32::INFINITY.to_bits()))
    }

    #[inline(always)]
    fn unusual<R: Real>(&self, x: F32<R::Isa>) -> Mask<R::Isa> {
        // In f32 lanes, t² is normal.
        let [least, end] = match R::WIDTH {
            32 => [SQUARE_IS_NORMAL, power_bits(62)],
            _ => [SAFELY_NORMAL, f32::INFINITY.to_bits()],
        };
        magnitude(x).outside(least, end)
    }
}

/// atan from two tables of `N` entries, for a fast path in scalar code. It is no part of the public
/// interface.
///
/// # Identity
/// The leading bits of `|x|`, held between `2^-8` and `2^8`, pick a nearby `b`. Then
/// `atan |x| = atan b + atan t` for `t = (|x| - b) / (1 + b·|x|)`, which is at most `4/N` in size, and the
/// polynomial gives `atan t = t·q(t²)`. The first cell has `b = 0`, so nothing cancels there.
///
/// # Error
/// `t` is within two ulps, and the entry for `atan b` within half an ulp.
#[derive(Clone, Copy, Debug)]
pub struct TabledArctangent<V, const N: usize> {
    /// The function.
    pub variant: V,
    /// Entry `j` is [`Self::centre`]`(j)`.
    pub centres: Table<N>,
    /// Their arctangents.
    pub angles: Table<N>,
}

impl<V, const N: usize> TabledArctangent<V, N> {
    /// The encodings of the 16 binades that the cells cover.
    const COVERED: [u32; 2] = [power_bits(-8), power_bits(8) - 1];
    /// The bits of an encoding below its cell's number.
    const WITHIN_CELL: u32 = 23 + 4 - Table::<N>::INDEX_BITS;

    /// `b`, for the cell whose number is `j` modulo `N`.
    pub const fn centre(j: usize) -> f64 {
        let first = Self::COVERED[0] >> Self::WITHIN_CELL;
        let number = first + (j as u32).wrapping_sub(first) % N as u32;
        let middle = f32::from_bits((2 * number + 1) << (Self::WITHIN_CELL - 1));
        if number == first { 0.0 } else { middle as f64 }
    }
}

impl<const N: usize> Reduction for TabledArctangent<Atan, N> {
    describe!(TabledArctangent Atan N, Odd; centres, angles; );

    #[inline(always)]
    fn reduce<R: Real>(&self, x: F32<R::Isa>, _: Care) -> Reduced<R> {
        let [least, greatest] = Self::COVERED.map(|bits| f64::from(f32::from_bits(bits)));
        let held = x.abs().max(x.constant(least)).min(x.constant(greatest));
        let (j, size) = (R::extend(held.to_bits() >> Self::WITHIN_CELL), R::from_f32(x.abs()));
        let b = R::lookup(&self.centres, j);
        let t = (size - b) / b.mul_add(size, b.constant(1.0));
        Reduced::new(t * t).times(t).plus(R::lookup(&self.angles, j)).keeping(R::from_f32(x))
    }

    #[inline(always)]
    fn compensate<R: Real>(&self, reduced: &Reduced<R>, p: R, _: Care) -> R {
        p.flip(reduced.kept.sign())
    }

    /// In `f32` lanes, `b·|x|` is finite.
    #[inline(always)]
    fn unusual<R: Real>(&self, x: F32<R::Isa>) -> Mask<R::Isa> {
        magnitude(x).outside(SQUARE_IS_NORMAL, power_bits(119))
    }
}
