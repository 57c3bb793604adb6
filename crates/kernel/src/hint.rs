//! Hints to the compiler.

use progmath_polyeval::{F32, Isa, Real, U32};

/// Marks the branch that calls it as rare. The compiler then keeps a loop's constants in registers,
/// although the call to the full path overwrites them.
#[cold]
#[inline]
pub(crate) fn rarely() {}

/// The same bits, so that no test of them becomes a comparison that denormals-are-zero changes.
#[inline(always)]
pub(crate) fn opaque<I: Isa>(x: F32<I>) -> F32<I> {
    F32::from_bits(U32::new(x.isa(), x.isa().opaque(x.to_bits().raw())))
}
