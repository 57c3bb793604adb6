//! The cubic with the least worst error through a million points of `e^x` on [0, 1].

use clarkson::{Options, Outcome, Problem};

const POINTS: u32 = 1_000_000;

fn main() -> anyhow::Result<()> {
    // The variables are the four coefficients, and the worst error.
    let mut lp = Problem::minimize(&[0.0, 0.0, 0.0, 0.0, 1.0])?;
    for point in 0..POINTS {
        let x = f64::from(point) / f64::from(POINTS - 1);
        lp.constrain(&[1.0, x, x * x, x * x * x, -1.0], ..=x.exp())?;
        lp.constrain(&[1.0, x, x * x, x * x * x, 1.0], x.exp()..)?;
    }
    let Outcome::Optimal(best) = lp.solve(&Options::default())? else {
        anyhow::bail!("some cubic must be best");
    };
    best.check(&lp)?;
    println!("coefficients {:?}", &best.x()[..4]);
    println!(
        "worst error {:e}, at the points {:?}",
        best.objective(),
        best.basis().iter().map(|row| row / 2).collect::<Vec<_>>()
    );
    Ok(())
}
