//! A program outside the checkout that uses the three crates which people depend on.

use progmath_pipeline::{Format, Generator, Identity, Oracle, Recipe, Rounding};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut values = [3.0f32; 20];
    progmath::slice::in_place::exp2(&mut values);
    assert_eq!(values, [8.0; 20]);

    let mut lp = clarkson::Problem::maximize(&[2.0])?;
    lp.constrain(&[1.0], ..=4.0)?;
    let outcome = lp.solve(&clarkson::Options::default())?;
    assert!(matches!(outcome, clarkson::Outcome::Optimal(best) if best.x() == [4.0]));

    let recipe = Recipe::new("cbrt", Oracle::from_mpfr(|x| x.cbrt()))
        .domain(1.0..=2.0)
        .format(Format::BF16, &[Rounding::NearestEven]);
    assert_eq!(Generator::new(recipe, Identity)?.run()?.checked, 129);
    println!("all three crates work");
    Ok(())
}
