//! The polynomial of least greatest error, as a linear program for `clarkson`.

use crate::Error;
use crate::constants::real;
use clarkson::{Options, Outcome, Problem};
use rug::Float;
use rug::ops::Pow;

const POINTS: u32 = 2000;

/// Coefficients in `f64`, lowest power first, that bring a polynomial close to `f` over `range`. It never
/// asks `f` at 0.
///
/// Each program finds corrections to the coefficients, so its rows need only the few leading bits of the
/// error that is left. After each, one more coefficient is kept, and the later ones make up for its rounding.
pub(super) fn fit<const TERMS: usize>(
    f: impl Fn(&Float) -> Float,
    [low, high]: [f64; 2],
) -> Result<[f64; TERMS], Error> {
    let arguments = (0..=POINTS).map(|i| low + (high - low) * f64::from(i) / f64::from(POINTS));
    let points: Vec<(f64, Float)> =
        arguments.filter(|&z| z != 0.0).map(|z| (z, f(&real(z)))).collect();
    let (radius, mut coefficients) = (high.max(-low), [0f64; TERMS]);
    for kept in [0].into_iter().chain(0..TERMS) {
        let at = |z: f64| coefficients.iter().rev().fold(real(0.0), |sum, &c| sum * z + c);
        let errors: Vec<f64> = points.iter().map(|(z, y)| (y - at(*z)).to_f64()).collect();
        let unit = errors.iter().fold(0.0, |greatest, error| error.abs().max(greatest));

        // The unknowns are the corrections, scaled to be near 1, and then the greatest error.
        let mut objective = vec![0.0; TERMS - kept];
        objective.push(1.0);
        let mut program = Problem::minimize(&objective)?;
        for (&(z, _), error) in points.iter().zip(errors) {
            let powers = std::iter::successors(Some(1.0), |power| Some(power * (z / radius)));
            let row =
                |last| powers.clone().take(TERMS).skip(kept).chain([last]).collect::<Vec<_>>();
            program.constrain(&row(1.0), error / unit..)?;
            program.constrain(&row(-1.0), ..=error / unit)?;
        }
        let Outcome::Optimal(best) = program.solve(&Options::default())? else {
            unreachable!("a large enough error is feasible, and none is negative");
        };
        for (power, correction) in (kept..TERMS).zip(best.x()) {
            let change: Float = real(*correction) * unit / real(radius).pow(power as u32);
            coefficients[power] = (change + coefficients[power]).to_f64();
        }
    }
    Ok(coefficients)
}
