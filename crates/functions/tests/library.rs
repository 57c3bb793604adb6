//! The library on this machine. Nothing here needs MPFR.
//!
//! The tests share one binary because each kernel is compiled again in every crate that calls it.

mod flush_to_zero;
mod record;

use progmath::Rounding::{Down, NearestAway, NearestEven, TowardZero, Up};
use progmath::{Backend, Float, Format, Function, Rounding, Tf32, UnknownName};
use record::Subject;
use std::hint::black_box;
use std::panic::{AssertUnwindSafe, catch_unwind};

const LEAST: f32 = f32::from_bits(1);

fn power_of_two(exponent: i32) -> f32 {
    f64::from_bits(((exponent + 1023) as u64) << 52) as f32
}

/// Asserts the bits of one result from the scalar function and from every back end.
#[track_caller]
fn assert_gives(function: Function, x: f32, mode: Rounding, expected: f32) {
    assert_eq!(function.rounded(x, mode).to_bits(), expected.to_bits(), "{function}({x:e}) {mode}");
    for backend in Backend::available() {
        let mut values = [x; 17];
        backend.map_in_place(function, &mut values, mode).unwrap();
        assert_eq!(
            values.map(f32::to_bits),
            [expected.to_bits(); 17],
            "{backend} {function}({x:e}) {mode}"
        );
    }
}

#[track_caller]
fn assert_exact(function: Function, x: f32, expected: f32) {
    for mode in Rounding::ALL {
        assert_gives(function, x, mode, expected);
    }
}

#[test]
fn every_back_end_reproduces_the_record() {
    // For the script that runs this under emulators, and must know what ran.
    if let Ok(expected) = std::env::var("PROGMATH_EXPECT_BACKEND") {
        assert_eq!(Backend::best().name(), expected);
    }
    std::thread::scope(|scope| {
        for subject in Function::ALL.iter().copied().map(Subject::One).chain([Subject::SinCos]) {
            scope.spawn(move || {
                for backend in Backend::available() {
                    let lines = record::check(subject, backend).unwrap();
                    assert!(lines > 20, "the record lacks {}", subject.name());
                }
            });
        }
    });
}

#[test]
fn flush_to_zero_changes_no_result() {
    if !flush_to_zero::IS_AVAILABLE {
        return;
    }
    let (subnormal, half) = (1e-40f32, half::f16::from_f32(-100.0));
    let (ln, sin, exp) = flush_to_zero::run(|| {
        let x = black_box(subnormal);
        (progmath::ln(x), progmath::odd::sin(x), progmath::rounded::exp(black_box(half), Up))
    });
    assert_eq!((ln, exp.to_bits()), (-92.10341, 1));
    assert_eq!(sin, f64::from(subnormal) - f64::from(LEAST) / 4.0);
    std::thread::scope(|scope| {
        for subject in Function::ALL.iter().copied().map(Subject::One).chain([Subject::SinCos]) {
            scope.spawn(move || {
                for backend in Backend::available() {
                    flush_to_zero::run(|| record::check(subject, backend)).unwrap();
                }
            });
        }
    });
}

#[test]
fn zeros_of_sinpi_and_cospi_have_their_signs() {
    assert_exact(Function::SinPi, -29.0, -0.0);
    assert_exact(Function::SinPi, 29.0, 0.0);
    assert_exact(Function::SinPi, power_of_two(100), 0.0);
    assert_exact(Function::CosPi, 5952.5, 0.0);
    assert_exact(Function::CosPi, -5953.5, 0.0);
    assert_exact(Function::CosPi, 8_388_609.0, -1.0);
}

#[test]
fn sinh_and_cosh_are_finite_beyond_exp() {
    for function in [Function::Sinh, Function::Cosh] {
        assert!(function.eval(89.415985f32) > 3.4e38 && function.eval(89.415985f32).is_finite());
        assert_gives(function, 89.41599, NearestEven, f32::INFINITY);
    }
}

#[test]
fn exact_results_are_exact_in_every_mode() {
    for k in -149..=127 {
        assert_exact(Function::Log2, power_of_two(k), k as f32);
        assert_exact(Function::Exp2, k as f32, power_of_two(k));
    }
    for k in 0..=10 {
        assert_exact(Function::Log10, 10u64.pow(k) as f32, k as f32);
        assert_exact(Function::Exp10, k as f32, 10u64.pow(k) as f32);
    }
    for mode in Rounding::ALL {
        assert_eq!(Function::Log10.rounded(Tf32::from_f32(1e4), mode).to_f32(), 4.0);
        assert_eq!(
            Function::Exp2.rounded(Tf32::from_f32(-136.0), mode).to_f32(),
            power_of_two(-136)
        );
    }
}

#[test]
fn exp2_of_minus_150_is_a_tie() {
    for (mode, expected) in [(NearestEven, 0.0), (NearestAway, LEAST), (Up, LEAST), (Down, 0.0)] {
        assert_gives(Function::Exp2, -150.0, mode, expected);
    }
}

#[test]
fn overflow_underflow_and_tiny_inputs_follow_the_mode() {
    assert_gives(Function::Exp, 200.0, TowardZero, f32::MAX);
    assert_gives(Function::Exp, 200.0, Up, f32::INFINITY);
    assert_gives(Function::Exp, -200.0, Up, LEAST);
    assert_gives(Function::Exp, power_of_two(-100), Up, 1f32.next_up());
    assert_gives(Function::Exp, -power_of_two(-100), Down, 1f32.next_down());
    assert_gives(Function::Sin, LEAST, TowardZero, 0.0);
    assert_exact(Function::Exp, f32::INFINITY, f32::INFINITY);
    assert_exact(Function::Ln1p, -1.0, f32::NEG_INFINITY);
    assert_eq!(Format::F16.encode(2047.4999999850988, NearestEven), 0x67ff);
}

#[test]
fn every_nan_result_is_the_positive_quiet_nan() {
    let quiet = f32::from_bits(0x7fc0_0000);
    for &function in Function::ALL {
        for bits in [0xffc0_0000, 0x7f80_0001, 0xffff_ffff] {
            assert_exact(function, f32::from_bits(bits), quiet);
            assert_eq!(function.odd(f32::from_bits(bits)).to_bits(), 0x7ff8 << 48);
        }
    }
    assert_exact(Function::Ln, -LEAST, quiet);
    assert_exact(Function::Tan, f32::NEG_INFINITY, quiet);
}

/// Ordinary inputs, with a special one in each of the first five runs of 23. The last 35 are all
/// ordinary, so that the widest vector also gets a step on its fast path.
fn mixed_inputs() -> Vec<f32> {
    let mut inputs: Vec<f32> = (0..150).map(|i| i as f32 * 0.37 - 3.0).collect();
    for (run, special) in [0.0, f32::NAN, -1e-40, f32::INFINITY, 1e30].into_iter().enumerate() {
        inputs[23 * run + 22] = special;
    }
    inputs
}

fn bits(values: &[f32]) -> Vec<u32> {
    values.iter().map(|y| y.to_bits()).collect()
}

#[test]
fn a_result_does_not_depend_on_its_place() {
    let inputs = mixed_inputs();
    // To nearest has code of its own; the other modes share theirs.
    for (&function, mode) in Function::ALL.iter().flat_map(|f| [(f, NearestEven), (f, Down)]) {
        let expected: Vec<f32> = inputs.iter().map(|&x| function.rounded(x, mode)).collect();
        for (backend, start) in
            Backend::available().flat_map(|b| (0..=inputs.len()).map(move |s| (b, s)))
        {
            let (mut apart, mut in_place) =
                (vec![9.0; inputs.len() - start], inputs[start..].to_vec());
            backend.map(function, &inputs[start..], &mut apart, mode).unwrap();
            backend.map_in_place(function, &mut in_place, mode).unwrap();
            assert_eq!([bits(&apart), bits(&in_place)], [0; 2].map(|_| bits(&expected[start..])));
        }
    }
}

/// Each length to 70, and some that fill the second pass many times, against the scalar function.
fn assert_slices_agree<T: Float>(narrow: fn(f32) -> T, widen: fn(T) -> f32) {
    // The subnormal results of exp2 and the subnormal inputs of ln go to the second pass. They come
    // alone, and from 300 on fill whole steps.
    for (function, hard) in [(Function::Exp2, -126.5), (Function::Ln, 1e-39)] {
        let input = |i: usize| match i {
            _ if i % 7 == 3 || (300..400).contains(&i) => hard * (1.0 + (i % 5) as f32 / 128.0),
            _ if i % 11 == 5 => f32::NEG_INFINITY,
            _ => (i % 97) as f32 * 0.37 - 20.0,
        };
        let inputs: Vec<T> = (0..1300).map(|i| narrow(input(i))).collect();
        let bits = |values: &[T]| values.iter().map(|&y| widen(y).to_bits()).collect::<Vec<_>>();
        for (length, mode) in (0..=70).chain([1297]).flat_map(|n| [(n, NearestEven), (n, Up)]) {
            let (mut expected, range) = (inputs.clone(), 1..1 + length);
            expected[range.clone()].iter_mut().for_each(|x| *x = function.rounded(*x, mode));
            for backend in Backend::available() {
                let (mut apart, mut in_place) = (inputs.clone(), inputs.clone());
                apart[range.clone()].fill(narrow(9.0));
                let src = &inputs[range.clone()];
                backend.map(function, src, &mut apart[range.clone()], mode).unwrap();
                backend.map_in_place(function, &mut in_place[range.clone()], mode).unwrap();
                let is_right =
                    bits(&apart) == bits(&expected) && bits(&in_place) == bits(&expected);
                assert!(is_right, "{backend} {function} {mode} on {length} of {}", T::FORMAT);
            }
        }
    }
}

#[test]
fn slices_of_each_type_and_length_are_right_and_leave_their_neighbours() {
    assert_slices_agree(|x| x, |y| y);
    assert_slices_agree(Tf32::from_f32, Tf32::to_f32);
    assert_slices_agree(half::bf16::from_f32, half::bf16::to_f32);
    assert_slices_agree(half::f16::from_f32, half::f16::to_f32);
}

#[test]
fn sin_cos_is_sin_and_cos() {
    let inputs = mixed_inputs();
    for (mode, start) in
        Rounding::ALL.into_iter().flat_map(|m| (0..=inputs.len()).map(move |s| (m, s)))
    {
        let src = &inputs[start..];
        let alone = [Function::Sin, Function::Cos]
            .map(|f| src.iter().map(|&x| f.rounded(x, mode).to_bits()).collect::<Vec<_>>());
        for backend in Backend::available() {
            let (mut sin, mut cos) = (src.to_vec(), src.to_vec());
            backend.sin_cos(src, &mut sin, &mut cos, mode).unwrap();
            assert_eq!([bits(&sin), bits(&cos)], alone, "{backend} {mode}");
        }
    }
}

#[test]
fn a_debug_build_fits_in_a_small_stack() {
    let calls = || {
        let inputs = mixed_inputs();
        let (mut sin, mut cos) = (inputs.clone(), inputs.clone());
        for backend in Backend::available() {
            for &function in Function::ALL {
                backend.map(function, &inputs, &mut sin, Up).unwrap();
            }
            backend.sin_cos(&inputs, &mut sin, &mut cos, Up).unwrap();
        }
        cos[0]
    };
    let thread = std::thread::Builder::new().stack_size(768 << 10).spawn(calls).unwrap();
    assert_eq!(thread.join().unwrap(), Function::Cos.rounded(-3.0, Up));
}

#[test]
fn unequal_lengths_panic_before_anything_is_written() {
    let mut dst = [7.0f32; 40];
    assert!(catch_unwind(AssertUnwindSafe(|| progmath::slice::exp(&[0.0; 39], &mut dst))).is_err());
    assert!(
        catch_unwind(AssertUnwindSafe(|| progmath::slice::sin_cos(&[0.0; 40], &mut dst, &mut [])))
            .is_err()
    );
    assert_eq!(dst, [7.0; 40]);
}

#[cfg(all(not(feature = "std"), target_arch = "x86_64"))]
#[test]
fn without_std_the_build_chooses_the_back_end() {
    let built_for_avx2 =
        cfg!(all(target_feature = "avx2", target_feature = "fma", target_feature = "f16c"));
    assert_eq!(Backend::Avx2.is_available(), built_for_avx2);
}

#[test]
fn an_absent_back_end_is_an_error() {
    let absent = *Backend::ALL.iter().find(|backend| !backend.is_available()).unwrap();
    let error = absent.map_in_place(Function::Exp, &mut [1.0f32], Up).unwrap_err();
    assert!(error.to_string().contains(absent.name()));
}

#[test]
fn names_are_read_as_people_write_them() {
    for &function in Function::ALL {
        for text in [
            function.to_string(),
            function.name().to_uppercase(),
            format!("{}f", function.c_name()),
        ] {
            assert_eq!(text.parse(), Ok(function), "{text}");
        }
    }
    assert_eq!("sqrt".parse::<Function>(), Err(UnknownName::Function));
    assert_eq!((f32::FORMAT.to_string(), Tf32::FORMAT.to_string()), ("f32".into(), "tf32".into()));
}
