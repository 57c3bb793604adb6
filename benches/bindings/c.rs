//! The shared library, against CORE-MATH and the Rust slices. Every scalar call goes through a
//! pointer, as one into a shared library does.
#![allow(unsafe_code, reason = "it calls C")]

use crate::subjects::{Element, Subject, least_times, narrowed};
use crate::table::{Cell::*, Table};
use crate::turns::Job;
use anyhow::{Context, Result, ensure};
use half::{bf16, f16};
use libloading::Library;
use progmath::Format;
use progmath_list::Operation;
use std::cell::RefCell;
use std::ffi::c_int;
use std::hint::black_box;
use std::mem::transmute;
use std::process::Command;

const BUILT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../target/release");
const LENGTH: usize = 4096;
const SHORT: usize = 16;
const ROUNDS: usize = 20;

/// `<fenv.h>`'s.
const FE_TONEAREST: c_int = 0;
const FE_UPWARD: c_int = if cfg!(target_arch = "x86_64") { 0x800 } else { 0x40_0000 };

unsafe extern "C" {
    fn fesetround(mode: c_int) -> c_int;
}

/// C's `float` or `double`.
trait InC: Copy + Default {
    /// What ends a name.
    const SUFFIX: &str;
    const NAME: &str;

    /// An array for each argument, if the function has this type.
    fn inputs(subject: Subject) -> Option<Vec<Vec<Self>>>;
    /// The same value, which the CPU cannot have before `last`. `zero` is 0.
    fn after(self, last: Self, zero: u8) -> Self;
    /// The address of CORE-MATH's function, or null.
    fn in_core_math(operation: Operation) -> *const ();
}

macro_rules! in_c {
    ($float:ident $bits:ident $name:literal [$($suffix:ident)?], $inputs:expr, $($variant:ident $c:ident)*) => {
        impl InC for $float {
            const SUFFIX: &str = concat!($(stringify!($suffix))?);
            const NAME: &str = $name;

            fn inputs(subject: Subject) -> Option<Vec<Vec<Self>>> {
                $inputs(subject)
            }
            fn after(self, last: Self, zero: u8) -> Self {
                Self::from_bits(self.to_bits() | last.to_bits() & $bits::from(zero))
            }
            /// Where CORE-MATH has one, the import shadows the stand-in.
            #[allow(non_upper_case_globals, dead_code, unused_imports)]
            fn in_core_math(operation: Operation) -> *const () {
                match operation {
                    $(Operation::$variant => {
                        const $c: usize = 0;
                        {
                            use core_math_sys::*;
                            $c as *const ()
                        }
                    })*
                }
            }
        }
    };
}

macro_rules! define {
    ($([$name:ident $variant:ident $c:ident $($rest:tt)*])*) => {
        pastey::paste! {
            in_c!(f32 u32 "float" [f], |it: Subject| Some(it.inputs(Format::F32, LENGTH)), $($variant [<cr_ $c f>])*);
            in_c!(f64 u64 "double" [], |it: Subject| it.inputs_in_f64(LENGTH), $($variant [<cr_ $c>])*);
        }
    };
}
progmath_list::all_rows!(define);

pub fn run() -> Result<()> {
    let path = format!("{BUILT}/libprogmath_c.so");
    // SAFETY: loading it runs no code of ours.
    let library =
        unsafe { Library::new(path) }.context("run cargo build --release -p progmath-c")?;
    scalar_table::<f32>(&library)?;
    scalar_table::<f64>(&library)?;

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

    let mut table = Table::new(
        "Arrays of 16 float: nanoseconds a call, how many of those a Rust slice does without, and their speed over that of cr_ calls",
        &["array", "fixed cost", "against scalars"],
    );
    for (subject, times) in least_times(|subject| short_arrays(&library, subject))? {
        let [[array, slice], [_, scalars]] = times.map(|it| it.map(|time| time * SHORT as f64));
        table.row(
            subject.c_name(),
            &[Nanoseconds(array), Nanoseconds(array - slice), Ratio(scalars / array)],
        );
    }
    table.finish();

    let mut table = Table::new(
        "Plain loops that GCC has vectorized: their speed over that of the arrays",
        &[
            "float, -march=native",
            "double, -march=native",
            "float, -march=x86-64",
            "double, -march=x86-64",
        ],
    );
    let [native, plain] = [vectorized_loops("-march=native")?, vectorized_loops("-march=x86-64")?];
    let of_builds = |subject| {
        Ok([
            loops::<f32>(&library, &native, subject)?,
            loops::<f64>(&library, &native, subject)?,
            loops::<f32>(&library, &plain, subject)?,
            loops::<f64>(&library, &plain, subject)?,
        ])
    };
    for (subject, times) in least_times(of_builds)? {
        table.row(subject.c_name(), &times.map(|[in_loop, in_array]| Ratio(in_array / in_loop)));
    }
    table.finish();
    Ok(())
}

fn scalar_table<T: InC>(library: &Library) -> Result<()> {
    let mut table = Table::new(
        &format!(
            "cr_ calls on {}: nanoseconds to nearest, and our speed over CORE-MATH's or our own",
            T::NAME
        ),
        &[
            "ours",
            "CORE-MATH",
            "throughput",
            "latency",
            "throughput, rounding up",
            "rounding up, over ours to nearest",
        ],
    );
    for (subject, [throughput, latency, upward]) in
        least_times(|subject| scalars::<T>(library, subject))?
    {
        let ratio = |[ours, theirs]: [f64; 2]| Ratio(theirs / ours);
        let ([a, b], of_modes) = (throughput.map(Nanoseconds), Ratio(throughput[0] / upward[0]));
        table.row(
            subject.c_name(),
            &[a, b, ratio(throughput), ratio(latency), ratio(upward), of_modes],
        );
    }
    table.finish();
    Ok(())
}

/// Our times and CORE-MATH's: of independent calls, of a chain, and of independent calls rounding up.
fn scalars<T: InC>(library: &Library, subject: Subject) -> Result<[[f64; 2]; 3]> {
    let Some(inputs) = &T::inputs(subject) else { return Ok([[f64::NAN; 2]; 3]) };
    let symbol = format!("cr_{}{}", subject.c_name(), T::SUFFIX);
    // SAFETY: it is only read as an address.
    let ours: *const () = *unsafe { library.get(symbol.as_bytes()) }?;
    let theirs = Some(T::in_core_math(subject.operation())).filter(|it| !it.is_null());
    let ways: [(Calls<T>, _); 3] = [
        (calls::<T, false>, FE_TONEAREST),
        (calls::<T, true>, FE_TONEAREST),
        (calls::<T, false>, FE_UPWARD),
    ];
    Ok(ways.map(|(calls, mode)| {
        let with = |function| move |dst: &mut [T]| calls(function, inputs, dst, mode);
        let [our_time, their_time] = race([&with(ours), &with(theirs.unwrap_or(ours))]);
        [our_time, theirs.map_or(f64::NAN, |_| their_time)]
    }))
}

type Calls<T> = fn(*const (), &[Vec<T>], &mut [T], c_int);

/// A call for each element, with the CPU in `mode`. If `CHAINED`, each waits for the one before.
#[inline(never)]
fn calls<T: InC, const CHAINED: bool>(
    function: *const (),
    inputs: &[Vec<T>],
    dst: &mut [T],
    mode: c_int,
) {
    let (function, zero, mut last) = (black_box(function), black_box(0), T::default());
    let after = |x: T, last: T| if CHAINED { x.after(last, zero) } else { x };
    // SAFETY: both libraries declare the function with the one of these types that is called. Rust does no
    // arithmetic on floats until the mode is the one that it assumes again.
    unsafe {
        fesetround(mode);
        if let [a, b] = inputs {
            for ((&a, &b), y) in a.iter().zip(b).zip(dst) {
                last =
                    transmute::<*const (), extern "C" fn(T, T) -> T>(function)(after(a, last), b);
                *y = last;
            }
        } else {
            for (&x, y) in inputs[0].iter().zip(dst) {
                last = transmute::<*const (), extern "C" fn(T) -> T>(function)(after(x, last));
                *y = last;
            }
        }
        fesetround(FE_TONEAREST);
    }
}

/// A library with a plain loop over each `cr_` function, named `loop_exp` and so on, with the signature of its array.
fn vectorized_loops(option: &str) -> Result<Library> {
    let mut source = "#define PROGMATH_VECTORIZE\n#include <progmath.h>\n".to_owned();
    for function in Subject::all().map(Subject::operation) {
        for (of, suffix) in
            [("float", "f"), ("double", "")].into_iter().take(1 + usize::from(function.has_f64()))
        {
            let (name, arguments) =
                (format!("{}{suffix}", function.c_name()), function.arguments());
            let inputs: String = arguments.iter().map(|x| format!("const {of} *{x}, ")).collect();
            let elements: Vec<_> = arguments.iter().map(|x| format!("{x}[i]")).collect();
            source += &format!(
                "int loop_{name}({inputs}{of} *dst, size_t n, int mode) {{\n\
                 for (size_t i = 0; i < n; i++) dst[i] = cr_{name}({});\nreturn mode;\n}}\n",
                elements.join(", ")
            );
        }
    }
    let directory = tempfile::tempdir()?;
    std::fs::write(directory.path().join("loops.c"), source)?;
    let include = concat!("-I", env!("CARGO_MANIFEST_DIR"), "/../bindings/c/include");
    let status = Command::new("gcc")
        .args([
            "-O3",
            option,
            "-mprefer-vector-width=512",
            "-shared",
            "-fPIC",
            include,
            "loops.c",
            "-o",
            "loops.so",
        ])
        .args([format!("-L{BUILT}"), format!("-Wl,-rpath,{BUILT}"), "-lprogmath_c".to_owned()])
        .current_dir(&directory)
        .status();
    ensure!(status.context("gcc")?.success(), "gcc cannot build the loops");
    // SAFETY: loading it runs no code of ours.
    Ok(unsafe { Library::new(directory.path().join("loops.so")) }?)
}

/// The times of a loop and of its array function.
fn loops<T: InC>(library: &Library, loops: &Library, subject: Subject) -> Result<[f64; 2]> {
    let Some(inputs) = &T::inputs(subject) else { return Ok([f64::NAN; 2]) };
    let name = format!("{}{}", subject.c_name(), T::SUFFIX);
    let in_loop = array_call(loops, &format!("loop_{name}"), inputs)?;
    Ok(race([&in_loop, &array_call(library, &format!("progmath_{name}_array"), inputs)?]))
}

fn arrays<T: Element>(library: &Library, subject: Subject) -> Result<[f64; 2]> {
    let symbol = format!("progmath_{}{}_array", subject.c_name(), T::SUFFIX);
    let inputs = narrowed::<T>(&subject.inputs(T::FORMAT, LENGTH));
    Ok(race([&array_call(library, &symbol, &inputs)?, &|dst| subject.slice(&inputs, dst)]))
}

/// The times of short arrays, first beside the Rust slices and then beside scalar calls.
fn short_arrays(library: &Library, subject: Subject) -> Result<[[f64; 2]; 2]> {
    let (name, inputs) = (subject.c_name(), subject.inputs(Format::F32, LENGTH));
    let first: Vec<Vec<f32>> = inputs.iter().map(|input| input[..SHORT].to_vec()).collect();
    let array = array_call(library, &format!("progmath_{name}f_array"), &first)?;
    // SAFETY: it is only read as an address.
    let scalar: *const () = *unsafe { library.get(format!("cr_{name}f").as_bytes()) }?;
    let arrays = |dst: &mut [f32]| dst.chunks_mut(SHORT).for_each(&array);
    Ok([
        race([&arrays, &|dst| dst.chunks_mut(SHORT).for_each(|dst| subject.slice(&first, dst))]),
        race([&arrays, &|dst| calls::<f32, false>(scalar, &inputs, dst, FE_TONEAREST)]),
    ])
}

/// A call, to nearest, of a function with the signature of an array function.
fn array_call<'a, T>(
    library: &Library,
    symbol: &str,
    inputs: &'a [Vec<T>],
) -> Result<impl Fn(&mut [T]) + use<'a, T>> {
    type Unary<T> = unsafe extern "C" fn(*const T, *mut T, usize, c_int) -> c_int;
    type Binary<T> = unsafe extern "C" fn(*const T, *const T, *mut T, usize, c_int) -> c_int;
    // SAFETY: the header gives it the one of these types that is called.
    let (unary, binary): (Unary<T>, Binary<T>) =
        unsafe { (*library.get(symbol.as_bytes())?, *library.get(symbol.as_bytes())?) };
    Ok(move |dst: &mut [T]| {
        // SAFETY: each array is as long as the output, or longer.
        let status = unsafe {
            match inputs {
                [a, b] => binary(a.as_ptr(), b.as_ptr(), dst.as_mut_ptr(), dst.len(), 0),
                _ => unary(inputs[0].as_ptr(), dst.as_mut_ptr(), dst.len(), 0),
            }
        };
        assert_eq!(status, 0);
    })
}

type Writer<'a, T> = &'a dyn Fn(&mut [T]);

/// The least nanoseconds an element of each, as they take turns on one output.
fn race<T: Copy + Default>(rivals: [Writer<'_, T>; 2]) -> [f64; 2] {
    let dst = &RefCell::new(vec![T::default(); LENGTH]);
    let mut jobs =
        rivals.map(|rival| Job::new((), LENGTH, move || rival(black_box(&mut dst.borrow_mut()))));
    for _ in 0..ROUNDS {
        jobs.iter_mut().for_each(Job::take_turn);
    }
    jobs.map(|Job { key: (), least, .. }| least)
}
