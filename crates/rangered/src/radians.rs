//! sin, cos and tan, through `x/π = k + r` modulo 2.

use crate::arithmetic::rounder;
use crate::half_turns::around_entry;
use crate::reduction::describe;
use crate::special_cases::{INFINITY, INSIDE, ONE, OUTSIDE, SAFELY_NORMAL, magnitude, power_bits};
use crate::variant::{Cos, Sin, Tan};
use crate::{Care, Reduced, Reduction, Settled, Split};
use progmath_polyeval::{F32, Isa, Mask, Polynomial, Real, Table, U32};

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

/// tan of any `f32`, from a table of `N` tangents.
///
/// # Identity
/// Write `x/π = k + r` modulo 1, where `k` is the nearest multiple of `1/N`. Then
/// `tan x = (tan πk + tan πr) / (1 - tan πk · tan πr)`. The table gives `tan πk`, and the polynomial
/// gives `tan πr = r·q(r²)`.
///
/// # Error
/// `r` is found as in [`Radians`], with the same error, and each entry is within half an ulp. At the
/// pole, the entry `2^100` makes the quotient `-1 / tan πr`, to far less than an ulp.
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

/// Below this, `x²/2 < 2^-25`: each function is within half an ulp of its first term.
const TINY: u32 = power_bits(-12);

/// Below this, even `f32` lanes find `k` to within 2^-9.
const FAST_END: u32 = power_bits(16);

/// `x/π = k + r`, with `r = head + x·middle + x·low` and `head` exact.
struct Turns<R: Real> {
    /// `k`, as a count of its steps, in the low bits.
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

/// The special cases. A tiny input gives `nearest` and `side`. ±∞ and NaN give NaN.
#[inline(always)]
fn tiny_and_huge<I: Isa>(x: F32<I>, nearest: U32<I>, side: u32) -> Settled<I> {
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
        tiny_and_huge(x, x.to_bits(), INSIDE)
    }

    #[inline(always)]
    fn unusual<R: Real>(&self, x: F32<R::Isa>) -> Mask<R::Isa> {
        magnitude(x).outside(SAFELY_NORMAL, FAST_END)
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
        tiny_and_huge(x, x.to_bits().with(ONE), INSIDE)
    }

    #[inline(always)]
    fn unusual<R: Real>(&self, x: F32<R::Isa>) -> Mask<R::Isa> {
        magnitude(x).gt(FAST_END - 1)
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
        tiny_and_huge(x, x.to_bits(), INSIDE)
    }

    #[inline(always)]
    fn unusual<R: Real>(&self, x: F32<R::Isa>) -> Mask<R::Isa> {
        magnitude(x).outside(SAFELY_NORMAL, FAST_END)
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
        tiny_and_huge(x, x.to_bits().with(ONE), INSIDE)
    }

    #[inline(always)]
    fn unusual<R: Real>(&self, x: F32<R::Isa>) -> Mask<R::Isa> {
        magnitude(x).gt(FAST_END - 1)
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
        tiny_and_huge(x, x.to_bits(), OUTSIDE)
    }

    #[inline(always)]
    fn unusual<R: Real>(&self, x: F32<R::Isa>) -> Mask<R::Isa> {
        magnitude(x).outside(SAFELY_NORMAL, FAST_END)
    }
}
