//! The three exceptions of IEEE 754 that NumPy warns of, and when a result in any format calls for each.

use progmath::{Format, Rounding};
use progmath_foreign::exceptions::reaches_the_end;
pub use progmath_foreign::exceptions::{DIVIDE, Exceptions, INVALID, OVERFLOW, raise};
use progmath_foreign::{Operation, scalar};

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
fn unsaturated(operation: Operation, inputs: [f32; 2], y: f64) -> f64 {
    const END: f64 = 2.0 * (1u128 << 127) as f64;
    let is_saturated = y.abs() >= Format::F32.odd().round(END);
    if is_saturated && reaches_the_end(operation, scalar(operation), inputs) {
        END.copysign(y)
    } else {
        y
    }
}
