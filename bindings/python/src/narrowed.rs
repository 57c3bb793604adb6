//! Results for an `out=` that is narrower than the inputs: float32 or float64 values that have been
//! rounded, once, to its format. NumPy's cast of them is then exact.

use crate::exceptions::{Exceptions, of_result, of_value};
use crate::inner_loop::Evaluator;
use progmath::{Format, Rounding};
use progmath_foreign::{Operation, Selected, odd_result, scalar, slices};
use std::ops::Range;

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
        slices(operation)(Selected::best(), Some(a), b, first, second, mode);
        for (output, (results, &format)) in
            [first, second].into_iter().zip(&self.formats).enumerate()
        {
            let rounder = Rounder::new(format, mode);
            for ((&a, &b), y) in a.iter().zip(b).zip(results) {
                *y = rounder.round(*y).unwrap_or_else(|| {
                    let value = odd_result(operation, output, [a, b]);
                    *raised |= of_result(operation, [a, b], value, format, mode);
                    format.decode(format.encode(value, mode)) as f32
                });
            }
        }
    }
}

/// The same for float64 inputs.
pub struct NarrowedFromF64(pub Narrowed);

impl Evaluator for NarrowedFromF64 {
    type Element = f64;

    fn operation(&self) -> Operation {
        self.0.operation
    }

    fn evaluate(
        &self,
        [a, b]: [&[f64]; 2],
        [results, _]: [&mut [f64]; 2],
        raised: &mut Exceptions,
    ) {
        let (&Narrowed { operation, mode, .. }, format) = (&self.0, self.0.formats[0]);
        slices(operation)(Selected::best(), Some(a), b, results, &mut [], Rounding::NearestEven);
        for ((&a, &b), y) in a.iter().zip(b).zip(results) {
            // A boundary of 32 bits or fewer has none of these bits, and any other `y` rounds as the true
            // result does. On a boundary, the odd one of the two directed results does.
            if y.to_bits() & ((1 << 28) - 1) == 0 {
                let [down, up] =
                    [Rounding::Down, Rounding::Up].map(|it| scalar(operation)(a, b, it).0);
                *y = if down.to_bits() & 1 == 1 { down } else { up };
            }
            *raised |= of_value([a, b], *y, format, mode);
            *y = format.decode(format.encode(*y, mode));
        }
    }
}

/// The second rounding of a usual result, on its encoding.
struct Rounder {
    /// The encodings of the magnitudes that are normal in the format, and below its largest.
    range: Range<u32>,
    /// The bits that the format lacks.
    dropped: u32,
    /// What to add before those are cut, for a positive result and for a negative one.
    bias: [u32; 2],
}

impl Rounder {
    fn new(format: Format, mode: Rounding) -> Self {
        let dropped = (1 << (f32::MANTISSA_DIGITS - format.precision())) - 1;
        let bias = match mode {
            // There is no tie to break, since a tie is a boundary.
            Rounding::NearestEven | Rounding::NearestAway => [dropped / 2; 2],
            Rounding::TowardZero => [0, 0],
            Rounding::Up => [dropped, 0],
            Rounding::Down => [0, dropped],
        };
        let least_normal = format.min_subnormal() * f64::from(1 << (format.precision() - 1));
        let [start, end] = [least_normal, format.max_finite()].map(|it| (it as f32).to_bits());
        Self { range: start..end, dropped, bias }
    }

    /// Every boundary of the format is an `f32`, so the rounding that gave `y` crossed none. If it did
    /// not end on one either, then `y` rounds as the true result does.
    #[inline]
    fn round(&self, y: f32) -> Option<f32> {
        let bits = y.to_bits();
        let is_usual = self.range.contains(&y.abs().to_bits()) && bits & BELOW_EVERY_BOUNDARY != 0;
        is_usual.then(|| f32::from_bits((bits + self.bias[bits as usize >> 31]) & !self.dropped))
    }
}

/// Whether every finite value of `narrow` is one of `wide`.
pub fn holds(wide: Format, narrow: Format) -> bool {
    wide.precision() >= narrow.precision()
        && wide.max_finite() >= narrow.max_finite()
        && wide.min_subnormal() <= narrow.min_subnormal()
}
