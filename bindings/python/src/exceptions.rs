//! The three exceptions of IEEE 754 that NumPy warns of, and when a result calls for each.

use progmath::{Format, Rounding, odd};
use progmath_foreign::Operation;
use std::hint::black_box;

/// A set of the three bits below.
pub type Exceptions = u8;

/// NaN, from inputs that are not NaN.
pub const INVALID: Exceptions = 1;
/// An exact infinity, from finite inputs.
pub const DIVIDE: Exceptions = 2;
/// A finite value that, rounded with no limit to the exponent, is beyond the format's largest.
pub const OVERFLOW: Exceptions = 4;

/// Sets the CPU's flags, which NumPy reads after the call.
pub fn raise(exceptions: Exceptions) {
    for (exception, dividend, divisor) in
        [(INVALID, 0.0, 0.0), (DIVIDE, 1.0, 0.0), (OVERFLOW, f32::MAX, 0.5)]
    {
        if exceptions & exception != 0 {
            black_box(black_box(dividend) / black_box(divisor));
        }
    }
}

/// What one result calls for. `y` is its value rounded to odd. An operation of one argument has it twice
/// in `inputs`.
pub fn of_result(
    operation: Operation,
    inputs: [f32; 2],
    y: f64,
    format: Format,
    mode: Rounding,
) -> Exceptions {
    let y = if y.is_finite() { unsaturated(operation, inputs, y) } else { y };
    of_value(inputs.map(f64::from), y, format, mode)
}

/// [`of_result`], for a `y` that is rounded to odd with all the exponents of `f64`.
pub fn of_value(inputs: [f64; 2], y: f64, format: Format, mode: Rounding) -> Exceptions {
    if y.is_nan() {
        if inputs.iter().any(|x| x.is_nan()) { 0 } else { INVALID }
    } else if y.is_infinite() {
        if inputs.iter().all(|x| x.is_finite()) { DIVIDE } else { 0 }
    } else {
        // Half the value rounds alike, and has a binade to spare.
        let half = format.saturating().round(y / 2.0, mode);
        if half.abs() > format.max_finite() / 2.0 { OVERFLOW } else { 0 }
    }
}

/// Rounding to odd gives one value for all from `2^128·(1 - 2^-25)` up. Toward zero, only those from
/// `2^128` up overflow, and for them this gives `±2^128`.
fn unsaturated(operation: Operation, [a, b]: [f32; 2], y: f64) -> f64 {
    const ROOT: f64 = (1u128 << 64) as f64;
    const LIMIT: f64 = ROOT * ROOT;
    if y.abs() < Format::F32.odd().round(LIMIT) {
        return y;
    }
    let reaches_limit = match operation {
        Operation::Powf => odd::powf(a.abs(), b / 2.0) >= ROOT,
        Operation::Hypot => odd::hypot(a / 2.0, b / 2.0) >= LIMIT / 2.0,
        _ => operation.facts().overflows_from.is_some_and(|least| a.abs() >= least),
    };
    if reaches_limit { LIMIT.copysign(y) } else { y }
}
