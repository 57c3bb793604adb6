//! Who is timed on pairs.

use crate::svml;
use progmath::{BinaryFunction, Rounding};
use progmath_benches::contenders::{CORE_MATH, OURS, STD_F64, vector_backends};
use std::f64::consts::FRAC_1_PI;
use std::hint::black_box;

/// A function over two slices.
pub type Map = Box<dyn Fn(&[f32], &[f32], &mut [f32]) + Sync>;

pub struct Contender {
    pub name: &'static str,
    /// Independent calls.
    pub throughput: Map,
    /// Calls that each wait for the one before. Vector code has none.
    pub latency: Option<Map>,
}

/// A loop over a scalar function, into which it is inlined if its crate allows.
fn looping(f: impl Fn(f32, f32) -> f32 + Sync + 'static) -> Map {
    Box::new(move |a, b, dst| {
        for ((&a, &b), result) in a.iter().zip(b).zip(dst) {
            *result = f(a, b);
        }
    })
}

fn scalar(name: &'static str, f: impl Fn(f32, f32) -> f32 + Copy + Sync + 'static) -> Contender {
    let latency = move |a: &[f32], b: &[f32], dst: &mut [f32]| {
        let (zero, mut last) = (black_box(0), 0f32);
        for ((&a, &b), result) in a.iter().zip(b).zip(dst) {
            let after_last = |x: f32| f32::from_bits(x.to_bits() | last.to_bits() & zero);
            last = f(after_last(a), after_last(b));
            *result = last;
        }
    };
    Contender { name, throughput: looping(f), latency: Some(Box::new(latency)) }
}

macro_rules! scalars {
    ($($variant:ident $name:ident $c:ident $pxfm:ident, $libm:expr, $in_f32:expr, $in_f64:expr;)*) => {
        fn scalars(function: BinaryFunction) -> Vec<Contender> {
            match function {
                $(BinaryFunction::$variant => vec![
                    scalar(OURS, #[inline(always)] |a, b| progmath::$name(a, b)),
                    scalar(CORE_MATH, core_math::$c),
                    scalar("pxfm", pxfm::$pxfm),
                    scalar("metallic", metallic::$c),
                    scalar("libm", $libm),
                    scalar("std f32", $in_f32),
                    scalar(STD_F64, |a, b| $in_f64(a.into(), b.into()) as f32),
                ],)*
                _ => Vec::new(),
            }
        }

        /// A loop over our scalar function, rounding up.
        pub fn scalar_up(function: BinaryFunction) -> Option<Map> {
            match function {
                $(BinaryFunction::$variant => Some(looping(|a, b| progmath::rounded::$name(a, b, Rounding::Up))),)*
                _ => None,
            }
        }
    };
}

// Where a library lacks a function, these are what its users write.
scalars! {
    Powf powf powf f_powf, libm::powf, f32::powf, f64::powf;
    Atan2 atan2 atan2f f_atan2f, libm::atan2f, f32::atan2, f64::atan2;
    Atan2Pi atan2pi atan2pif f_atan2pif, |y, x| libm::atan2f(y, x) * FRAC_1_PI as f32,
        |y: f32, x| y.atan2(x) * FRAC_1_PI as f32, |y: f64, x| y.atan2(x) * FRAC_1_PI;
    Hypot hypot hypotf f_hypotf, libm::hypotf, f32::hypot, f64::hypot;
}

pub const ARITHMETIC: &str = "arithmetic";
pub const SIMPLE_EXPONENTS: [f32; 4] = [2.0, 3.0, 0.5, -1.0];

/// The loop that a user would write for one of those exponents, compiled for the widest vectors of the CPU.
pub fn arithmetic(src: &[f32], exponent: f32, dst: &mut [f32]) {
    #[inline(always)]
    fn loops(src: &[f32], exponent: f32, dst: &mut [f32]) {
        let pairs = src.iter().zip(dst);
        match exponent {
            2.0 => pairs.for_each(|(x, y)| *y = x * x),
            3.0 => pairs.for_each(|(x, y)| *y = x * x * x),
            0.5 => pairs.for_each(|(x, y)| *y = x.sqrt()),
            _ => pairs.for_each(|(x, y)| *y = 1.0 / x),
        }
    }
    #[cfg(target_arch = "x86_64")]
    {
        use progmath_polyeval::{Vector, cpu::Avx2, cpu::Avx512};
        if let Some(isa) = Avx512::detect() {
            return isa.run(
                #[inline(always)]
                || loops(src, exponent, dst),
            );
        } else if let Some(isa) = Avx2::<true>::detect() {
            return isa.run(
                #[inline(always)]
                || loops(src, exponent, dst),
            );
        }
    }
    loops(src, exponent, dst);
}

/// Our scalar code, the scalar peers, our slices under each back end's name, and SVML.
pub fn contenders(function: BinaryFunction) -> anyhow::Result<Vec<Contender>> {
    let ours = vector_backends().map(|backend| {
        let map: Map = Box::new(move |a, b, dst| {
            backend
                .map_binary(function, a, b, dst, Rounding::NearestEven)
                .expect("it is available");
        });
        (backend.name(), map)
    });
    let vectors = ours.chain(svml::of_pairs(function)?);
    let vectors = vectors.map(|(name, throughput)| Contender { name, throughput, latency: None });
    Ok(scalars(function).into_iter().chain(vectors).collect())
}
