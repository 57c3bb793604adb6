//! The constants of `atan2` and `atan2pi`. A relative error is the same in either unit, so those are summed in radians.

use super::series::{FIXED_UNIT, ROUNDOFF, Series, to_fixed, with_slack};
use super::trial::{Trial, exactly, points, record, scaled};
use crate::Error;
use crate::constants::{PRECISION, Unit, real, table};
use progmath_coeffile::approximation::{Approximation, Constants};
use progmath_fpformat::{Format, Rounding, pow2};
use progmath_polyeval::{F32, F64};
use progmath_rangered::bivariate::{AccurateArctangent, ArctangentSeries, TabledAngle};
use rug::Float;
use std::array::from_fn;

/// `atan(t) / t` in powers of `t²`, for `|t| ≤ radius`.
fn series(radius: f64, unit: Unit) -> Series {
    let coefficient =
        |i: u32| unit.of_radians(real(if i.is_multiple_of(2) { 1.0 } else { -1.0 }) / (2 * i + 1));
    Series::new(coefficient, 0.0..=radius * radius)
}

fn quarter_pi() -> Float {
    real(1.0).atan()
}

/// The least angle that has a multiple of `π/4` in it, as `π/4 - atan(1/3)`.
fn least_sum() -> f64 {
    real(0.5).atan().to_f64()
}

/// `stand_in` is the error that comes from taking another pair in place of the true one.
fn polynomial(terms: usize, roundoff: f64, stand_in: f64, unit: Unit) -> ArctangentSeries {
    // `t` has one rounding, so its square has three.
    let atan = series(0.5, unit).fit(terms, roundoff, 3);
    // The arctangent also has those of `t` and of the product.
    let of_arctangent = atan.error / series(0.5, unit).least() + 2.0 * roundoff;
    // The multiple of π/4 has two. Both parts weigh most in the least sum.
    let quarter_pi = quarter_pi().to_f64();
    let of_sum =
        (2.0 * roundoff * quarter_pi + of_arctangent * (quarter_pi - least_sum())) / least_sum();
    ArctangentSeries {
        error: with_slack(of_arctangent.max(of_sum) + roundoff + stand_in),
        atan: atan.coefficients,
        quarter_pi: vec![unit.half_turn(PRECISION).to_f64() / 4.0].leak(),
    }
}

/// The least and the greatest angle of a sector.
fn sector(index: usize) -> [Float; 2] {
    // An encoding, over 2^23 and less the bias, is below the logarithm by up to this.
    let ln_2 = real(2.0).ln();
    let excess = 1u32 - (ln_2.clone().ln() + 1u32) / &ln_2;
    let quarters = (index % 32) as f64 - 16.0;
    let low = if index.is_multiple_of(32) {
        real(0.0)
    } else {
        (quarters / 4.0 - excess.clone()).exp2().atan()
    };
    let high = if index % 32 == 31 {
        quarter_pi() * 2
    } else {
        ((quarters + 1.0) / 4.0 + excess).exp2().atan()
    };
    if index < 32 { [low, high] } else { [high, low].map(|angle| quarter_pi() * 4 - angle) }
}

fn tabled(terms: usize, unit: Unit) -> TabledAngle {
    let directions: [[f64; 2]; 64] = from_fn(|index| match index {
        0 => [1.0, 0.0],
        32 => [-1.0, 0.0],
        31 | 63 => [0.0, 1.0],
        _ => {
            let [low, high] = sector(index);
            let middle: Float = (low + high) / 2;
            [middle.clone().cos().to_f64(), middle.sin().to_f64()]
        }
    });
    let in_unit = |unit: Unit| {
        directions.map(|[cosine, sine]| unit.of_radians(real(sine).atan2(&real(cosine))).to_f64())
    };
    let angles = in_unit(Unit::Radians);
    let reach = |index: usize| {
        let [low, high] = sector(index).map(|end| (end - angles[index]).tan().to_f64().abs());
        low.max(high) + 16.0 * ROUNDOFF
    };
    let series = series((0..64).map(reach).fold(0.0, f64::max), unit);
    let atan = series.fit(terms, ROUNDOFF, 1);
    let of_arctangent = atan.error / series.least() + ROUNDOFF;
    // Beside an axis the turn is exact, and `t` has one rounding. Elsewhere each coordinate is wrong by
    // two roundoffs of the point's distance, which moves `t` by less than four. The entry has one.
    let of_sector = |index: usize| match index {
        0 => of_arctangent + ROUNDOFF,
        _ => {
            (reach(index) * of_arctangent + (4.0 + angles[index]) * ROUNDOFF)
                / sector(index)[0].to_f64()
        }
    };
    TabledAngle {
        error: with_slack((0..64).map(of_sector).fold(0.0, f64::max) + ROUNDOFF),
        cosines: table(directions.map(|direction| direction[0])),
        sines: table(directions.map(|direction| direction[1])),
        angles: table(in_unit(unit)),
        atan: atan.coefficients,
    }
}

fn accurate(unit: Unit) -> AccurateArctangent {
    // `t` is wrong by a unit and is at most 1/2, so its square is wrong by two.
    let atan = series(0.5, unit).truncate(2.0 * FIXED_UNIT);
    // Up to four units come from the multiple of π/4, and one each from `t` and the product. A small
    // angle is scaled to be above the least sum too.
    let of_steps = (atan.error + 6.0 * FIXED_UNIT) / unit.of_radians(real(least_sum())).to_f64();
    // In half turns, a tiny angle is scaled from that of a ratio `t < 2^-59`, which is short of `t` by `t³/3`.
    let stand_in = if unit == Unit::HalfTurns { pow2(-119) } else { 0.0 };
    AccurateArctangent {
        error: with_slack(of_steps + stand_in),
        atan: atan.coefficients,
        quarter_pi: vec![to_fixed(&(unit.half_turn(PRECISION) / 4u32))].leak(),
    }
}

/// Pairs of `format` in every octant. Most have magnitudes within a factor of 64.
fn trial(format: Format, unit: Unit) -> Trial {
    let pair = |(index, [a, b, spread]): (usize, [f64; 3])| {
        let gap = if index % 3 == 0 { 100.0 * spread - 50.0 } else { 12.0 * spread - 6.0 };
        let sign = |bit: usize| if index >> bit & 1 == 0 { 1.0 } else { -1.0 };
        [sign(0) * (1.0 + a) * pow2(gap as i32), sign(1) * (1.0 + b)]
            .map(|value| format.round(value, Rounding::Down) as f32)
    };
    Trial::new(points().enumerate().map(pair).collect(), |y, x| unit.of_radians(y.atan2(&x)))
}

pub(super) fn approximations(unit: Unit) -> Result<Vec<(Approximation, f64)>, Error> {
    let of_polynomial = |path: &str, series: &ArctangentSeries| {
        let constants = [("atan", series.atan), ("quarter_pi", series.quarter_pi)];
        record(
            path,
            "ArctangentSeries",
            series.error,
            constants.map(|(name, list)| (name, Constants::Numbers(list.to_vec()))),
        )
    };
    let (vector, narrow) =
        (polynomial(8, ROUNDOFF, 0.0, unit), polynomial(5, pow2(-24), 0.0, unit));
    let (full, accurate) = (polynomial(12, ROUNDOFF, pow2(-59), unit), accurate(unit));
    let integers = [("atan", accurate.atan), ("quarter_pi", accurate.quarter_pi)]
        .map(|(name, list)| (name, Constants::Integers(list.to_vec())));
    let single = trial(Format::F32, unit);
    let scalar = tabled(4, unit);
    let of_scalar = [
        ("cosines", Constants::Entries(scalar.cosines.entries().to_vec())),
        ("sines", Constants::Entries(scalar.sines.entries().to_vec())),
        ("angles", Constants::Entries(scalar.angles.entries().to_vec())),
        ("atan", Constants::Numbers(scalar.atan.to_vec())),
    ];
    Ok(vec![
        single.run(record("scalar", "TabledAngle", scalar.error, of_scalar), |pair| {
            exactly(scalar.angle(pair).raw())
        })?,
        single.run(of_polynomial("vector", &vector), |pair| {
            exactly(vector.angle::<F64<_>>(pair).raw())
        })?,
        trial(Format::TF32, unit).run(of_polynomial("narrow", &narrow), |pair| {
            exactly(narrow.angle::<F32<_>>(pair).raw())
        })?,
        single
            .run(of_polynomial("full", &full), |pair| exactly(full.angle::<F64<_>>(pair).raw()))?,
        single.run(
            record("accurate", "AccurateArctangent", accurate.error, integers),
            |[y, x]| {
                let (sign, size, scale) = accurate.angle(y.raw(), x.raw());
                scaled(size, scale) * sign.signum()
            },
        )?,
    ])
}
