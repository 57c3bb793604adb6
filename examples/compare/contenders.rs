//! Who is timed: our scalar and vector code, and each peer that has the function.

use progmath::{Backend, Function, Rounding};
use std::f64::consts::{FRAC_1_SQRT_2, PI};
use std::hint::black_box;

/// A function over a slice.
pub type Map = Box<dyn Fn(&[f32], &mut [f32]) + Sync>;

pub struct Contender {
    pub name: String,
    /// Independent calls.
    pub throughput: Map,
    /// Calls that each wait for the one before. Vector code has none.
    pub latency: Option<Map>,
}

pub const OURS: &str = "progmath";
pub const STD_F64: &str = "std f64";
pub const CORE_MATH: &str = "core-math";
pub const CORRECTLY_ROUNDED_PEERS: [&str; 3] = [CORE_MATH, "pxfm", "metallic"];
pub const SCALARS: [&str; 7] = [OURS, CORE_MATH, "pxfm", "metallic", "libm", "std f32", STD_F64];

/// Two loops over a scalar function, into which it is inlined if its crate allows.
fn scalar(name: &str, f: impl Fn(f32) -> f32 + Copy + Sync + 'static) -> Contender {
    let throughput = move |src: &[f32], dst: &mut [f32]| {
        for (&x, y) in src.iter().zip(dst) {
            *y = f(x);
        }
    };
    let latency = move |src: &[f32], dst: &mut [f32]| {
        let (zero, mut last) = (black_box(0), 0f32);
        for (&x, y) in src.iter().zip(dst) {
            last = f(f32::from_bits(x.to_bits() | last.to_bits() & zero));
            *y = last;
        }
    };
    Contender {
        name: name.into(),
        throughput: Box::new(throughput),
        latency: Some(Box::new(latency)),
    }
}

macro_rules! ours {
    ($($name:ident $variant:ident $method:ident $c:literal $doc:literal $x:literal => $y:literal,)*) => {
        fn our_scalar(function: Function) -> Option<Contender> {
            match function {
                $(Function::$variant => Some(scalar(OURS, #[inline(always)] |x| progmath::$name(x))),)*
                _ => None,
            }
        }

        /// A loop over the scalar function, for any type.
        pub fn scalar_loop<T: progmath::Float>(function: Function, src: &[T], dst: &mut [T]) {
            match function {
                $(Function::$variant => {
                    for (&x, y) in src.iter().zip(dst) {
                        *y = progmath::$name(x);
                    }
                })*
                _ => unreachable!("the list has every function"),
            }
        }
    };
}
functions!(ours);

macro_rules! peers {
    ($($variant:ident: $($c:ident $pxfm:ident $(libm::$libm:ident)?)? $(, $f32:expr, $f64:expr)?;)*) => {
        fn peers(function: Function) -> Vec<Contender> {
            match function {
                $(Function::$variant => vec![
                    $(
                        #[cfg(feature = "peers")]
                        scalar(CORE_MATH, core_math::$c),
                        #[cfg(feature = "peers")]
                        scalar("pxfm", pxfm::$pxfm),
                        #[cfg(feature = "peers")]
                        scalar("metallic", metallic::$c),
                        $(scalar("libm", libm::$libm),)?
                    )?
                    $(
                        scalar("std f32", $f32),
                        scalar(STD_F64, |x| $f64(f64::from(x)) as f32),
                    )?
                ],)*
                _ => Vec::new(),
            }
        }
    };
}

// Where std lacks a function, these are what its users write. They take erf from `libm`.
peers! {
    Ln: logf f_logf libm::logf, f32::ln, f64::ln;
    Log2: log2f f_log2f libm::log2f, f32::log2, f64::log2;
    Log10: log10f f_log10f libm::log10f, f32::log10, f64::log10;
    Exp: expf f_expf libm::expf, f32::exp, f64::exp;
    Exp2: exp2f f_exp2f libm::exp2f, f32::exp2, f64::exp2;
    Exp10: exp10f f_exp10f libm::exp10f, |x| 10f32.powf(x), |x| 10f64.powf(x);
    Sinh: sinhf f_sinhf libm::sinhf, f32::sinh, f64::sinh;
    Cosh: coshf f_coshf libm::coshf, f32::cosh, f64::cosh;
    SinPi: sinpif f_sinpif, |x| (PI as f32 * x).sin(), |x: f64| (PI * x).sin();
    CosPi: cospif f_cospif, |x| (PI as f32 * x).cos(), |x: f64| (PI * x).cos();
    Sin: sinf f_sinf libm::sinf, f32::sin, f64::sin;
    Cos: cosf f_cosf libm::cosf, f32::cos, f64::cos;
    Tan: tanf f_tanf libm::tanf, f32::tan, f64::tan;
    Tanh: tanhf f_tanhf libm::tanhf, f32::tanh, f64::tanh;
    ExpM1: expm1f f_expm1f libm::expm1f, f32::exp_m1, f64::exp_m1;
    Ln1p: log1pf f_log1pf libm::log1pf, f32::ln_1p, f64::ln_1p;
    Asin: asinf f_asinf libm::asinf, f32::asin, f64::asin;
    Acos: acosf f_acosf libm::acosf, f32::acos, f64::acos;
    Atan: atanf f_atanf libm::atanf, f32::atan, f64::atan;
    Asinh: asinhf f_asinhf libm::asinhf, f32::asinh, f64::asinh;
    Acosh: acoshf f_acoshf libm::acoshf, f32::acosh, f64::acosh;
    Atanh: atanhf f_atanhf libm::atanhf, f32::atanh, f64::atanh;
    Cbrt: cbrtf f_cbrtf libm::cbrtf, f32::cbrt, f64::cbrt;
    Rsqrt: rsqrtf f_rsqrtf, |x| 1.0 / x.sqrt(), |x: f64| 1.0 / x.sqrt();
    Erf: erff f_erff libm::erff;
    Erfc: erfcf f_erfcf libm::erfcf;
    TanPi: tanpif f_tanpif, |x| (PI as f32 * x).tan(), |x: f64| (PI * x).tan();
    Sigmoid: , |x| 1.0 / (1.0 + (-x).exp()), |x: f64| 1.0 / (1.0 + (-x).exp());
    Silu: , |x| x / (1.0 + (-x).exp()), |x: f64| x / (1.0 + (-x).exp());
    Gelu: , |x| 0.5 * x * (1.0 + libm::erff(x * FRAC_1_SQRT_2 as f32)),
        |x: f64| 0.5 * x * (1.0 + libm::erf(x * FRAC_1_SQRT_2));
    Softplus: , |x| x.exp().ln_1p(), |x: f64| x.exp().ln_1p();
}

/// The back ends that are more than a loop over the scalar function.
pub fn vector_backends() -> impl Iterator<Item = Backend> {
    Backend::available().filter(|&backend| backend != Backend::Portable)
}

/// Our scalar code, the scalar peers, and our slices under each back end's name.
pub fn contenders(function: Function) -> Vec<Contender> {
    let slices = vector_backends().map(|backend| {
        let map = move |src: &[f32], dst: &mut [f32]| {
            backend.map(function, src, dst, Rounding::NearestEven).expect("it is available");
        };
        Contender { name: backend.to_string(), throughput: Box::new(map), latency: None }
    });
    our_scalar(function).into_iter().chain(peers(function)).chain(slices).collect()
}
