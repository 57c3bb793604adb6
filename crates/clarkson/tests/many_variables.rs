//! Problems that floats propose for, and that only integers can decide.

mod common;

use clarkson::{Options, Outcome, Problem, Rational};
use common::{optimum, planes, vectors};

#[test]
fn sixty_four_variables_in_each_outcome() {
    let (mut lp, options) = (planes(64, 30_000, |_| 1.0), Options::default());
    assert_eq!(optimum(&lp, &options).basis().len(), 64);
    lp.constrain(&[1.0; 64], 100.0..).unwrap();
    let Ok(Outcome::Infeasible(proof)) = lp.solve(&options) else { panic!() };
    assert_eq!((proof.check(&lp), proof.rows().len()), (Ok(()), 65));
    let open = planes(64, 80, |_| 1.0);
    let Ok(Outcome::Unbounded(ray)) = open.solve(&options) else { panic!() };
    assert_eq!(ray.check(&open), Ok(()));
}

#[test]
fn units_from_tiny_to_huge_change_only_the_units_of_the_answer() {
    let exponent = |j: usize| 128 * j as i32 - 960;
    let options = Options::default();
    let plain = optimum(&planes(16, 5000, |_| 1.0), &options);
    let scaled = optimum(&planes(16, 5000, |j| 2f64.powi(exponent(j))), &options);
    let restored: Vec<_> =
        scaled.exact().iter().enumerate().map(|(j, x)| x << exponent(j)).collect();
    assert_eq!(restored, plain.exact());
}

/// The least worst error of a polynomial of degree `n - 1` for `x^n`, on the points `0..=n`, is
/// `n! / 2^n`: the `n`th difference of the error is `n!`, and its weights sum to `2^n`.
#[test]
fn a_fit_in_monomials_that_f64_cannot_pivot() {
    for degree in [12, 30, 45] {
        let objective: Vec<f64> = (0..=degree).map(|j| f64::from(j == degree)).collect();
        let mut lp = Problem::minimize(&objective).unwrap();
        for x in (0..=degree).map(Rational::from) {
            let mut row: Vec<_> = std::iter::successors(Some(Rational::from(1)), |p| Some(p * &x))
                .take(degree + 1)
                .collect();
            let value = std::mem::replace(&mut row[degree], Rational::from(1));
            lp.constrain_exact(&row, value.clone()..).unwrap();
            row[degree] = Rational::from(-1);
            lp.constrain_exact(&row, ..=value).unwrap();
        }
        let expected = (1..=degree).map(Rational::from).product::<Rational>() >> degree;
        assert_eq!(*optimum(&lp, &Options::default()).exact_objective(), expected);
    }
}

#[test]
fn a_difference_at_any_depth_decides_between_copies() {
    for bits in [30u32, 52, 90, 111, 126, 200, 400, 3000] {
        let mut lp = Problem::maximize(&[1.0; 6]).unwrap();
        let less = Rational::from(1) - (Rational::from(1) >> bits);
        for index in 0..3000 {
            let row: Vec<_> =
                (0..6).map(|j| Rational::from(if j == index % 6 { 2 } else { 1 })).collect();
            lp.constrain_exact(&row, ..=if index == 2001 { less.clone() } else { 1.into() })
                .unwrap();
        }
        let best = optimum(&lp, &Options::default());
        assert_eq!(*best.exact_objective(), (Rational::from(5) + less) / Rational::from(7));
    }
}

#[test]
fn one_ulp_decides_between_copies_in_floats() {
    let normals: Vec<Vec<f64>> = vectors(8, 2).take(8).collect();
    let sum: Vec<f64> = (0..8).map(|j| normals.iter().map(|a| a[j]).sum()).collect();
    let mut lp = Problem::maximize(&sum).unwrap();
    for (index, normal) in normals.iter().cycle().take(50_000).enumerate() {
        lp.constrain(normal, ..=if index == 33_333 { 1.0f64.next_down() } else { 1.0 }).unwrap();
    }
    assert!(optimum(&lp, &Options::default()).basis().contains(&33_333));
    // Rounded, this row is one more copy.
    let normal: Vec<Rational> = normals[0].iter().map(|&a| a.try_into().unwrap()).collect();
    let last = lp.constrain_exact(&normal, ..=Rational::from(1) - (Rational::from(1) >> 300u32));
    assert!(optimum(&lp, &Options::default()).basis().contains(&last.unwrap()));
}

#[test]
fn of_all_assignments_the_least_is_chosen() {
    let mut lp = Problem::maximize(&[0.0; 64]).unwrap();
    for i in 0..8 {
        for line in [|j| j / 8, |j| j % 8] {
            lp.constrain(&(0..64).map(|j| f64::from(line(j) == i)).collect::<Vec<_>>(), 1.0..=1.0)
                .unwrap();
        }
    }
    (0..64).for_each(|j| _ = lp.set_bounds(j, 0.0..).unwrap());
    let antidiagonal: Vec<f64> = (0..64).map(|j| f64::from(j / 8 + j % 8 == 7)).collect();
    assert_eq!(optimum(&lp, &Options::default()).x(), antidiagonal);
}

#[test]
fn outliers_are_given_up_in_many_variables() {
    let mut lp = planes(24, 600, |_| 1.0);
    let outliers: Vec<usize> =
        vectors(24, 3).take(2).map(|a| lp.constrain(&a, 50.0..).unwrap()).collect();
    assert_eq!(optimum(&lp, &Options::default().give_up(3)).given_up(), outliers);
}

#[test]
fn a_free_variable_follows_the_box() {
    let mut lp = Problem::minimize(&[0.0, 0.0]).unwrap();
    lp.set_bounds(0, ..=2.0).unwrap();
    assert_eq!(optimum(&lp, &Options::default()).x(), [0.0, 0.0]);
    lp.set_bounds(0, ..=-2.0).unwrap();
    assert_eq!(optimum(&lp, &Options::default()).x(), [-2.0, -2.0]);
}
