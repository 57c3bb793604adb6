//! The types that the functions take.

use progmath_fpformat::{Format, Tf32};
use progmath_kernel::Element;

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
