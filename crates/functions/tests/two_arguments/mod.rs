//! `powf`, `atan2` and `hypot`: their slices and their names.

mod known_results;

use progmath::BinaryFunction::{self, Atan2, Hypot, Powf};
use progmath::Rounding::{Down, NearestAway, NearestEven, Up};
use progmath::{Backend, Tf32, UnknownName, slice};
use progmath_testing::{flush_to_zero, values::Encoded};
use std::panic::{AssertUnwindSafe, catch_unwind};

const LEAST: f32 = f32::from_bits(1);
const INF: f32 = f32::INFINITY;
const SIGNALLING: f32 = f32::from_bits(0xffa0_0001);

fn bits(values: &[f32]) -> Vec<u32> {
    values.iter().map(|y| y.to_bits()).collect()
}

/// Ordinary values, with integers among them, and some that go to the last pass.
fn mixed(length: usize, turn: usize) -> Vec<f32> {
    let rare = [0.0, 1e-40, f32::NAN, -INF, 2.0, 3.0, -4.0];
    (turn..turn + length)
        .map(|i| rare.get(i % (19 + turn)).copied().unwrap_or((i % 41) as f32 * 0.37))
        .collect()
}

#[test]
fn a_result_does_not_depend_on_its_place() {
    for (&function, mode) in BinaryFunction::ALL.iter().flat_map(|f| [(f, NearestEven), (f, Down)])
    {
        for length in (0..=70).chain([1297]) {
            let (a, b) = (mixed(length, 0), mixed(length, 4));
            let expected: Vec<f32> =
                a.iter().zip(&b).map(|(&a, &b)| function.rounded(a, b, mode)).collect();
            for backend in Backend::available() {
                let (mut apart, mut in_place) = (vec![9.0; length], a.clone());
                backend.map_binary(function, &a, &b, &mut apart, mode).unwrap();
                backend.map_binary_in_place(function, &mut in_place, &b, mode).unwrap();
                assert_eq!(
                    [bits(&apart), bits(&in_place)],
                    [0; 2].map(|_| bits(&expected)),
                    "{backend} {function}"
                );
            }
        }
    }
}

/// Such a run does not look for special cases in its first pass.
#[test]
fn a_special_pair_may_follow_a_run_of_exact_ones() {
    let specials = [0.0, -0.0, 1.0, -1.0, LEAST, 1e-20, -2.5, f32::MAX, -INF, SIGNALLING];
    for (function, exact) in [(Powf, [9.0, 0.5]), (Hypot, [3.0, 4.0])] {
        for (x, y) in specials.into_iter().flat_map(|x| specials.map(|y| (x, y))) {
            let [mut a, mut b] = exact.map(|value| [value; 96]);
            (a[70], b[70]) = (x, y);
            let expected = [70, 71].map(|i| function.rounded(a[i], b[i], Up));
            for backend in Backend::available() {
                let mut found = a;
                backend.map_binary_in_place(function, &mut found, &b, Up).unwrap();
                assert_eq!(bits(&found[70..72]), bits(&expected), "{backend} {function}({x}, {y})");
            }
        }
    }
}

#[test]
fn one_exponent_serves_every_element() {
    for (length, y) in
        [0, 1, 256, 257, 700].into_iter().flat_map(|length| [(length, 2.2), (length, -3.0)])
    {
        let x = mixed(length, 0);
        let expected =
            |mode| x.iter().map(|&x| Powf.rounded(x, y, mode).to_bits()).collect::<Vec<_>>();
        let (mut apart, mut in_place, mut up) = (vec![9.0; length], x.clone(), vec![9.0; length]);
        slice::powf_scalar(&x, y, &mut apart);
        slice::in_place::powf_scalar(&mut in_place, y);
        slice::rounded::powf_scalar(&x, y, &mut up, Up);
        assert_eq!(
            [&apart, &in_place, &up].map(|found| bits(found)),
            [NearestEven, NearestEven, Up].map(expected)
        );
    }
}

/// In both forms, against the general function.
fn assert_simple_exponents_agree<T: Encoded>(
    encodings: impl Iterator<Item = u32>,
    exponents: &[f64],
) {
    let x: Vec<T> = encodings.map(T::from_encoding).collect();
    for &y in exponents {
        let exponent = T::from_encoding(T::FORMAT.encode(y, NearestEven));
        let (mut apart, mut in_place, mut expected) =
            (vec![exponent; x.len()], x.clone(), x.clone());
        Backend::best().map_binary_in_place(Powf, &mut expected, &apart, NearestEven).unwrap();
        slice::powf_scalar(&x, exponent, &mut apart);
        slice::in_place::powf_scalar(&mut in_place, exponent);
        let is_wrong = |&i: &usize| {
            [apart[i], in_place[i]].iter().any(|it| it.encoding() != expected[i].encoding())
        };
        let wrong = (0..x.len()).find(is_wrong).map(|i| x[i].widened());
        assert_eq!(wrong, None, "to the power {y}, in {}", T::FORMAT);
    }
}

#[test]
fn the_exponents_that_need_only_arithmetic_give_the_results_of_powf() {
    let check = || {
        let all = [2.0, 3.0, 0.5, -1.0];
        // The ends of each binade, and some inputs between.
        let ends = (0..512u32)
            .flat_map(|binade| [binade << 23, (binade << 23).wrapping_sub(1), binade << 23 | 1]);
        assert_simple_exponents_agree::<f32>(ends.chain((0..=u32::MAX).step_by(200_003)), &all);
        assert_simple_exponents_agree::<half::bf16>(0..1 << 16, &all);
        assert_simple_exponents_agree::<half::f16>(0..1 << 16, &all);
        assert_simple_exponents_agree::<Tf32>((0..1 << 19).step_by(7), &all);
    };
    check();
    if flush_to_zero::IS_AVAILABLE {
        flush_to_zero::run(check);
    }
}

/// So `powf_scalar` may compute a cube in either way, wherever no step leaves the normal range.
#[test]
fn rounding_a_cube_twice_does_no_harm() {
    for significand in 1u32 << 23..1 << 24 {
        let (x, expected) = (significand as f32, u128::from(significand).pow(3) as f32);
        let (wide, high) = (f64::from(x), x * x);
        assert_eq!((wide * wide * wide) as f32, expected);
        assert_eq!(high.mul_add(x, x.mul_add(x, -high) * x), expected);
    }
}

#[test]
fn unequal_lengths_panic_before_anything_is_written() {
    let calls: [fn(&mut [f32]); 4] = [
        |dst| slice::hypot(&[0.0; 300], &[0.0; 299], dst),
        |dst| slice::rounded::atan2(&[0.0; 301], &[0.0; 300], dst, NearestAway),
        |dst| slice::in_place::powf(dst, &[0.0; 299]),
        |dst| slice::powf_scalar(&[0.0; 299], 2.0, dst),
    ];
    for call in calls {
        let mut dst = [7.0; 300];
        assert!(catch_unwind(AssertUnwindSafe(|| call(&mut dst))).is_err());
        assert_eq!(dst, [7.0; 300]);
    }
}

#[test]
fn names_are_read_as_people_write_them() {
    for (text, function) in [("pow", Powf), ("POWF", Powf), ("atan2f", Atan2), ("hypot", Hypot)] {
        assert_eq!(text.parse(), Ok(function));
    }
    assert_eq!("atan".parse::<BinaryFunction>(), Err(UnknownName::BinaryFunction));
}
