//! The inverse of `erf`, which MPFR lacks. Newton's method only proposes a value. `erf` at the two rounding boundaries
//! beside it then shows that the true one lies between them.

use rug::Float;
use rug::float::{Constant, Round};
use std::cmp::Ordering;
use std::f64::consts::{FRAC_2_SQRT_PI, PI};

/// The value to a few ulps.
pub(crate) fn in_f64(x: f64) -> f64 {
    let size = x.abs();
    if size >= 1.0 || x.is_nan() {
        return if size == 1.0 { f64::INFINITY * x } else { f64::NAN };
    }
    let mut y = match size <= 0.5 {
        true => size / FRAC_2_SQRT_PI * (1.0 + PI / 12.0 * size * size),
        false => (-libm::log((1.0 - size) * (1.0 + size))).sqrt(),
    };
    // For a small input the series has ended. Otherwise each step squares the error.
    let mut step = if size < 1e-5 { 0.0 } else { y };
    while step.abs() > y * 1e-9 {
        // In the tail the steps are on the logarithm, which is nearly a parabola.
        let shortfall = match size <= 0.5 {
            true => size - libm::erf(y),
            false => {
                let tail = libm::erfc(y);
                tail * libm::log(tail / (1.0 - size))
            }
        };
        step = shortfall * libm::exp(y * y) / FRAC_2_SQRT_PI;
        y += step;
    }
    y.copysign(x)
}

/// The same steps, to nearly `precision` bits, for a size between 0 and 1.
fn propose(size: &Float, precision: u32) -> Float {
    let real = |value: &Float| Float::with_val(precision, value);
    let (rest, first) = (Float::with_val(precision, 1u32 - size), in_f64(size.to_f64()));
    let mut y = match first.is_normal() {
        true => Float::with_val(precision, first),
        false if *size < 0.5 => real(size),
        false => (-rest.clone().ln()).sqrt(),
    };
    loop {
        let shortfall = if *size <= 0.5 {
            size - y.clone().erf()
        } else {
            let tail = y.clone().erfc();
            (tail.clone() / &rest).ln() * tail
        };
        let step =
            shortfall * y.clone().square().exp() * Float::with_val(precision, Constant::Pi).sqrt()
                / 2u32;
        y += &step;
        if step.abs() << (precision / 2) <= y {
            return y;
        }
    }
}

/// How `erf y` compares with a size between 0 and 1. MPFR rounds correctly and says to which side, so this is exact.
fn compare(y: &Float, size: &Float) -> Ordering {
    let order = |(rounded, side): (Float, Ordering), with: &Float| {
        rounded.total_cmp(with).then(side.reverse())
    };
    if *size <= 0.5 {
        return order(Float::with_val_round(size.prec(), y.erf_ref(), Round::Nearest), size);
    }
    // The difference is exact (Sterbenz).
    let rest = 1u32 - size.clone();
    order(Float::with_val_round(size.prec(), y.erfc_ref(), Round::Nearest), &rest).reverse()
}

/// Replaces the value in `y` by the function's, as an MPFR routine does.
pub(crate) fn round(y: &mut Float, mode: Round) -> Ordering {
    let (size, precision) = (y.clone().abs(), y.prec());
    if size.is_zero() || size.is_nan() || size >= 1 {
        // The two functions agree there.
        return y.atanh_round(mode);
    }
    // Every rounding boundary has one bit more than the result.
    let mut near = Float::with_val(precision + 1, propose(&size, precision + 32));
    let first = compare(&near, &size);
    let inside = loop {
        let mut next = near.clone();
        match first {
            Ordering::Less => next.next_up(),
            Ordering::Greater => next.next_down(),
            Ordering::Equal => break near,
        }
        match compare(&next, &size) {
            Ordering::Equal => break next,
            order if order == first => near = next,
            _ => break Float::with_val(precision + 2, &near + &next) / 2u32,
        }
    };
    let side;
    (*y, side) = Float::with_val_round(precision, inside.copysign(y), mode);
    side
}
