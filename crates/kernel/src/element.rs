//! The four floating-point types: how each is loaded, stored and rounded to.

use crate::result_tables::ResultTables;
use crate::table::LongCall;
use crate::tier::{Tier, TierAt};
use crate::{Mode, Shortened, Single, Target, Tested, round};
use progmath_fpformat::Tf32;
use progmath_polyeval::{F32, Isa, MAX_LANES, Real, U32, Vector};
use progmath_rangered::Bracket;

pub trait Sealed {}

impl Sealed for f32 {}
impl Sealed for Tf32 {}

/// A type of inputs and results. In lanes, a value is the encoding of the equal `f32`.
///
/// The trait is sealed.
pub trait Element: Copy + Sealed {
    /// Whose constants it uses.
    #[doc(hidden)]
    type Tier: Tier;
    /// How a fast path rounds to it.
    #[doc(hidden)]
    type RoundingTarget: Target;
    #[doc(hidden)]
    const ROUNDING_TARGET: Self::RoundingTarget;

    #[doc(hidden)]
    fn load_lanes<V: Vector>(isa: V, from: &[Self]) -> F32<V>;
    #[doc(hidden)]
    fn store_lanes<V: Vector>(lanes: U32<V>, to: &mut [Self]);
    /// Loads 1 to `V::LANES` elements. The last one fills the other lanes.
    #[doc(hidden)]
    fn load_partial<V: Vector>(isa: V, from: &[Self]) -> F32<V>;
    /// Stores the first 1 to `V::LANES` lanes.
    #[doc(hidden)]
    fn store_partial<V: Vector>(lanes: U32<V>, to: &mut [Self]);
    /// Whether a load of two vectors puts the even elements in the first.
    #[doc(hidden)]
    const INTERLEAVES: bool = false;
    /// Serves a long slice, from a table if the type is small enough for one.
    #[doc(hidden)]
    #[inline(always)]
    fn with_tables(_: &ResultTables, call: LongCall<'_, Self>) {
        call.compute_all();
    }
    /// How the full path rounds to it.
    #[doc(hidden)]
    fn round_bracket<I: Isa>(y: Bracket<I>, mode: impl Mode) -> U32<I>;
    /// The same for the special cases of a slice. It may fail a lane that would take more steps.
    #[doc(hidden)]
    #[inline(always)]
    fn round_special<I: Isa>(y: Bracket<I>, mode: impl Mode) -> Tested<I> {
        Tested::passed(Self::round_bracket(y, mode))
    }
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

/// The partial load and store, by way of a whole vector of elements that the optimizer keeps in a
/// register. `$plain` and `$plain_mut` view elements as a type that vectors can move.
macro_rules! partial {
    ($zero:expr $(, $plain:ident, $plain_mut:ident, $elements:path, $elements_mut:path)?) => {
        #[inline(always)]
        fn load_partial<V: Vector>(isa: V, from: &[Self]) -> F32<V> {
            let padded = isa.padded(from$(.$plain())?);
            Self::load_lanes(isa, $($elements)?(&padded[..]))
        }
        #[inline(always)]
        fn store_partial<V: Vector>(lanes: U32<V>, to: &mut [Self]) {
            let mut whole = [$zero; MAX_LANES];
            Self::store_lanes(lanes, $($elements_mut)?(&mut whole[..]));
            lanes.isa().store_partial(&whole, to$(.$plain_mut())?);
        }
    };
}

impl Element for f32 {
    type Tier = TierAt<0>;
    type RoundingTarget = Single;
    const ROUNDING_TARGET: Single = Single;
    partial!(0.0);

    #[inline(always)]
    fn load_lanes<V: Vector>(isa: V, from: &[Self]) -> F32<V> {
        load_words(isa, from, f32::to_bits)
    }
    #[inline(always)]
    fn store_lanes<V: Vector>(lanes: U32<V>, to: &mut [Self]) {
        store_words(lanes, to, f32::from_bits);
    }
    #[inline(always)]
    fn round_bracket<I: Isa>(y: Bracket<I>, mode: impl Mode) -> U32<I> {
        round::to_single(y, mode)
    }
}

/// The rounding of a format that is `f32` without its low `$dropped` bits.
macro_rules! shortened {
    ($dropped:literal) => {
        type RoundingTarget = Shortened;
        const ROUNDING_TARGET: Shortened = Shortened { dropped: $dropped };

        #[inline(always)]
        fn round_bracket<I: Isa>(y: Bracket<I>, mode: impl Mode) -> U32<I> {
            round::shorten(round::to_odd(y), $dropped, mode)
        }

        /// To nearest the side counts only at a tie, so all that finds it is dead code.
        #[inline(always)]
        fn round_special<I: Isa>(y: Bracket<I>, mode: impl Mode) -> Tested<I> {
            if !mode.is_default() {
                return Tested::passed(Self::round_bracket(y, mode));
            }
            let raised = y.nearest + (1 << ($dropped - 1));
            let failed = (raised & ((1 << $dropped) - 1)).is(0);
            Tested { result: raised & (!0 << $dropped), failed }
        }
    };
}

impl Element for Tf32 {
    type Tier = TierAt<1>;
    shortened!(13);
    partial!(Tf32::from_bits(0));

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
    use crate::rounding_test::Half;
    use half::slice::{HalfBitsSliceExt, HalfFloatSliceExt};
    use half::{bf16, f16};

    macro_rules! tabled {
        ($field:ident) => {
            #[cfg(feature = "std")]
            #[inline(always)]
            fn with_tables(tables: &ResultTables, call: LongCall<'_, Self>) {
                tables.$field.map(call);
            }
        };
    }

    impl Sealed for bf16 {}
    impl Sealed for f16 {}

    impl Element for bf16 {
        type Tier = TierAt<2>;
        shortened!(16);
        tabled!(bf16);
        partial!(
            0u16,
            reinterpret_cast,
            reinterpret_cast_mut,
            HalfBitsSliceExt::reinterpret_cast,
            HalfBitsSliceExt::reinterpret_cast_mut
        );

        const INTERLEAVES: bool = true;

        #[inline(always)]
        fn load_lanes<V: Vector>(isa: V, from: &[Self]) -> F32<V> {
            F32::from_bits(U32::new(isa, isa.load_high_halves(from.reinterpret_cast())))
        }
        #[inline(always)]
        fn store_lanes<V: Vector>(lanes: U32<V>, to: &mut [Self]) {
            lanes.isa().store_high_halves(lanes.raw(), to.reinterpret_cast_mut());
        }
    }

    /// Every `f16` is a tensorfloat32 value, and has the same precision: it uses those constants.
    impl Element for f16 {
        type Tier = <Tf32 as Element>::Tier;
        type RoundingTarget = Half;
        const ROUNDING_TARGET: Half = Half;
        tabled!(f16);
        partial!(
            0u16,
            reinterpret_cast,
            reinterpret_cast_mut,
            HalfBitsSliceExt::reinterpret_cast,
            HalfBitsSliceExt::reinterpret_cast_mut
        );

        #[inline(always)]
        fn load_lanes<V: Vector>(isa: V, from: &[Self]) -> F32<V> {
            F32::from_bits(U32::new(isa, isa.load_f16(from.reinterpret_cast())))
        }
        #[inline(always)]
        fn store_lanes<V: Vector>(lanes: U32<V>, to: &mut [Self]) {
            lanes.isa().store_f16(lanes.raw(), to.reinterpret_cast_mut());
        }
        #[inline(always)]
        fn round_bracket<I: Isa>(y: Bracket<I>, mode: impl Mode) -> U32<I> {
            let (odd, store_rounds) =
                (round::to_odd(y), mode.is_default() && I::ROUNDS_TO_BINARY16);
            if store_rounds { odd } else { round::to_half(odd, mode) }
        }
    }
}
