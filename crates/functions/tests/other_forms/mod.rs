//! The forms on one register, the `const` ones and the generic methods, against the scalar functions.

use half::bf16;
use progmath::internal::{self, Operation, Routines};
use progmath::{Format, Rounding::NearestEven, Tf32};
use progmath_list::{each_f64_row, each_row};
use progmath_testing::{flush_to_zero, seeded_f64, seeded_pairs};

trait Drawn: Routines + Into<f64> + std::fmt::Debug {
    /// Runs of inputs from the whole range, and of ordinary ones, which fill a register that the fast path keeps.
    fn calls(function: Operation) -> Vec<[Self; 2]>;
    fn bits(self) -> u64;
}

fn ordinary(function: Operation, index: u64) -> [f64; 2] {
    let at = |factor: f64| function.facts().unit.at((index as f64 * factor).fract());
    [at(0.618_033_988_7), at(0.414_213_562_3)]
}

impl Drawn for f64 {
    fn calls(function: Operation) -> Vec<[f64; 2]> {
        let call = |index| {
            if index & 64 == 0 {
                seeded_f64::seeded(function, index)
            } else {
                ordinary(function, index)
            }
        };
        (0..8192).map(call).collect()
    }
    fn bits(self) -> u64 {
        self.to_bits()
    }
}

impl Drawn for f32 {
    fn calls(function: Operation) -> Vec<[f32; 2]> {
        let call = |index: u64| match (index & 64, function.arguments().len()) {
            (0, 1) => {
                [f32::from_bits(
                    (index as u32).wrapping_mul(0x9e37_79b9) & u32::MAX << (index % 4 * 7),
                ); 2]
            }
            (0, _) => seeded_pairs::seeded(function, Format::F32, index).map(f32::from_bits),
            _ => ordinary(function, index).map(|x| x as f32),
        };
        (0..8192).map(call).collect()
    }
    fn bits(self) -> u64 {
        self.to_bits().into()
    }
}

/// Gives the first and the last result of as many calls as it has lanes.
type Form<'a, T> = &'a dyn Fn(&[[T; 2]]) -> Vec<(T, T)>;

fn check<T: Drawn>(function: Operation, lanes: usize, form: Form<'_, T>) {
    for calls in T::calls(function).chunks(lanes) {
        let flushed = flush_to_zero::IS_AVAILABLE.then(|| flush_to_zero::run(|| form(calls)));
        for results in [Some(form(calls)), flushed].into_iter().flatten() {
            assert_eq!(results.len(), lanes);
            for (&[a, b], (y, z)) in calls.iter().zip(results) {
                let expected = internal::scalar(function)(a, b, NearestEven);
                assert_eq!(
                    [y, z].map(T::bits),
                    [expected.0, expected.1].map(T::bits),
                    "{function} of {a:?}, {b:?}"
                );
            }
        }
    }
}

macro_rules! check_scalar {
    (($float:ident $call:ident) [$name:ident $variant:ident $c:ident ($($x:ident),*) -> $y:tt $method:ident $($rest:tt)*]) => {
        check::<$float>(Operation::$variant, 1, &|calls| {
            let [$($x,)* ..] = calls[0];
            vec![internal::Values::<$float, _>::ends($call!($float $name $method)($($x),*))]
        });
    };
}

#[test]
fn a_const_fn_gives_the_same_bits() {
    macro_rules! constant {
        (f32 $name:ident $method:ident) => {
            progmath::constant::$name
        };
        (f64 $name:ident $method:ident) => {
            progmath::f64::constant::$name
        };
    }
    each_f64_row!(check_scalar (f32 constant));
    each_f64_row!(check_scalar (f64 constant));
}

#[test]
fn a_constant_in_f32_is_rounded_once() {
    // The nearest f64 to the first is a tie between two f32 values, though the result is not. The others are ties.
    const FOUND: [f32; 3] = [
        progmath::constant::ln(9.472_636),
        progmath::constant::powf(4097.0, 2.0),
        progmath::constant::exp2(-150.0),
    ];
    assert_ne!(FOUND[0], progmath::f64::ln(9.472_636f32.into()) as f32);
    assert_eq!(FOUND, [progmath::ln(9.472_636), 16_785_408.0, 0.0]);
}

#[test]
fn a_generic_method_is_the_function_of_its_type() {
    use progmath::generic::CorrectlyRounded;
    macro_rules! method {
        ($float:ident $name:ident $method:ident) => {
            <$float as CorrectlyRounded>::$method
        };
    }
    each_f64_row!(check_scalar (f64 method));

    fn angle<T: CorrectlyRounded>(x: T) -> T {
        let (sine, cosine) = x.sin_cos_cr();
        sine.atan2_cr(cosine.exp_cr())
    }
    fn by_name<T: progmath::Float>(x: T) -> T {
        progmath::atan2(progmath::sin(x), progmath::exp(progmath::cos(x)))
    }
    assert_eq!(angle(0.5f32), by_name(0.5));
    assert_eq!(angle(bf16::ONE), by_name(bf16::ONE));
    assert_eq!(angle(Tf32::from_f32(2.0)), by_name(Tf32::from_f32(2.0)));
}

/// Takes the type, its register, and the module.
#[allow(unused_macros, reason = "some targets have no such instruction set")]
macro_rules! check_register {
    (($float:ident $register:ident $($module:ident)*) [$name:ident $variant:ident $c:ident ($($x:ident),*) $($rest:tt)*]) => {{
        use progmath_polyeval::cpu::Register;
        let lanes = size_of::<$register>() / size_of::<$float>();
        check::<$float>(Operation::$variant, lanes, &|calls| {
            let [$($x,)* ..] = [0, 1].map(|input| $register::from_array(std::array::from_fn(|lane| calls[lane][input])));
            #[allow(unsafe_code, unused_unsafe, reason = "the test is not compiled with the CPU's features")]
            // SAFETY: the test has asked whether the CPU has them.
            let (y, z) = internal::Values::<$register, _>::ends(unsafe { progmath::simd$(::$module)*::$name($($x),*) });
            y.to_array().into_iter().zip(z.to_array()).collect()
        });
    }};
}

#[test]
#[cfg(target_arch = "x86_64")]
fn each_lane_of_a_register_gives_the_same_bits() {
    use std::arch::x86_64::{__m256, __m256d, __m512, __m512d};
    if progmath::Backend::Avx2.is_available() {
        each_row!(check_register (f32 __m256 avx2));
        each_f64_row!(check_register (f64 __m256d avx2 f64));
    }
    if progmath::Backend::Avx512.is_available() {
        each_row!(check_register (f32 __m512 avx512));
        each_f64_row!(check_register (f64 __m512d avx512 f64));
    }
}

#[test]
#[cfg(target_arch = "aarch64")]
fn each_lane_of_a_register_gives_the_same_bits() {
    use std::arch::aarch64::{float32x4_t, float64x2_t};
    each_row!(check_register (f32 float32x4_t neon));
    each_f64_row!(check_register (f64 float64x2_t neon f64));
}
