//! Rounding modes, known when compiling or when running.

use progmath_fpformat::Rounding;
use progmath_polyeval::{Isa, U32};

/// A rounding mode: [`Nearest`], or any [`Rounding`].
pub trait Mode: Copy {
    /// Whether the type itself says to nearest, ties to even.
    const IS_DEFAULT: bool = false;

    /// Whether it is [`Quiet`].
    const IS_QUIET: bool = false;

    /// The mode.
    fn get(self) -> Rounding;

    /// [`Self::IS_DEFAULT`], for a mode whose type has no name.
    #[inline(always)]
    fn is_default(self) -> bool {
        Self::IS_DEFAULT
    }

    /// [`Self::IS_QUIET`], for a mode whose type has no name.
    #[inline(always)]
    fn is_quiet(self) -> bool {
        Self::IS_QUIET
    }

    /// Whether the rounding boundaries are the midpoints of the format, and not its values.
    #[inline(always)]
    fn is_nearest(self) -> bool {
        matches!(self.get(), Rounding::NearestEven | Rounding::NearestAway)
    }

    /// What to add to a magnitude so that cutting its low `dropped` bits rounds it, with ties
    /// going away from zero. The sign is the top bit of `signed`.
    #[inline(always)]
    fn bias<I: Isa>(self, signed: U32<I>, dropped: u32) -> U32<I> {
        let rest = if self.is_nearest() { 1 << (dropped - 1) } else { 0 };
        let outward = |mode| if self.get() == mode { (1 << dropped) - 1 } else { rest };
        signed
            .lt(0)
            .select(signed.with(outward(Rounding::Down)), signed.with(outward(Rounding::Up)))
    }
}

/// To nearest, ties to even. Code for this mode pays nothing for the others.
#[derive(Clone, Copy)]
pub struct Nearest;

impl Mode for Nearest {
    const IS_DEFAULT: bool = true;

    #[inline(always)]
    fn get(self) -> Rounding {
        Rounding::NearestEven
    }

    #[inline(always)]
    fn bias<I: Isa>(self, signed: U32<I>, dropped: u32) -> U32<I> {
        signed.with(1 << (dropped - 1))
    }
}

/// For a fast path alone, whose caller reads the CPU's flags or has its traps on. It computes nothing for an input
/// that is out of range, and so raises no invalid, divide-by-zero or overflow.
///
/// It rounds as the CPU does: to nearest, or with lanes that are [directed](Isa::IS_DIRECTED), in the CPU's mode.
#[derive(Clone, Copy)]
pub struct Quiet;

impl Mode for Quiet {
    const IS_DEFAULT: bool = true;
    const IS_QUIET: bool = true;

    #[inline(always)]
    fn get(self) -> Rounding {
        Rounding::NearestEven
    }
}

impl Mode for Rounding {
    #[inline(always)]
    fn get(self) -> Rounding {
        self
    }
}
