//! Who is timed: our scalar and vector code, and each peer that has the function.

use crate::peers::in_peer;
use progmath::{Backend, Function, Rounding};
use std::f64::consts::{FRAC_1_SQRT_2, FRAC_2_SQRT_PI, PI};
use std::hint::black_box;

/// A function over a slice.
pub type Map<T = f32> = Box<dyn Fn(&[T], &mut [T]) + Sync>;

pub struct Contender<T = f32> {
    pub name: String,
    /// Independent calls.
    pub throughput: Map<T>,
    /// Calls that each wait for the one before. Vector code has none.
    pub latency: Option<Map<T>>,
}

pub const OURS: &str = "progmath";
pub const STD_F64: &str = "std f64";
pub const CORE_MATH: &str = "core-math";
pub const CORRECTLY_ROUNDED_PEERS: [&str; 3] = [CORE_MATH, "pxfm", "metallic"];
pub const SCALARS: [&str; 7] = [OURS, CORE_MATH, "pxfm", "metallic", "libm", "std f32", STD_F64];

/// `√(2/π)`, for the usual formula of gelu_tanh.
pub const GELU_SLOPE: f64 = FRAC_2_SQRT_PI * FRAC_1_SQRT_2;

/// A type whose calls can be made to wait for each other.
pub trait Chained: Copy + Default + 'static {
    /// `self`, with the bits of `last` that `mask` has.
    fn after(self, last: Self, mask: u32) -> Self;
}

macro_rules! chained {
    ($($type:ident $word:ident),*) => {$(
        impl Chained for $type {
            #[inline(always)]
            fn after(self, last: Self, mask: u32) -> Self {
                Self::from_bits(self.to_bits() | last.to_bits() & $word::from(mask))
            }
        }
    )*};
}
chained!(f32 u32, f64 u64);

/// Two loops over a scalar function, into which it is inlined if its crate allows.
pub(crate) fn scalar<T: Chained>(
    name: &str,
    f: impl Fn(T) -> T + Copy + Sync + 'static,
) -> Contender<T> {
    let throughput = move |src: &[T], dst: &mut [T]| {
        for (&x, y) in src.iter().zip(dst) {
            *y = f(x);
        }
    };
    let latency = move |src: &[T], dst: &mut [T]| {
        let (zero, mut last) = (black_box(0), T::default());
        for (&x, y) in src.iter().zip(dst) {
            last = f(x.after(last, zero));
            *y = last;
        }
    };
    Contender {
        name: name.into(),
        throughput: Box::new(throughput),
        latency: Some(Box::new(latency)),
    }
}

macro_rules! define {
    (unary { $([$name:ident $variant:ident $c:ident $($rest:tt)*])* } $($others:tt)*) => {
        /// Our scalar function, and that of each crate that has one under C's name.
        #[inline]
        fn scalars(function: Function) -> Vec<Option<Contender>> {
            match function {
                $(Function::$variant => pastey::paste!(vec![
                    Some(scalar::<f32>(OURS, #[inline(always)] |x| progmath::$name(x))),
                    #[cfg(feature = "peers")]
                    in_peer!(core_math::[<$c f>]).map(|f| scalar(CORE_MATH, f)),
                    #[cfg(feature = "peers")]
                    in_peer!(pxfm::[<f_ $c f>]).map(|f| scalar("pxfm", f)),
                    #[cfg(feature = "peers")]
                    in_peer!(metallic::[<$c f>]).map(|f| scalar("metallic", f)),
                    in_peer!(libm::[<$c f>]).map(|f| scalar("libm", f)),
                ]),)*
                _ => unreachable!("the list has every function"),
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
progmath_list::sections!(define,);

macro_rules! with_std {
    ($($variant:ident: $f32:expr, $f64:expr;)*) => {
        #[inline]
        fn with_std(function: Function) -> Vec<Contender> {
            match function {
                $(Function::$variant => vec![
                    scalar::<f32>("std f32", $f32),
                    scalar(STD_F64, |x: f32| $f64(f64::from(x)) as f32),
                ],)*
                _ => Vec::new(),
            }
        }
    };
}

// Where std lacks a function, these are what its users write. They take erf from `libm`.
with_std! {
    Ln: f32::ln, f64::ln;
    Log2: f32::log2, f64::log2;
    Log10: f32::log10, f64::log10;
    Exp: f32::exp, f64::exp;
    Exp2: f32::exp2, f64::exp2;
    Exp10: |x| 10f32.powf(x), |x| 10f64.powf(x);
    Sinh: f32::sinh, f64::sinh;
    Cosh: f32::cosh, f64::cosh;
    SinPi: |x| (PI as f32 * x).sin(), |x: f64| (PI * x).sin();
    CosPi: |x| (PI as f32 * x).cos(), |x: f64| (PI * x).cos();
    Sin: f32::sin, f64::sin;
    Cos: f32::cos, f64::cos;
    Tan: f32::tan, f64::tan;
    Tanh: f32::tanh, f64::tanh;
    ExpM1: f32::exp_m1, f64::exp_m1;
    Ln1p: f32::ln_1p, f64::ln_1p;
    Asin: f32::asin, f64::asin;
    Acos: f32::acos, f64::acos;
    Atan: f32::atan, f64::atan;
    Asinh: f32::asinh, f64::asinh;
    Acosh: f32::acosh, f64::acosh;
    Atanh: f32::atanh, f64::atanh;
    Cbrt: f32::cbrt, f64::cbrt;
    Rsqrt: |x| 1.0 / x.sqrt(), |x: f64| 1.0 / x.sqrt();
    TanPi: |x| (PI as f32 * x).tan(), |x: f64| (PI * x).tan();
    Sigmoid: |x| 1.0 / (1.0 + (-x).exp()), |x: f64| 1.0 / (1.0 + (-x).exp());
    Silu: |x| x / (1.0 + (-x).exp()), |x: f64| x / (1.0 + (-x).exp());
    Gelu: |x| 0.5 * x * (1.0 + libm::erff(x * FRAC_1_SQRT_2 as f32)),
        |x: f64| 0.5 * x * (1.0 + libm::erf(x * FRAC_1_SQRT_2));
    Softplus: |x| x.exp().ln_1p(), |x: f64| x.exp().ln_1p();
    AsinPi: |x| x.asin() / PI as f32, |x: f64| x.asin() / PI;
    AcosPi: |x| x.acos() / PI as f32, |x: f64| x.acos() / PI;
    AtanPi: |x| x.atan() / PI as f32, |x: f64| x.atan() / PI;
    Sqrt: f32::sqrt, f64::sqrt;
    Logit: |x| (x / (1.0 - x)).ln(), |x: f64| (x / (1.0 - x)).ln();
    Mish: |x| x * x.exp().ln_1p().tanh(), |x: f64| x * x.exp().ln_1p().tanh();
    GeluTanh: |x| 0.5 * x * (1.0 + (GELU_SLOPE as f32 * (x + 0.044715 * x * x * x)).tanh()),
        |x: f64| 0.5 * x * (1.0 + (GELU_SLOPE * (x + 0.044715 * x * x * x)).tanh());
}

/// The back ends that are more than a loop over the scalar function.
pub fn vector_backends() -> impl Iterator<Item = Backend> {
    Backend::available().filter(|&backend| backend != Backend::Portable)
}

/// Our scalar code, the scalar peers, and our slices under each back end's name. It is marked for
/// inlining so that only a benchmark compiles it.
#[inline]
pub fn contenders(function: Function) -> Vec<Contender> {
    let slices = vector_backends().map(|backend| {
        let map = move |src: &[f32], dst: &mut [f32]| {
            backend.map(function, src, dst, Rounding::NearestEven).expect("it is available");
        };
        Contender { name: backend.to_string(), throughput: Box::new(map), latency: None }
    });
    scalars(function).into_iter().flatten().chain(with_std(function)).chain(slices).collect()
}
