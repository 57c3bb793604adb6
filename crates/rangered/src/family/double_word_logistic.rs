//! What sigmoid and silu share in two words.
//!
//! # Identity
//! [`DoubleWordExponential`] gives `e^-x = E/S`, where `S` is a power of two and `E` is from about 1 to
//! 2. Then `sigmoid x = S/D` for `D = S + E`. If `y` is near `1/D`, with the residual `ε = 1 - D·y`,
//! then `1/D = y + y·ε` but for `y·ε²`.
//!
//! # Error
//! `ε` is about `2^-24`, so that term is negligible. The error is that of `E`, and two more roundings
//! of its low word's size. It is relative.

use crate::double_word::DoubleWord;
use crate::family::double_word_exponential::{DoubleWordExponential, Exponent};
use crate::special_cases::ONE;
use crate::subnormal::off_subnormals;
use progmath_polyeval::{F32, Isa, Mask, Polynomial, Real};

impl<V, const N: usize> DoubleWordExponential<V, N> {
    /// Beyond one end there are only special cases, and beyond the other the result may be subnormal.
    #[inline(always)]
    pub(crate) fn is_saturated<I: Isa>(&self, x: F32<I>) -> Mask<I> {
        self.falling_exponent(x).is_outside::<N>(-32, 125)
    }

    /// The same and a little more, with no exception for any input.
    #[inline(always)]
    pub(crate) fn may_be_saturated<I: Isa>(&self, x: F32<I>) -> Mask<I> {
        self.is_beyond(x, [125.0, 32.0])
    }

    #[inline(always)]
    fn falling_exponent<I: Isa>(&self, x: F32<I>) -> Exponent<I> {
        Exponent::new::<N>(off_subnormals(x).negated(), self.log_of_two)
    }

    /// `S`. Out of range it is zero, since it could lead to a subnormal there.
    #[inline(always)]
    pub(crate) fn scale<I: Isa>(&self, x: F32<I>) -> F32<I> {
        let (isa, exponent) = (x.isa(), self.falling_exponent(x));
        let is_saturated = self.is_saturated(x).kept_inverted();
        // `k` is a multiple of `1/N`, so the floor of this is `-⌊k⌋`.
        let opposite = x.constant(1.0 - 1.0 / N as f64) - exponent.k;
        match isa.scale_f32(x.constant(1.0).raw(), opposite.raw(), is_saturated.raw()) {
            Some(scale) => F32::new(isa, scale),
            None => {
                let bits = x.to_bits().with(ONE) - exponent.binades::<N>();
                F32::from_bits(is_saturated.select(bits.with(0), bits))
            }
        }
    }

    /// `y` and `ε`.
    #[inline(always)]
    pub(crate) fn inverse<I: Isa>(&self, q: Polynomial<'_>, x: F32<I>) -> [F32<I>; 2] {
        let (power, scale) = (self.unscaled(q, self.falling_exponent(x)), self.scale(x));
        let DoubleWord { high, low } =
            DoubleWord::fast_sum(scale.max(power.high), scale.min(power.high));
        let y = x.constant(1.0) / (high + power.low);
        let residual = high.negated().mul_add(y, x.constant(1.0));
        [y, (low + power.low).negated().mul_add(y, residual)]
    }
}
