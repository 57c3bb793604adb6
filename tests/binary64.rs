//! The functions on `f64`: the proofs of their fast paths, and the balls of their accurate paths.

use progmath::Rounding;
use progmath::internal::{BakedBinary64, Operation, binary64, unfused_fast_path};
use progmath_binary64::accurate::Scaled;
use progmath_binary64::{Approximation, ErrorBounds, Function, Lanes, function};
use progmath_coeffile::CoefficientFile;
use progmath_coeffile::binary64::{Binary64, Constant};
use progmath_oracle::Binary64Oracle;
use progmath_oracle::rug::{self, Float, Integer, integer::Order};
use progmath_pipeline::binary64::{prove, prove_directed, prove_for};
use progmath_testing::seeded_f64::seeded;

fn committed(name: &str) -> CoefficientFile {
    let path =
        format!("{}/crates/functions/coefficients/f64/{name}.txt", env!("CARGO_MANIFEST_DIR"));
    CoefficientFile::from_bytes(&std::fs::read(path).unwrap()).unwrap()
}

#[track_caller]
fn assert_unproved(name: &str, spoil: impl FnOnce(&mut Binary64), cause: &str) {
    let mut file = committed(name);
    spoil(file.binary64.as_mut().unwrap());
    let error = prove(&file).unwrap_err().to_string();
    assert!(error.contains(cause), "{error}");
}

fn constant<'a>(records: &'a mut Binary64, name: &str) -> &'a mut Constant {
    &mut records.constants.iter_mut().find(|(known, _)| known == name).unwrap().1
}

/// The proof's own verdict, which it reaches before it draws a sample.
const EXCEEDS: &str = "and the test allows";

#[test]
fn the_proof_fails_on_a_spoiled_coefficient() {
    let spoil = |records: &mut Binary64| {
        let Constant::Words(polynomial) = constant(records, "polynomial") else { panic!() };
        polynomial[0] += 8.0 * f64::EPSILON;
    };
    assert_unproved("exp", spoil, EXCEEDS);
    assert_unproved("ln", spoil, EXCEEDS);
}

#[test]
fn the_proof_fails_on_one_spoiled_entry_and_on_too_small_a_bound() {
    let spoil = |records: &mut Binary64| {
        let Constant::Pairs(table) = constant(records, "table") else { panic!() };
        table[201][1] += 2f64.powi(-67);
    };
    assert_unproved("exp2", spoil, EXCEEDS);
    // Only the path of scalars reads this table.
    let spoil = |records: &mut Binary64| {
        let Constant::Pairs(table) = constant(records, "fine_table") else { panic!() };
        table[77][1] += 2f64.powi(-67);
    };
    assert_unproved("exp2", spoil, EXCEEDS);
    assert_unproved("exp10", |records| records.unfused_error /= 2.0, "the unfused fast path");
}

#[test]
fn the_proof_fails_when_a_constant_makes_an_exact_product_inexact() {
    // The two words keep their sum, but the first gets more bits than a product with it has room for.
    let spoil = |records: &mut Binary64| {
        let Constant::Words(step) = constant(records, "step") else { panic!() };
        let moved = step[0].next_up() - step[0];
        (step[0], step[1]) = (step[0] + moved, step[1] - moved);
    };
    assert_unproved("exp", spoil, "the unfused fast path");

    // One entry gets a last bit, and its `τ` makes up for that. But a product with it is now rounded.
    let spoil = |records: &mut Binary64| {
        let Constant::Pairs(table) = constant(records, "fine_table") else { panic!() };
        let [power, tau] = table[77];
        table[77] = [power.next_up(), tau - f64::EPSILON / power];
    };
    assert_unproved("exp2", spoil, EXCEEDS);
}

/// `exp`, with its words summed once more. That is exact only if the larger comes first.
struct Renormalized<const IS_IN_ORDER: bool>;

impl<const IS_IN_ORDER: bool> Function for Renormalized<IS_IN_ORDER> {
    type Constants = function::exp::Constants;

    fn approximate<L: Lanes>(x: [L; 2], constants: &Self::Constants) -> Approximation<L> {
        let y = function::exp::Steps::approximate(x, constants);
        let (first, second) = if IS_IN_ORDER { (y.high, y.low) } else { (y.low, y.high) };
        let high = first + second;
        Approximation { high, low: (first - high) + second, ..y }
    }

    fn finish(_: [f64; 2], _: Rounding, _: &Self::Constants, _: ErrorBounds) -> f64 {
        unreachable!()
    }
}

#[test]
fn the_proof_fails_when_the_code_makes_an_exact_sum_inexact() {
    let records = committed("exp").binary64.unwrap();
    for proved in prove_for::<Renormalized<true>>(Operation::Exp, &records).unwrap() {
        assert!(proved.seen < proved.derived.bound && proved.derived.bound < 4.0 * proved.seen);
    }
    let error = prove_for::<Renormalized<false>>(Operation::Exp, &records).unwrap_err().to_string();
    assert!(error.contains(EXCEEDS), "{error}");
}

#[test]
fn the_proof_counts_more_error_in_a_directed_mode() {
    // The directed test then allows just what is enough to nearest.
    let mut records = committed("ln").binary64.unwrap();
    prove_directed::<function::ln::Steps>(Operation::Ln, &records).unwrap();
    records.fused_error /= ErrorBounds::DIRECTED_FACTOR;
    let error =
        prove_directed::<function::ln::Steps>(Operation::Ln, &records).unwrap_err().to_string();
    assert!(error.contains("the directed fast path") && error.contains(EXCEEDS), "{error}");
}

#[test]
fn the_proof_fails_for_another_function() {
    let mut file = committed("log2");
    file.function = "exp2".to_owned();
    assert!(prove(&file).unwrap_err().to_string().contains("a constant is missing"));
    let error =
        prove_for::<function::exp::Steps>(Operation::Ln, &committed("exp").binary64.unwrap());
    assert!(error.unwrap_err().to_string().contains("the reduction is not the function's"));
}

#[test]
fn the_proof_fails_on_a_spoiled_entry_of_each_kind_of_table() {
    let spoil = |name, place: usize, word: usize, change: i32| {
        move |records: &mut Binary64| {
            let Constant::Pairs(table) = constant(records, name) else { panic!() };
            table[place][word] += 2f64.powi(change);
        }
    };
    assert_unproved("sinpi", spoil("table", 300, 1, -62), EXCEEDS);
    assert_unproved("atan2", spoil("table", 99, 1, -71), EXCEEDS);
    assert_unproved("erf", spoil("table", 128 + 70, 1, -61), EXCEEDS);
    assert_unproved("erfc", spoil("table", 100, 1, -66), "times what it claims");
    assert_unproved("powf", spoil("logarithm__table", 1, 1, -44), "times what it claims");
}

/// `atanh`, with one of the faults that a path of two stages can have.
struct Staged<const FAULT: u8>;

impl<const FAULT: u8> Function for Staged<FAULT> {
    type Constants = function::atanh::Constants;

    fn approximate<L: Lanes>([x, _]: [L; 2], constants: &Self::Constants) -> Approximation<L> {
        let y = function::atanh::Steps::approximate([x, x], constants);
        match FAULT {
            0 => Approximation { low: y.low + x * 1e-40, ..y },
            1 => Approximation { placement: x.within([0.0, 1.0]), ..y },
            _ => Approximation { high: y.high.negated(), low: y.low.negated(), ..y },
        }
    }

    fn finish(_: [f64; 2], _: Rounding, _: &Self::Constants, _: ErrorBounds) -> f64 {
        unreachable!()
    }
}

#[test]
fn a_second_stage_may_use_only_what_its_checkpoint_claims() {
    let records = committed("atanh").binary64.unwrap();
    let causes = [
        (prove_for::<Staged<0>>(Operation::Atanh, &records), "a number of which nothing is known"),
        (prove_for::<Staged<1>>(Operation::Atanh, &records), "ignores what a reduction leaves"),
        (prove_for::<Staged<2>>(Operation::Atanh, &records), EXCEEDS),
        (
            prove_for::<function::ln::Steps>(Operation::Atanh, &records),
            "the stages are not the function's",
        ),
        (
            prove_for::<function::asin::Steps>(
                Operation::Acos,
                &committed("asin").binary64.unwrap(),
            ),
            "the reduction is not the function's",
        ),
    ];
    for (verdict, cause) in causes {
        let error = verdict.unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
    }
}

/// The proof of the path for huge angles assumes this of its two words.
#[test]
fn a_huge_angle_is_reduced_to_104_bits_at_every_exponent() {
    let in_half_turns =
        |x: f64| Float::with_val(1400, x) / Float::with_val(1400, rug::float::Constant::Pi);
    for (exponent, turn) in (20..1024).flat_map(|exponent| (0..8).map(move |turn| (exponent, turn)))
    {
        let x = libm::scalbn(
            2f64.next_down() - (f64::from(turn * exponent) * 0.618_033_988_749_895).fract(),
            exponent,
        );
        let [high, low] =
            function::sin::Steps::reduce_far(x, binary64::sin::Function::CONSTANTS).unwrap();
        let error = (in_half_turns(x) - high - low).remainder(&Float::with_val(2, 2)).abs();
        assert!(error < 2f64.powi(-103) && low.abs() <= 2f64.powi(-52), "{x:e}");
    }
}

/// From each limit on, a fast path takes the limit in place of the input.
#[test]
fn no_rounding_boundary_is_beyond_a_limit_of_saturation() {
    for (name, limit) in [("tanh", 19.25), ("erf", 5.95), ("erfc", -5.95), ("atan", 2f64.powi(64))]
    {
        let results = |x| Binary64Oracle::named(name).unwrap().results([x; 2]);
        assert_eq!(results(limit), results(limit * 1e3), "{name}");
    }
    // The proof of `erfc` for a negative input assumes this.
    assert!(Binary64Oracle::named("erfc").unwrap().results([5.95; 2])[0] > 2f64.powi(-56));
}

fn bytes_of_constants(name: &str) -> usize {
    let bytes = |(_, constant): &(String, Constant)| match constant {
        Constant::Number(number) => size_of_val(number),
        Constant::Words(words) => size_of_val(&words[..]),
        Constant::Pairs(pairs) => size_of_val(&pairs[..]),
        Constant::Digits(digits) => size_of_val(&digits[..]),
    };
    committed(name).binary64.unwrap().constants.iter().map(bytes).sum()
}

/// Gives how many bits after the point the ball makes certain.
#[track_caller]
fn assert_holds<const LIMBS: usize>(
    Scaled { ball, exponent }: Scaled<LIMBS>,
    truth: &Float,
    x: [f64; 2],
) -> f64 {
    let ((limbs, radius), bits) = (ball.parts(), 64 * (LIMBS as i32 - 1));
    let middle = Integer::from_digits(&limbs, Order::Lsf).keep_signed_bits(64 * LIMBS as u32);
    let distance = ((truth.clone() << (bits - exponent)) - middle).abs();
    assert!(
        distance <= radius,
        "at {x:?}, {LIMBS} limbs are {distance:.5} units off, past {radius:e}"
    );
    f64::from(bits) - radius.log2()
}

/// The bits after the point that the first ball must have. The rest are lost to a cancellation or a large factor.
fn least_bits(function: Operation) -> f64 {
    match function {
        Operation::Powf | Operation::Tan | Operation::TanPi => 55.0,
        Operation::Erfc => 80.0,
        _ => 93.0,
    }
}

macro_rules! of_each_function {
    ([$name:ident $variant:ident $c:ident $x:tt -> ($y:ident) $($rest:tt)*]) => {
        mod $name {
            use super::*;
            const EXAMPLE: [f64; 2] =
                [if matches!(Operation::$variant, Operation::Acosh) { 1.7 } else { 0.7 }, 0.3];
            const CONSTANTS: &function::$name::Constants = binary64::$name::Function::CONSTANTS;

            #[test]
            fn each_ball_holds_the_true_value_and_is_narrow() {
                let (oracle, mut count) = (Binary64Oracle::named(stringify!($name)).unwrap(), 0);
                for x in (0..4000).map(|index| seeded(Operation::$variant, index)) {
                    let Some(ball) = function::$name::ball::<3>(x, CONSTANTS) else { continue };
                    let truth = oracle.value(x, 800);
                    let least = least_bits(Operation::$variant);
                    assert!(assert_holds(ball, &truth, x) > least, "{x:?}");
                    let [second, third] = [
                        assert_holds(function::$name::ball::<5>(x, CONSTANTS).unwrap(), &truth, x),
                        assert_holds(function::$name::ball::<9>(x, CONSTANTS).unwrap(), &truth, x),
                    ];
                    assert!(second > least + 128.0 && third > least + 384.0, "{x:?}");
                    count += 1;
                }
                // Most seeded pairs are special or exact.
                assert!(count > 2000 / Operation::$variant.arguments().len());
            }

            #[test]
            fn the_accurate_path_alone_is_right_and_runs_when_compiling() {
                let oracle = Binary64Oracle::named(stringify!($name)).unwrap();
                for x in (0..20_000).map(|index| seeded(Operation::$variant, index)) {
                    let found =
                        Rounding::ALL.map(|mode| function::$name::accurate(x, mode, CONSTANTS));
                    assert_eq!(
                        found.map(f64::to_bits),
                        oracle.results(x).map(f64::to_bits),
                        "{x:?}"
                    );
                }
                let at_compile_time =
                    const { function::$name::accurate(EXAMPLE, Rounding::Up, CONSTANTS) };
                assert_eq!(at_compile_time, oracle.results(EXAMPLE)[Rounding::Up as usize]);
            }

            #[test]
            fn its_tables_are_below_16_kib() {
                assert!(bytes_of_constants(stringify!($name)) < 16 << 10);
            }
        }
    };
    ($two_results:tt) => {};
}
progmath_list::each_f64_row!(of_each_function);

#[test]
fn inputs_next_to_a_zero_stay_on_the_fast_path() {
    use Operation::{ExpM1, Ln, Ln1p, Log2, Log10};
    for (operation, zero, binades) in
        [(Ln, 1.0, 44), (Log2, 1.0, 52), (Log10, 1.0, 52), (ExpM1, 0.0, 1074), (Ln1p, 0.0, 1074)]
    {
        let is_left = |&(binade, place): &(i32, i32)| {
            let distance = (f64::from(place) * 0.618_033_988_749_895).fract() * 2.0 - 1.0;
            let x = zero + libm::scalbn(distance, -binade);
            unfused_fast_path(operation, [x; 2], Rounding::NearestEven).is_none()
        };
        let left = |binade| (1..=4000).map(|place| (binade, place)).filter(is_left).count();
        let worst = (0..=binades).map(|binade| (left(binade), binade)).max().unwrap();
        assert!(worst.0 < 80, "{operation}: {worst:?}");
    }
}

/// At 1 + d, `d - d²/2` may be a tie. If `d` is a few last places, the rest is below 2^-95 of the result.
#[test]
fn next_to_one_ln_leaves_only_the_hard_cases() {
    let is_left = |&places: &i64| {
        let x = f64::from_bits(1f64.to_bits().wrapping_add_signed(places));
        unfused_fast_path(Operation::Ln, [x; 2], Rounding::NearestEven).is_none()
    };
    assert_eq!((-100_000..100_000).filter(is_left).collect::<Vec<_>>(), [-12, -2]);
}
