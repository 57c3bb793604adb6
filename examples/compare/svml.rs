//! Intel SVML, from the library that the variable `SVML_LIB` names.
#![allow(unsafe_code, reason = "it calls into a shared library")]

use crate::contenders::Contender;
use progmath::Function;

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
    use anyhow::Context;
    use std::arch::x86_64::*;

    macro_rules! looping {
        ($name:ident $feature:literal $vector:ident $lanes:literal $load:ident $store:ident) => {
            /// # Safety
            /// `entry` is the address of a function from one vector to one vector.
            #[target_feature(enable = $feature)]
            #[allow(improper_ctypes_definitions, reason = "vectors travel in registers")]
            unsafe fn $name(entry: usize, src: &[f32], dst: &mut [f32]) {
                type Entry = unsafe extern "C" fn($vector) -> $vector;
                // SAFETY: the caller's promise.
                let entry: Entry = unsafe { std::mem::transmute(entry) };
                // SAFETY: each array is one vector long.
                let call = |x: &[f32; $lanes], y: &mut [f32; $lanes]| unsafe {
                    $store(y.as_mut_ptr(), entry($load(x.as_ptr())))
                };
                let ((whole, tail), (outputs, last)) = (src.as_chunks(), dst.as_chunks_mut());
                for (x, y) in whole.iter().zip(outputs) {
                    call(x, y);
                }
                if !tail.is_empty() {
                    let mut y = [0.0; $lanes];
                    call(&std::array::from_fn(|lane| tail[lane.min(tail.len() - 1)]), &mut y);
                    last.copy_from_slice(&y[..last.len()]);
                }
            }
        };
    }
    looping!(by_16 "avx512f" __m512 16 _mm512_loadu_ps _mm512_storeu_ps);
    looping!(by_8 "avx2" __m256 8 _mm256_loadu_ps _mm256_storeu_ps);

    let Some(path) = std::env::var_os("SVML_LIB") else { return Ok(Vec::new()) };
    // SVML needs this library from its own directory, where the loader does not look.
    // SAFETY: the user vouches for that directory.
    std::mem::forget(unsafe {
        libloading::Library::new(std::path::Path::new(&path).with_file_name("libintlc.so.5"))
    });
    // SAFETY: the user vouches that this is SVML.
    let library = unsafe { libloading::Library::new(&path) }
        .with_context(|| format!("SVML_LIB={}", path.display()))?;
    let library: &libloading::Library = Box::leak(Box::new(library));
    let (avx512, avx2) =
        (progmath::Backend::Avx512.is_available(), progmath::Backend::Avx2.is_available());
    type Loop = unsafe fn(usize, &[f32], &mut [f32]);
    let kinds: [(&str, bool, Loop); 4] = [
        ("16_cr_z0", avx512, by_16),
        ("16_ha_z0", avx512, by_16),
        ("8_cr_l9", avx2, by_8),
        ("8_ha_l9", avx2, by_8),
    ];
    let contender = |(name, (suffix, runs, looping)): (&str, (&str, bool, Loop))| {
        let symbol = format!("__svml_{}f{suffix}", function.c_name());
        // SAFETY: only the address is read.
        let entry = *unsafe { library.get::<usize>(symbol.as_bytes()) }.ok().filter(|_| runs)?;
        // SAFETY: the CPU has the features, and the name gives the entry's type.
        let throughput =
            Box::new(move |src: &[f32], dst: &mut [f32]| unsafe { looping(entry, src, dst) });
        Some(Contender { name: name.into(), throughput, latency: None })
    };
    Ok(NAMES.into_iter().zip(kinds).filter_map(contender).collect())
}
