//! Results for an `out=` that is narrower than the inputs: float32 values that have been rounded, once,
//! to its format. NumPy's cast of them is then exact.

use crate::exceptions::{Exceptions, of_result};
use crate::inner_loop::Evaluator;
use progmath::{Format, Rounding};
use progmath_foreign::{Element, Operation};

/// In a format of up to 11 bits of precision, a value or a midpoint has none of these bits of an `f32`.
const BELOW_EVERY_BOUNDARY: u32 = (1 << 12) - 1;

pub struct Narrowed {
    pub operation: Operation,
    pub mode: Rounding,
    /// One for each output: `f32`, or one of 16 bits or fewer.
    pub formats: Vec<Format>,
}

impl Evaluator for Narrowed {
    type Element = f32;

    fn operation(&self) -> Operation {
        self.operation
    }

    fn evaluate(&self, [a, b]: [&[f32]; 2], outputs: [&mut [f32]; 2], raised: &mut Exceptions) {
        let (&Self { operation, mode, .. }, [first, second]) = (self, outputs);
        f32::map_of(operation)((Some(a), b), [first, second], mode);
        for (output, (results, &format)) in
            [first, second].into_iter().zip(&self.formats).enumerate()
        {
            let largest = format.max_finite();
            for ((&a, &b), y) in a.iter().zip(b).zip(results) {
                // Every boundary of the format is an `f32`, so the first rounding crossed none. It
                // changes the second only if it ended on one.
                let mut value = f64::from(*y);
                if !(value.abs() < largest && y.to_bits() & BELOW_EVERY_BOUNDARY != 0) {
                    value = operation.odd(output, [a, b]);
                    *raised |= of_result(operation, [a, b], value, format, mode);
                }
                *y = format.decode(format.encode(value, mode)) as f32;
            }
        }
    }
}

/// Whether every finite value of `narrow` is one of `wide`.
pub fn holds(wide: Format, narrow: Format) -> bool {
    wide.precision() >= narrow.precision()
        && wide.max_finite() >= narrow.max_finite()
        && wide.min_subnormal() <= narrow.min_subnormal()
}
