//! The library on this machine. Nothing here needs MPFR.
//!
//! The tests share one binary because each kernel is compiled again in every crate that calls it.

mod binary64;
mod cases;
mod other_forms;
mod two_arguments;

use progmath::Rounding::{Down, NearestEven, Up};
use progmath::{
    Backend, BinaryFunction, ByteTable, Float, Format, FormatTooWide, Function, Rounding, Tf32,
    UnknownName,
};
use progmath_testing::{Subject, flush_to_zero, lanes, record};
use std::hint::black_box;
use std::panic::{AssertUnwindSafe, catch_unwind};

/// The code that `cases` is to test.
fn subject(function: Function) -> Option<Subject> {
    Some(Subject::new(function.operation()))
}

/// An unoptimized build under an emulator has no time for all five.
fn takes_one_mode_a_sweep() -> bool {
    std::env::var_os("PROGMATH_ONE_MODE_A_SWEEP").is_some()
}

#[test]
fn every_back_end_reproduces_the_record() {
    // For the script that runs this under emulators, and must know what ran.
    if let Ok(expected) = std::env::var("PROGMATH_EXPECT_BACKEND") {
        assert_eq!(Backend::best().name(), expected);
    }
    std::thread::scope(|scope| {
        for subject in Subject::all() {
            scope.spawn(move || {
                for backend in Backend::available() {
                    let lines = record::check(&subject, backend, takes_one_mode_a_sweep()).unwrap();
                    assert!(lines > 20, "the record lacks {}", subject.operation);
                }
            });
        }
    });
}

#[test]
fn each_lane_operation_of_each_back_end_is_that_of_one_lane() {
    for backend in Backend::available() {
        assert!(lanes::check(backend) > 90, "{backend}");
    }
}

#[test]
fn a_bare_literal_is_an_f32() {
    use progmath::CorrectlyRounded;
    let sizes = [size_of_val(&progmath::exp(1.0)), size_of_val(&1.0.exp_cr())];
    assert_eq!((sizes, size_of_val(&progmath::rounded::powf(2.0, 0.5, Up))), ([4, 4], 4));
}

#[test]
#[cfg_attr(
    not(any(target_arch = "x86_64", target_arch = "aarch64")),
    ignore = "it cannot set flush-to-zero on this CPU"
)]
fn flush_to_zero_changes_no_result() {
    let (subnormal, half) = (1e-40f32, half::f16::from_f32(-100.0));
    let (ln, sin, exp) = flush_to_zero::run(|| {
        let x = black_box(subnormal);
        (progmath::ln(x), progmath::odd::sin(x), progmath::rounded::exp(black_box(half), Up))
    });
    assert_eq!((ln, exp.to_bits()), (-92.10341, 1));
    assert_eq!(sin, f64::from(subnormal) - Format::F32.min_subnormal() / 4.0);
    std::thread::scope(|scope| {
        for subject in Subject::all() {
            scope.spawn(move || {
                for backend in Backend::available() {
                    flush_to_zero::run(|| {
                        record::check(&subject, backend, takes_one_mode_a_sweep())
                    })
                    .unwrap();
                }
            });
        }
    });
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

/// Each length to 70, and some that fill the last pass many times, against the scalar function.
fn assert_slices_agree<T: Float>(narrow: fn(f32) -> T, widen: fn(T) -> f32) {
    // The subnormal results of exp2 and the subnormal inputs of ln go to the last pass. They come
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
fn bytes_get_the_results_of_their_format() {
    let (format, bytes) = (Format::E4M3FN, (0..700).map(|i| (i * 7) as u8).collect::<Vec<u8>>());
    let exp = |format: Format, x| {
        let table = ByteTable::new(Function::Exp, format, NearestEven).unwrap();
        format.decode(table.eval(format.encode(x, NearestEven) as u8).into())
    };
    assert_eq!([exp(format, 6.0), exp(format.saturating(), 7.0)], [416.0, 448.0]);
    assert!(exp(format, 7.0).is_nan());
    for (format, mode) in [(format, Up), (Format::E5M2FNUZ, Down), (Format::E2M1FN, NearestEven)] {
        let table = ByteTable::new(Function::Gelu, format, mode).unwrap();
        let result =
            |&x: &u8| format.encode(progmath::odd::gelu(format.decode(x.into()) as f32), mode);
        let expected: Vec<u8> = bytes.iter().map(|x| result(x) as u8).collect();
        let (mut apart, mut in_place) = (vec![0; bytes.len()], bytes.clone());
        table.map(&bytes, &mut apart);
        table.map_in_place(&mut in_place);
        assert_eq!([&apart, &in_place], [&expected; 2], "{format}");
        assert!(catch_unwind(AssertUnwindSafe(|| table.map(&[0; 64], &mut apart))).is_err());
        assert_eq!(apart, expected);
    }
    let nine_bits = Format::new(9, 4).unwrap();
    assert_eq!(ByteTable::new(Function::Exp, nine_bits, Up), Err(FormatTooWide(nine_bits)));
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
            for &function in BinaryFunction::ALL {
                backend.map_binary(function, &inputs, &inputs, &mut sin, Up).unwrap();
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
    assert_eq!("zeta".parse::<Function>(), Err(UnknownName::Function));
    assert_eq!((f32::FORMAT.to_string(), Tf32::FORMAT.to_string()), ("f32".into(), "tf32".into()));
}
