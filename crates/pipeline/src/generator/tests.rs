//! The fast paths with tables of their own, which only a built-in generator has, on a small domain.

use super::*;
use progmath_coeffile::Shortcut;
use progmath_fpformat::{Rounding, pow2};
use progmath_oracle::Oracle;

fn exp2_in_part(oracle: Oracle) -> Generator {
    let recipe = Recipe::new("exp2", oracle).domain(0.5..=1.0);
    let recipe = recipe.format(Format::F32, &Rounding::ALL).format(Format::BF16, &Rounding::ALL);
    Generator::with_paths(recipe, builtin::paths("exp2").unwrap()).unwrap()
}

#[test]
fn the_last_bits_of_the_estimates_change_nothing() {
    let with_error = |relative: f64| {
        let estimate = move |x: f64| x.exp2() * (1.0 + relative);
        let generator = exp2_in_part(Oracle::named("exp2").unwrap().with_estimate(estimate));
        let survey = generator.survey().unwrap();
        let file = generator.search(&survey).unwrap().file;
        assert_eq!(file.tabled_shortcuts.len(), 2);
        (file.to_string(), survey.inputs(Format::F32).collect::<Vec<_>>())
    };
    let (over, under) = (with_error(pow2(-47)), with_error(-pow2(-47)));
    assert_eq!(over.0, under.0);
    assert!(over.1 == under.1, "the surveys differ");
}

#[test]
fn the_check_runs_each_tabled_path_with_its_own_guard() {
    let generator = exp2_in_part(Oracle::named("exp2").unwrap());
    let file = generator.run().unwrap().file;
    assert_eq!(file.tabled_shortcuts.len(), 2);
    for record in file.fast_paths().iter().filter(|record| record.lookup.is_some()) {
        let (mut spoiled, taken) = (file.clone(), record.serving(Format::F32).unwrap());
        let narrower = Shortcut { guard_bits: taken.guard_bits - 1, ..taken };
        spoiled.set_fast_path(record.lookup, Format::F32, Some(narrower));
        let check = generator.check(&spoiled).unwrap();
        assert!(check.wrong > 0 && check.is_polynomial_right(), "{:?}", record.lookup);
        assert_eq!(check.guarded, file);
    }
}
