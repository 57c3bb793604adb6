//! The error bounds that the reductions state, against MPFR.

use progmath_fpformat::pow2;
use progmath_pipeline::polyeval::{F64, Scalar};
use progmath_pipeline::rangered::variant::*;
use progmath_pipeline::rangered::{ErrorFunction, HalfTurns};
use progmath_pipeline::reductions::{self, Base};
use progmath_pipeline::rug::{Float, float::Constant};
use progmath_pipeline::{Arithmetic, Care, F32, Real, Reduced, Reduction};

type Lane = Scalar<Arithmetic>;

fn real(x: f64) -> Float {
    Float::with_val(400, x)
}

/// The path, and whether its lanes are `f32`.
const PATHS: [(Care, bool); 3] = [(Care::Full, false), (Care::Quick, false), (Care::Quick, true)];

/// An input, and what a reduction makes of it.
#[derive(Clone, Copy, Debug)]
struct Parts {
    x: f64,
    v: f64,
    weight: f64,
    offset: f64,
    kept: f64,
}

fn parts<R: Real<Isa = Lane>>(x: F32<Lane>, reduced: Reduced<R>) -> Parts {
    let [v, weight, kept] = [reduced.v, reduced.weight, reduced.kept].map(|y| y.to_f64().raw());
    Parts {
        x: x.raw().into(),
        v,
        weight,
        kept,
        offset: reduced.offset.map_or(0.0, |y| y.to_f64().raw()),
    }
}

/// Each input of [`spread`], with its argument `v` and its weight.
fn reduced(reduction: &impl Reduction, path: (Care, bool)) -> Vec<(f64, f64, f64)> {
    spread(reduction, path).into_iter().map(|parts| (parts.x, parts.v, parts.weight)).collect()
}

/// A spread of the inputs that a path takes.
fn spread(reduction: &impl Reduction, (care, narrow): (Care, bool)) -> Vec<Parts> {
    let mut all = Vec::new();
    let inputs =
        (0..=u32::MAX).step_by(65_521).map(|bits| if narrow { bits >> 13 << 13 } else { bits });
    for (bits, arithmetic) in inputs.flat_map(|bits| Arithmetic::BOTH.map(|kind| (bits, kind))) {
        let x = F32::new(Scalar(arithmetic), f32::from_bits(bits));
        if narrow && !reduction.unusual::<F32<Lane>>(x).any() {
            let reduced = reduction.reduce::<F32<Lane>>(x, care);
            all.push(parts(x, reduced));
        }
        let left_out = match care {
            Care::Full => reduction.settle(x).mask,
            Care::Quick => reduction.unusual::<F64<Lane>>(x),
        };
        if !narrow && !left_out.any() {
            let reduced = reduction.reduce::<F64<Lane>>(x, care);
            all.push(parts(x, reduced));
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

/// The fast path in `f64` lanes, which is all that some tables serve.
const FAST: (Care, bool) = PATHS[1];

fn pi() -> Float {
    Float::with_val(400, Constant::Pi)
}

/// How far `found` is from `exact`, in ulps of the path's lanes.
fn ulps(found: f64, exact: &Float, (_, narrow): (Care, bool)) -> f64 {
    let (precision, least) = if narrow { (24, -149) } else { (53, -1074) };
    let ulp = exact.get_exp().map_or(least, |exponent| (exponent - precision).max(least));
    ((exact.clone() - found) >> ulp).to_f64().abs()
}

/// Asserts that an error is within its bound. NaN is not.
macro_rules! assert_within {
    ($error:expr, $bound:expr, $context:expr) => {{
        let (error, bound): (f64, f64) = ($error, $bound);
        assert!(error <= bound, "{error:e} is above {bound:e} for {:?}", $context);
    }};
}

/// The multiple of `step` nearest to `x`, and the rest.
fn nearest(x: f64, step: f64) -> (f64, f64) {
    let multiple = (x / step).round_ties_even() * step;
    (multiple, x - multiple)
}

#[test]
fn exp2_has_an_exact_argument() {
    for path in PATHS {
        for (x, r, _) in reduced(&reductions::exponential::<_, 64>(Exp2, Base::Two), path) {
            assert_eq!(r, nearest(x, 1.0 / 64.0).1, "{path:?} {x:e}");
        }
    }
}

#[test]
fn ln_1p() {
    for path in [PATHS[0], FAST] {
        let reduction = reductions::logarithm::<_, 64>(Ln1p, Base::E);
        for p in spread(&reduction, path) {
            let scaled = (real(p.x) + 1u32) >> p.kept as i32;
            let exact = scaled.clone() * Float::with_val(12, (real(p.v) + 1u32) / scaled) - 1u32;
            let more = if p.x > pow2(23) { pow2(-53) } else { 0.0 };
            assert_within!((exact - p.v).to_f64().abs(), p.v.abs() * pow2(-53) + more, p);
        }
    }
}

#[test]
fn half_turns() {
    for path in PATHS {
        for p in spread(&HalfTurns { variant: SinPi }, path) {
            assert_eq!(p.weight.abs(), nearest(p.x, 1.0).1.abs(), "{p:?}");
        }
        for p in spread(&HalfTurns { variant: CosPi }, path) {
            let exact = real(0.5) - nearest(p.x, 1.0).1.abs();
            assert_within!(
                ulps(p.weight.abs(), &exact, path),
                if path.0 == Care::Full { 0.0 } else { 0.5 },
                p
            );
        }
        // The weight is `r` over the divisor: half an ulp for each, which may be a whole one of the quotient.
        for p in
            spread(&HalfTurns { variant: TanPi }, path).into_iter().filter(|p| p.weight.is_finite())
        {
            let r = real(nearest(p.x, 1.0).1);
            assert_within!(ulps(p.weight, &(r.clone() / (0.25 - r.square())), path), 1.5, p);
        }
    }
    for p in spread(&reductions::tabled_half_turns::<_, 256>(CosPi), FAST) {
        let (a, r) = nearest(p.x, 2.0 / 256.0);
        assert_eq!(p.v, r * r, "{p:?}");
        assert_within!(ulps(p.offset, &real(a).cos_pi(), FAST), 0.5, p);
    }
}

#[test]
fn tabled_radians_and_tangents() {
    for (path, (relative, absolute)) in
        PATHS.into_iter().zip([(pow2(-52), pow2(-77)), (pow2(-53), pow2(-65))])
    {
        for p in spread(&reductions::tangent::<16>(), path) {
            let turns = p.x / pi();
            assert_within!(
                distance(p.weight, turns.clone(), 1.0 / 16.0),
                relative * p.weight.abs() + absolute,
                p
            );
            let step = ((turns - p.weight) * 16u32).round() / 16u32;
            assert!(p.kept == pow2(100) || ulps(p.kept, &step.tan_pi(), path) <= 0.5, "{p:?}");
        }
    }
    // Only the square of `r` shows, which is rounded once more.
    for p in spread(&reductions::tabled_radians::<_, 256>(Sin), FAST) {
        let off = |r: Float| distance(0.0, p.x / pi() - r, 2.0 / 256.0);
        let error = off(real(p.v).sqrt()).min(off(-real(p.v).sqrt()));
        assert_within!(error, 1.5 * pow2(-53) * p.v.sqrt() + pow2(-65), p);
    }
}

#[test]
fn tabled_tanh() {
    for p in spread(&reductions::tabled_tanh::<512>(), FAST) {
        let (a, r) = nearest(p.x, 16.0 / 512.0);
        assert_eq!(p.v, r * r, "{p:?}");
        assert_within!(ulps(p.kept, &real(a).tanh(), FAST), 0.5, p);
    }
}

#[test]
fn inverse_circular() {
    for path in PATHS {
        for p in spread(&reductions::inverse_circular(Asin, reductions::Unit::Radians), path) {
            let (size, is_far) = (real(p.x.abs()), p.x.abs() > 0.5);
            assert_eq!(p.v, if is_far { (1u32 - size) / 2u32 } else { size.square() }, "{p:?}");
            let factor = if is_far { 2.0 } else { 1.0 };
            assert_within!(ulps(p.weight.abs() / factor, &real(p.v).sqrt(), path), 0.5, p);
            assert_within!(ulps(p.offset.abs(), &(pi() / 2u32 * u32::from(is_far)), path), 0.5, p);
        }
        for p in spread(&reductions::inverse_circular(Atan, reductions::Unit::Radians), path) {
            let angle = pi() / 4u32 * (p.offset / std::f64::consts::FRAC_PI_4).round();
            let exact = (real(p.x).atan() - &angle).tan();
            // At ±1 the quotient is zero, but for MPFR's own rounding.
            assert!(p.x.abs() == 1.0 || ulps(p.weight, &exact, path) <= 0.5, "{p:?}");
            assert!(p.weight.abs() < 0.415 && ulps(p.offset, &angle, path) <= 0.5, "{p:?}");
        }
    }
    let tabled = reductions::tabled_arctangent::<_, 128>(Atan, reductions::Unit::Radians);
    for p in spread(&tabled, FAST) {
        let b = tabled.centres.entries()
            [tabled.angles.entries().iter().position(|&a| a == p.offset).unwrap()];
        let exact = (real(p.x.abs()) - b) / (real(p.x.abs()) * b + 1u32);
        assert!(ulps(p.weight, &exact, FAST) <= 2.0 && p.weight.abs() <= 4.0 / 128.0, "{p:?}");
        assert_within!(ulps(p.offset, &real(b).atan(), FAST), 0.5, p);
    }
}

#[test]
fn inverse_hyperbolic() {
    fn check(reduction: impl Reduction, logarithm: fn(Float) -> Float) {
        for path in [PATHS[0], FAST] {
            for p in spread(&reduction, path) {
                // (y - P) / (y + P) is the hyperbolic tangent of half of ln y - ln P.
                let exact = ((logarithm(real(p.x.abs())) - real(2.0).ln() * p.kept) / 2u32).tanh();
                match p.kept {
                    0.0 => assert_within!(ulps(p.weight, &exact, path), 3.0, p),
                    _ => assert_within!((exact - p.weight).to_f64().abs(), pow2(-52), p),
                }
                assert_within!(p.weight.abs(), 0.21, p);
            }
        }
    }
    check(reductions::logarithm::<_, 1>(Asinh, Base::E), Float::asinh);
    check(reductions::logarithm::<_, 1>(Acosh, Base::E), Float::acosh);
    check(reductions::half_logarithm(Atanh), |x| x.atanh() * 2u32);
    for p in spread(&reductions::logarithm::<_, 64>(Asinh, Base::E), FAST) {
        let exact = real(p.x.abs()).asinh();
        assert_within!(
            ((real(p.v).ln_1p() + p.offset - &exact) / exact).to_f64().abs(),
            pow2(-40),
            p
        );
    }
}

#[test]
fn roots() {
    for (path, bound) in PATHS.into_iter().zip([0.0, pow2(-52), pow2(-23)]) {
        for p in spread(&reductions::root(Rsqrt), path) {
            assert_within!((real(p.kept).square() * p.x - 1u32 - p.v).to_f64().abs(), bound, p);
        }
    }
    // What is kept is x·y², and `y` is an `f32`.
    for (path, bound) in PATHS.into_iter().zip([0.0, pow2(-52)]) {
        for p in spread(&reductions::root(Cbrt), path) {
            let y = real(Float::with_val(24, (real(p.kept) / p.x).sqrt()).to_f64());
            assert_within!(
                (y.clone().square() * y * p.x.abs() - 1u32 - p.v).to_f64().abs(),
                bound,
                p
            );
        }
    }
    for p in spread(&reductions::tabled_root::<_, 128>(Cbrt, 3), FAST) {
        let inverse = (real(p.v) + 1u32) / p.x;
        assert!(Float::with_val(12, &inverse) == inverse && p.v.abs() < 1.1 / 256.0, "{p:?}");
        assert_within!(ulps(p.offset, &inverse.recip().cbrt(), FAST), 2.0, p);
    }
}

#[test]
fn error_function() {
    for path in [PATHS[0], FAST] {
        for p in spread(&ErrorFunction { variant: Erf }, path) {
            let exact = real(p.x * p.x) / (real(p.x * p.x) + 16u32) - 0.25;
            assert_within!(
                Float::to_f64(&(exact - p.v)).abs(),
                pow2(if p.x.abs() < 1.0 { -55 } else { -53 }),
                p
            );
            assert_within!(p.v.abs(), 0.25, p);
        }
    }
    for p in spread(&reductions::tabled_erf::<256>(), FAST) {
        let (a, _) = nearest(p.x.abs(), 4.0 / 256.0);
        assert_within!(ulps(p.v, &(real(p.x).square() - a * a), FAST), 0.5, p);
        assert_within!(ulps(p.offset, &real(a).erf(), FAST), 0.5, p);
    }
}

#[test]
fn the_exponential_of_the_decaying_functions() {
    let (plain, tabled) = (reductions::decay::<_, 1>(Erfc), reductions::decay::<_, 64>(Erfc));
    for (step, arithmetic) in (0..20_000).flat_map(|step| Arithmetic::BOTH.map(|kind| (step, kind)))
    {
        let y = F32::new(Scalar(arithmetic), step as f32 * -0.0043);
        let exact = real(y.raw().into()).exp();
        let relative = |found: f64| (found / exact.clone() - 1u32).to_f64().abs();
        for full in [plain.full_exp(y.widen()), tabled.full_exp(y.widen())] {
            assert_within!(ulps(full.raw(), &exact, PATHS[0]), 2.0, y.raw());
        }
        for fast in [plain.fast_exp(y.widen()), tabled.fast_exp(y.widen())] {
            assert_within!(relative(fast.raw()), pow2(-36), y.raw());
        }
        assert_within!(relative(plain.narrow_exp(y).raw().into()), pow2(-21), y.raw());
    }
}
