//! The shared library, against CORE-MATH and the Rust slices. Every scalar call goes through a
//! pointer, as one into a shared library does.
#![allow(unsafe_code, reason = "it calls C")]

use crate::subjects::{Element, Subject, least_times, narrowed};
use crate::table::{Cell::*, Table};
use crate::turns::Job;
use anyhow::{Context, Result};
use half::{bf16, f16};
use libloading::Library;
use progmath::Format;
use progmath_list::Operation;
use std::cell::RefCell;
use std::ffi::c_int;
use std::hint::black_box;
use std::mem::transmute;

const LENGTH: usize = 4096;
const ROUNDS: usize = 20;

/// `<fenv.h>`'s.
const FE_TONEAREST: c_int = 0;
const FE_UPWARD: c_int = if cfg!(target_arch = "x86_64") { 0x800 } else { 0x40_0000 };

unsafe extern "C" {
    fn fesetround(mode: c_int) -> c_int;
}

type Unary = extern "C" fn(f32) -> f32;
type Binary = extern "C" fn(f32, f32) -> f32;

#[derive(Clone, Copy)]
enum Scalar {
    Unary(Unary),
    Binary(Binary),
}

macro_rules! define {
    ($([$name:ident $variant:ident $c:ident $($rest:tt)*])*) => {
        /// The address of CORE-MATH's function, or null. Where it has one, the import shadows the stand-in.
        #[allow(non_upper_case_globals, dead_code, unused_imports)]
        fn in_core_math(operation: Operation) -> *const () {
            match operation {
                $(Operation::$variant => pastey::paste!({
                    const [<cr_ $c f>]: usize = 0;
                    {
                        use core_math_sys::*;
                        [<cr_ $c f>] as *const ()
                    }
                }),)*
            }
        }
    };
}
progmath_list::all_rows!(define);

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
    let theirs = in_core_math(subject.operation());
    if theirs.is_null() {
        return Ok([[f64::NAN; 2]; 3]);
    }
    // SAFETY: both libraries declare it with this type.
    let [ours, theirs] = unsafe {
        [*library.get(symbol.as_bytes())?, theirs].map(|address: *const ()| match subject {
            Subject::Unary(_) => Scalar::Unary(transmute::<*const (), Unary>(address)),
            Subject::Binary(_) => Scalar::Binary(transmute::<*const (), Binary>(address)),
        })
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
