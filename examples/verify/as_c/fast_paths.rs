//! The fast paths that run in the caller's own environment, compiled here as the libraries compile them.
//!
//! They are quick enough to meet every `f32` in each mode. They must raise nothing, and a result that they keep must
//! be that of the slices, and call for no exception.

use super::environment::{FE_INVALID, FE_UNDERFLOW, MODES, flags_of};
use super::inputs::Checked;
use crate::settings::Settings;
use progmath::internal::{
    self, Operation, Quiet, Selected, Stepwise, Values, kernels, try_register,
};
use progmath::{Backend, Rounding};
use progmath_foreign::arithmetic::Fused;
use progmath_foreign::exceptions::of_call;
use progmath_foreign::vectors::{Avx2, Avx512};
use progmath_polyeval::{MulAdd, Unfused, cpu::Register};
use std::arch::x86_64::{__m256, __m256d, __m512, __m512d};
use support::sweep::Tally;

/// The place of each call that a path decides, with its first and last result.
type Decided<T> = Vec<(usize, (T, T))>;

/// Notes the results of each call that the path decides. The CPU must have its features.
type Path<T> = unsafe fn(&[[T; 2]], &mut Decided<T>);

pub struct Paths<T> {
    fused: Path<T>,
    unfused: Path<T>,
    directed: Path<T>,
    /// The path in two words that AVX-512 takes, if there is one, on one lane of any CPU.
    double_words: Option<Path<T>>,
    avx2: Path<T>,
    avx512: Path<T>,
}

#[derive(Clone, Copy)]
struct DoubleWords;

impl MulAdd for DoubleWords {
    const TAKES_DOUBLE_WORDS: bool = true;

    #[inline(always)]
    fn narrow(self, a: f32, b: f32, c: f32) -> f32 {
        a.mul_add(b, c)
    }
    #[inline(always)]
    fn wide(self, a: f64, b: f64, c: f64) -> f64 {
        a.mul_add(b, c)
    }
}

const fn has_double_words<T: Copy, K: Stepwise<T, IN, OUT>, const IN: usize, const OUT: usize>(
    _: K,
) -> bool {
    K::PREFERS_SINGLE_FPU
}

#[target_feature(enable = "avx2,fma,bmi1,bmi2")]
fn scalars<T: Copy, const IN: usize, const OUT: usize>(
    kernel: impl Stepwise<T, IN, OUT>,
    with: impl MulAdd,
    calls: &[[T; 2]],
    decided: &mut Decided<T>,
) {
    for (index, &x) in calls.iter().enumerate() {
        if let Some(y) = kernel.try_one(Values::from_ends(x.into()), Quiet, with) {
            decided.push((index, y.ends()));
        }
    }
}

/// Where a register is left, each of its lanes gets one of its own, so that no neighbour hides it.
#[inline(always)]
fn registers<R, K, const IN: usize, const OUT: usize>(
    kernel: K,
    isa: R::Isa,
    calls: &[[R::Element; 2]],
    decided: &mut Decided<R::Element>,
) where
    R: Register,
    K: Stepwise<R::Element, IN, OUT, Lanes<R::Isa> = R::Lanes>,
{
    let lanes = size_of::<R>() / size_of::<R::Element>();
    // SAFETY: any bits are a vector.
    let blank = unsafe { std::mem::zeroed::<R>() }.to_array();
    let (mut start, mut alone_until) = (0, 0);
    while start < calls.len() {
        let taken = if start < alone_until || start + lanes > calls.len() { 1 } else { lanes };
        let mut x = [R::from_array(blank); IN];
        for (input, register) in x.iter_mut().enumerate() {
            let mut elements = blank;
            match taken {
                1 => elements.as_mut().fill(calls[start][input]),
                _ => elements
                    .as_mut()
                    .iter_mut()
                    .zip(&calls[start..])
                    .for_each(|(to, x)| *to = x[input]),
            }
            *register = R::from_array(elements);
        }
        match try_register(kernel, isa, x, Quiet) {
            Some(y) => {
                let (y, z) = (y[0].to_array(), y[OUT - 1].to_array());
                decided.extend(
                    (0..taken).map(|lane| (start + lane, (y.as_ref()[lane], z.as_ref()[lane]))),
                );
                start += taken;
            }
            None if taken == 1 => start += 1,
            None => alone_until = start + lanes,
        }
    }
}

macro_rules! paths_if_named {
    (($function:ident $float:ident $middle:ident $long:ident) [$name:ident $variant:ident $($rest:tt)*]) => {
        if $function == Operation::$variant {
            use kernels::$float::$name::Function;

            #[target_feature(enable = "avx2,fma,f16c")]
            fn avx2(calls: &[[$float; 2]], decided: &mut Decided<$float>) {
                registers::<$middle, _, _, _>(Function, Avx2::enabled(), calls, decided);
            }
            #[target_feature(enable = "avx512f,avx512dq")]
            fn avx512(calls: &[[$float; 2]], decided: &mut Decided<$float>) {
                registers::<$long, _, _, _>(Function, Avx512::enabled(), calls, decided);
            }
            // SAFETY: whoever calls a path knows that the CPU has its features.
            return unsafe {
                Paths {
                    fused: |calls, decided| {
                        scalars(Function, Fused::<false>::enabled(), calls, decided)
                    },
                    unfused: |calls, decided| scalars(Function, Unfused, calls, decided),
                    directed: |calls, decided| {
                        scalars(Function, Fused::<true>::enabled(), calls, decided)
                    },
                    double_words: const {
                        let path: Path<$float> =
                            |calls, decided| scalars(Function, DoubleWords, calls, decided);
                        if has_double_words::<$float, _, _, _>(Function) {
                            Some(path)
                        } else {
                            None
                        }
                    },
                    avx2,
                    avx512,
                }
            };
        }
    };
}

pub fn of_f32(function: Operation) -> Paths<f32> {
    progmath_list::each_row!(paths_if_named (function f32 __m256 __m512));
    unreachable!("each function has a row")
}

pub fn of_f64(function: Operation) -> Paths<f64> {
    progmath_list::each_f64_row!(paths_if_named (function f64 __m256d __m512d));
    unreachable!("the caller has asked whether it has that form")
}

/// The results of the slices.
pub fn expected<T: Checked>(function: Operation, calls: &[[T; 2]], mode: Rounding) -> [Vec<T>; 2] {
    let [a, b] = [0, 1].map(|input| calls.iter().map(|x| x[input]).collect::<Vec<T>>());
    let (mut y, mut z) =
        (a.clone(), if function.results().len() == 2 { a.clone() } else { Vec::new() });
    internal::slices(function)(Selected::best(), Some(&a), &b, &mut y, &mut z, mode);
    [y, z]
}

pub fn visit<T: Checked>(
    function: Operation,
    calls: &[[T; 2]],
    settings: &Settings,
    tally: &mut Tally,
) {
    let (paths, mut decided) = (T::paths(function), Vec::with_capacity(calls.len()));
    let of_inputs =
        if calls.as_flattened().iter().any(|x| x.is_signalling()) { FE_INVALID } else { 0 };
    // A vector of `f32` has no room for the powers of a small input.
    let of_vectors = of_inputs | if T::WIDTH == 32 { FE_UNDERFLOW } else { 0 };
    let has = |backend| settings.backends.contains(&backend);
    let to_nearest = [
        Some(("fused", paths.fused, of_inputs)),
        Some(("unfused", paths.unfused, of_inputs)),
        paths.double_words.map(|path| ("double words", path, of_vectors)),
        has(Backend::Avx2).then_some(("avx2", paths.avx2, of_vectors)),
        has(Backend::Avx512).then_some(("avx512", paths.avx512, of_vectors)),
    ];
    let directed = [Some(("directed", paths.directed, of_inputs))];
    for (mode, number) in MODES {
        let mut slices = None;
        for &(name, path, allowed) in
            (if number == 0 { &to_nearest[..] } else { &directed }).iter().flatten()
        {
            decided.clear();
            // SAFETY: the CPU has AVX2 and FMA, and each back end of the settings.
            let flags = flags_of(settings, number, &mut || unsafe { path(calls, &mut decided) });
            let describe =
                |index: usize| format!("{name}, {mode}, at {:x?}", calls[index].map(T::bits));
            tally.compare([flags & !allowed].into_iter(), &[0], |_| {
                format!("the flags, from {}", describe(0))
            });
            if decided.is_empty() {
                continue;
            }
            let [y, z] = &*slices.get_or_insert_with(|| expected(function, calls, mode));
            let z = if z.is_empty() { y } else { z };
            tally.results += decided.len() as u64;
            for &(index, found) in &decided {
                let (found, wanted) =
                    ([found.0, found.1].map(T::bits), [y[index], z[index]].map(T::bits));
                if found != wanted {
                    tally.compare(found.into_iter(), &wanted, |_| describe(index));
                } else if !y[index].is_ordinary() {
                    let owed =
                        of_call(function, internal::scalar(function), calls[index], y[index]);
                    tally.compare([0].into_iter(), &[owed], |_| {
                        format!("the exceptions, {}", describe(index))
                    });
                }
            }
        }
    }
}
