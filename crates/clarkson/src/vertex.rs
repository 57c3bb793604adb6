//! What solving a sample gives.

use crate::half_space::{Face, HalfSpace, Point, fractions};
use crate::row::{Sample, find};
use crate::stop::Stop;
use crate::{Error, Multiplier, Probe};
use malachite_nz::integer::Integer;

/// `None` if the sample lacks the row, or the row lacks that side.
pub(crate) fn half_space(face: Face, sample: &Sample<'_>, dimension: usize) -> Option<HalfSpace> {
    match face {
        Face::Row { index, side } => HalfSpace::of_row(find(sample, index)?, index, side),
        Face::Box { axis, side } => Some(HalfSpace::of_box(dimension, axis, side)),
    }
}

/// Half-spaces, each with the weight `weights[i] / denominator`.
pub(crate) struct Combination {
    pub halves: Vec<HalfSpace>,
    pub weights: Vec<Integer>,
    pub denominator: Integer,
}

impl Combination {
    pub fn faces(&self) -> Vec<Face> {
        self.halves.iter().map(|half| half.face).collect()
    }

    /// The weights of the rows as they were given, in their order.
    pub fn multipliers(&self, stop: Stop<'_>) -> Result<Vec<Multiplier>, Error> {
        let of_row = |(half, weight): (&HalfSpace, &Integer)| match half.face {
            Face::Row { index, side } => Some(((index, side), weight * &half.scale)),
            Face::Box { .. } => None,
        };
        let (sides, weights): (Vec<_>, Vec<_>) =
            self.halves.iter().zip(&self.weights).filter_map(of_row).unzip();
        let weighted = sides.into_iter().zip(fractions(&weights, &self.denominator, stop)?);
        let mut all: Vec<Multiplier> =
            weighted.map(|((row, side), value)| Multiplier { row, side, value }).collect();
        all.sort_by_key(|multiplier| (multiplier.row, multiplier.side));
        Ok(all)
    }
}

/// The lexicographic optimum of a sample.
pub(crate) struct Vertex {
    /// The basis, weighted so that its normals sum to the objective.
    pub basis: Combination,
    pub probe: Probe,
}

impl Vertex {
    pub fn point(&self) -> &Point {
        self.probe.exact()
    }
}

/// Farkas multipliers of rows that cannot all hold.
pub(crate) type Conflict = Vec<Multiplier>;

/// For `denominator · entering.normal = Σ rates[j] · basis[j].normal`, with no rate positive.
pub(crate) fn conflict(
    basis: Vec<HalfSpace>,
    rates: Vec<Integer>,
    entering: HalfSpace,
    denominator: Integer,
    stop: Stop<'_>,
) -> Result<Conflict, Error> {
    let weighted = basis.into_iter().zip(rates).filter(|(_, rate)| *rate != 0u32);
    let (halves, weights) =
        weighted.map(|(half, rate)| (half, -rate)).chain([(entering, denominator.clone())]).unzip();
    Combination { halves, weights, denominator }.multipliers(stop)
}

/// A sample's exact answer.
pub(crate) type Solved = Result<Vertex, Conflict>;
