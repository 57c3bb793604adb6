//! The numbers in which constants are computed, and the tables that hold them.

use progmath_polyeval::Table;
use rug::{Float, float::Constant};
use std::any::Any;
use std::sync::{Mutex, PoisonError};

pub(crate) const PRECISION: u32 = 400;

/// A table for a reduction of your own. Each distinct one is kept until the program ends.
pub fn table<const N: usize>(entries: [f64; N]) -> Table<N> {
    static KEPT: Mutex<Vec<&'static (dyn Any + Sync)>> = Mutex::new(Vec::new());
    let mut kept = KEPT.lock().unwrap_or_else(PoisonError::into_inner);
    let mut of_this_size =
        kept.iter().filter_map(|&any| (any as &dyn Any).downcast_ref::<([f64; N], [f32; N])>());
    let known = of_this_size.find(|(wide, _)| wide.map(f64::to_bits) == entries.map(f64::to_bits));
    let both = known.unwrap_or_else(|| {
        let new = &*Box::leak(Box::new((entries, Table::narrowed(&entries))));
        kept.push(new);
        new
    });
    Table::new(&both.0, &both.1)
}

pub(crate) fn real(value: f64) -> Float {
    Float::with_val(PRECISION, value)
}

/// That of an angle. It is no part of the public interface.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Unit {
    /// A half turn is `π`.
    Radians,
    /// A half turn is 1.
    HalfTurns,
}

impl Unit {
    /// `π` or 1.
    pub(crate) fn half_turn(self, precision: u32) -> Float {
        self.of_radians(Float::with_val(precision, Constant::Pi))
    }

    /// The same angle in this unit.
    pub(crate) fn of_radians(self, angle: Float) -> Float {
        match self {
            Self::Radians => angle,
            Self::HalfTurns => angle.clone() / Float::with_val(angle.prec(), Constant::Pi),
        }
    }
}
