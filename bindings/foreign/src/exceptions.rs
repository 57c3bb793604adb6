//! The exceptions of IEEE 754 but inexact, and when a result in `f32` or `f64` calls for each.
//!
//! They are worked out from the results, since the kernels leave noise in the CPU's flags.

use crate::{Operation, Routines, ScalarRoutine};
use progmath::Rounding;
use std::hint::black_box;

/// A set of the four bits below.
pub type Exceptions = u8;

/// NaN, from inputs that are not NaN. In C, a signalling NaN raises it too.
pub const INVALID: Exceptions = 1;
/// An exact infinity, from finite inputs.
pub const DIVIDE: Exceptions = 2;
/// A finite value that, rounded with no limit to the exponent, is beyond the format's largest.
pub const OVERFLOW: Exceptions = 4;
/// An inexact value that, before it is rounded, is below the least normal number.
pub const UNDERFLOW: Exceptions = 8;

/// Sets the CPU's flags, or takes its traps.
pub fn raise(exceptions: Exceptions) {
    for (exception, dividend, divisor) in [
        (INVALID, 0.0, 0.0),
        (DIVIDE, 1.0, 0.0),
        (OVERFLOW, f32::MAX, 0.5),
        (UNDERFLOW, f32::MIN_POSITIVE, f32::MAX),
    ] {
        if exceptions & exception != 0 {
            black_box(black_box(dividend) / black_box(divisor));
        }
    }
}

/// C's `float` or `double`. A size is an encoding without its sign, and orders as the magnitude does.
pub trait Binary: Routines + Into<f64> + 'static {
    /// The size of the least normal number.
    const LEAST_NORMAL: u64;
    /// That of an infinity. The largest finite value's is one less.
    const INFINITY: u64;
    /// The positive quiet NaN.
    const NAN: Self;
    /// The exponent of the power of two that follows the largest finite value.
    const END: i32;

    /// Its size.
    fn size(self) -> u64;
    /// The nearest value.
    fn nearest(value: f64) -> Self;

    /// The optimizer must not make this a comparison of floats, which may take a subnormal for zero.
    #[inline(always)]
    fn is_zero(self) -> bool {
        black_box(self.size()) == 0
    }

    /// Whether it is a NaN whose first bit of fraction is clear.
    #[inline(always)]
    fn is_signalling(self) -> bool {
        (Self::INFINITY + 1..Self::NAN.size()).contains(&self.size())
    }

    /// Whether a result is so far inside the normal range that it calls for no exception.
    #[inline(always)]
    fn is_ordinary(self) -> bool {
        (Self::LEAST_NORMAL + 1..Self::INFINITY - 1).contains(&self.size())
    }
}

macro_rules! binary {
    ($($type:ident $bits:ident),*) => {$(
        impl Binary for $type {
            const LEAST_NORMAL: u64 = $type::MIN_POSITIVE.to_bits() as u64;
            const INFINITY: u64 = $type::INFINITY.to_bits() as u64;
            const NAN: Self = $type::from_bits($type::INFINITY.to_bits() | $type::MIN_POSITIVE.to_bits() >> 1);
            const END: i32 = $type::MAX_EXP;

            #[inline(always)]
            fn size(self) -> u64 {
                (self.to_bits() & $bits::MAX >> 1) as u64
            }
            #[inline(always)]
            fn nearest(value: f64) -> Self {
                value as $type
            }
        }
    )*};
}
binary!(f32 u32, f64 u64);

/// Whether a result that rounds toward zero to the largest finite value is `2^END` or more. Only then does it
/// overflow in that mode.
///
/// Of the functions of one argument, only `exp2_m1` has a result in `f64` from the largest value to below that,
/// as the tests confirm.
pub fn reaches_the_end<T: Binary>(
    operation: Operation,
    routine: ScalarRoutine<T>,
    inputs: [T; 2],
) -> bool {
    let [a, b] = inputs.map(Into::into);
    let inward = |a, b| routine(T::nearest(a), T::nearest(b), Rounding::TowardZero).0.into();
    match operation {
        Operation::Powf => inward(a.abs(), b / 2.0) >= 2f64.powi(T::END / 2),
        Operation::Hypot => inward(a / 2.0, b / 2.0) >= 2f64.powi(T::END - 1),
        Operation::Exp2M1 => a > T::END.into(),
        // Next to 0 the result is just below `1/x`.
        Operation::Gamma if a.abs() < 1.0 => a * 2f64.powi(T::END) < 1.0,
        _ if T::END == f64::MAX_EXP => true,
        _ => operation.facts().overflows_from.is_some_and(|least| a.abs() >= least.into()),
    }
}

/// What the result `y` of `routine` calls for, where no input is a signalling NaN. An operation of one argument has
/// it twice in `inputs`. The CPU must round to nearest, with no traps.
pub fn of_call<T: Binary>(
    operation: Operation,
    routine: ScalarRoutine<T>,
    inputs @ [a, b]: [T; 2],
    y: T,
) -> Exceptions {
    let (size, greatest_input) = (y.size(), a.size().max(b.size()));
    let in_mode = |mode| routine(a, b, mode).0.size();
    if size > T::INFINITY {
        if greatest_input > T::INFINITY { 0 } else { INVALID }
    } else if y.is_ordinary() || greatest_input >= T::INFINITY {
        0
    } else if size == T::INFINITY {
        // Only a pole gives an infinity toward zero.
        if in_mode(Rounding::TowardZero) == T::INFINITY { DIVIDE } else { OVERFLOW }
    } else if size > T::LEAST_NORMAL {
        if reaches_the_end(operation, routine, inputs) { OVERFLOW } else { 0 }
    } else if a.is_zero() || b.is_zero() {
        // Such a result is a zero, or the size of the other argument.
        0
    } else {
        let (down, up) = (in_mode(Rounding::Down), in_mode(Rounding::Up));
        if down != up && down.min(up) < T::LEAST_NORMAL { UNDERFLOW } else { 0 }
    }
}
