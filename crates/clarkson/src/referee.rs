//! Deciding rows at a point: in `f64` or 128-bit floats where their error bounds allow, else in integers.

use crate::half_space::HalfSpace;
use crate::probe::Verdict;
use crate::real::Real;
use crate::stop::Stop;
use crate::wide::Wide;
use crate::{Error, Probe, Row, Side};
use std::collections::BTreeMap;

/// A sum in 128-bit floats is off by less than its largest term over 2 to this power. In units of
/// 2^-127 of that term, each of 66 terms is off by at most 22, and each addition by 3 · 66. That is
/// below 2^14 in all.
const WIDE_SUM_BITS: i64 = 110;

/// The most rows that a [`Referee`] keeps.
const MAX_REMEMBERED: usize = 512;

impl Probe {
    /// Whether the point is beyond one side of a valid row, if 128-bit floats can tell.
    fn is_beyond_in_wide(&self, row: &Row, side: Side) -> Option<bool> {
        let Some(bound) = Wide::<2>::bound(row, side) else { return Some(false) };
        let parts = self.wide.iter().zip([Wide::ZERO, bound]);
        for (part, bound) in parts.skip(usize::from(self.point().is_some())) {
            let (mut sum, mut largest) = (Wide::ZERO, None);
            for (a, &x) in Wide::coefficients(row).chain([-bound]).zip(part) {
                let term = a * x;
                (sum, largest) =
                    (sum + term, largest.max((!term.is_zero()).then(|| term.exponent())));
            }
            if let Some(largest) = largest {
                let is_certain = sum.exponent() > largest - WIDE_SUM_BITS;
                return is_certain.then(|| sum.is_positive() == (side == Side::Upper));
            }
        }
        Some(false)
    }
}

/// Decides rows exactly, each by the cheapest test that can.
pub(crate) struct Referee<'a> {
    probe: &'a Probe,
    /// Rows that took integers, by their fingerprints, so that their copies need not.
    decided: BTreeMap<u64, (Row, Option<Side>)>,
    stop: Stop<'a>,
}

impl<'a> Referee<'a> {
    pub fn new(probe: &'a Probe, stop: Stop<'a>) -> Self {
        Self { probe, decided: BTreeMap::new(), stop }
    }

    /// The side of a valid row that the point violates.
    #[inline]
    pub fn violated_side(&mut self, row: &Row, index: usize) -> Result<Option<Side>, Error> {
        match self.probe.judge::<4>(&row.coefficients, row.low, row.high) {
            Verdict::Satisfied => Ok(None),
            Verdict::Violated(side, _) => Ok(Some(side)),
            Verdict::Unsure => self.decide_close_call(row, index),
        }
    }

    fn decide_close_call(&mut self, row: &Row, index: usize) -> Result<Option<Side>, Error> {
        let Self { probe, decided, stop } = self;
        if let Ok(at) = probe.tight.binary_search_by_key(&index, |entry| entry.0) {
            return Ok(row
                .is_crossed()
                .then_some(Side::upper_if(probe.tight[at].1 == Side::Lower)));
        }
        let fingerprint = row.fingerprint();
        if let Some((_, side)) =
            decided.get(&fingerprint).filter(|(known, _)| known.is_copy_of(row))
        {
            return Ok(*side);
        }
        let mut took_integers = false;
        let violated = [Side::Upper, Side::Lower].into_iter().find(|&side| {
            probe.is_beyond_in_wide(row, side).unwrap_or_else(|| {
                took_integers = true;
                HalfSpace::of_row(row, index, side)
                    .is_some_and(|half| probe.exact().violates(&half))
            })
        });
        if took_integers {
            stop.check()?;
            if decided.len() < MAX_REMEMBERED {
                decided.insert(fingerprint, (row.clone(), violated));
            }
        }
        Ok(violated)
    }
}
