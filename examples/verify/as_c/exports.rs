//! The functions that a shared library exports, one call at a time, against the oracle's account of their exceptions.

use super::environment::{FE_DIVBYZERO, FE_INVALID, FE_OVERFLOW, FE_UNDERFLOW, MODES, flags_of};
use super::fast_paths::expected;
use super::inputs::Checked;
use crate::settings::Settings;
use anyhow::{Context, Result, ensure};
use errno::{Errno, errno, set_errno};
use libloading::Library;
use progmath::internal::Operation;
use progmath::{Backend, Rounding};
use progmath_oracle::{Oracle, rug::Float};
use std::arch::asm;
use std::ffi::c_int;
use std::mem::transmute;
use std::path::Path;
use support::sweep::Tally;

const EDOM: c_int = 33;
const ERANGE: c_int = 34;

pub struct Exports {
    library: Library,
    /// Whether it has C's own names, and so sets `errno`.
    is_libm: bool,
}

/// One function on one type.
pub struct Exported<T> {
    function: Operation,
    is_libm: bool,
    scalar: usize,
    /// The letter, the bytes and the address of each vector variant that can run here.
    variants: Vec<(char, usize, usize)>,
    of_type: std::marker::PhantomData<T>,
}

impl Exports {
    pub fn open(path: &Path) -> Result<Self> {
        let whole = path.canonicalize().with_context(|| path.display().to_string())?;
        // SAFETY: the user has asked to run this library's code.
        let library = unsafe { Library::new(whole) }?;
        let mut exports = Self { library, is_libm: false };
        exports.is_libm = exports.address("cr_expf").is_err();
        ensure!(
            !exports.is_libm || exports.address("_ZGVdN8v_sinpif").is_ok(),
            "{} is neither libprogmath_c nor libprogmath_libm",
            path.display()
        );
        Ok(exports)
    }

    pub fn should_have(&self, function: Operation) -> bool {
        !self.is_libm || function.facts().in_c
    }

    fn address(&self, name: &str) -> Result<usize> {
        // SAFETY: it is only read as an address.
        Ok(*unsafe { self.library.get::<usize>(name.as_bytes()) }?)
    }

    pub fn find<T: Checked>(&self, function: Operation) -> Result<Exported<T>> {
        let name =
            format!("{}{}{}", if self.is_libm { "" } else { "cr_" }, function.c_name(), T::SUFFIX);
        let mut variants = Vec::new();
        // `bindings/libm/tests/vectors.c` calls the variants that take pointers.
        for (letter, bytes) in [('b', 16), ('c', 32), ('d', 32), ('e', 64)]
            .into_iter()
            .filter(|_| function.results().len() == 1)
        {
            let arguments = "v".repeat(function.arguments().len());
            let address = self
                .address(&format!("_ZGV{letter}N{}{arguments}_{name}", bytes / size_of::<T>()))?;
            variants.extend(
                (bytes < 64 || Backend::Avx512.is_available()).then_some((letter, bytes, address)),
            );
        }
        let (scalar, of_type) = (self.address(&name)?, std::marker::PhantomData);
        Ok(Exported { function, is_libm: self.is_libm, scalar, variants, of_type })
    }
}

/// Calls a variant of so many bytes on two vectors, and leaves its results in the first.
///
/// # Safety
/// The CPU has its instructions, and both pointers are to so many bytes.
unsafe fn call_variant(address: usize, bytes: usize, a: *mut u8, b: *const u8) {
    macro_rules! through {
        ($first:literal $second:literal) => {
            asm!(
                concat!("vmovups ", $first, ", [r12]"), concat!("vmovups ", $second, ", [{b}]"),
                "call {address}", concat!("vmovups [r12], ", $first), "vzeroupper",
                address = in(reg) address, b = in(reg) b, in("r12") a, clobber_abi("C"),
            )
        };
    }
    // SAFETY: the caller's promise. A callee keeps `r12`.
    unsafe {
        match bytes {
            16 => through!("xmm0" "xmm1"),
            32 => through!("ymm0" "ymm1"),
            _ => through!("zmm0" "zmm1"),
        }
    }
}

/// What one call gives: the encodings of its results, its flags and its `errno`.
type Outcome = [u64; 4];

impl<T: Checked> Exported<T> {
    /// The value, with any exponent, so closely that it rounds as the true one does.
    fn true_value(&self, x: [T; 2]) -> Float {
        match self.function.has_f64() {
            true => support::f64_oracles(self.function)[0].value(x.map(Into::into), 64),
            false => {
                let oracle = Oracle::named(self.function.name()).expect("each function has one");
                Float::with_val(53, oracle.value_by_mpfr(x[0].into() as f32))
            }
        }
    }

    /// What Annex F asks of a call whose results are `y`.
    fn owed(&self, x: [T; 2], y: [T; 2]) -> Outcome {
        if x.iter().any(|x| x.is_signalling()) {
            return [T::NAN.bits(), T::NAN.bits(), FE_INVALID as u64, 0];
        }
        let (sizes, result) = (x.map(T::size), y[0].into());
        let (flags, error) = if result.is_nan() {
            if sizes.iter().any(|&it| it > T::INFINITY) { (0, 0) } else { (FE_INVALID, EDOM) }
        } else if y[0].is_ordinary() || sizes.iter().any(|&it| it >= T::INFINITY) {
            (0, 0)
        } else {
            let value = self.true_value(x);
            let exponent = value.get_exp().unwrap_or(0);
            if value.is_infinite() {
                (FE_DIVBYZERO, ERANGE)
            } else if result.is_infinite() || exponent > T::END {
                (FE_OVERFLOW, ERANGE)
            } else if exponent <= 2 - T::END && value != result {
                (FE_UNDERFLOW, if result == 0.0 { ERANGE } else { 0 })
            } else {
                (0, 0)
            }
        };
        [y[0].bits(), y[1].bits(), flags as u64, if self.is_libm { error as u64 } else { 0 }]
    }

    fn call(&self, [a, b]: [T; 2], y: &mut [T; 2]) {
        // SAFETY: those are its signatures, and the ABI lets a function ignore a second argument.
        unsafe {
            match self.function.results().len() {
                1 => *y = [transmute::<usize, extern "C" fn(T, T) -> T>(self.scalar)(a, b); 2],
                _ => transmute::<usize, extern "C" fn(T, *mut T, *mut T)>(self.scalar)(
                    a, &mut y[0], &mut y[1],
                ),
            }
        }
    }

    pub fn visit(&self, calls: &[[T; 2]], settings: &Settings, tally: &mut Tally) {
        for (mode, number) in MODES {
            let observe = |calls: &mut dyn FnMut()| {
                set_errno(Errno(0));
                [flags_of(settings, number, calls) as u64, errno().0 as u64]
            };
            let [y, z] = expected(self.function, calls, mode);
            let z = if z.is_empty() { &y } else { &z };
            let owed: Vec<_> = (0..calls.len())
                .map(|index| self.owed(calls[index], [y[index], z[index]]))
                .collect();
            for (&x, owed) in calls.iter().zip(&owed) {
                let mut y = x;
                let [flags, error] = observe(&mut || self.call(x, &mut y));
                let found = [y[0].bits(), y[1].bits(), flags, error];
                tally
                    .compare(found.into_iter(), owed, |part| describe(part, "the scalar", mode, x));
            }
            for &(letter, bytes, address) in &self.variants {
                let lanes = bytes / size_of::<T>();
                // Neighbours share a vector, and then each input fills one.
                let together = (0..calls.len() / lanes).map(|vector| (vector * lanes, 1));
                let alone = (0..calls.len()).filter(|_| number == 0).map(|index| (index, 0));
                for (first, step) in together.chain(alone) {
                    let indices = (0..lanes).map(|lane| first + lane * step);
                    let [mut a, b] = [0, 1].map(|input| {
                        indices.clone().map(|it| calls[it][input]).collect::<Vec<T>>()
                    });
                    // SAFETY: the CPU has the variant's instructions, and each array has its lanes.
                    let mut call = || unsafe {
                        call_variant(address, bytes, a.as_mut_ptr().cast(), b.as_ptr().cast())
                    };
                    let [flags, error] = observe(&mut call);
                    let all_flags = indices.clone().fold(0, |all, it| all | owed[it][2]);
                    let last_error =
                        indices.clone().map(|it| owed[it][3]).rfind(|&it| it != 0).unwrap_or(0);
                    // A vector of `f32` may underflow where its result does not.
                    let spurious =
                        if T::WIDTH == 32 { FE_UNDERFLOW as u64 & !all_flags } else { 0 };
                    for (y, index) in a.iter().zip(indices) {
                        let found = [y.bits(), y.bits(), flags & !spurious, error];
                        let wanted = [owed[index][0], owed[index][1], all_flags, last_error];
                        tally.compare(found.into_iter(), &wanted, |part| {
                            describe(part, &format!("variant {letter}"), mode, calls[index])
                        });
                    }
                }
            }
        }
    }
}

fn describe<T: Checked>(part: usize, form: &str, mode: Rounding, x: [T; 2]) -> String {
    let part = ["the first result", "the last result", "the flags", "errno"][part];
    format!("{part} of {form}, {mode}, at {:x?}", x.map(T::bits))
}
