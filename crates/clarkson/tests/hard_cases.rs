//! Problems that defeat tolerances, and the controls and errors of a solve.

use clarkson::{
    CheckError, Error, Options, Outcome, Probe, Problem, Rational, Row, RowFault, Rows, Sampling,
    Solution,
};
use std::ops::{ControlFlow, Range};

/// The outcome, checked, under both samplings.
fn outcomes<R: Rows>(lp: &Problem<R>) -> [Outcome; 2] {
    [Sampling::Accumulate, Sampling::Weighted].map(|sampling| {
        let outcome = lp.solve(&Options::default().sampling(sampling)).unwrap();
        assert_eq!(outcome.check(lp), Ok(()));
        outcome
    })
}

fn optimum<R: Rows>(lp: &Problem<R>) -> Solution {
    let [Outcome::Optimal(first), Outcome::Optimal(second)] = outcomes(lp) else {
        panic!("not optimal")
    };
    assert_eq!(first.exact(), second.exact());
    first
}

fn vector(dimension: usize, entries: &[(usize, f64)]) -> Vec<f64> {
    (0..dimension).map(|i| entries.iter().find(|e| e.0 == i).map_or(0.0, |e| e.1)).collect()
}

#[test]
fn no_rows_and_zero_rows() {
    assert_eq!(optimum(&Problem::maximize(&[0.0, 0.0]).unwrap()).x(), [0.0, 0.0]);
    let mut lp = Problem::minimize(&[1.0, 0.0]).unwrap();
    lp.constrain(&[0.0, 0.0], -1.0..=0.0).unwrap();
    assert!(matches!(&outcomes(&lp)[0], Outcome::Unbounded(ray) if ray.direction()[0] == -1.0));
    lp.constrain(&[0.0, 0.0], 5e-324..).unwrap();
    assert!(matches!(&outcomes(&lp)[0], Outcome::Infeasible(proof) if proof.rows() == [1]));
}

#[test]
fn one_feasible_point_and_one_ulp_less() {
    for (sum, feasible) in [(3.0, true), (3.0f64.next_down(), false)] {
        let mut lp = Problem::maximize(&[1.0, -1.0]).unwrap();
        lp.constrain(&[1.0, 0.0], 1.0..).unwrap();
        lp.constrain(&[0.0, 1.0], 2.0..).unwrap();
        lp.constrain(&[1.0, 1.0], ..=sum).unwrap();
        match &outcomes(&lp)[0] {
            Outcome::Optimal(best) if feasible => assert_eq!(best.x(), [1.0, 2.0]),
            Outcome::Infeasible(proof) if !feasible => assert_eq!(proof.rows(), [0, 1, 2]),
            other => panic!("{other:?}"),
        }
    }
}

#[test]
fn one_row_in_many_bounds_the_problem() {
    let mut lp = Problem::maximize(&[1.0, 1.0]).unwrap();
    for i in 0..50_000 {
        lp.constrain(&[1.0, 0.0], ..=f64::from(7 + i % 100)).unwrap();
    }
    lp.constrain(&[0.0, 3.0], ..=1.0).unwrap();
    assert_eq!(optimum(&lp).exact(), [Rational::from(7), Rational::from_signeds(1, 3)]);
}

#[test]
fn extreme_magnitudes() {
    let mut lp = Problem::maximize(&[1e-300, 1e300, 1.0]).unwrap();
    lp.constrain(&[1e-300, 0.0, 0.0], ..=1e300).unwrap();
    lp.constrain(&[0.0, 1e300, 0.0], ..=1e-300).unwrap();
    lp.constrain(&[0.0, -1e300, 1e-300], ..=0.0).unwrap();
    let best = optimum(&lp);
    assert_eq!(best.x(), [f64::INFINITY, 0.0, 1.0]);
    assert_eq!(&best.exact()[0] * &best.exact()[1], 1u32);
}

#[test]
fn klee_minty_cube_and_its_dual() {
    let n = 22;
    let entry =
        |i: usize, j: usize| if j < i { 2f64.powi((i - j + 1) as i32) } else { f64::from(i == j) };
    let gains: Vec<f64> = (0..n).map(|j| 2f64.powi((n - 1 - j) as i32)).collect();
    let limits: Vec<f64> = (1..=n).map(|i| 5u64.pow(i as u32) as f64).collect();
    let (mut cube, mut dual) =
        (Problem::maximize(&gains).unwrap(), Problem::minimize(&limits).unwrap());
    for i in 0..n {
        cube.constrain(&(0..n).map(|j| entry(i, j)).collect::<Vec<_>>(), ..=limits[i]).unwrap();
        dual.constrain(&(0..n).map(|j| entry(j, i)).collect::<Vec<_>>(), gains[i]..).unwrap();
        for lp in [&mut cube, &mut dual] {
            lp.constrain(&vector(n, &[(i, 1.0)]), 0.0..).unwrap();
        }
    }
    assert_eq!([optimum(&cube).objective(), optimum(&dual).objective()], [limits[n - 1]; 2]);
}

#[test]
fn thirty_chained_variables() {
    let mut lp = Problem::maximize(&vector(30, &[(29, 1.0)])).unwrap();
    lp.constrain(&vector(30, &[(0, 1.0)]), ..=1.0).unwrap();
    for i in 1..30 {
        lp.constrain(&vector(30, &[(i, 1.0), (i - 1, -1000.0)]), 0.0..=0.0).unwrap();
    }
    assert_eq!(optimum(&lp).exact()[29].to_string(), format!("1{}", "000".repeat(29)));
}

#[test]
fn rational_rows_are_not_rounded() {
    let third = Rational::from_signeds(1, 3);
    let mut lp = Problem::maximize_exact(std::slice::from_ref(&third)).unwrap();
    lp.constrain_exact(&[Rational::from(1)], third.clone()..=third).unwrap();
    assert_eq!(*optimum(&lp).exact_objective(), Rational::from_signeds(1, 9));
    lp.constrain(&[1.0], ..=1.0 / 3.0).unwrap();
    assert!(matches!(outcomes(&lp)[0], Outcome::Infeasible(_)));
}

/// Tangents of the parabola `y = x²`, one of which may be spoiled or hidden from the scan.
struct Tangents {
    spoiled: Option<usize>,
    hidden: Option<usize>,
}

impl Rows for Tangents {
    fn count(&self) -> usize {
        200_001
    }

    fn row(&self, index: usize, row: &mut Row) {
        let t = if self.spoiled == Some(index) { f64::NAN } else { index as f64 - 100_000.0 };
        row.set(&[2.0 * t, -1.0], ..=t * t);
    }

    fn scan(&self, range: Range<usize>, probe: &Probe, suspects: &mut Vec<usize>) {
        suspects.extend(range.filter(|&index| self.hidden != Some(index)).filter(|&index| {
            let t = index as f64 - 100_000.0;
            self.spoiled == Some(index)
                || !probe.surely_satisfies(&[2.0 * t, -1.0], f64::NEG_INFINITY, t * t)
        }));
    }
}

fn parabola(spoiled: Option<usize>, hidden: Option<usize>) -> Problem<impl Rows> {
    Problem::maximize(&[7.0, -1.0]).unwrap().with_rows(Tangents { spoiled, hidden })
}

#[test]
fn produced_rows_give_one_answer_on_any_number_of_threads() {
    let on = |threads: usize| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| outcomes(&parabola(None, None)))
    };
    assert_eq!(on(1), on(5));
    let best = optimum(&parabola(None, None));
    assert_eq!((best.x(), best.basis()), (&[3.5, 12.0][..], &[100_003, 100_004][..]));
}

#[test]
fn stored_rows_come_before_produced_ones() {
    let mut lp = Problem::maximize(&[7.0, -1.0]).unwrap();
    lp.constrain(&[1.0, 0.0], ..=1.25).unwrap();
    let best = optimum(&lp.with_rows(Tangents { spoiled: None, hidden: None }));
    assert_eq!((best.x(), best.basis()), (&[1.25, 1.5][..], &[0, 100_002][..]));
}

#[test]
fn a_check_catches_a_scan_that_lies_and_a_foreign_certificate() {
    let lp = parabola(None, Some(100_003));
    let outcome = lp.solve(&Options::default()).unwrap();
    assert_eq!(outcome.check(&lp), Err(CheckError::Violated(100_003)));
    let other = Problem::maximize(&[7.5, -1.0])
        .unwrap()
        .with_rows(Tangents { spoiled: None, hidden: None });
    assert_eq!(optimum(&parabola(None, None)).check(&other), Err(CheckError::Sum));
}

#[test]
fn outliers_are_given_up() {
    let mut lp = Problem::maximize(&[0.0, 1.0]).unwrap();
    for i in 0..20_000 {
        let y = f64::from(2 * i + if [17, 9_000, 19_990].contains(&i) { 50 } else { 0 });
        lp.constrain(&[1.0, f64::from(i)], y - 1.0..=y + 1.0).unwrap();
    }
    assert!(matches!(lp.solve(&Options::default().give_up(2)), Ok(Outcome::Infeasible(_))));
    let Ok(Outcome::Optimal(best)) = lp.solve(&Options::default().give_up(5)) else { panic!() };
    assert_eq!((best.given_up(), best.check(&lp)), (&[17, 9_000, 19_990][..], Ok(())));
}

/// Other sets would do, but coefficient files rest on the choice.
#[test]
fn a_seed_gives_up_the_same_rows_as_ever() {
    for (modulus, expected) in [(4, &[2, 4, 8, 9, 11][..]), (17, &[2, 4, 7, 10])] {
        let mut lp = Problem::maximize(&[0.0, 1.0]).unwrap();
        for i in 0..12 {
            let y = f64::from(i * i * i % modulus % 5);
            lp.constrain(&[1.0, f64::from(i % 5)], y - 1.0..=y + 1.0).unwrap();
        }
        let outcome = lp.solve(&Options::default().give_up(6).backtracks(3));
        assert!(matches!(outcome, Ok(Outcome::Optimal(best)) if best.given_up() == expected));
    }
}

#[test]
fn a_solve_can_be_stopped() {
    let (lp, options) = (parabola(None, None), Options::default());
    assert_eq!(lp.solve(&options.clone().max_iterations(1)), Err(Error::IterationLimit(1)));
    assert_eq!(lp.solve_observed(&options, |_| ControlFlow::Break(())), Err(Error::Cancelled));
}

#[test]
fn bad_input_names_its_row() {
    assert_eq!(Problem::maximize(&[1.0; 65]).unwrap_err(), Error::Dimension(65));
    assert_eq!(Problem::maximize(&[1.0, f64::NAN]).unwrap_err(), Error::Objective(1));
    let mut lp = Problem::maximize(&[1.0, 1.0]).unwrap();
    lp.constrain(&[1.0, 1.0], ..=1.0).unwrap();
    let refused = |fault: RowFault| Err(Error::Row { row: 1, fault });
    assert_eq!(lp.constrain(&[1.0], ..=1.0), refused(RowFault::Length { expected: 2, found: 1 }));
    assert_eq!(lp.constrain(&[1.0, f64::INFINITY], ..=1.0), refused(RowFault::Coefficient(1)));
    assert_eq!(lp.constrain(&[1.0, 1.0], ..=f64::NAN), refused(RowFault::Bound));
    assert_eq!(lp.constrain(&[1.0, 1.0], ..1.0), refused(RowFault::StrictBound));
    assert_eq!(optimum(&lp).objective(), 1.0);
    let spoiled = parabola(Some(777), None).solve(&Options::default());
    assert_eq!(spoiled, Err(Error::Row { row: 777, fault: RowFault::Coefficient(0) }));
}
