//! Who is timed on `f64`.
//!
//! A contender's source has all the first arguments, and then any second ones. So it is with its results.

use crate::contenders::{Chained, Contender, OURS, scalar, vector_backends};
use crate::peers::in_peer;
use progmath::internal::{self, Operation, ScalarRoutine, Stepwise, kernels};
use progmath::{Backend, Rounding};
use progmath_polyeval::Unfused;
use std::hint::black_box;

/// The code that our scalar functions are in a build with no FMA.
pub const OURS_UNFUSED: &str = "progmath without FMA";
pub const LIBM: &str = "libm";
/// The system's C library, which std calls too.
pub const SYSTEM: &str = if cfg!(target_env = "gnu") { "glibc" } else { "system" };

/// What C had before C23, and two functions that most systems add.
#[allow(unsafe_code, reason = "std lacks some, so these come from the C library itself")]
mod system {
    macro_rules! declare {
        ($x:tt: $($c:ident)*) => {$(declare!($c $x);)*};
        ($c:ident ($($x:ident),*)) => {
            #[inline]
            pub fn $c($($x: f64),*) -> f64 {
                unsafe extern "C" {
                    #[cfg_attr(target_vendor = "apple", link_name = link_name!($c))]
                    safe fn $c($($x: f64),*) -> f64;
                }
                $c($($x),*)
            }
        };
    }
    #[allow(unused_macros, reason = "only Apple's library has another name")]
    macro_rules! link_name {
        (exp10) => {
            "__exp10"
        };
        ($c:ident) => {
            stringify!($c)
        };
    }
    declare!((x): exp exp2 exp10 expm1 log log2 log10 log1p sin cos tan asin acos atan);
    declare!((x): sinh cosh tanh asinh acosh atanh sqrt cbrt erf erfc);
    declare!((x, y): pow atan2 hypot);

    /// The compiler makes one call of the two.
    #[inline]
    pub fn sincos(x: f64) -> (f64, f64) {
        x.sin_cos()
    }
}

/// [`scalar`], for two arguments.
fn on_pairs(name: &str, f: impl Fn(f64, f64) -> f64 + Copy + Sync + 'static) -> Contender<f64> {
    let throughput = move |src: &[f64], dst: &mut [f64]| {
        for ((&a, &b), y) in src.iter().zip(&src[dst.len()..]).zip(dst) {
            *y = f(a, b);
        }
    };
    let latency = move |src: &[f64], dst: &mut [f64]| {
        let (zero, mut last) = (black_box(0), 0.0);
        for ((&a, &b), y) in src.iter().zip(&src[dst.len()..]).zip(dst) {
            last = f(a.after(last, zero), b.after(last, zero));
            *y = last;
        }
    };
    Contender {
        name: name.into(),
        throughput: Box::new(throughput),
        latency: Some(Box::new(latency)),
    }
}

/// [`scalar`], for two results. Its latency is not timed.
fn with_two_results(name: &str, f: impl Fn(f64) -> (f64, f64) + Sync + 'static) -> Contender<f64> {
    let throughput = move |src: &[f64], dst: &mut [f64]| {
        let (first, second) = dst.split_at_mut(src.len());
        for ((&x, y), z) in src.iter().zip(first).zip(second) {
            (*y, *z) = f(x);
        }
    };
    Contender { name: name.into(), throughput: Box::new(throughput), latency: None }
}

/// Our slices on a back end.
#[inline]
pub fn slices(
    function: Operation,
    backend: Backend,
    mode: Rounding,
) -> impl Fn(&[f64], &mut [f64]) + Sync {
    let (routine, on) = (internal::slices(function), backend.select().expect("it is available"));
    move |src, dst| {
        let length = src.len().min(dst.len());
        let ((a, b), (first, second)) = (src.split_at(length), dst.split_at_mut(length));
        routine(on, Some(a), b, first, second, mode);
    }
}

/// Our scalar code, the scalar peers, and our slices under each back end's name. It is marked for
/// inlining so that only a benchmark compiles it.
#[inline]
pub fn contenders(function: Operation) -> Vec<Contender<f64>> {
    let mut all = Vec::new();
    macro_rules! add {
        ([$name:ident $variant:ident $c:ident ($x:ident) -> ($y:ident) $($rest:tt)*]) => {
            add!($name $variant $c ($x, $x), ($x), scalar Offered, |(y, _)| y)
        };
        ([$name:ident $variant:ident $c:ident ($x:ident) -> $results:tt $($rest:tt)*]) => {
            add!($name $variant $c ($x, $x), ($x), with_two_results OfferedWithTwoResults, |both| both)
        };
        ([$name:ident $variant:ident $c:ident $x:tt -> $($rest:tt)*]) => {
            add!($name $variant $c $x, $x, on_pairs OfferedOnPairs, |(y, _)| y)
        };
        ($name:ident $variant:ident $c:ident ($a:ident, $b:ident), ($($x:ident),*), $timed:ident $shape:ident, $of_both:expr) => {
            if function == Operation::$variant {
                const REST: ScalarRoutine<f64> = internal::scalar(Operation::$variant);
                all.extend([
                    Some($timed(OURS, #[inline(always)] |$($x),*| progmath::f64::$name($($x),*))),
                    #[cfg(feature = "peers")]
                    in_peer!(core_math::$c as $shape).map(|f| $timed(crate::contenders::CORE_MATH, f)),
                    #[cfg(feature = "peers")]
                    pastey::paste!(in_peer!(pxfm::[<f_ $c>] as $shape)).map(|f| $timed("pxfm", f)),
                    #[cfg(feature = "peers")]
                    in_peer!(metallic::$c as $shape).map(|f| $timed("metallic", f)),
                    in_peer!(system::$c as $shape).map(|f| $timed(SYSTEM, f)),
                    Some($timed(OURS_UNFUSED, #[inline(always)] |$($x),*| {
                        let rest = || Some(REST($a, $b, Rounding::NearestEven)).map($of_both);
                        #[allow(unused_parens, reason = "one argument is written as a list of one")]
                        let (kernel, x) = (kernels::f64::$name::Function, ($($x),*));
                        kernel.try_one(x, internal::Nearest, Unfused).or_else(rest).unwrap_or_default()
                    })),
                    in_peer!(libm::$c as $shape).map(|f| $timed(LIBM, f)),
                ].into_iter().flatten());
            }
        };
    }
    progmath_list::each_f64_row!(add);
    all.extend(vector_backends().map(|backend| {
        let throughput = Box::new(slices(function, backend, Rounding::NearestEven));
        Contender { name: backend.to_string(), throughput, latency: None }
    }));
    all
}
