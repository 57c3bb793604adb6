//! The types that the functions take.

use crate::routines::Routines;
use progmath_fpformat::{Format, Tf32};
use progmath_kernel::Element;

/// A type that the functions take: `f32`, [`Tf32`], and with the feature `half`, `half::bf16` and
/// `half::f16`. The trait is sealed. `f64` has [a module of its own](mod@crate::f64).
///
/// ```
/// use progmath::{Float, Format, Tf32};
///
/// fn log_sigmoid<T: Float + std::ops::Neg<Output = T>>(x: T) -> T {
///     -progmath::softplus(-x)
/// }
/// assert_eq!(log_sigmoid(-100f32), -100.0);
/// assert_eq!(log_sigmoid(Tf32::from_f32(0.0)).to_f32(), -0.6933594);
/// assert_eq!(Tf32::FORMAT, Format::TF32);
/// ```
#[diagnostic::on_unimplemented(
    message = "this function does not take `{Self}`: for a literal, write `1.0f32`",
    label = "not `f32`, `Tf32`, `half::bf16` or `half::f16`",
    note = "the functions on `f64` are in `progmath::f64::`",
    note = "for a slice, an array or a `Vec`, call the function of this name in `progmath::slice::`",
    note = "`half::bf16` and `half::f16` need the feature `half`"
)]
pub trait Float: Element + Routines + Send + Sync + 'static {
    /// The type's format.
    const FORMAT: Format;
}

impl Float for f32 {
    const FORMAT: Format = Format::F32;
}

impl Float for Tf32 {
    const FORMAT: Format = Format::TF32;
}

#[cfg(feature = "half")]
impl Float for half::bf16 {
    const FORMAT: Format = Format::BF16;
}

#[cfg(feature = "half")]
impl Float for half::f16 {
    const FORMAT: Format = Format::F16;
}
