//! Proving what floats propose, with no pivot. `None` means that there is no proof.

use super::linear_system::{Fractions, LinearSystem};
use crate::half_space::{Face, HalfSpace, Point, dot};
use crate::referee::Referee;
use crate::row::Sample;
use crate::stop::{ROWS_PER_CHECK, Stop};
use crate::vertex::{Combination, Conflict, Vertex, conflict, half_space};
use crate::{Error, Probe, Side};
use malachite_nz::integer::Integer;

fn factor<'a>(
    faces: &[Face],
    sample: &Sample<'_>,
    column_exponents: &[i64],
    stop: Stop<'a>,
) -> Result<Option<(Vec<HalfSpace>, LinearSystem<'a>)>, Error> {
    let halves = faces.iter().filter_map(|&face| half_space(face, sample, faces.len()));
    let basis = stop.collect(halves)?;
    if basis.len() != column_exponents.len() {
        return Ok(None);
    }
    let normals: Vec<&[Integer]> = basis.iter().map(|half| &half.normal[..]).collect();
    Ok(LinearSystem::new(&normals, column_exponents, stop)?.map(|system| (basis, system)))
}

/// The sample's lexicographic optimum, if `faces` are a basis of it.
pub(crate) fn verify_optimum(
    faces: &[Face],
    objective: &[Integer],
    sample: &Sample<'_>,
    column_exponents: &[i64],
    stop: Stop<'_>,
) -> Result<Option<Vertex>, Error> {
    let Some((halves, mut system)) = factor(faces, sample, column_exponents, stop)? else {
        return Ok(None);
    };
    let Some(Fractions { numerators: weights, shift }) = system.combine(objective)? else {
        return Ok(None);
    };
    if !is_best_for_its_basis(&weights, &mut system)? {
        return Ok(None);
    }
    let point = intersection(&halves, &mut system)?;
    let Some(point) = point.filter(|point| point.violated_face().is_none()) else {
        return Ok(None);
    };
    let probe = Probe::at_basis(point, &halves, sample);
    let mut referee = Referee::new(&probe, stop);
    for rows in sample.chunks(ROWS_PER_CHECK) {
        stop.check()?;
        for &(index, row) in rows {
            if referee.violated_side(row, index)?.is_some() {
                return Ok(None);
            }
        }
    }
    let basis = Combination { halves, weights, denominator: system.determinant() << shift };
    Ok(Some(Vertex { basis, probe }))
}

/// Whether moving off any face loses, by the first of `c·x, -x[0], -x[1], …` that changes.
fn is_best_for_its_basis(
    weights: &[Integer],
    system: &mut LinearSystem<'_>,
) -> Result<bool, Error> {
    let dimension = weights.len();
    let (mut weights, mut tied) = (weights.to_vec(), (0..dimension).collect::<Vec<usize>>());
    for axis in 0..=dimension {
        if tied.iter().any(|&j| weights[j] < 0u32) {
            return Ok(false);
        }
        tied.retain(|&j| weights[j] == 0u32);
        if tied.is_empty() || axis == dimension {
            break;
        }
        match system.combine(&HalfSpace::of_box(dimension, axis, Side::Lower).normal)? {
            Some(next) => weights = next.numerators,
            None => break,
        }
    }
    Ok(tied.is_empty())
}

fn intersection(
    basis: &[HalfSpace],
    system: &mut LinearSystem<'_>,
) -> Result<Option<Point>, Error> {
    let (bounds, reaches): (Vec<Integer>, Vec<Integer>) =
        basis.iter().map(|half| (half.bound.clone(), half.reach.clone())).unzip();
    let infinite = match reaches.iter().all(|reach| *reach == 0u32) {
        true => Some(Fractions { numerators: reaches, shift: 0 }),
        false => system.solve(&reaches)?,
    };
    let (Some(finite), Some(infinite)) = (system.solve(&bounds)?, infinite) else {
        return Ok(None);
    };
    let shift = finite.shift.max(infinite.shift);
    let [finite, infinite] = [finite, infinite]
        .map(|part| part.numerators.into_iter().map(|n| n << (shift - part.shift)).collect());
    Ok(Some(Point { finite, infinite, denominator: system.determinant() << shift }))
}

/// A conflict, if `entering` contradicts the rows of the basis `faces`.
pub(crate) fn verify_conflict(
    faces: &[Face],
    entering: Face,
    sample: &Sample<'_>,
    column_exponents: &[i64],
    stop: Stop<'_>,
) -> Result<Option<Conflict>, Error> {
    let entering = half_space(entering, sample, faces.len()).filter(|half| half.reach == 0u32);
    let (Some(entering), Some((basis, mut system))) =
        (entering, factor(faces, sample, column_exponents, stop)?)
    else {
        return Ok(None);
    };
    let Some(Fractions { numerators: rates, shift }) = system.combine(&entering.normal)? else {
        return Ok(None);
    };
    let denominator = system.determinant() << shift;
    let bounds: Vec<Integer> = basis.iter().map(|half| half.bound.clone()).collect();
    let opposes =
        |(half, rate): (&HalfSpace, &Integer)| *rate == 0u32 || *rate < 0u32 && half.reach == 0u32;
    if basis.iter().zip(&rates).all(opposes)
        && dot(&rates, &bounds) > &entering.bound * &denominator
    {
        return conflict(basis, rates, entering, denominator, stop).map(Some);
    }
    Ok(None)
}
