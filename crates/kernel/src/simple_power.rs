//! `powf` to nearest, with an exponent that stands for one or two operations of arithmetic.
//!
//! # Error
//! IEEE 754 rounds a product, a quotient and a square root correctly. For a format of up to 11 bits the product is exact,
//! and rounding the other two again does no harm, since `f32` has more than twice the bits. A cube is rounded twice,
//! in `f64` or in the low word of a fused product. That does no harm either, as a test shows for every significand.

use crate::{BakedBivariate, Element, History, Kernel, Mode};
use progmath_fpformat::pow2;
use progmath_polyeval::{F32, Isa, Mask, Real, U32, Vector};
use progmath_rangered::Bracket;

/// Such an exponent.
#[derive(Clone, Copy)]
pub enum SimpleExponent {
    /// 2.
    Square,
    /// 3.
    Cube,
    /// 1/2.
    SquareRoot,
    /// -1.
    Reciprocal,
}

impl SimpleExponent {
    /// The one that has this value, if any does.
    #[inline]
    pub fn of(y: f32) -> Option<Self> {
        [Self::Square, Self::Cube, Self::SquareRoot, Self::Reciprocal]
            .into_iter()
            .find(|it| it.value() == y.into())
    }

    #[inline(always)]
    fn value(self) -> f64 {
        match self {
            Self::Square => 2.0,
            Self::Cube => 3.0,
            Self::SquareRoot => 0.5,
            Self::Reciprocal => -1.0,
        }
    }

    /// The power, and the lanes in which it is right: neither it nor `x` is subnormal or NaN.
    #[inline(always)]
    fn power<I: Isa>(self, x: F32<I>) -> (F32<I>, Mask<I>) {
        let encoding = |exponent: i32| (pow2(exponent) as f32).to_bits();
        let (bits, size, infinity) = (x.to_bits(), x.abs().to_bits(), f32::INFINITY.to_bits());
        // A root of -0 is +0, so for a root only +0 is taken.
        let (tested, least, greatest) = match self {
            Self::Square => (size, encoding(-63), infinity),
            // There the low word of a cube is zero or normal too.
            Self::Cube => (size, encoding(-26), encoding(50)),
            Self::SquareRoot => (bits, encoding(-126), infinity),
            Self::Reciprocal => (size, encoding(-126), encoding(126)),
        };
        let tested = U32::new(x.isa(), x.isa().opaque(tested.raw()));
        let is_taken = !tested.outside(least, greatest + 1) | tested.is(0);
        // Zero stands in for the others, on which the arithmetic could be slow.
        let x = F32::from_bits(is_taken.select(bits, bits.with(0)));
        let power = match self {
            Self::Square => x * x,
            Self::Cube if I::PERMUTED_ENTRIES > 0 => {
                // These lanes fuse, so the square is exact in two words.
                let high = x * x;
                high.mul_add(x, x.mul_add(x, high.negated()) * x)
            }
            Self::Cube => (x.widen() * x.widen() * x.widen()).narrow(),
            Self::SquareRoot => x.sqrt(),
            Self::Reciprocal => x.constant(1.0) / x,
        };
        (power, is_taken)
    }
}

/// A function of one argument, for the default mode alone. `powf` computes what the arithmetic leaves.
#[derive(Clone, Copy)]
pub struct SimplePower<F> {
    /// The general function.
    pub powf: F,
    /// Its second argument.
    pub exponent: SimpleExponent,
}

impl<F: BakedBivariate> Kernel<1, 1> for SimplePower<F> {
    type Inputs<T: Element> = T;
    type Outputs<T: Element> = T;

    #[inline(always)]
    fn fast_path<T: Element, V: Vector>(
        self,
        x: [F32<V>; 1],
        mode: impl Mode,
        results: &mut [U32<V>; 1],
    ) -> bool {
        !(!self.first_pass::<T, V>(x, mode, &mut History::default(), results)).any()
    }

    #[inline(always)]
    fn first_pass<T: Element, V: Vector>(
        self,
        [x]: [F32<V>; 1],
        mode: impl Mode,
        _: &mut History,
        results: &mut [U32<V>; 1],
    ) -> Mask<V> {
        let (power, is_taken) = self.exponent.power(x);
        results[0] =
            T::round_bracket(Bracket { nearest: power.to_bits(), side: x.to_bits().with(0) }, mode);
        is_taken
    }

    #[inline(always)]
    fn full_path<T: Element, V: Vector, M: Mode>(self, [x]: [F32<V>; 1], mode: M) -> [U32<V>; 1] {
        self.powf.full_path::<T, V, M>([x, x.constant(self.exponent.value())], mode)
    }
}
