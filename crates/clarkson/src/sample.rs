//! Solving a sample: floats propose a basis, and integers prove or repair it.
//!
//! A proposal that fails is the start for floats of twice the width, as in QSopt_ex. The last is the
//! start for the exact simplex method, which needs no luck.

use crate::Error;
use crate::exact::{solve_from, verify_conflict, verify_optimum};
use crate::float::{Claim, Proposal, column_exponents, propose};
use crate::half_space::Face;
use crate::row::Sample;
use crate::stop::Stop;
use crate::vertex::Solved;
use crate::wide::Wide;
use malachite_nz::integer::Integer;

/// Up to this many variables, exact pivots cost less than a proof by primes.
const FEW_VARIABLES: usize = 3;

/// The lexicographic optimum of the sample. The basis `start` only saves time.
pub(crate) fn solve_sample(
    start: &[Face],
    objective: &[Integer],
    sample: &Sample<'_>,
    stop: Stop<'_>,
) -> Result<Solved, Error> {
    let exponents = column_exponents(sample, objective.len());
    if objective.len() <= FEW_VARIABLES {
        let proposal = propose::<f64>(start, objective, sample, &exponents, stop)?;
        return solve_from(&proposal.basis, objective, sample, stop);
    }
    let mut last = start.to_vec();
    for propose in [propose::<f64>, propose::<Wide<2>>, propose::<Wide<4>>, propose::<Wide<8>>] {
        let Proposal { basis, claim } = propose(&last, objective, sample, &exponents, stop)?;
        let proved = match claim {
            Claim::Optimal => verify_optimum(&basis, objective, sample, &exponents, stop)?.map(Ok),
            Claim::Conflict(face) => {
                verify_conflict(&basis, face, sample, &exponents, stop)?.map(Err)
            }
            Claim::Stalled => None,
        };
        if let Some(solved) = proved {
            return Ok(solved);
        }
        last = basis;
    }
    solve_from(&last, objective, sample, stop)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Rational, Row, Side};
    use proptest::collection::vec;
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    /// Tiny integers make ties common. A few are off by an ulp or scaled, which floats cannot see.
    fn number() -> impl Strategy<Value = f64> {
        let small = (-2..=2).prop_map(f64::from);
        prop_oneof![40 => small, 1 => Just(1.0f64.next_up()), 1 => Just(1e-200), 1 => Just(-1e150)]
    }

    fn row(dimension: usize) -> impl Strategy<Value = Row> {
        let ends = (proptest::option::of(-4..=0), proptest::option::of(-1..=4));
        (vec(number(), dimension), ends).prop_map(|(coefficients, (low, high))| {
            let mut row = Row::default();
            row.set(
                &coefficients,
                low.map_or(f64::NEG_INFINITY, f64::from)..=high.map_or(f64::INFINITY, f64::from),
            );
            row
        })
    }

    /// An objective, rows, and as many faces as variables.
    fn cases(
        dimensions: std::ops::RangeInclusive<usize>,
    ) -> impl Strategy<Value = (Vec<Integer>, Vec<Row>, Vec<Face>)> {
        dimensions.prop_flat_map(|k| {
            let face =
                (0..3 * k, any::<bool>().prop_map(Side::upper_if)).prop_map(move |(at, side)| {
                    match at.checked_sub(k) {
                        Some(index) => Face::Row { index, side },
                        None => Face::Box { axis: at, side },
                    }
                });
            (vec((-1..=1).prop_map(Integer::from), k), vec(row(k), k..=3 * k), vec(face, k))
        })
    }

    fn point(solved: Solved) -> Option<[Vec<Rational>; 2]> {
        let point = solved.ok()?.point().clone();
        Some(
            [&point.finite, &point.infinite]
                .map(|part| point.rationals(part, Stop::default()).unwrap()),
        )
    }

    proptest! {
        #![proptest_config(ProptestConfig {
            cases: 3_000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default()
        })]

        #[test]
        fn every_route_ends_at_the_same_vertex((objective, rows, start) in cases(2..=7)) {
            let (sample, stop): (Vec<_>, _) = (rows.iter().enumerate().collect(), Stop::default());
            let expected = point(solve_from(&[], &objective, &sample, stop)?);
            prop_assert_eq!(&point(solve_from(&start, &objective, &sample, stop)?), &expected);
            prop_assert_eq!(&point(solve_sample(&[], &objective, &sample, stop)?), &expected);
            prop_assert_eq!(&point(solve_sample(&start, &objective, &sample, stop)?), &expected);
        }

        #[test]
        fn a_proof_takes_the_right_basis_and_no_wrong_one((objective, rows, faces) in cases(1..=3)) {
            let (sample, stop): (Vec<_>, _) = (rows.iter().enumerate().collect(), Stop::default());
            let exponents = column_exponents(&sample, objective.len());
            let verified = |basis: &[Face]| {
                point(Ok(verify_optimum(basis, &objective, &sample, &exponents, stop).unwrap()?))
            };
            let Ok(vertex) = solve_from(&[], &objective, &sample, stop)? else {
                prop_assert_eq!(verified(&faces), None);
                return Ok(());
            };
            let (basis, expected) = (vertex.basis.faces(), point(Ok(vertex)));
            prop_assert_eq!(&verified(&basis), &expected);
            for (at, &face) in (0..basis.len()).flat_map(|at| faces.iter().map(move |face| (at, face))) {
                let mut other = basis.clone();
                other[at] = face;
                prop_assert!([&None, &expected].contains(&&verified(&other)));
                prop_assert_eq!(verify_conflict(&other, faces[0], &sample, &exponents, stop)?, None);
            }
        }
    }
}
