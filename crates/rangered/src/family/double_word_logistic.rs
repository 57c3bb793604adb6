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
use progmath_polyeval::{F32, Isa, Mask, Polynomial, Real};

impl<V, const N: usize> DoubleWordExponential<V, N> {
    /// Beyond one end there are only special cases, and beyond the other the result may be subnormal.
    #[inline(always)]
    pub(crate) fn is_saturated<I: Isa>(&self, x: F32<I>) -> Mask<I> {
        Exponent::new::<N>(x.negated(), self.log_of_two).is_outside::<N>(-32, 125)
    }

    /// The same and a little more, with no exception for any input.
    #[inline(always)]
    pub(crate) fn may_be_saturated<I: Isa>(&self, x: F32<I>) -> Mask<I> {
        self.is_beyond(x, [125.0, 32.0])
    }

    /// `S`.
    #[inline(always)]
    pub(crate) fn scale<I: Isa>(&self, x: F32<I>) -> F32<I> {
        let binades = Exponent::new::<N>(x.negated(), self.log_of_two).binades::<N>();
        F32::from_bits(binades.with(ONE) - binades)
    }

    /// `y` and `ε`.
    #[inline(always)]
    pub(crate) fn inverse<I: Isa>(&self, q: Polynomial<'_>, x: F32<I>) -> [F32<I>; 2] {
        let (power, scale) = (self.unscaled(q, x.negated()), self.scale(x));
        let DoubleWord { high, low } =
            DoubleWord::fast_sum(scale.max(power.high), scale.min(power.high));
        let y = x.constant(1.0) / (high + power.low);
        let residual = high.negated().mul_add(y, x.constant(1.0));
        [y, (low + power.low).negated().mul_add(y, residual)]
    }
}
