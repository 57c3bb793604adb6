//! `1/√x` in two words.

use super::{Approximation, DoubleWord, DoubleWordReduction, describe};
use crate::Root;
use crate::root::newton;
use crate::special_cases::not_positive_normal;
use crate::variant::Rsqrt;
use progmath_polyeval::{F32, Isa, Mask, Polynomial, Real};

/// The identity is that of [`Root`], after two Newton steps. They leave `|h| < 2^-14`, and `x·y` is
/// taken in two words, so `h` is within about `2^-38`.
impl DoubleWordReduction for Root<Rsqrt> {
    describe!(Root, "Rsqrt", None; ; bulge);
    const IS_POSITIVE: bool = true;

    #[inline(always)]
    fn out_of_range<I: Isa>(&self, x: F32<I>) -> Mask<I> {
        not_positive_normal(x)
    }

    #[inline(always)]
    fn approximate<I: Isa>(&self, q: Polynomial<'_>, x: F32<I>) -> Approximation<I> {
        let y = newton(x, newton(x, self.guess(x.to_bits(), 2), 2), 2);
        let root = DoubleWord::product(x, y);
        let h = root.low.mul_add(y, root.high.mul_add(y, x.constant(-1.0)));
        Approximation { sum: DoubleWord { high: y, low: y * h * q.horner(h) }, error_scale: y }
    }
}
