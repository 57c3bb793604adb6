//! sin, cos and tan, through `x/π = k + r` modulo 2.
//!
//! A large `x` is a multiple of a large power of two, so the leading bits of `1/π` add only even
//! integers. Window `i` holds the bits after the first `8i`, and serves the exponents from
//! `24 + 8i`. Window 0, all of `1/π`, also serves every smaller input.

use crate::half_turns::around_entry;
use crate::reduction::{describe, rounder};
use crate::settled::{INFINITY, INSIDE, ONE, OUTSIDE, SAFELY_NORMAL, magnitude, power_bits};
use crate::variant::{Cos, Sin, Tan};
use crate::{Care, Reduced, Reduction, Settled, Split};
use progmath_polyeval::{F32, Isa, Mask, Polynomial, Real, Table, U32};

/// sin and cos. As for [`HalfTurns`](crate::HalfTurns), `sin πr = r·q(r²)` for `|r| ≤ 1/2`.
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

/// sin and cos from a table and two short polynomials, which suits scalar code. It has no windows,
/// so it serves as a short cut only: even with full care, `|x|` must be below 2^32.
#[derive(Clone, Copy, Debug)]
pub struct TabledRadians<V, const N: usize> {
    /// The function.
    pub variant: V,
    /// `1/π`.
    pub inverse_pi: Split,
    /// Entry `j` is `sin(2πj/N)`.
    pub sines: Table<N>,
}

/// tan, with `k` a multiple of `1/N` and `tan πr = r·q(r²)`.
#[derive(Clone, Copy, Debug)]
pub struct Tangent<V, const N: usize> {
    /// The function.
    pub variant: V,
    /// As in [`Radians`].
    pub inverse_pi: Split,
    /// As in [`Radians`].
    pub high: Table<16>,
    /// As in [`Radians`].
    pub middle: Table<16>,
    /// As in [`Radians`].
    pub low: Table<16>,
    /// Entry `j` is `tan(πj/N)`, with `2^100` for the pole.
    pub tangents: Table<N>,
}

/// Below this, `x²/2 < 2^-25`: each function is within half a gap of its first term.
const TINY: u32 = power_bits(-12);

/// Below this, even `f32` lanes find `k` to within 2^-9.
const QUICK_END: u32 = power_bits(16);

/// `x/π = k + r`, with `r = head + x·middle + x·low` and `head` exact.
struct Turns<R: Real> {
    /// `k`, in units of its last place, in the low bits.
    steps: R::Bits,
    x: R,
    head: R,
    /// Left out where two parts of `1/π` are enough.
    middle: Option<R>,
    low: R,
}

impl<R: Real> Turns<R> {
    #[inline(always)]
    fn new(
        first: Split,
        windows: Option<[&Table<16>; 3]>,
        x: F32<R::Isa>,
        fraction_bits: u32,
        care: Care,
    ) -> Self {
        let (size, x) = (magnitude(x), R::from_f32(x));
        let [high, middle, low] = if let Some([high, middle, low]) = windows
            && care == Care::Full
            && size.gt(power_bits(32) - 1).any()
        {
            let size = size.lt(power_bits(24)).select(size.with(power_bits(24)), size);
            let above =
                R::from_f32(F32::from_bits(size)).to_bits() - x.constant(16_777_216.0).to_bits();
            let window = above >> (R::FRACTION_BITS + 3);
            [R::lookup(high, window), R::lookup(middle, window), R::lookup(low, window)]
        } else {
            let [high, middle, low] = first.three::<R>();
            [x.constant(high), x.constant(middle), x.constant(low)]
        };
        let rounder = x.constant(rounder::<R>(fraction_bits));
        let rounded = match care {
            Care::Quick if R::WIDTH == 64 => x.mul_add(high, rounder),
            Care::Quick => x.mul_add(x.constant(first.whole()), rounder),
            Care::Full => x.mul_add(high + middle, rounder),
        };
        let (steps, head) = (rounded.to_bits(), x.mul_add(high, rounder - rounded));
        if care == Care::Quick && R::WIDTH == 64 {
            Self { steps, x, head, middle: None, low: x.constant(first.two::<R>()[1]) }
        } else {
            Self { steps, x, head, middle: Some(middle), low }
        }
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
    fn r(&self) -> R {
        self.x.mul_add(self.low, self.rough(self.head, self.x))
    }

    /// `(-1)^k · r·q(r²)`.
    #[inline(always)]
    fn signed_sine(&self, r: R) -> Reduced<R> {
        Reduced::new(r * r).times(r.flip(self.steps << (R::WIDTH - 1)))
    }

    #[inline(always)]
    fn sine(&self) -> Reduced<R> {
        self.signed_sine(self.r())
    }

    /// `cos πr = sin π(1/2 - |r|)`. The 1/2 meets the exact head first, so a zero keeps its bits.
    #[inline(always)]
    fn cosine(&self) -> Reduced<R> {
        let sign = self.rough(self.head, self.x).sign();
        let (head, x) = (self.x.constant(0.5) - self.head.flip(sign), self.x.negated().flip(sign));
        self.signed_sine(x.mul_add(self.low, self.rough(head, x)))
    }
}

/// A tiny input gives `nearest` and `side`. ±∞ and NaN give NaN.
#[inline(always)]
fn settle_ends<I: Isa>(x: F32<I>, nearest: U32<I>, side: u32) -> Settled<I> {
    Settled::new(magnitude(x).lt(TINY), nearest, magnitude(x).gt(0).then(side))
        .and_nan(magnitude(x).gt(INFINITY - 1))
}

impl<V> Radians<V> {
    #[inline(always)]
    fn turns<R: Real>(&self, x: F32<R::Isa>, care: Care) -> Turns<R> {
        Turns::new(self.inverse_pi, Some([&self.high, &self.middle, &self.low]), x, 0, care)
    }

    /// What [`Reduction::approximate`] gives for sin and for cos, from one reduction.
    #[inline(always)]
    pub fn sin_cos<R: Real>(&self, q: [Polynomial<'_>; 2], x: F32<R::Isa>, care: Care) -> [R; 2] {
        let turns = self.turns::<R>(x, care);
        [turns.sine().evaluate(q[0], care), turns.cosine().evaluate(q[1], care)]
    }
}

impl Reduction for Radians<Sin> {
    describe!(Radians Sin, Odd; high, middle, low; inverse_pi);

    #[inline(always)]
    fn reduce<R: Real>(&self, x: F32<R::Isa>, care: Care) -> Reduced<R> {
        self.turns(x, care).sine()
    }

    #[inline(always)]
    fn settle<I: Isa>(&self, x: F32<I>) -> Settled<I> {
        settle_ends(x, x.to_bits(), INSIDE)
    }

    #[inline(always)]
    fn unusual<R: Real>(&self, x: F32<R::Isa>) -> Mask<R::Isa> {
        magnitude(x).outside(SAFELY_NORMAL, QUICK_END)
    }
}

impl Reduction for Radians<Cos> {
    describe!(Radians Cos, Even; high, middle, low; inverse_pi);

    #[inline(always)]
    fn reduce<R: Real>(&self, x: F32<R::Isa>, care: Care) -> Reduced<R> {
        self.turns(x, care).cosine()
    }

    #[inline(always)]
    fn settle<I: Isa>(&self, x: F32<I>) -> Settled<I> {
        settle_ends(x, x.to_bits().with(ONE), INSIDE)
    }

    #[inline(always)]
    fn unusual<R: Real>(&self, x: F32<R::Isa>) -> Mask<R::Isa> {
        magnitude(x).gt(QUICK_END - 1)
    }
}

impl<V, const N: usize> TabledRadians<V, N> {
    #[inline(always)]
    fn shifted_sine<R: Real>(&self, x: F32<R::Isa>, quarters: u64, care: Care) -> Reduced<R> {
        let turns = Turns::<R>::new(self.inverse_pi, None, x, Table::<N>::INDEX_BITS - 1, care);
        around_entry(&self.sines, turns.steps, quarters, turns.r())
    }
}

impl<const N: usize> Reduction for TabledRadians<Sin, N> {
    describe!(TabledRadians Sin N, Odd; sines; inverse_pi);

    #[inline(always)]
    fn reduce<R: Real>(&self, x: F32<R::Isa>, care: Care) -> Reduced<R> {
        self.shifted_sine(x, 0, care)
    }

    #[inline(always)]
    fn settle<I: Isa>(&self, x: F32<I>) -> Settled<I> {
        settle_ends(x, x.to_bits(), INSIDE)
    }

    #[inline(always)]
    fn unusual<R: Real>(&self, x: F32<R::Isa>) -> Mask<R::Isa> {
        magnitude(x).outside(SAFELY_NORMAL, QUICK_END)
    }
}

impl<const N: usize> Reduction for TabledRadians<Cos, N> {
    describe!(TabledRadians Cos N, Even; sines; inverse_pi);

    #[inline(always)]
    fn reduce<R: Real>(&self, x: F32<R::Isa>, care: Care) -> Reduced<R> {
        self.shifted_sine(x, 1, care)
    }

    #[inline(always)]
    fn settle<I: Isa>(&self, x: F32<I>) -> Settled<I> {
        settle_ends(x, x.to_bits().with(ONE), INSIDE)
    }

    #[inline(always)]
    fn unusual<R: Real>(&self, x: F32<R::Isa>) -> Mask<R::Isa> {
        magnitude(x).gt(QUICK_END - 1)
    }
}

impl<const N: usize> Reduction for Tangent<Tan, N> {
    describe!(Tangent Tan N, Odd; high, middle, low, tangents; inverse_pi);

    #[inline(always)]
    fn reduce<R: Real>(&self, x: F32<R::Isa>, care: Care) -> Reduced<R> {
        let windows = [&self.high, &self.middle, &self.low];
        let turns =
            Turns::<R>::new(self.inverse_pi, Some(windows), x, Table::<N>::INDEX_BITS, care);
        let r = turns.r();
        Reduced::new(r * r).times(r).keeping(R::lookup(&self.tangents, turns.steps))
    }

    /// `tan(a + b) = (tan a + tan b) / (1 - tan a · tan b)`.
    #[inline(always)]
    fn compensate<R: Real>(&self, reduced: &Reduced<R>, p: R, _: Care) -> R {
        (reduced.kept + p) / reduced.kept.negated().mul_add(p, p.constant(1.0))
    }

    #[inline(always)]
    fn settle<I: Isa>(&self, x: F32<I>) -> Settled<I> {
        settle_ends(x, x.to_bits(), OUTSIDE)
    }

    #[inline(always)]
    fn unusual<R: Real>(&self, x: F32<R::Isa>) -> Mask<R::Isa> {
        magnitude(x).outside(SAFELY_NORMAL, QUICK_END)
    }
}
