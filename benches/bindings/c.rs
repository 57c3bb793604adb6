//! The shared library, against CORE-MATH and the Rust slices. Every scalar call goes through a
//! pointer, as one into a shared library does.
#![allow(unsafe_code, reason = "it calls C")]

use crate::subjects::{Element, Subject, least_times, narrowed};
use crate::table::{Cell::*, Table};
use crate::turns::Job;
use anyhow::{Context, Result};
use core_math as _;
use half::{bf16, f16};
use libloading::Library;
use progmath::Format;
use std::cell::RefCell;
use std::ffi::c_int;
use std::hint::black_box;

const LENGTH: usize = 4096;
const ROUNDS: usize = 20;

/// `<fenv.h>`'s.
const FE_TONEAREST: c_int = 0;
const FE_UPWARD: c_int = if cfg!(target_arch = "x86_64") { 0x800 } else { 0x40_0000 };

unsafe extern "C" {
    fn fesetround(mode: c_int) -> c_int;
}

#[derive(Clone, Copy)]
enum Scalar {
    Unary(extern "C" fn(f32) -> f32),
    Binary(extern "C" fn(f32, f32) -> f32),
}

macro_rules! core_math {
    ($($kind:ident $parameters:tt: $($name:ident)*;)*) => {
        fn of_core_math(symbol: &str) -> Option<Scalar> {
            unsafe extern "C" {
                $($(safe fn $name $parameters -> f32;)*)*
            }
            match symbol {
                $($(stringify!($name) => Some(Scalar::$kind($name)),)*)*
                _ => None,
            }
        }
    };
}
core_math! {
    Unary(x: f32): cr_logf cr_log2f cr_log10f cr_expf cr_exp2f cr_exp10f cr_sinhf cr_coshf cr_sinpif
        cr_cospif cr_sinf cr_cosf cr_tanf cr_tanhf cr_expm1f cr_log1pf cr_asinf cr_acosf cr_atanf
        cr_asinhf cr_acoshf cr_atanhf cr_cbrtf cr_rsqrtf cr_erff cr_erfcf cr_tanpif;
    Binary(a: f32, b: f32): cr_powf cr_atan2f cr_hypotf;
}

pub fn run() -> Result<()> {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../target/release/libprogmath_c.so");
    // SAFETY: loading it runs no code of ours.
    let library =
        unsafe { Library::new(path) }.context("run cargo build --release -p progmath-c")?;

    let mut table = Table::new(
        "cr_ calls: nanoseconds to nearest, and our speed over CORE-MATH's",
        &["ours", "CORE-MATH", "throughput", "latency", "throughput, rounding up"],
    );
    for (subject, [throughput, latency, upward]) in
        least_times(|subject| scalars(&library, subject))?
    {
        let ratio = |[ours, theirs]: [f64; 2]| Ratio(theirs / ours);
        let [a, b] = throughput.map(Nanoseconds);
        table.row(subject.c_name(), &[a, b, ratio(throughput), ratio(latency), ratio(upward)]);
    }
    table.finish();

    let mut table = Table::new(
        "Arrays of 4,096: their speed over that of the Rust slices",
        &["float", "f16", "bf16"],
    );
    let of_types = |subject| {
        Ok([
            arrays::<f32>(&library, subject)?,
            arrays::<f16>(&library, subject)?,
            arrays::<bf16>(&library, subject)?,
        ])
    };
    for (subject, times) in least_times(of_types)? {
        table.row(subject.c_name(), &times.map(|[in_c, in_rust]| Ratio(in_rust / in_c)));
    }
    table.finish();
    Ok(())
}

/// Our times and CORE-MATH's: of independent calls, of a chain, and of independent calls rounding up.
fn scalars(library: &Library, subject: Subject) -> Result<[[f64; 2]; 3]> {
    let symbol = format!("cr_{}f", subject.c_name());
    let Some(theirs) = of_core_math(&symbol) else { return Ok([[f64::NAN; 2]; 3]) };
    // SAFETY: the header gives it this type.
    let ours = unsafe {
        match subject {
            Subject::Unary(_) => Scalar::Unary(*library.get(symbol.as_bytes())?),
            Subject::Binary(_) => Scalar::Binary(*library.get(symbol.as_bytes())?),
        }
    };
    let inputs = &subject.inputs(Format::F32, LENGTH);
    let ways: [(Calls, _); 3] = [
        (calls::<false>, FE_TONEAREST),
        (calls::<true>, FE_TONEAREST),
        (calls::<false>, FE_UPWARD),
    ];
    Ok(ways.map(|(calls, mode)| {
        let with = |function| move |dst: &mut [f32]| calls(function, inputs, dst, mode);
        race([&with(ours), &with(theirs)])
    }))
}

type Calls = fn(Scalar, &[Vec<f32>], &mut [f32], c_int);

/// A call for each element, with the CPU in `mode`. If `CHAINED`, each waits for the one before.
#[inline(never)]
fn calls<const CHAINED: bool>(function: Scalar, inputs: &[Vec<f32>], dst: &mut [f32], mode: c_int) {
    let (zero, mut last) = (black_box(0), 0f32);
    let after = |x: f32, last: f32| {
        if CHAINED { f32::from_bits(x.to_bits() | last.to_bits() & zero) } else { x }
    };
    // SAFETY: Rust does no arithmetic on floats until the mode is back.
    unsafe { fesetround(mode) };
    match black_box(function) {
        Scalar::Unary(function) => {
            for (&x, y) in inputs[0].iter().zip(dst) {
                last = function(after(x, last));
                *y = last;
            }
        }
        Scalar::Binary(function) => {
            for ((&a, &b), y) in inputs[0].iter().zip(&inputs[1]).zip(dst) {
                last = function(after(a, last), b);
                *y = last;
            }
        }
    }
    // SAFETY: it is the mode that Rust assumes.
    unsafe { fesetround(FE_TONEAREST) };
}

fn arrays<T: Element>(library: &Library, subject: Subject) -> Result<[f64; 2]> {
    type Unary<T> = unsafe extern "C" fn(*const T, *mut T, usize, c_int) -> c_int;
    type Binary<T> = unsafe extern "C" fn(*const T, *const T, *mut T, usize, c_int) -> c_int;
    let symbol = format!("progmath_{}{}_array", subject.c_name(), T::SUFFIX);
    let inputs = narrowed::<T>(&subject.inputs(T::FORMAT, LENGTH));
    // SAFETY: the header gives it the one of these types that is called.
    let (unary, binary): (Unary<T>, Binary<T>) =
        unsafe { (*library.get(symbol.as_bytes())?, *library.get(symbol.as_bytes())?) };
    let from_c = |dst: &mut [T]| {
        // SAFETY: each array has `LENGTH` elements.
        let status = unsafe {
            match &inputs[..] {
                [a, b] => binary(a.as_ptr(), b.as_ptr(), dst.as_mut_ptr(), LENGTH, 0),
                _ => unary(inputs[0].as_ptr(), dst.as_mut_ptr(), LENGTH, 0),
            }
        };
        assert_eq!(status, 0);
    };
    Ok(race([&from_c, &|dst| subject.slice(&inputs, dst)]))
}

type Writer<'a, T> = &'a dyn Fn(&mut [T]);

/// The least nanoseconds an element of each, as they take turns on one output.
fn race<T: Element>(rivals: [Writer<'_, T>; 2]) -> [f64; 2] {
    let dst = &RefCell::new(vec![T::narrow(0.0); LENGTH]);
    let mut jobs =
        rivals.map(|rival| Job::new((), LENGTH, move || rival(black_box(&mut dst.borrow_mut()))));
    for _ in 0..ROUNDS {
        jobs.iter_mut().for_each(Job::take_turn);
    }
    jobs.map(|Job { key: (), least, .. }| least)
}
