//! The four floating-point types: how each is loaded, stored and rounded to.

use crate::kernels::{At, TierIndex};
use crate::round::{self, Guarded, Mode};
use progmath_fpformat::{Format, Tf32};
use progmath_polyeval::{F32, F64, Isa, MAX_LANES, Real, U32, Vector};
use progmath_rangered::Bracket;

/// A type that the functions take: `f32`, [`Tf32`], and with the feature `half`, `half::bf16` and
/// `half::f16`. The trait is sealed.
///
/// ```
/// use progmath::{Float, Format, Tf32};
///
/// fn softplus<T: Float>(x: T) -> T {
///     progmath::ln_1p(progmath::exp(x))
/// }
/// assert_eq!(softplus(Tf32::from_f32(0.0)).to_f32(), 0.6933594);
/// assert_eq!(Tf32::FORMAT, Format::TF32);
/// ```
pub trait Float: Element + Send + Sync + 'static {
    /// The type's format.
    const FORMAT: Format;
}

/// The private side of [`Float`]. In lanes, a value is the encoding of the equal `f32`.
pub trait Element: Copy {
    /// Its place in `Kernel::TIERS`.
    #[doc(hidden)]
    type Tier: TierIndex;
    /// The lanes of the short cut.
    #[doc(hidden)]
    type Quick<I: Isa>: Real<Isa = I>;

    #[doc(hidden)]
    fn load_lanes<V: Vector>(isa: V, from: &[Self]) -> F32<V>;
    #[doc(hidden)]
    fn store_lanes<V: Vector>(lanes: U32<V>, to: &mut [Self]);
    #[doc(hidden)]
    fn round_guarded<I: Isa>(y: Self::Quick<I>, guard_bits: u32, mode: impl Mode) -> Guarded<I>;
    #[doc(hidden)]
    fn round_bracket<I: Isa>(y: Bracket<I>, mode: impl Mode) -> U32<I>;
}

/// Copies `V::LANES` elements through `convert`. The optimizer makes it one vector move.
#[inline(always)]
fn copy<V: Vector, A: Copy, B>(from: &[A], to: &mut [B], convert: impl Fn(A) -> B) {
    let (from, to) = (&from[..V::LANES], &mut to[..V::LANES]);
    for lane in 0..V::LANES {
        to[lane] = convert(from[lane]);
    }
}

#[inline(always)]
fn load_words<V: Vector, T: Copy>(isa: V, from: &[T], bits: impl Fn(T) -> u32) -> F32<V> {
    let mut words = [0; MAX_LANES];
    copy::<V, _, _>(from, &mut words, bits);
    F32::from_bits(U32::new(isa, isa.load_u32(&words)))
}

#[inline(always)]
fn store_words<V: Vector, T>(lanes: U32<V>, to: &mut [T], value: impl Fn(u32) -> T) {
    let mut words = [0; MAX_LANES];
    lanes.isa().store_u32(lanes.raw(), &mut words);
    copy::<V, _, _>(&words, to, value);
}

impl Float for f32 {
    const FORMAT: Format = Format::F32;
}

impl Element for f32 {
    type Tier = At<0>;
    type Quick<I: Isa> = F64<I>;

    #[inline(always)]
    fn load_lanes<V: Vector>(isa: V, from: &[Self]) -> F32<V> {
        load_words(isa, from, f32::to_bits)
    }
    #[inline(always)]
    fn store_lanes<V: Vector>(lanes: U32<V>, to: &mut [Self]) {
        store_words(lanes, to, f32::from_bits);
    }
    #[inline(always)]
    fn round_guarded<I: Isa>(y: F64<I>, guard_bits: u32, mode: impl Mode) -> Guarded<I> {
        round::guarded_wide(y, guard_bits, mode)
    }
    #[inline(always)]
    fn round_bracket<I: Isa>(y: Bracket<I>, mode: impl Mode) -> U32<I> {
        round::to_single(y, mode)
    }
}

/// The rounding of a format that is `f32` without its low `$dropped` bits.
macro_rules! shortened {
    ($dropped:literal) => {
        type Quick<I: Isa> = F32<I>;

        #[inline(always)]
        fn round_guarded<I: Isa>(y: F32<I>, guard_bits: u32, mode: impl Mode) -> Guarded<I> {
            round::guarded_narrow(y, $dropped, guard_bits, mode)
        }
        #[inline(always)]
        fn round_bracket<I: Isa>(y: Bracket<I>, mode: impl Mode) -> U32<I> {
            round::shorten(round::to_odd(y), $dropped, mode)
        }
    };
}

impl Float for Tf32 {
    const FORMAT: Format = Format::TF32;
}

impl Element for Tf32 {
    type Tier = At<1>;
    shortened!(13);

    #[inline(always)]
    fn load_lanes<V: Vector>(isa: V, from: &[Self]) -> F32<V> {
        load_words(isa, from, |x| x.to_f32().to_bits())
    }
    #[inline(always)]
    fn store_lanes<V: Vector>(lanes: U32<V>, to: &mut [Self]) {
        store_words(lanes, to, |bits| Tf32::from_bits(bits >> 13));
    }
}

#[cfg(feature = "half")]
mod halves {
    use super::*;
    use half::slice::HalfFloatSliceExt;
    use half::{bf16, f16};

    impl Float for bf16 {
        const FORMAT: Format = Format::BF16;
    }

    impl Element for bf16 {
        type Tier = At<2>;
        shortened!(16);

        #[inline(always)]
        fn load_lanes<V: Vector>(isa: V, from: &[Self]) -> F32<V> {
            F32::from_bits(U32::new(isa, isa.load_high_halves(from.reinterpret_cast())))
        }
        #[inline(always)]
        fn store_lanes<V: Vector>(lanes: U32<V>, to: &mut [Self]) {
            lanes.isa().store_high_halves(lanes.raw(), to.reinterpret_cast_mut());
        }
    }

    impl Float for f16 {
        const FORMAT: Format = Format::F16;
    }

    /// Every `f16` is a tensorfloat32 value, and has the same precision: it uses that prefix.
    impl Element for f16 {
        type Tier = <Tf32 as Element>::Tier;
        type Quick<I: Isa> = F32<I>;

        #[inline(always)]
        fn load_lanes<V: Vector>(isa: V, from: &[Self]) -> F32<V> {
            F32::from_bits(U32::new(isa, isa.load_f16(from.reinterpret_cast())))
        }
        #[inline(always)]
        fn store_lanes<V: Vector>(lanes: U32<V>, to: &mut [Self]) {
            lanes.isa().store_f16(lanes.raw(), to.reinterpret_cast_mut());
        }
        #[inline(always)]
        fn round_guarded<I: Isa>(y: F32<I>, guard_bits: u32, mode: impl Mode) -> Guarded<I> {
            let Guarded { result, doubtful } = Tf32::round_guarded(y, guard_bits, mode);
            let (least_normal, greatest) = ((1.0f32 / 16384.0).to_bits(), 65504f32.to_bits());
            let size = y.abs().to_bits();
            let (subnormal, large) = (!size.outside(1, least_normal), size.gt(greatest));
            Guarded { result, doubtful: doubtful || subnormal.any() || large.any() }
        }
        #[inline(always)]
        fn round_bracket<I: Isa>(y: Bracket<I>, mode: impl Mode) -> U32<I> {
            round::to_half(round::to_odd(y), mode)
        }
    }
}
