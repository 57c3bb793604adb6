//! Bounds and right sides.

use crate::decimal::Decimal;
use clarkson::Side;

/// A bound or a right side.
#[derive(Clone, Copy)]
pub enum Limit {
    Finite(Decimal),
    /// On this side of every number.
    Infinite {
        side: Side,
        /// Whether the file has a large number for it, and not a word.
        is_number: bool,
    },
}

impl Limit {
    pub fn infinite(is_negative: bool, is_number: bool) -> Self {
        Self::Infinite { side: if is_negative { Side::Lower } else { Side::Upper }, is_number }
    }

    /// The one that every number meets, in `<=` or `>=`.
    pub fn open(relation: Relation) -> Self {
        Self::infinite(relation == Relation::AtLeast, false)
    }

    pub fn is_number_taken_as_infinite(self) -> bool {
        matches!(self, Self::Infinite { is_number: true, .. })
    }
}

pub fn is_infinity(word: &str) -> bool {
    ["inf", "infinity"].iter().any(|name| word.eq_ignore_ascii_case(name))
}

#[derive(Clone, Copy, PartialEq)]
pub enum Relation {
    AtMost,
    AtLeast,
    Equal,
}

impl Relation {
    /// With its two sides exchanged.
    pub fn mirrored(self) -> Self {
        match self {
            Self::AtMost => Self::AtLeast,
            Self::AtLeast => Self::AtMost,
            Self::Equal => Self::Equal,
        }
    }

    /// The ends that it speaks of.
    pub fn sides(self) -> &'static [Side] {
        match self {
            Self::AtMost => &[Side::Upper],
            Self::AtLeast => &[Side::Lower],
            Self::Equal => &[Side::Lower, Side::Upper],
        }
    }
}

/// A missing end is no bound.
#[derive(Clone, Copy, Default)]
pub struct Interval {
    pub low: Option<Decimal>,
    pub high: Option<Decimal>,
}

impl Interval {
    /// Replaces the ends that the relation speaks of.
    pub fn set(&mut self, relation: Relation, limit: Limit) -> anyhow::Result<()> {
        let end = match limit {
            Limit::Finite(value) => Some(value),
            Limit::Infinite { side, .. } if relation.sides() == [side] => None,
            _ => anyhow::bail!("no number meets this infinite limit (1e30 counts as infinite)"),
        };
        for side in relation.sides() {
            *(if *side == Side::Lower { &mut self.low } else { &mut self.high }) = end;
        }
        Ok(())
    }

    pub fn end(&self, side: Side) -> Option<Decimal> {
        if side == Side::Lower { self.low } else { self.high }
    }
}
