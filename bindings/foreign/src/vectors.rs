//! The vector variants of a function, under the names that GCC calls from a loop that it has vectorized.
//!
//! The vector function ABI of x86-64 names each `_ZGV`, a letter for the instruction set, `N` for no mask, the
//! number of lanes, and a `v` for each argument. The letters are `b` for SSE, `c` for AVX, `d` for AVX2 and `e`
//! for AVX-512. The first three all run the AVX2 code, if the CPU has it.
//!
//! A variant gives the results, the exceptions and the errors of the scalar calls.
#![allow(
    unsafe_code,
    reason = "it casts vectors, and calls code for the features that it has found"
)]

use crate::arithmetic::{self, Arithmetic};
use crate::exceptions::Binary;
use crate::{Exported, SliceRoutine};
use progmath::internal::{Quiet, Stepwise, try_register};
use progmath_polyeval::cpu::Register;
pub use progmath_polyeval::cpu::{Avx2, Avx512};
use std::mem::transmute_copy;

/// The most lanes.
const LANES: usize = 16;

/// A function's code for what the fast path leaves.
pub type Rest<T> = (&'static Exported<T>, SliceRoutine<T>);

/// Whether the CPU rounds to nearest, and is known to have the features of [`Avx2`].
#[inline(always)]
pub fn may_run_avx2() -> bool {
    arithmetic::current() == Arithmetic::Fused
}

/// The same for [`Avx512`], where it has AVX-512F.
#[inline(always)]
pub fn may_run_avx512() -> bool {
    may_run_avx2() && is_x86_feature_detected!("avx512dq")
}

/// The results for any lanes, in the CPU's mode.
///
/// # Safety
/// `V` is a vector of `T`.
#[cold]
#[inline(never)]
pub unsafe fn finish<V: Copy, T: Binary, const IN: usize, const OUT: usize>(
    &(exported, slices): &Rest<T>,
    x: [V; IN],
) -> [V; OUT] {
    if arithmetic::current() == Arithmetic::Unknown {
        arithmetic::detect();
    }
    let lanes = size_of::<V>() / size_of::<T>();
    // SAFETY: the caller's promise.
    let [a, b] = [&x[0], &x[IN - 1]]
        .map(|x| unsafe { std::slice::from_raw_parts((&raw const *x).cast(), lanes) });
    let mut results = [[T::NAN; LANES]; 2];
    exported.finish_all(slices, [a, b], results.each_mut().map(|it| &mut it[..lanes]));
    // SAFETY: the same, and no vector has more lanes.
    std::array::from_fn(|output| unsafe { transmute_copy(&results[output]) })
}

/// The results for one register. The CPU must round to nearest.
#[inline(always)]
pub fn on_register<R, K, const IN: usize, const OUT: usize>(
    kernel: K,
    rest: &Rest<R::Element>,
    isa: R::Isa,
    x: [R; IN],
) -> [R; OUT]
where
    R: Register<Element: Binary>,
    K: Stepwise<R::Element, IN, OUT, Lanes<R::Isa> = R::Lanes>,
{
    match try_register(kernel, isa, x, Quiet) {
        Some(results) => results,
        // SAFETY: a register is a vector of its elements.
        None => unsafe { finish(rest, x) },
    }
}

/// Stores the lanes of a vector through a vector of pointers, which may take several registers.
///
/// # Safety
/// `V` is a vector of `T`. `P` has a pointer for each lane, which may be written.
#[inline(always)]
pub unsafe fn scatter<T, V, P>(values: V, pointers: P) {
    const { assert!(size_of::<V>() / size_of::<T>() == size_of::<P>() / size_of::<*mut T>()) };
    for lane in 0..size_of::<V>() / size_of::<T>() {
        // SAFETY: the caller's promise.
        unsafe {
            let pointer = (&raw const pointers).cast::<*mut T>().add(lane).read();
            pointer.write((&raw const values).cast::<T>().add(lane).read());
        }
    }
}

/// Exports the variants of one row of the list. It takes what [`export_scalar!`](crate::export_scalar) does.
#[macro_export]
macro_rules! export_vectors {
    ((f32 $($how:tt)*) $row:tt) => {
        $crate::export_vectors!(@(f32 $($how)*) [__m128 "4"] [__m256 "8"] [__m512 "16"] $row
            _mm256_set_m128 _mm256_castps256_ps128);
    };
    ((f64 $($how:tt)*) $row:tt) => {
        $crate::export_vectors!(@(f64 $($how)*) [__m128d "2"] [__m256d "4"] [__m512d "8"] $row
            _mm256_set_m128d _mm256_castpd256_pd128);
    };
    (
        @($float:ident $prefix:literal $suffix:literal $on_error:expr)
        [$short:ident $short_lanes:literal] [$middle:ident $middle_lanes:literal] [$long:ident $long_lanes:literal]
        [$name:ident $variant:ident $c:ident ($($x:ident),*) -> ($($y:ident),*) $($rest:tt)*] $join:ident $first_half:ident
    ) => {
        #[allow(improper_ctypes_definitions, reason = "the ABI passes vectors in registers")]
        const _: () = {
            use std::arch::x86_64::*;
            use $crate::internal::kernels::$float::$name::Function;
            use $crate::vectors::{Avx2, Avx512, Rest, may_run_avx2, may_run_avx512, on_register};

            const REST: &Rest<$float> =
                &($crate::exported!($float $variant $on_error), $crate::slices($crate::Operation::$variant));
            const OUT: usize = [$(stringify!($y)),*].len();

            /// One result comes back in a register, and two in memory.
            #[repr(transparent)]
            struct Results<V>($crate::export_vectors!(@results V $($y)*));

            #[target_feature(enable = "avx2,fma,f16c")]
            extern "C" fn on_middle($($x: $middle),*) -> Results<$middle> {
                $crate::export_vectors!(@from on_register(Function, REST, Avx2::enabled(), [$($x),*]), $($y)*)
            }

            #[target_feature(enable = "avx2,fma,f16c")]
            extern "C" fn on_short($($x: $short),*) -> Results<$short> {
                let both_halves = on_register(Function, REST, Avx2::enabled(), [$($join($x, $x)),*]);
                $crate::export_vectors!(@from both_halves.map(|it| $first_half(it)), $($y)*)
            }

            #[target_feature(enable = "avx512f,avx512dq")]
            extern "C" fn on_long($($x: $long),*) -> Results<$long> {
                $crate::export_vectors!(@from on_register(Function, REST, Avx512::enabled(), [$($x),*]), $($y)*)
            }

            macro_rules! variant {
                ($letter:tt $feature:tt $vector:ident $lanes:tt $may_run:ident $on:ident) => {
                    const _: () = {
                        #[target_feature(enable = $feature)]
                        #[inline]
                        extern "C" fn results($($x: $vector),*) -> Results<$vector> {
                            // SAFETY: the CPU has the features.
                            if $may_run() { unsafe { $on($($x),*) } } else { finish($($x),*) }
                        }

                        #[target_feature(enable = $feature)]
                        #[cold]
                        #[inline(never)]
                        extern "C" fn finish($($x: $vector),*) -> Results<$vector> {
                            // SAFETY: it is a vector of the function's type.
                            let results = unsafe { $crate::vectors::finish::<_, _, _, OUT>(REST, [$($x),*]) };
                            $crate::export_vectors!(@from results, $($y)*)
                        }

                        $crate::export_vectors!(@export $letter $feature $vector $lanes $float
                            (concat!("_", $prefix, stringify!($c), $suffix)) ($($x),*) -> ($($y),*));
                    };
                };
            }
            variant!("b" "sse2" $short $short_lanes may_run_avx2 on_short);
            variant!("c" "avx" $middle $middle_lanes may_run_avx2 on_middle);
            variant!("d" "avx2" $middle $middle_lanes may_run_avx2 on_middle);
            variant!("e" "avx512f" $long $long_lanes may_run_avx512 on_long);
        };
    };

    (@results $V:ident $y:ident) => { $V };
    (@results $V:ident $y:ident $z:ident) => { [$V; 2] };
    (@from $array:expr, $y:ident) => {{ let [only] = $array; Results(only) }};
    (@from $array:expr, $y:ident $z:ident) => { Results($array) };
    (@v $x:ident) => { "v" };

    (@export $letter:tt $feature:tt $vector:ident $lanes:tt $float:ident ($name:expr) ($($x:ident),*) -> ($y:ident)) => {
        #[unsafe(export_name = concat!("_ZGV", $letter, "N", $lanes, $($crate::export_vectors!(@v $x),)* $name))]
        #[target_feature(enable = $feature)]
        extern "C" fn exported($($x: $vector),*) -> $vector {
            results($($x),*).0
        }
    };

    // Two results are stored through vectors of pointers. Those of AVX come in registers of 128 bits.
    (@export "b" $feature:tt $vector:tt $lanes:tt f64 $name:tt $x:tt -> $y:tt) => {
        $crate::export_vectors!(@scatter "b" $feature $vector $lanes f64 $name __m128i (p) (q));
    };
    (@export "c" $feature:tt $vector:tt $lanes:tt f32 $name:tt $x:tt -> $y:tt) => {
        $crate::export_vectors!(@scatter "c" $feature $vector $lanes f32 $name __m128i (p0 p1 p2 p3) (q0 q1 q2 q3));
    };
    (@export "d" $feature:tt $vector:tt $lanes:tt f64 $name:tt $x:tt -> $y:tt) => {
        $crate::export_vectors!(@scatter "d" $feature $vector $lanes f64 $name __m256i (p) (q));
    };
    (@export "d" $feature:tt $vector:tt $lanes:tt f32 $name:tt $x:tt -> $y:tt) => {
        $crate::export_vectors!(@scatter "d" $feature $vector $lanes f32 $name __m256i (p0 p1) (q0 q1));
    };
    (@export "e" $feature:tt $vector:tt $lanes:tt f64 $name:tt $x:tt -> $y:tt) => {
        $crate::export_vectors!(@scatter "e" $feature $vector $lanes f64 $name __m512i (p) (q));
    };
    (@export "e" $feature:tt $vector:tt $lanes:tt f32 $name:tt $x:tt -> $y:tt) => {
        $crate::export_vectors!(@scatter "e" $feature $vector $lanes f32 $name __m512i (p0 p1) (q0 q1));
    };
    (@export $letter:tt $feature:tt $vector:tt $lanes:tt $float:tt $name:tt $x:tt -> $y:tt) => {
        $crate::export_vectors!(@scatter $letter $feature $vector $lanes $float $name __m128i (p0 p1) (q0 q1));
    };
    (@scatter $letter:tt $feature:tt $vector:tt $lanes:tt $float:tt ($name:expr) $pointers:ident ($($p:ident)*) ($($q:ident)*)) => {
        #[unsafe(export_name = concat!("_ZGV", $letter, "N", $lanes, "vvv", $name))]
        #[target_feature(enable = $feature)]
        unsafe extern "C" fn exported(x: $vector, $($p: $pointers,)* $($q: $pointers,)*) {
            let [y, z] = results(x).0;
            // SAFETY: the caller's promise.
            unsafe {
                $crate::vectors::scatter::<$float, _, _>(y, [$($p),*]);
                $crate::vectors::scatter::<$float, _, _>(z, [$($q),*]);
            }
        }
    };
}
