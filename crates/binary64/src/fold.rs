//! The symmetries that bring an input into a fast path's range. They round nothing.

use progmath_polyeval::{F64, Real, U64, Wide};

/// What a fast path is asked in place of the arguments.
#[derive(Clone, Copy)]
pub struct Folded<W: Wide> {
    /// Its arguments.
    pub arguments: [F64<W>; 2],
    /// The sign bit, in the lanes whose result is to be negated.
    pub sign: Option<U64<W>>,
    /// The comparison that holds in the lanes for which the fast path's result does not serve.
    pub is_left: U64<W>,
}

impl<W: Wide> Folded<W> {
    #[inline(always)]
    pub(crate) fn unchanged(arguments: [F64<W>; 2]) -> Self {
        Self { arguments, sign: None, is_left: U64::splat(arguments[0].isa(), 0) }
    }

    /// It leaves a pair with a NaN, or with no finite sum.
    #[inline(always)]
    pub(crate) fn without_nan(arguments @ [x, y]: [F64<W>; 2]) -> Self {
        let is_left = (x.abs() + y.abs()).is_below(x.constant(f64::INFINITY)) ^ u64::MAX;
        Self { is_left, ..Self::unchanged(arguments) }
    }

    /// `f(-x) = f(x)`.
    #[inline(always)]
    pub(crate) fn even([x, _]: [F64<W>; 2]) -> Self {
        Self::unchanged([x.abs(); 2])
    }

    /// The size of the input, and then the input itself.
    #[inline(always)]
    pub(crate) fn keeping_the_input([x, _]: [F64<W>; 2]) -> Self {
        Self::unchanged([x.abs(), x])
    }

    /// `f(-x) = -f(x)`.
    #[inline(always)]
    pub(crate) fn odd(arguments: [F64<W>; 2]) -> Self {
        Self { sign: Some(arguments[0].sign()), ..Self::even(arguments) }
    }

    /// From `limit` on, every finite size gives a result that rounds as the limit's does, in each mode.
    /// The limit may differ between lanes.
    #[inline(always)]
    pub(crate) fn saturated(self, limit: F64<W>) -> Self {
        let [size, second] = self.arguments;
        let is_left = size.is_below(size.constant(f64::INFINITY)) ^ u64::MAX;
        Self { arguments: [size.min(limit), second], is_left, ..self }
    }
}
