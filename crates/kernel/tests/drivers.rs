//! The scalar and slice drivers, on a kernel of two inputs and two outputs.

use progmath_kernel::{Element, History, Kernel, Mode, Nearest, Selected, map, scalar};
use progmath_polyeval::{F32, Mask, Real, U32, Vector};
use std::panic::{AssertUnwindSafe, catch_unwind};

/// `a + b` and `a - b`. Its fast path is wrong for a negative `b`, and says so. A `b` of -1 is a special case.
#[derive(Clone, Copy)]
struct SumAndDifference;

impl Kernel<2, 2> for SumAndDifference {
    type Inputs<T: Element> = (T, T);
    type Outputs<T: Element> = (T, T);

    fn fast_path<T: Element, V: Vector>(
        self,
        [a, b]: [F32<V>; 2],
        _: impl Mode,
        results: &mut [U32<V>; 2],
    ) -> bool {
        *results = [(a + b.abs()).to_bits(), (a - b.abs()).to_bits()];
        !b.to_bits().lt(0).any()
    }

    fn first_pass<T: Element, V: Vector>(
        self,
        [a, b]: [F32<V>; 2],
        mode: impl Mode,
        _: &mut History,
        results: &mut [U32<V>; 2],
    ) -> Mask<V> {
        self.fast_path::<T, V>([a, b], mode, results);
        !b.to_bits().lt(0)
    }

    const HAS_SPECIAL_PASS: bool = true;

    fn special_pass<T: Element, V: Vector>(
        self,
        [a, b]: [F32<V>; 2],
        _: impl Mode,
        results: &mut [U32<V>; 2],
    ) -> Mask<V> {
        *results = [(a - 1.0).to_bits(), (a + 1.0).to_bits()];
        b.to_bits().is((-1f32).to_bits())
    }

    fn full_path<T: Element, V: Vector, M: Mode>(self, [a, b]: [F32<V>; 2], _: M) -> [U32<V>; 2] {
        [(a + b).to_bits(), (a - b).to_bits()]
    }
}

fn back_ends() -> impl Iterator<Item = Selected> {
    [Selected::avx512(), Selected::avx2(), Selected::neon(), Some(Selected::Portable)]
        .into_iter()
        .flatten()
}

#[test]
fn one_value_takes_either_path() {
    assert_eq!(scalar::<f32, _, 2, 2>(SumAndDifference, (5.0, 3.0), Nearest), (8.0, 2.0));
    assert_eq!(scalar::<f32, _, 2, 2>(SumAndDifference, (5.0, -3.0), Nearest), (2.0, 8.0));
}

#[test]
fn every_length_is_right_apart_and_with_either_input_in_place() {
    // The long ones end beside the end of a block.
    let lengths = (0..=130).chain([2047, 2048, 4064, 4096, 4097, 4128, 13_000]);
    for (on, length) in back_ends().flat_map(|on| lengths.clone().map(move |length| (on, length))) {
        // Some sums are -1, and in place those must not be taken for special inputs.
        let a: Vec<f32> = (0..length)
            .map(|i| if i % 5 == 0 { -1.0 - 3.0 * i as f32 } else { i as f32 })
            .collect();
        // Few lanes are left, then many of either kind, then whole steps.
        let b = |i: usize| match i {
            _ if i % 170 == 5 || (9000..9500).contains(&i) => -7.0,
            64..128 | 4000..9000 if i % 7 < 3 => [-1.0, -1.0, -7.0][i % 7],
            _ => 3.0 * i as f32,
        };
        let b: Vec<f32> = (0..length).map(b).collect();
        let expected =
            [1.0, -1.0].map(|sign| a.iter().zip(&b).map(|(a, b)| a + sign * b).collect::<Vec<_>>());
        let cases = [
            ([Some(&a[..]), Some(&b[..])], vec![0.0; length]),
            ([None, Some(&b[..])], a.clone()),
            ([Some(&a[..]), None], b.clone()),
        ];
        for (src, mut sums) in cases {
            let mut differences = vec![0.0; length];
            map(SumAndDifference, on, src, [&mut sums, &mut differences], Nearest);
            assert_eq!([sums, differences], expected, "length {length}");
        }
    }
}

#[test]
fn any_slice_of_another_length_is_refused_before_anything_is_written() {
    for longer in 0..4 {
        let [a, b, mut sums, mut differences] =
            [0, 1, 2, 3].map(|slice| vec![1f32; 40 + usize::from(slice == longer)]);
        let call = || {
            let src = [Some(&a[..]), Some(&b[..])];
            map(SumAndDifference, Selected::best(), src, [&mut sums, &mut differences], Nearest);
        };
        assert!(catch_unwind(AssertUnwindSafe(call)).is_err(), "slice {longer}");
        assert!(sums.iter().chain(&differences).all(|&y| y == 1.0));
    }
}
