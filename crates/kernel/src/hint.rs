//! A hint to the compiler.

/// Marks the branch that calls it as rare. The compiler then keeps a loop's constants in registers,
/// although the call to the full path overwrites them.
#[cold]
#[inline]
pub(crate) fn rarely() {}
