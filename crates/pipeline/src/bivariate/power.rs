//! The constants of `powf`.

use super::series::{FIXED_UNIT, ROUNDOFF, Series, with_slack};
use super::trial::{Trial, exactly, points, record, scaled};
use crate::Error;
use crate::constants::{real, table};
use progmath_coeffile::approximation::{Approximation, Constants};
use progmath_fpformat::pow2;
use progmath_polyeval::Real;
use progmath_rangered::Power;
use progmath_rangered::bivariate::{AccuratePower, LEAST_SIGNIFICAND, PowerSeries, TabledPower};
use rug::{Float, ops::Pow};
use std::{array::from_fn, f64::consts::LN_2};

const RUNS: usize = 1 << TabledPower::INDEX_BITS;

/// Where a run of significands starts, and the one before it ends.
fn start_of(run: usize) -> f64 {
    f32::from_bits(LEAST_SIGNIFICAND + ((run as u32) << (23 - TabledPower::INDEX_BITS))).into()
}

fn log2(value: f64) -> f64 {
    real(value).log2().to_f64()
}

/// The greatest `|log2 m / (e + log2 m)|`.
fn cancellation() -> f64 {
    let greatest = log2(start_of(RUNS)).max(-log2(start_of(0)));
    (greatest / (1.0 - greatest)).max(1.0)
}

/// `log2(m) / s = 2 atanh(s) / (s ln 2)`, in powers of `s²`.
fn log2_series() -> Series {
    let [low, high] = [start_of(0), start_of(RUNS)].map(|m| (m - 1.0) / (m + 1.0));
    let largest_square = (low * low).max(high * high) * (1.0 + 8.0 * ROUNDOFF);
    Series::new(|i| 2 / real(2.0).ln() / (2 * i + 1), 0.0..=largest_square)
}

fn exp2_series(low: f64, high: f64) -> Series {
    Series::new(|i| real(2.0).ln().pow(i) / (real(i.into()) + 1u32).gamma(), low..=high)
}

/// The relative error of the power for `|t| < limit`, from those of `log2 x` and of `2^t`.
fn of_power(of_logarithm: f64, of_exponential: f64, limit: f64) -> f64 {
    with_slack(LN_2 * limit * (of_logarithm + ROUNDOFF) + of_exponential)
}

fn polynomials([log2_terms, exp2_terms]: [usize; 2], limit: f64) -> PowerSeries {
    // `s` has one rounding, so its square has three. `log2 m` also has those of `s` and the product.
    let log2 = log2_series().fit(log2_terms, ROUNDOFF, 3);
    let of_significand = log2.error / log2_series().least() + 2.0 * ROUNDOFF;
    let exponential = exp2_series(-0.5, 0.5);
    let exp2 = exponential.fit(exp2_terms, ROUNDOFF, 0);
    PowerSeries {
        error: of_power(
            cancellation() * of_significand + ROUNDOFF,
            exp2.error / exponential.least(),
            limit,
        ),
        log2: log2.coefficients,
        exp2: exp2.coefficients,
    }
}

fn tabled([log2_terms, exp2_terms]: [usize; 2]) -> TabledPower {
    let ends = |run: usize| [start_of(run), start_of(run + 1)];
    let reciprocals: [f64; RUNS] = from_fn(|run| match ends(run) {
        [low, high] if (low..high).contains(&1.0) => 1.0,
        [low, high] => f64::from((2.0 / (low + high)) as f32),
    });
    let logarithms = reciprocals.map(|c| 0.0 - log2(c));
    let reduced = |run: usize| ends(run).map(|m| m * reciprocals[run] - 1.0);
    let radius = (0..RUNS).flat_map(reduced).fold(0.0, |radius: f64, r| radius.max(r.abs()));
    let logarithm = Series::new(
        |i| (if i % 2 == 0 { 1 } else { -1 }) / real(2.0).ln() / (i + 1),
        -radius..=radius,
    );
    let fitted = logarithm.fit(log2_terms, ROUNDOFF, 0);
    let of_remainder = fitted.error / logarithm.least() + ROUNDOFF;
    // The entry has one rounding, and each sum has one. Around 1 the remainder is the whole. Elsewhere
    // the whole is least for an `e` of -1, 0 or 1, at an end of the run.
    let of_run = |run: usize| {
        let sums =
            ends(run).into_iter().flat_map(|m| [-1.0, 0.0, 1.0].map(|e| (e + log2(m)).abs()));
        let remainder = reduced(run).map(|r| log2(1.0 + r).abs()).into_iter().fold(0.0, f64::max);
        let absolute = ROUNDOFF * logarithms[run].abs() + (of_remainder + ROUNDOFF) * remainder;
        let of_rest = absolute / sums.fold(1.0, f64::min);
        2.0 * ROUNDOFF + if reciprocals[run] == 1.0 { of_remainder } else { of_rest }
    };
    let exponential = exp2_series(-0.5 / RUNS as f64, 0.5 / RUNS as f64);
    let exp2 = exponential.fit(exp2_terms, ROUNDOFF, 0);
    let power = |j: usize| {
        let bits = real(j as f64 / RUNS as f64).exp2().to_f64().to_bits();
        f64::from_bits(bits - ((j as u64) << (52 - TabledPower::INDEX_BITS)))
    };
    // The power's entry has one rounding, and so has its product with the polynomial.
    let of_exponential = exp2.error / exponential.least() + 2.0 * ROUNDOFF;
    TabledPower {
        error: of_power(
            (0..RUNS).map(of_run).fold(0.0, f64::max),
            of_exponential,
            Power::FAST_LIMIT,
        ),
        reciprocals: table(reciprocals),
        logarithms: table(logarithms),
        powers: table(from_fn(power)),
        log2: fitted.coefficients,
        exp2: exp2.coefficients,
    }
}

fn accurate() -> AccuratePower {
    // `s` is wrong by a unit and is below 1/2, so its square is wrong by two. `r` is exact.
    let (log2, exp2) =
        (log2_series().truncate(2.0 * FIXED_UNIT), exp2_series(0.0, 1.0).truncate(0.0));
    // In units of `t`: `y·e` is cut once, and so is the product. `y·s` is cut too, and then
    // multiplied by less than 3.
    let unit = pow2(-(AccuratePower::EXPONENT_FRACTION_BITS as i32));
    let largest_factor = cancellation() * Power::FULL_LIMIT / log2_series().least();
    let of_exponent = 5.0 * unit + largest_factor * log2.error;
    AccuratePower {
        error: with_slack(LN_2 * of_exponent + exp2.error),
        log2: log2.coefficients,
        exp2: exp2.coefficients,
    }
}

/// Pairs with `|t| < limit`. The errors are greatest for a base near 1 and a large `|t|`.
fn trial(limit: f64) -> Trial {
    let pair = |(index, [a, b, spread]): (usize, [f64; 3])| {
        let x = match index % 4 {
            0 => (1.0 + a) * pow2((250.0 * spread) as i32 - 125),
            1 => 1.0 + (a - 0.5) * pow2(-(20.0 * spread) as i32),
            _ => 0.5 + 1.5 * a,
        } as f32;
        let t = (2.0 * b - 1.0) * limit * (1.0 - pow2(-20));
        (x != 1.0).then(|| [x, (t / exactly(x).log2()).to_f32()])
    };
    Trial::new(points().enumerate().filter_map(pair).collect(), |x: Float, y| x.pow(y))
}

pub(super) fn approximations() -> Result<Vec<(Approximation, f64)>, Error> {
    let (fast, full) = (trial(Power::FAST_LIMIT), trial(Power::FULL_LIMIT));
    let numbers = |list: &[f64]| Constants::Numbers(list.to_vec());
    let of_polynomials = |path: &str, series: PowerSeries, trial: &Trial| {
        let constants = [("log2", numbers(series.log2)), ("exp2", numbers(series.exp2))];
        trial.run(record(path, "PowerSeries", series.error, constants), |[x, y]| {
            exactly(series.exp2(y.widen() * series.log2(x.to_bits())).raw())
        })
    };
    let (scalar, accurate) = (tabled([5, 4]), accurate());
    let of_scalar = [
        ("reciprocals", Constants::Entries(scalar.reciprocals.entries().to_vec())),
        ("logarithms", Constants::Entries(scalar.logarithms.entries().to_vec())),
        ("powers", Constants::Entries(scalar.powers.entries().to_vec())),
        ("log2", numbers(scalar.log2)),
        ("exp2", numbers(scalar.exp2)),
    ];
    let integers = [("log2", accurate.log2), ("exp2", accurate.exp2)]
        .map(|(name, list)| (name, Constants::Integers(list.to_vec())));
    Ok(vec![
        fast.run(record("scalar", "TabledPower", scalar.error, of_scalar), |[x, y]| {
            exactly(scalar.exp2(y.widen() * scalar.log2(x.to_bits())).raw())
        })?,
        of_polynomials("vector", polynomials([6, 9], Power::FAST_LIMIT), &fast)?,
        of_polynomials("narrow", polynomials([4, 6], Power::FAST_LIMIT), &fast)?,
        of_polynomials("full", polynomials([7, 10], Power::FULL_LIMIT), &full)?,
        full.run(record("accurate", "AccuratePower", accurate.error, integers), |[x, y]| {
            let (size, scale) = accurate.power(x.raw(), y.raw());
            scaled(size, scale)
        })?,
    ])
}
