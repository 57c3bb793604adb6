//! Stopping a solve, starting one from another, and the ways to state and read a problem.

mod common;

use clarkson::{
    Error, NoFeasibleFloats, Options, Outcome, Problem, Rational, Row, RowFault, Rows, Sampling,
    decimal, decimals,
};
use common::{optimum, planes, vectors};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::SeqCst};
use std::time::Duration;

/// Counts the rows that it produces, and sets a flag at one of them.
struct Tripwire {
    produced: Arc<AtomicUsize>,
    flag: Arc<AtomicBool>,
    at: usize,
    count: usize,
}

impl Rows for Tripwire {
    fn count(&self) -> usize {
        self.count
    }

    fn row(&self, index: usize, row: &mut Row) {
        self.flag.fetch_or(self.produced.fetch_add(1, SeqCst) + 1 == self.at, SeqCst);
        row.set(&vectors(5, index as u64).next().unwrap(), ..=1.0);
    }
}

#[test]
fn the_flag_stops_a_solve_within_an_iteration() {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(2).build().unwrap();
    // While the sample is drawn, during a scan, and when only the pivots are left.
    for (at, count) in [(10, 1_000_000), (20_000, 1_000_000), (100, 100)] {
        let (produced, flag) = (Arc::<AtomicUsize>::default(), Arc::<AtomicBool>::default());
        let options = Options::default().cancel_on(flag.clone());
        let lp = Problem::maximize(&[1.0; 5]).unwrap().with_rows(Tripwire {
            produced: produced.clone(),
            flag,
            at,
            count,
        });
        assert_eq!(
            pool.install(|| lp.solve_observed(&options, |_| panic!("an iteration ended"))),
            Err(Error::Cancelled)
        );
        assert!(produced.load(SeqCst) <= at + 2 * 2 * 32, "{produced:?}");
    }
}

#[test]
fn a_time_limit_ends_a_solve_only_when_it_is_reached() {
    let (lp, options) = (planes(8, 20_000, |_| 1.0), Options::default());
    let spent = options.clone().time_limit(Duration::ZERO);
    assert_eq!(lp.solve(&spent), Err(Error::TimeLimit(Duration::ZERO)));
    assert_eq!(lp.solve(&options.clone().time_limit(Duration::MAX)), lp.solve(&options));
}

#[test]
fn a_start_saves_scans_and_changes_no_answer() {
    for sampling in [Sampling::Accumulate, Sampling::Weighted] {
        let (mut lp, afresh) = (planes(6, 20_000, |_| 1.0), Options::default().sampling(sampling));
        let mut last = optimum(&lp, &afresh);
        assert!(last.iterations() > 1);
        assert_eq!(optimum(&lp, &afresh.clone().start_from(&last)).iterations(), 1);
        for (step, vector) in vectors(6, 9).take(12).enumerate() {
            let reached: f64 = vector.iter().zip(last.x()).map(|(a, x)| a * x).sum();
            match step % 3 {
                0 => _ = lp.constrain(&vector, -0.9 * reached.abs()..=0.9 * reached.abs()).unwrap(),
                1 => lp.set_objective(&vector).unwrap(),
                _ => _ = lp.set_bounds(0, ..=last.x()[0].abs() / 2.0).unwrap(),
            }
            last = optimum(&lp, &afresh.clone().start_from(&last));
            assert_eq!(last.exact(), optimum(&lp, &afresh).exact());
        }
    }
}

#[test]
fn a_start_from_another_problem_does_no_harm() {
    let problems = [(5, 30), (5, 9000), (2, 9000), (9, 200)]
        .map(|(k, rows)| planes(k, rows, |j| (j + rows) as f64));
    let solutions = problems.each_ref().map(|lp| optimum(lp, &Options::default()));
    for (lp, expected) in problems.iter().zip(&solutions) {
        for start in &solutions {
            assert_eq!(
                optimum(lp, &Options::default().start_from(start)).exact(),
                expected.exact()
            );
        }
    }
}

#[test]
fn bounds_replace_each_other_and_bad_ones_change_nothing() {
    let mut lp = Problem::maximize(&[1.0, 1.0]).unwrap();
    lp.constrain(&[0.0, 1.0], ..=1.0).unwrap();
    assert_eq!(lp.set_bounds_exact(0, ..=decimal("0.1").unwrap()), Ok(1));
    assert_eq!(optimum(&lp, &Options::default()).exact_objective().to_string(), "11/10");
    assert_eq!(lp.set_bounds(0, 2.0..=7.0), Ok(1));
    assert_eq!(lp.set_bounds(0, ..3.0), Err(Error::Row { row: 1, fault: RowFault::StrictBound }));
    assert_eq!(lp.set_bounds(2, ..=3.0), Err(Error::Variable { variable: 2, dimension: 2 }));
    assert_eq!(lp.set_objective(&[1.0]), Err(Error::ObjectiveLength { expected: 2, found: 1 }));
    assert_eq!(lp.set_objective(&[1.0, f64::NAN]), Err(Error::Objective(1)));
    assert_eq!((optimum(&lp, &Options::default()).x(), lp.rows().count()), (&[7.0, 1.0][..], 2));
}

#[test]
fn a_dual_is_the_slope_of_the_optimum_in_its_bound() {
    for (state, sign) in [(Problem::maximize as fn(&[f64]) -> _, 1.0), (Problem::minimize, -1.0)] {
        let solved = |more: [f64; 3]| {
            let mut lp: Problem = state(&[sign * 3.0, sign * 0.5]).unwrap();
            lp.constrain(&[2.0, 1.0], ..=8.0 + more[0]).unwrap();
            lp.constrain(&[1.0, 1.0], ..=50.0 + more[1]).unwrap();
            lp.set_bounds(1, 1.0 + more[2]..=9.0).unwrap();
            optimum(&lp, &Options::default())
        };
        let best = solved([0.0; 3]);
        let slopes = [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]]
            .map(|more| solved(more).objective() - best.objective());
        assert_eq!(best.duals(), slopes);
        assert_eq!((best.dual(0), best.dual(1).to_bits()), (sign * 1.5, 0));
    }
}

#[test]
fn decimals_are_exact_and_other_text_is_refused() {
    let values = decimals(&["0.1", "-.25", "+7.", " 12E-3 ", "1e+25", "-0", "00.50e1"]).unwrap();
    let expected = ["1/10", "-1/4", "7", "3/250", "10000000000000000000000000", "0", "5"];
    assert_eq!(values.iter().map(Rational::to_string).collect::<Vec<_>>(), expected);
    for text in [
        "", ".", "-", "e5", "1e", "1,5", "1.2.3", "--1", "1e+-2", "0x10", "inf", "NaN", "1 2",
        "1_0", "١",
    ] {
        assert_eq!(decimal(text), Err(Error::Decimal(text.into())));
    }
    for text in ["1e10000", "1e-99999999999999999999"] {
        assert_eq!(decimal(text), Err(Error::Exponent(text.into())));
    }
}

/// Checks any point found in plain rationals, and that it is within `tolerance` of the optimum.
#[track_caller]
fn floats(
    objective: &[f64],
    rows: &[(Vec<f64>, f64, f64)],
    tolerance: f64,
) -> Result<Vec<f64>, NoFeasibleFloats> {
    let (mut lp, options) = (Problem::maximize(objective).unwrap(), Options::default());
    rows.iter().for_each(|(a, low, high)| _ = lp.constrain(a, low..=high).unwrap());
    let best = optimum(&lp, &options);
    let x = best.feasible_x(&lp, &options)?;
    let exact = |value: &f64| Rational::try_from(*value).unwrap();
    for (a, low, high) in rows {
        let value: Rational = a.iter().zip(&x).map(|(a, x)| exact(a) * exact(x)).sum();
        assert!(value >= *low && value <= *high, "{x:?} violates {a:?}");
    }
    assert!(x.iter().zip(best.x()).all(|(x, best)| (x - best).abs() <= tolerance), "{x:?}");
    Ok(x)
}

const OPEN: f64 = f64::INFINITY;

#[test]
fn floats_are_found_inside_any_roomy_corner() {
    for (dimension, seed) in (0..40).map(|seed| (2 + seed as usize % 7, seed)).chain([(64, 1)]) {
        let rows: Vec<_> =
            vectors(dimension, seed).take(5 * dimension).map(|a| (a, -1.0, 1.0)).collect();
        floats(&vec![1.0; dimension], &rows, 1e-12).unwrap();
    }
}

#[test]
fn floats_are_found_on_equations_and_zeros_stay() {
    let mut rows = vec![
        (vec![3.0, 7.0, 1.0], 1.0, 1.0),
        (vec![13.0, -1.0, 0.0], -OPEN, 0.0),
        (vec![0.0, 0.0, 1.0], 0.0, OPEN),
    ];
    assert_eq!(floats(&[1.0, 0.0, 0.0], &rows, 1e-15).unwrap()[2], 0.0);
    // The same equation, now only implied by two rows.
    rows[0].1 = -OPEN;
    rows.push((vec![-6.0, -14.0, -2.0], -OPEN, -2.0));
    assert_eq!(floats(&[1.0, 0.0, 0.0], &rows, 1e-15).unwrap()[2], 0.0);
    // Here the zero has to move.
    let rows = [(vec![3.0, 1.0], 1.0, 1.0), (vec![0.0, 1.0], 0.0, OPEN)];
    assert!(floats(&[1.0, 0.0], &rows, 1e-15).unwrap()[1] > 0.0);
}

#[test]
fn floats_on_dense_equations_are_near_the_optimum() {
    for (equations, digits) in [(1, 2f64.powi(53)), (8, 30.0)] {
        let whole =
            |a: Vec<f64>| (a.iter().map(|a| (a * digits).round() / 32.0).collect(), 1.0, 1.0);
        let mut rows: Vec<_> = vectors(16, 4).take(80).map(|a| (a, -9.0, 9.0)).collect();
        rows.extend(vectors(16, 5).take(equations).map(whole));
        floats(&[1.0; 16], &rows, 1e-8).unwrap();
    }
}

#[test]
fn where_no_floats_fit_the_reason_names_the_rows() {
    let spare = (vec![1.0], -5.0, 5.0);
    assert_eq!(
        floats(&[1.0], &[spare.clone(), (vec![3.0], 1.0, 1.0)], 0.0),
        Err(NoFeasibleFloats::Equations(vec![1]))
    );
    let sliver = [
        spare,
        (vec![3.0], 1.0, OPEN),
        (vec![9.0], -OPEN, 3.0f64.next_up()),
        (vec![1e17], -OPEN, 33333333333333336.0),
    ];
    assert_eq!(floats(&[1.0], &sliver, 0.0), Err(NoFeasibleFloats::NoRoom(vec![1, 3])));
    assert_eq!(floats(&[1.0], &[(vec![1e-300], 0.0, 1e300)], 0.0), Err(NoFeasibleFloats::Range(0)));
    let (lp, options) = (planes(3, 30, |_| 1.0), Options::default());
    let Ok(Outcome::Optimal(best)) = lp.solve(&options) else { panic!() };
    assert_eq!(
        best.feasible_x(&planes(2, 30, |_| 1.0), &options),
        Err(NoFeasibleFloats::Dimension)
    );
}

/// `x ≤ 1 + index/3`, but for one row of `x ≤ 1/3` whose numbers are too small for `f64`.
struct Thirds {
    made_exactly: Arc<AtomicUsize>,
}

impl Thirds {
    const TINY: usize = 54_321;
}

impl Rows for Thirds {
    fn count(&self) -> usize {
        100_000
    }

    fn row(&self, index: usize, row: &mut Row) {
        self.made_exactly.fetch_add(1, SeqCst);
        match index {
            Self::TINY => {
                row.set_exact(&decimals(&["3e-400"]).unwrap(), ..=decimal("1e-400").unwrap())
            }
            _ => row.set_exact(&[1.into()], ..=Rational::from_unsigneds(3 + index, 3)),
        }
    }

    fn rounded_row(&self, index: usize, row: &mut Row) {
        match index {
            Self::TINY => row.set(&[f64::NAN], ..=f64::NAN),
            _ => row.set(&[1.0], ..=(3 + index) as f64 / 3.0),
        }
    }
}

#[test]
fn rounded_rows_spare_the_solve_and_the_check_most_rationals() {
    let made_exactly = Arc::new(AtomicUsize::new(0));
    let rows = Thirds { made_exactly: made_exactly.clone() };
    let best = optimum(&Problem::maximize(&[1.0]).unwrap().with_rows(rows), &Options::default());
    assert_eq!((best.exact()[0].to_string(), best.basis()), ("1/3".into(), &[Thirds::TINY][..]));
    assert!(made_exactly.load(SeqCst) < 10_000, "{made_exactly:?}");
}
