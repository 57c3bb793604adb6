//! A closure's result is right or refused. The same formula as text says what is right.

use progmath_fpformat::{Format, Rounding};
use progmath_oracle::rug::Float;
use progmath_oracle::{Doubt, Oracle, OracleError};

fn third(x: &Float) -> Float {
    Float::with_val(x.prec(), 3).recip()
}

fn softplus() -> Oracle {
    Oracle::from_mpfr(|x| x.exp().ln_1p())
}

fn gelu() -> Oracle {
    Oracle::from_mpfr(|x| {
        ((x.clone() / Float::with_val(x.prec(), 2).sqrt()).erf() + 1u32) * x / 2u32
    })
}

fn silu() -> Oracle {
    Oracle::from_mpfr(|x| x.clone() / ((-x).exp() + 1u32))
}

fn versine() -> Oracle {
    Oracle::from_mpfr(|x| (1u32 - x.clone().cos()) / x.clone().square() + third(&x))
}

#[test]
fn the_cases_that_were_once_certified_wrongly() {
    let cases = [
        (softplus(), 2f32.powi(30), Rounding::NearestEven, Err(Doubt::Overflow)),
        (softplus(), 528.0, Rounding::Up, Err(Doubt::Boundary(528.0))),
        (gelu(), 40.0, Rounding::Down, Err(Doubt::Boundary(40.0))),
        (silu(), 536.0, Rounding::Down, Err(Doubt::Boundary(536.0))),
        (silu(), 536.0, Rounding::NearestEven, Ok(536.0)),
        (versine(), 1e-30, Rounding::NearestEven, Ok(0.83203125)),
    ];
    for (oracle, input, mode, expected) in cases {
        let expected = expected.map_err(|cause| OracleError::Undecided { input, cause });
        assert_eq!(oracle.try_round(input, Format::BF16, mode), expected);
    }
}

#[test]
fn no_result_is_wrong() {
    // With the least number of the 124 inputs that must be decided.
    let cases = [
        (softplus(), "max(x, 0) + ln_1p(exp(-abs(x)))", 100),
        (gelu(), "x/2 * erfc(-x/sqrt(2))", 90),
        (silu(), "x / (1 + exp(-x))", 100),
        (versine(), "2 * (sin(x/2) / x)^2 + 1/3", 124),
        (Oracle::from_mpfr(|x| x.clone().erf() / x), "erf(x) / x", 90),
        (Oracle::from_mpfr(|x| x.exp().atan()), "atan(exp(x))", 124),
        (Oracle::from_mpfr(|x| (-x.square().recip()).exp() + 1u32), "1 + exp(-1/x^2)", 124),
        (Oracle::from_mpfr(|x| x.clone().sin() * (-x).exp() + 1u32), "1 + sin(x) * exp(-x)", 60),
        (Oracle::from_mpfr(|x| third(&x) + x.exp().ln().recip()), "1/3 + 1/x", 80),
        (
            Oracle::from_mpfr(|x| third(&x) + (1u32 - x.clone().tanh()) * (x * 2u32).exp()),
            "1/3 + 2 / (1 + exp(-2 * x))",
            80,
        ),
    ];
    let exponents = (-6..13).chain([-133, -100, -70, -40, -20, -10, 16, 20, 29, 31, 64, 126]);
    let inputs = exponents.flat_map(|e| [1.0, 1.5, -1.0, -1.5].map(|m| (m * 2f64.powi(e)) as f32));
    for (closure, text, least) in cases {
        let (formula, mut decided) = (Oracle::from_formula(text).unwrap(), 0);
        for x in inputs.clone() {
            let (Ok(found), Ok(right)) = (closure.try_value(x), formula.try_value(x)) else {
                continue;
            };
            let [found, right] = [found, right].map(|y| Format::F32.odd().round(y).to_bits());
            assert_eq!(found, right, "{text} at {x:e}");
            decided += 1;
        }
        assert!(decided >= least, "{text}: {decided}");
    }
}

#[test]
fn exact_results_stay_exact() {
    let log2 = Oracle::from_mpfr(|x| x.clone().ln() / Float::with_val(x.prec(), 2).ln());
    assert_eq!(
        [1.0, 0.0].map(|x| log2.value(x).to_bits()),
        [0.0, f64::NEG_INFINITY].map(f64::to_bits)
    );
    assert_eq!(gelu().value(-0.0).to_bits(), (-0f64).to_bits());
    assert_eq!(Oracle::from_mpfr(|x| x.cbrt().recip()).value(-512.0), -0.125);
    assert_eq!(log2.try_round(8.0, Format::BF16, Rounding::NearestEven), Ok(3.0));
    assert!(log2.try_round(8.0, Format::BF16, Rounding::Up).is_err());
}
