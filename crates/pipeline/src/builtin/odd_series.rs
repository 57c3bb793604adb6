//! The reductions that hold fixed polynomials for a logarithm or a sine.

use super::reductions::{Base, decay, split_leading};
use crate::chebyshev::interpolate_around;
use crate::constants::{PRECISION, real, table};
use progmath_rangered::variant::{ErfInv, LnGamma};
use progmath_rangered::{
    Decay, InverseErrorFunction, LogRecurrence, OddFunction, OddSeries, OddSeriesTable, Stirling,
};
use rug::{Float, float::Constant};

/// `ln √(2π)`.
fn ln_root() -> Float {
    (Float::with_val(PRECISION, Constant::Pi) * 2u32).ln() / 2u32
}

fn value(function: OddFunction, s: Float) -> Float {
    match function {
        OddFunction::Logarithm => s.atanh() * 2u32,
        OddFunction::TwiceSine => s.sin_pi() * 2u32,
        OddFunction::StirlingRemainder => {
            let x = s.recip();
            x.clone().ln_gamma() - (x.clone() - 0.5) * x.clone().ln() + x - ln_root()
        }
    }
}

fn series() -> OddSeriesTable {
    let mut entries = [0.0; _];
    for OddSeries { function, start, terms } in OddSeries::ALL {
        let middle = function.radius() * function.radius() / 2.0;
        let p = |square: &Float| value(function, square.clone().sqrt()) / square.clone().sqrt();
        entries[start..][..terms].copy_from_slice(&interpolate_around(
            p,
            middle,
            &real(middle),
            terms,
        ));
    }
    table(entries)
}

pub(super) fn stirling<V>(variant: V) -> Stirling<V> {
    let Decay { ln_two, powers, series: exponential, .. } = decay(());
    Stirling {
        variant,
        ln_two,
        ln_root: split_leading(ln_root()),
        series: series(),
        powers,
        exponential,
    }
}

pub(super) fn log_recurrence() -> LogRecurrence<LnGamma> {
    let Stirling { variant, ln_two, ln_root, series, .. } = stirling(LnGamma);
    LogRecurrence { variant, ln_two, ln_root, series }
}

pub(super) fn inverse_erf() -> InverseErrorFunction<ErfInv> {
    InverseErrorFunction {
        variant: ErfInv,
        ln_two: split_leading(Base::Two.ln()),
        series: series(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_series_is_as_close_as_it_says() {
        let (entries, bounds) = (series().entries(), [-29, -35, -48, -54, -26, -49, -53]);
        for (OddSeries { function, start, terms }, bound) in OddSeries::ALL.into_iter().zip(bounds)
        {
            for s in (1..=200u32).map(|step| real(function.radius()) * step / 200u32) {
                let square = s.clone().square();
                let p = entries[start..][..terms]
                    .iter()
                    .rev()
                    .fold(real(0.0), |sum, c| sum * &square + c);
                let truth = value(function, s.clone());
                let unit =
                    if function == OddFunction::TwiceSine { truth.clone() } else { real(1.0) };
                let error = ((p * s - truth) / unit).abs().log2();
                assert!(error < bound, "{function:?} with {terms} terms: 2^{error:.4}");
            }
        }
    }
}
