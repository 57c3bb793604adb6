//! Intel SVML, from the library that the variable `SVML_LIB` names.
#![allow(unsafe_code, reason = "it calls into a shared library")]

#[cfg(target_arch = "x86_64")]
use progmath::Backend;
use progmath::internal::Operation;
use progmath::{BinaryFunction, Function};
use progmath_benches::contenders::Contender;

/// `_cr` entries are correctly rounded, and `_ha` entries are not.
pub const NAMES: [&str; 4] =
    ["SVML _cr avx512", "SVML _ha avx512", "SVML _cr avx2", "SVML _ha avx2"];

/// The entries that the library has and this CPU can run.
#[cfg(not(target_arch = "x86_64"))]
pub fn contenders(_: Function) -> anyhow::Result<Vec<Contender>> {
    Ok(Vec::new())
}

/// The entries that the library has and this CPU can run.
#[cfg(target_arch = "x86_64")]
pub fn contenders(function: Function) -> anyhow::Result<Vec<Contender>> {
    use progmath_benches::contenders::GELU_SLOPE;
    use std::{arch::x86_64::*, f32::consts::FRAC_1_SQRT_2, mem::transmute};

    macro_rules! looping {
        ($name:ident $feature:literal $vector:ident $lanes:literal
         $splat:ident $add:ident $sub:ident $mul:ident $div:ident) => {
            /// # Safety
            /// Each of `entries` is the address of a function from one vector to one vector.
            #[target_feature(enable = $feature)]
            #[allow(improper_ctypes_definitions, reason = "vectors travel in registers")]
            unsafe fn $name(function: Function, entries: &[usize], src: &[f32], dst: &mut [f32]) {
                type Entry = unsafe extern "C" fn($vector) -> $vector;
                let call = |entry: usize, x: $vector| {
                    // SAFETY: the caller's promise.
                    unsafe { transmute::<usize, Entry>(entry)(x) }
                };
                let (first, last) = (entries[0], entries[entries.len() - 1]);
                let one_plus =
                    |scale: f32, x: $vector| $add($splat(1.0), call(first, $mul(x, $splat(scale))));
                macro_rules! each {
                    ($of_vector:expr) => {
                        // SAFETY: a vector is an array of its lanes.
                        in_blocks(src, dst, |x: [f32; $lanes]| unsafe {
                            transmute::<$vector, [f32; $lanes]>($of_vector(transmute::<
                                [f32; $lanes],
                                $vector,
                            >(x)))
                        })
                    };
                }
                match function {
                    Function::Sigmoid => each!(|x| $div($splat(1.0), one_plus(-1.0, x))),
                    Function::Silu => each!(|x| $div(x, one_plus(-1.0, x))),
                    Function::Gelu => {
                        each!(|x| $mul($mul(x, $splat(0.5)), one_plus(FRAC_1_SQRT_2, x)))
                    }
                    Function::Softplus => each!(|x| call(last, call(first, x))),
                    Function::Logit => each!(|x| call(first, $div(x, $sub($splat(1.0), x)))),
                    Function::Mish => {
                        each!(|x| $mul(x, call(last, call(entries[1], call(first, x)))))
                    }
                    Function::GeluTanh => each!(|x| {
                        let cubic = $add(x, $mul($mul($splat(0.044715), x), $mul(x, x)));
                        $mul($mul(x, $splat(0.5)), one_plus(GELU_SLOPE as f32, cubic))
                    }),
                    _ => each!(|x| call(first, x)),
                }
            }
        };
    }
    looping!(by_16 "avx512f" __m512 16 _mm512_set1_ps _mm512_add_ps _mm512_sub_ps _mm512_mul_ps _mm512_div_ps);
    looping!(by_8 "avx2" __m256 8 _mm256_set1_ps _mm256_add_ps _mm256_sub_ps _mm256_mul_ps _mm256_div_ps);

    let Some(library) = library()? else { return Ok(Vec::new()) };
    type Loop = unsafe fn(Function, &[usize], &[f32], &mut [f32]);
    let contender = |(name, suffix, backend): (&str, String, Backend)| {
        let looping: Loop = if backend == Backend::Avx512 { by_16 } else { by_8 };
        // A formula over `_cr` would be slower, and still not correctly rounded.
        let is_timed = !(function.operation().facts().kind == progmath_list::Kind::Activation
            && name.contains("_cr"));
        let address = |stem: &&str| address(library, stem, &suffix);
        let entries: Vec<usize> =
            stems(function).iter().map(address).collect::<Option<_>>().filter(|_| is_timed)?;
        // SAFETY: the CPU has the features, and the name gives the entry's type.
        let throughput = Box::new(move |src: &[f32], dst: &mut [f32]| unsafe {
            looping(function, &entries, src, dst)
        });
        Some(Contender { name: name.into(), throughput, latency: None })
    };
    Ok(variants::<f32>().filter_map(contender).collect())
}

/// The same on `f64`.
#[cfg(not(target_arch = "x86_64"))]
pub fn of_f64(_: Operation) -> anyhow::Result<Vec<Contender<f64>>> {
    Ok(Vec::new())
}

/// The same on `f64`, for one result. The entry for `sincos` returns two vectors, which Rust cannot take.
#[cfg(target_arch = "x86_64")]
pub fn of_f64(function: Operation) -> anyhow::Result<Vec<Contender<f64>>> {
    use std::{arch::x86_64::*, mem::transmute};

    macro_rules! looping {
        ($name:ident $feature:literal $vector:ident $lanes:literal) => {
            /// # Safety
            /// `entry` is the address of a function from one vector, or two, to one vector.
            #[target_feature(enable = $feature)]
            #[allow(improper_ctypes_definitions, reason = "vectors travel in registers")]
            unsafe fn $name(entry: usize, src: &[f64], dst: &mut [f64]) {
                // A function of one argument ignores the register of the second.
                type Entry = unsafe extern "C" fn($vector, $vector) -> $vector;
                let (a, b) = (&src[..dst.len()], &src[src.len() - dst.len()..]);
                let mut blocks = b.as_chunks().0.iter();
                in_blocks(a, dst, |a: [f64; $lanes]| {
                    let b =
                        blocks.next().copied().unwrap_or_else(|| padded(b.as_chunks::<$lanes>().1));
                    // SAFETY: the caller's promise, and a vector is an array of its lanes.
                    unsafe {
                        let [a, b] = transmute::<[[f64; $lanes]; 2], [$vector; 2]>([a, b]);
                        transmute::<$vector, [f64; $lanes]>(transmute::<usize, Entry>(entry)(a, b))
                    }
                });
            }
        };
    }
    looping!(by_8 "avx512f" __m512d 8);
    looping!(by_4 "avx2" __m256d 4);

    let Some(library) = library()?.filter(|_| function.results().len() == 1) else {
        return Ok(Vec::new());
    };
    let stem = if function == Operation::Rsqrt { "invsqrt" } else { function.c_name() };
    let found = |(name, suffix, backend): (&str, String, Backend)| {
        let entry = address(library, stem, &suffix)?;
        let looping: unsafe fn(usize, &[f64], &mut [f64]) =
            if backend == Backend::Avx512 { by_8 } else { by_4 };
        // SAFETY: the CPU has the features, and the name gives the entry's type.
        let throughput =
            Box::new(move |src: &[f64], dst: &mut [f64]| unsafe { looping(entry, src, dst) });
        Some(Contender { name: name.into(), throughput, latency: None })
    };
    Ok(variants::<f64>().filter_map(found).collect())
}

/// A function over two slices, under its name.
type OfPairs = (&'static str, Box<dyn Fn(&[f32], &[f32], &mut [f32]) + Sync>);

/// The same for a function of two arguments.
#[cfg(not(target_arch = "x86_64"))]
pub fn of_pairs(_: BinaryFunction) -> anyhow::Result<Vec<OfPairs>> {
    Ok(Vec::new())
}

/// The same for a function of two arguments.
#[cfg(target_arch = "x86_64")]
pub fn of_pairs(function: BinaryFunction) -> anyhow::Result<Vec<OfPairs>> {
    use std::{arch::x86_64::*, mem::transmute};

    macro_rules! looping {
        ($name:ident $feature:literal $vector:ident $lanes:literal) => {
            /// # Safety
            /// `entry` is the address of a function from two vectors to one.
            #[target_feature(enable = $feature)]
            #[allow(improper_ctypes_definitions, reason = "vectors travel in registers")]
            unsafe fn $name(entry: usize, a: &[f32], b: &[f32], dst: &mut [f32]) {
                type Entry = unsafe extern "C" fn($vector, $vector) -> $vector;
                let vector = |lanes: [f32; $lanes]| {
                    // SAFETY: a vector is an array of its lanes.
                    unsafe { transmute::<[f32; $lanes], $vector>(lanes) }
                };
                let mut blocks = b.as_chunks().0.iter();
                in_blocks(a, dst, |a| {
                    let b =
                        blocks.next().copied().unwrap_or_else(|| padded(b.as_chunks::<$lanes>().1));
                    // SAFETY: as above, and the caller's promise.
                    unsafe {
                        transmute::<$vector, [f32; $lanes]>(transmute::<usize, Entry>(entry)(
                            vector(a),
                            vector(b),
                        ))
                    }
                });
            }
        };
    }
    looping!(by_16 "avx512f" __m512 16);
    looping!(by_8 "avx2" __m256 8);

    let Some(library) = library()? else { return Ok(Vec::new()) };
    let found = |(name, suffix, backend): (&'static str, String, Backend)| -> Option<OfPairs> {
        let entry = address(library, function.c_name(), &suffix)?;
        let looping: unsafe fn(usize, &[f32], &[f32], &mut [f32]) =
            if backend == Backend::Avx512 { by_16 } else { by_8 };
        // SAFETY: the CPU has the features, and the name gives the entry's type.
        Some((name, Box::new(move |a, b, dst| unsafe { looping(entry, a, b, dst) })))
    };
    Ok(variants::<f32>().filter_map(found).collect())
}

#[cfg(target_arch = "x86_64")]
fn library() -> anyhow::Result<Option<&'static libloading::Library>> {
    use anyhow::Context;
    let Some(path) = std::env::var_os("SVML_LIB") else { return Ok(None) };
    // SVML needs this library from its own directory, where the loader does not look.
    // SAFETY: the user vouches for that directory.
    std::mem::forget(unsafe {
        libloading::Library::new(std::path::Path::new(&path).with_file_name("libintlc.so.5"))
    });
    // SAFETY: the user vouches that this is SVML.
    let library = unsafe { libloading::Library::new(&path) }
        .with_context(|| format!("SVML_LIB={}", path.display()))?;
    Ok(Some(Box::leak(Box::new(library))))
}

/// The name, the suffix and the instruction set of each kind of entry that this CPU can run.
#[cfg(target_arch = "x86_64")]
fn variants<T>() -> impl Iterator<Item = (&'static str, String, Backend)> {
    let kinds = [
        (64, "cr_z0", Backend::Avx512),
        (64, "ha_z0", Backend::Avx512),
        (32, "cr_l9", Backend::Avx2),
        (32, "ha_l9", Backend::Avx2),
    ];
    let all = NAMES.into_iter().zip(kinds).map(|(name, (bytes, kind, backend))| {
        let of_type = if size_of::<T>() == 4 { "f" } else { "" };
        (name, format!("{of_type}{}_{kind}", bytes / size_of::<T>()), backend)
    });
    all.filter(|variant| variant.2.is_available())
}

#[cfg(target_arch = "x86_64")]
fn address(library: &libloading::Library, stem: &str, suffix: &str) -> Option<usize> {
    // SAFETY: only the address is read.
    unsafe { library.get::<usize>(format!("__svml_{stem}{suffix}").as_bytes()) }
        .ok()
        .map(|entry| *entry)
}

/// The entries behind a function, in the order of their calls. An activation has the usual formula.
#[cfg(target_arch = "x86_64")]
fn stems(function: Function) -> Vec<&'static str> {
    match function {
        Function::Sigmoid | Function::Silu => vec!["exp"],
        Function::Gelu => vec!["erf"],
        Function::Softplus => vec!["exp", "log1p"],
        Function::Logit => vec!["log"],
        Function::Mish => vec!["exp", "log1p", "tanh"],
        Function::GeluTanh => vec!["tanh"],
        Function::Rsqrt => vec!["invsqrt"],
        _ => vec![function.c_name()],
    }
}

/// The last input fills the spare lanes.
#[cfg(target_arch = "x86_64")]
#[inline(always)]
fn padded<T: Copy, const N: usize>(tail: &[T]) -> [T; N] {
    std::array::from_fn(|lane| tail[lane.min(tail.len() - 1)])
}

#[cfg(target_arch = "x86_64")]
#[inline(always)]
fn in_blocks<T: Copy, const N: usize>(
    src: &[T],
    dst: &mut [T],
    mut of_block: impl FnMut([T; N]) -> [T; N],
) {
    let ((whole, tail), (outputs, last)) = (src.as_chunks(), dst.as_chunks_mut());
    for (x, y) in whole.iter().zip(outputs) {
        *y = of_block(*x);
    }
    if !tail.is_empty() {
        let y = of_block(padded(tail));
        last.copy_from_slice(&y[..last.len()]);
    }
}
