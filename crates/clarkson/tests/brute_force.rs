//! Small random problems against the enumeration of their vertices.

use clarkson::{Options, Outcome, Problem, Rational, Sampling};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

type Bounds = (Option<i32>, Option<i32>);

#[derive(Clone, Debug)]
struct Small {
    objective: Vec<i32>,
    rows: Vec<(Vec<i32>, Bounds)>,
}

/// Tiny integers make ties, zero rows, duplicates and low rank common.
fn problems(max_rows: usize) -> impl Strategy<Value = Small> {
    (1..=3usize).prop_flat_map(move |dimension| {
        let vector = proptest::collection::vec(-2..=2i32, dimension);
        let bounds = (proptest::option::of(-6..=1i32), proptest::option::of(-1..=6i32));
        (vector.clone(), proptest::collection::vec((vector, bounds), 0..=max_rows))
            .prop_map(|(objective, rows)| Small { objective, rows })
    })
}

fn determinant(m: &[Vec<i128>]) -> i128 {
    let minor =
        |j: usize| m[1..].iter().map(|r| [&r[..j], &r[j + 1..]].concat()).collect::<Vec<_>>();
    let term = |j: usize| (1 - 2 * (j as i128 % 2)) * m[0][j] * determinant(&minor(j));
    if m.is_empty() { 1 } else { (0..m.len()).map(term).sum() }
}

fn subsets(count: usize, size: usize) -> Vec<Vec<usize>> {
    let extend =
        |last: usize| subsets(last, size - 1).into_iter().map(move |s| [s, vec![last]].concat());
    if size == 0 { vec![vec![]] } else { (0..count).flat_map(extend).collect() }
}

impl Small {
    /// `copies` of each row, so that the solver has to sample.
    fn problem(&self, copies: usize) -> Problem {
        let floats = |v: &[i32]| v.iter().map(|&a| f64::from(a)).collect::<Vec<_>>();
        let mut lp = Problem::maximize(&floats(&self.objective)).unwrap();
        for (a, (low, high)) in self.rows.iter().cycle().take(copies * self.rows.len()) {
            let bounds =
                low.map_or(f64::NEG_INFINITY, f64::from)..=high.map_or(f64::INFINITY, f64::from);
            lp.constrain(&floats(a), bounds).unwrap();
        }
        lp
    }

    /// The best objective inside `|x[i]| ≤ size`, and the least point that has it.
    fn best_vertex(&self, size: i128, without: &[usize]) -> Option<(Rational, Vec<Rational>)> {
        let dimension = self.objective.len();
        let scaled =
            |a: &[i32], sign: i32| a.iter().map(|&a| i128::from(sign * a)).collect::<Vec<_>>();
        let mut halves: Vec<(Vec<i128>, i128)> = Vec::new();
        for (_, (a, (low, high))) in
            self.rows.iter().enumerate().filter(|(i, _)| !without.contains(i))
        {
            halves.extend(low.map(|low| (scaled(a, -1), i128::from(-low))));
            halves.extend(high.map(|high| (scaled(a, 1), i128::from(high))));
        }
        for axis in 0..dimension {
            let unit: Vec<i32> = (0..dimension).map(|i| i32::from(i == axis)).collect();
            halves.extend([(scaled(&unit, 1), size), (scaled(&unit, -1), size)]);
        }
        let vertex = |basis: Vec<usize>| {
            let matrix = |column: usize| -> Vec<Vec<i128>> {
                let entry =
                    |i: usize, j: usize| if j == column { halves[i].1 } else { halves[i].0[j] };
                basis.iter().map(|&i| (0..dimension).map(|j| entry(i, j)).collect()).collect()
            };
            let det = determinant(&matrix(dimension));
            let x: Vec<i128> =
                (0..dimension).map(|j| determinant(&matrix(j)) * det.signum()).collect();
            let dot = |a: &[i128]| a.iter().zip(&x).map(|(a, x)| a * x).sum::<i128>();
            let ratio = |n: i128| Rational::from(n) / Rational::from(det.abs());
            (det != 0 && halves.iter().all(|(a, b)| dot(a) <= b * det.abs())).then(|| {
                (ratio(-dot(&scaled(&self.objective, 1))), x.iter().map(|&n| ratio(n)).collect())
            })
        };
        subsets(halves.len(), dimension)
            .into_iter()
            .filter_map(vertex)
            .min()
            .map(|(loss, x)| (-loss, x))
    }
}

fn answer(outcome: &Outcome) -> Vec<Rational> {
    match outcome {
        Outcome::Optimal(best) => best.exact().to_vec(),
        Outcome::Infeasible(_) => Vec::new(),
        Outcome::Unbounded(ray) => [ray.exact_origin(), ray.exact_direction()].concat(),
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 2_000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default()
    })]

    #[test]
    fn the_outcome_is_that_of_the_best_vertex(small in problems(7)) {
        let lp = small.problem(1);
        let outcome = lp.solve(&Options::default()).unwrap();
        prop_assert_eq!(outcome.check(&lp), Ok(()));
        match (outcome, small.best_vertex(10_000, &[]), small.best_vertex(20_000, &[])) {
            (Outcome::Infeasible(proof), None, None) => {
                prop_assert!(proof.rows().len() <= small.objective.len() + 1);
            }
            (Outcome::Unbounded(_), Some(near), Some(far)) => prop_assert!(near.0 < far.0),
            (Outcome::Optimal(best), Some(near), Some(far)) => {
                prop_assert_eq!([best.exact_objective(); 2], [&near.0, &far.0]);
                prop_assert!(near.1 != far.1 || best.exact() == near.1);
            }
            other => prop_assert!(false, "{other:?}"),
        }
    }

    #[test]
    fn the_answer_ignores_seed_sampling_and_copies(small in problems(7), seed in any::<u64>()) {
        let expected = answer(&small.problem(1).solve(&Options::default()).unwrap());
        let lp = small.problem(40);
        for sampling in [Sampling::Accumulate, Sampling::Weighted] {
            let outcome = lp.solve(&Options::default().seed(seed).sampling(sampling)).unwrap();
            prop_assert_eq!(outcome.check(&lp), Ok(()));
            prop_assert_eq!(&answer(&outcome), &expected);
        }
    }

    #[test]
    fn two_rows_are_given_up_whenever_two_suffice(small in problems(6)) {
        let lp = small.problem(1);
        let outcome = lp.solve(&Options::default().give_up(2)).unwrap();
        prop_assert_eq!(outcome.check(&lp), Ok(()));
        let feasible = |without: &[usize]| small.best_vertex(10_000, without).is_some();
        let given_up = match &outcome {
            Outcome::Optimal(best) => best.given_up(),
            Outcome::Unbounded(ray) => ray.given_up(),
            Outcome::Infeasible(_) => {
                prop_assert!(small.rows.len() > 2);
                prop_assert!(!subsets(small.rows.len(), 2).iter().any(|pair| feasible(pair)));
                return Ok(());
            }
        };
        prop_assert!(given_up.len() <= 2);
        for kept in 0..given_up.len() {
            prop_assert!(!feasible(&[&given_up[..kept], &given_up[kept + 1..]].concat()));
        }
    }
}
