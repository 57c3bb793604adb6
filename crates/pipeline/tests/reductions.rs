//! The error bounds that the reductions state, against MPFR.

use progmath_fpformat::pow2;
use progmath_pipeline::polyeval::{F64, Scalar};
use progmath_pipeline::rangered::variant::{Exp, Exp10, Ln, Sin};
use progmath_pipeline::reductions::{self, Base};
use progmath_pipeline::rug::{Float, float::Constant};
use progmath_pipeline::{Arithmetic, Care, F32, Reduction};

type Lane = Scalar<Arithmetic>;

fn real(x: f64) -> Float {
    Float::with_val(400, x)
}

/// The path, and whether its lanes are `f32`.
const PATHS: [(Care, bool); 3] = [(Care::Full, false), (Care::Quick, false), (Care::Quick, true)];

/// A spread of the inputs that a path takes, each with its argument `v` and its weight.
fn reduced(reduction: &impl Reduction, (care, narrow): (Care, bool)) -> Vec<(f64, f64, f64)> {
    let mut all = Vec::new();
    let inputs =
        (0..=u32::MAX).step_by(65_521).map(|bits| if narrow { bits >> 13 << 13 } else { bits });
    for (bits, arithmetic) in inputs.flat_map(|bits| Arithmetic::BOTH.map(|kind| (bits, kind))) {
        let x = F32::new(Scalar(arithmetic), f32::from_bits(bits));
        if narrow && !reduction.unusual::<F32<Lane>>(x).any() {
            let reduced = reduction.reduce::<F32<Lane>>(x, care);
            all.push((x.raw().into(), reduced.v.raw().into(), reduced.weight.raw().into()));
        }
        let left_out = match care {
            Care::Full => reduction.settle(x).mask,
            Care::Quick => reduction.unusual::<F64<Lane>>(x),
        };
        if !narrow && !left_out.any() {
            let reduced = reduction.reduce::<F64<Lane>>(x, care);
            all.push((x.raw().into(), reduced.v.raw(), reduced.weight.raw()));
        }
    }
    assert!(all.len() > 1000);
    all
}

/// How far `found` is from `exact`, modulo `period`.
fn distance(found: f64, exact: Float, period: f64) -> f64 {
    (exact - found).remainder(&real(period)).to_f64().abs()
}

#[test]
fn the_exponentials() {
    fn check(reduction: impl Reduction, log2_base: Float, step: f64) {
        let bounds = [(pow2(-53), pow2(-72)), (0.0, pow2(-44)), (pow2(-24), pow2(-27))];
        for (path, (relative, absolute)) in PATHS.into_iter().zip(bounds) {
            for (x, r, _) in reduced(&reduction, path) {
                let error = distance(r, log2_base.clone() * x, step);
                assert!(error <= relative * r.abs() + absolute, "{path:?} {x:e}: {error:e}");
                assert!(r.abs() <= step / 2.0 + pow2(-15), "{path:?} {x:e}");
            }
        }
    }
    check(reductions::exponential::<_, 1>(Exp, Base::E), real(2.0).ln().recip(), 1.0);
    check(reductions::exponential::<_, 64>(Exp10, Base::Ten), real(10.0).log2(), 1.0 / 64.0);
}

#[test]
fn the_logarithms() {
    for path in PATHS {
        for (x, r, _) in reduced(&reductions::logarithm::<_, 64>(Ln, Base::E), path) {
            assert!(r.abs() <= 1.0 / 128.0 + pow2(-11), "{path:?} {x:e}");
            // If r is exact, (1 + r) / x is c / 2^e, which has 12 bits.
            let inverse = (real(r) + 1u32) / x;
            assert_eq!(Float::with_val(12, &inverse), inverse, "{path:?} {x:e}");
        }
        for (x, _, s) in reduced(&reductions::logarithm::<_, 1>(Ln, Base::E), path) {
            let m = (real(x).log2() - real(x / (181.0 / 256.0)).log2().floor()).exp2();
            let exact = (m.clone() - 1u32) / (m + 1u32);
            let half_ulp = s.abs() * pow2(if path.1 { -24 } else { -53 }) + pow2(-300);
            assert!(s.abs() < 0.172 && (exact - s).abs() <= half_ulp, "{path:?} {x:e}");
        }
    }
}

#[test]
fn radians() {
    let bounds = [(pow2(-52), pow2(-77)), (pow2(-53), pow2(-65))];
    for (path, (relative, absolute)) in PATHS.into_iter().zip(bounds) {
        for (x, _, weight) in reduced(&reductions::radians(Sin), path) {
            // The weight is r or -r.
            let turns = x / Float::with_val(400, Constant::Pi);
            let error = distance(weight, turns.clone(), 1.0).min(distance(-weight, turns, 1.0));
            assert!(error <= relative * weight.abs() + absolute, "{path:?} {x:e}: {error:e}");
        }
    }
}
