//! `powf(x, y)`: its special cases, its signs, and the order of its paths.

use crate::Settled;
use crate::arithmetic::{by_width, select};
use crate::bivariate::boundary::{
    BOUNDARY_BITS, boundary_bits, decide_each, is_near, nearest_boundary,
};
use crate::bivariate::exact_power::{is_short, short_bits};
use crate::bivariate::fixed_point::decide;
use crate::bivariate::lanes::in_lanes;
use crate::bivariate::{AccuratePower, Bivariate, Estimate, Pair, PowerSeries, TabledPower};
use crate::special_cases::{
    INFINITY, INSIDE, ONE, OUTSIDE, SIGN, magnitude, not_positive_normal, power_bits,
};
use crate::subnormal::normalized;
use progmath_fpformat::pow2;
use progmath_polyeval::{F32, F64, Isa, Mask, Real, U32, Vector};

/// The constants of `powf`.
pub struct Power {
    /// The fast path of scalar code.
    pub scalar: TabledPower,
    /// The fast path of vectors, for `f32`.
    pub vector: PowerSeries,
    /// The same for the small formats. It too needs `f64` lanes, since `y` magnifies each error.
    pub narrow: PowerSeries,
    /// The first try of the full path.
    pub full: PowerSeries,
    /// Its last.
    pub accurate: AccuratePower,
}

impl Power {
    /// A fast path serves `|y · log2 x|` below this, where the power is a normal `f32`.
    pub const FAST_LIMIT: f64 = 125.875;
    /// From here on the power has overflowed or underflowed, in every format and mode.
    pub const FULL_LIMIT: f64 = 160.0;
    /// Below this, no boundary is between the power and 1.
    const TINY: f64 = pow2(-26);

    /// The polynomials of vector code that rounds from the lanes `R`.
    #[inline(always)]
    fn series<R: Real>(&self) -> &PowerSeries {
        by_width::<R, _>(&self.vector, &self.narrow)
    }

    /// The bound of the fast path, after it is rounded to the lanes `R`.
    #[inline(always)]
    fn error<R: Real>(&self) -> f64 {
        in_lanes::<R>(if R::Isa::IS_SCALAR { self.scalar.error } else { self.series::<R>().error })
    }

    /// The first half of the fast path: `t = y · log2 |x|`.
    #[inline(always)]
    fn exponent<R: Real>(&self, [x, y]: Pair<R::Isa>) -> F64<R::Isa> {
        match R::Isa::IS_SCALAR {
            true => y.widen() * self.scalar.log2(magnitude(x)),
            false => y.widen() * self.series::<R>().log2(magnitude(x)),
        }
    }

    /// The second: `±2^t`.
    #[inline(always)]
    fn raised<R: Real>(&self, [x, y]: Pair<R::Isa>, t: F64<R::Isa>) -> Estimate<R> {
        let mut value =
            if R::Isa::IS_SCALAR { self.scalar.exp2(t) } else { self.series::<R>().exp2(t) };
        let mut out_of_range = not_positive_normal(x);
        if out_of_range.any() {
            let (sign, is_integer) = sign_and_integrality([x, y]);
            out_of_range = not_positive_normal(x.abs()) | (out_of_range & !is_integer);
            value = with_sign(value, sign);
        }
        Estimate {
            value: R::from_f64(value),
            error: self.error::<R>(),
            out_of_range: out_of_range | !is_below(t, Self::FAST_LIMIT),
        }
    }

    fn decide(&self, x: f32, y: f32) -> f64 {
        let (size, scale) = self.accurate.power(x, y);
        decide(size, scale, self.accurate.error)
    }
}

/// Where `|t|` is below `limit`, which has at most 21 significant bits. NaN is not.
#[inline(always)]
fn is_below<I: Isa>(t: F64<I>, limit: f64) -> Mask<I> {
    (t.to_bits().high_words() & !SIGN).lt((limit.to_bits() >> 32) as u32)
}

/// The sign bit of the power, and where `y` is an integer. An infinity counts as an even one.
#[inline(always)]
fn sign_and_integrality<I: Isa>([x, y]: Pair<I>) -> (U32<I>, Mask<I>) {
    // From 2^23 to 2^24 the ulp is 1, so the last bit is the parity.
    let lift = F32::from_bits(magnitude(y).lt(power_bits(23)).then(power_bits(23)));
    let lifted = y.abs() + lift;
    let is_integer = (lifted - lift).to_bits().matches(magnitude(y));
    let sign = (is_integer & magnitude(y).lt(power_bits(24))).then(SIGN) & (lifted.to_bits() << 31);
    (sign & x.to_bits(), is_integer)
}

/// Where `y · log2 |x|` is positive, unless it is zero.
#[inline(always)]
fn grows<I: Isa>([x, y]: Pair<I>) -> Mask<I> {
    magnitude(x).gt(ONE) ^ y.to_bits().lt(0)
}

/// Where a bound that needs no polynomial shows `|y · log2 x|` to be past the full limit.
#[inline(always)]
fn is_surely_huge<I: Isa>([x, y]: Pair<I>) -> Mask<I> {
    // The encodings of |x| and 1 differ by about 2^23 · log2 |x|. The logarithm is at least 72% of that,
    // and at most 0.09 less.
    let distance = F32::from_i32(magnitude(x) - ONE).abs();
    let least = (distance * 0.71).max(distance - pow2(20));
    magnitude(y * least).gt(((Power::FULL_LIMIT * pow2(23)) as f32).to_bits())
}

/// Of the lanes whose power is within `4 · error` of a boundary of so many bits, those that are on it.
#[inline(always)]
fn is_on_boundary<I: Isa>(pair: Pair<I>, lanes: Mask<I>, bits: u32, error: f64) -> Mask<I> {
    // Two short numbers that are so near each other are equal.
    assert!(4.0 * error < pow2(-(short_bits(bits) as i32)));
    is_short(pair, lanes, short_bits(bits))
}

#[inline(always)]
fn with_sign<I: Isa>(size: F64<I>, sign: U32<I>) -> F64<I> {
    size.flip(F64::extend(sign) << 32)
}

impl Bivariate for Power {
    /// A subnormal `y` that counts as zero moves the power by far less than the bound.
    #[inline(always)]
    fn estimate<R: Real>(&self, pair: Pair<R::Isa>) -> Estimate<R> {
        self.raised(pair, self.exponent::<R>(pair))
    }

    /// The logarithm is finite for any encoding. Only an infinite `y`, or a power out of range, would signal.
    #[inline(always)]
    fn quiet_estimate<R: Real>(&self, [x, y]: Pair<R::Isa>) -> Option<Estimate<R>> {
        if magnitude(y).gt(INFINITY - 1).any() {
            return None;
        }
        let pair = [x, y.fenced()];
        let t = self.exponent::<R>(pair);
        if (!is_below(t, Self::FAST_LIMIT)).any() {
            return None;
        }
        Some(self.raised(pair, t.fenced()))
    }

    #[inline(always)]
    fn exact<R: Real>(
        &self,
        pair: Pair<R::Isa>,
        estimate: R,
        lanes: Mask<R::Isa>,
    ) -> (Mask<R::Isa>, R) {
        let (bits, error) = (boundary_bits::<R>(), self.error::<R>());
        let boundary = nearest_boundary(estimate, bits);
        (is_on_boundary(pair, lanes, bits, error) & is_near(estimate, boundary, error), boundary)
    }

    /// Each line overrides those before it.
    #[inline(always)]
    fn special_cases<I: Isa>(&self, [x, y]: Pair<I>) -> Settled<I> {
        let (sign, is_integer) = sign_and_integrality([x, y]);
        let is_limit = magnitude(x).outside(1, INFINITY) | magnitude(y).is(INFINITY);
        let is_complex = !x.to_bits().outside(SIGN + 1, SIGN + INFINITY) & !is_integer;
        let grows = grows([x, y]);
        let (limit, side) =
            (grows.then(INFINITY) | sign, grows.select(sign.with(INSIDE), sign.with(OUTSIDE)));
        Settled::new(is_surely_huge([x, y]), limit, side)
            .and_exactly(is_limit, limit)
            .and_exactly(magnitude(x).is(ONE), sign | ONE)
            .and_nan(is_complex | magnitude(x).gt(INFINITY) | magnitude(y).gt(INFINITY))
            .and_exactly(x.to_bits().is(ONE) | magnitude(y).is(0), sign.with(ONE))
    }

    #[inline(always)]
    fn evaluate<V: Vector>(&self, [x, y]: Pair<V>, settled: &mut Settled<V>) -> Option<F64<V>> {
        // 1. Overflow, underflow, and the powers just beside 1.
        let t = y.widen() * self.full.log2(normalized(magnitude(x)));
        let (sign, grows) = (sign_and_integrality([x, y]).0, grows([x, y]));
        let is_huge = !is_below(t, Self::FULL_LIMIT);
        let nearest = is_huge.select(grows.then(INFINITY), sign.with(ONE)) | sign;
        let side = (grows ^ is_huge).select(sign.with(OUTSIDE), sign.with(INSIDE));
        *settled = settled.and((is_huge | is_below(t, Self::TINY)) & !settled.mask, nearest, side);
        if !(!settled.mask).any() {
            return None;
        }
        // 2. Longer polynomials, and a rounding test.
        let mut size = self.full.exp2(t);
        let boundary = nearest_boundary(size, BOUNDARY_BITS);
        let undecided = is_near(size, boundary, self.full.error) & !settled.mask;
        if undecided.any() {
            // 3. Exact results and ties.
            let is_exact = is_on_boundary([x, y], undecided, BOUNDARY_BITS, self.full.error);
            size = select(is_exact, boundary, size);
            // 4. No other power is on a boundary.
            size = decide_each([x, y], size, undecided & !is_exact, &|x, y| self.decide(x, y));
        }
        Some(with_sign(size, sign))
    }
}
