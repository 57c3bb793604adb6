//! The fast paths with tables of their own, which only a built-in generator has, on a small domain.

use super::*;
use crate::reductions::Base;
use progmath_coeffile::Shortcut;
use progmath_fpformat::{Rounding, pow2};
use progmath_oracle::Oracle;
use progmath_rangered::variant::{Exp2, ExpM1};
use std::collections::HashSet;

/// Between them they have every kind of path, three each.
const NAMES: [&str; 2] = ["exp2", "exp_m1"];

fn in_part(name: &str, oracle: Oracle) -> Generator {
    let recipe = Recipe::new(name, oracle).domain(0.5..=1.0);
    let recipe = recipe.format(Format::F32, &Rounding::ALL).format(Format::BF16, &Rounding::ALL);
    // To look them up in `builtin::paths` would compile every function's paths into these tests.
    let paths = match name {
        "exp2" => builtin::power_of(Exp2, Base::Two),
        _ => builtin::built_on_exp(ExpM1, Base::E, builtin::SCALAR),
    };
    Generator::with_paths(recipe, paths).unwrap()
}

#[test]
fn the_last_bits_of_the_estimates_change_nothing() {
    for (name, function) in NAMES.into_iter().zip([f64::exp2, f64::exp_m1]) {
        let with_error = |relative: f64| {
            let estimate = move |x: f64| function(x) * (1.0 + relative);
            let generator = in_part(name, Oracle::named(name).unwrap().with_estimate(estimate));
            let survey = generator.survey().unwrap();
            let file = generator.search(&survey).unwrap().file;
            assert_eq!(file.tabled_shortcuts.len(), 3, "{name}");
            (file.to_string(), survey.inputs(Format::F32).collect::<Vec<_>>())
        };
        let (over, under) = (with_error(pow2(-47)), with_error(-pow2(-47)));
        assert_eq!(over.0, under.0);
        assert!(over.1 == under.1, "the surveys of {name} differ");
    }
}

#[test]
fn the_check_runs_each_tabled_path_with_its_own_guard() {
    let mut tried = HashSet::new();
    for name in NAMES {
        let generator = in_part(name, Oracle::named(name).unwrap());
        let file = generator.run().unwrap().file;
        assert_eq!(file.tabled_shortcuts.len(), 3, "{name}");
        for record in file.fast_paths().iter().filter(|record| record.lookup.is_some()) {
            let (mut spoiled, taken) = (file.clone(), record.serving(Format::F32).unwrap());
            // On so few inputs, a path may need no more than the narrowest guard.
            let Some(guard_bits) = taken.guard_bits.checked_sub(1) else { continue };
            let narrower = Shortcut { guard_bits, ..taken };
            spoiled.set_fast_path(record.lookup, Format::F32, Some(narrower));
            let check = generator.check(&spoiled).unwrap();
            assert!(check.wrong > 0 && check.is_polynomial_right(), "{name} {:?}", record.lookup);
            assert_eq!(check.guarded, file);
            tried.extend(record.lookup.map(|lookup| lookup.name()));
        }
    }
    assert_eq!(tried.len(), 5, "only {tried:?} had a guard to narrow");
}
