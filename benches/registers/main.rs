//! A fused loop, `a * f(b * x) + c`, with our `f` on a register and with the inexact one of `wide`.

#[path = "../src/turns.rs"]
mod turns;

use bytemuck::{Pod, cast, cast_slice_mut};
use std::cell::RefCell;
use std::hint::black_box;
use std::ops::{Add, Mul};
use turns::Job;

const ELEMENTS: usize = 4096;
const ROUNDS: usize = 2000;

#[inline(always)]
fn fused<V: Copy + Add<Output = V> + Mul<Output = V>>(
    src: &[V],
    dst: &mut [V],
    [a, b, c]: [V; 3],
    f: impl Fn(V) -> V,
) {
    for (&x, y) in src.iter().zip(dst) {
        *y = a * f(b * x) + c;
    }
}

type Loop<'a, V> = &'a dyn Fn(&[V], &mut [V], [V; 3]);

/// Prints the least nanoseconds an element of each loop, on inputs that are spread over a range.
fn race<T: Pod, V: Pod + From<T>>(
    label: &str,
    [low, high]: [f64; 2],
    from: fn(f64) -> T,
    loops: [Loop<'_, V>; 2],
) {
    let mut src = vec![V::zeroed(); ELEMENTS * size_of::<T>() / size_of::<V>()];
    for (index, x) in cast_slice_mut::<V, T>(&mut src).iter_mut().enumerate() {
        // Multiples of the golden ratio spread evenly, and fill every bit.
        *x = from(low + (high - low) * (index as f64 * 0.618_033_988_749_895).fract());
    }
    let (src, dst) = (&src, &RefCell::new(src.clone()));
    let factors = [1.5, 0.7, 0.25].map(|it| V::from(from(it)));
    let mut jobs = loops.map(|run| {
        Job::new((), ELEMENTS, move || {
            run(src, black_box(&mut dst.borrow_mut()), black_box(factors))
        })
    });
    for _ in 0..ROUNDS {
        jobs.iter_mut().for_each(Job::take_turn);
    }
    let [ours, theirs] = jobs.map(|Job { key: (), least, .. }| least);
    println!("| {label} | {ours:.2} | {theirs:.2} | {:.2} |", ours / theirs);
}

/// Takes the element, the vector of `wide`, and our module for its register.
macro_rules! races {
    ($float:ident $vector:ident $module:path) => {{
        use $module as ours;
        races!($float $vector: exp [-20.0, 20.0], ln [0.001, 1000.0], sin [-100.0, 100.0], atan [-10.0, 10.0]);
    }};
    ($float:ident $vector:ident: $($name:ident $range:expr),*) => {$(
        race::<$float, wide::$vector>(concat!(stringify!($name), " | ", stringify!($vector)), $range, |x| x as $float, [
            // SAFETY: the build's target has the features.
            &|src, dst, factors| fused(src, dst, factors, |x| cast(unsafe { ours::$name(cast(x)) })),
            &|src, dst, factors| fused(src, dst, factors, |x| x.$name()),
        ]);
    )*};
}

#[allow(unused_unsafe, reason = "a function for NEON is safe")]
fn main() {
    println!(
        "| f | vector | ours, ns an element | wide's | our time over theirs |\n|---|---|---|---|---|"
    );
    #[cfg(all(target_feature = "avx512f", target_feature = "avx512dq"))]
    {
        races!(f32 f32x16 progmath::simd::avx512);
        races!(f64 f64x8 progmath::simd::avx512::f64);
    }
    #[cfg(all(target_feature = "avx2", target_feature = "fma", target_feature = "f16c"))]
    {
        races!(f32 f32x8 progmath::simd::avx2);
        races!(f64 f64x4 progmath::simd::avx2::f64);
    }
    #[cfg(target_feature = "neon")]
    {
        races!(f32 f32x4 progmath::simd::neon);
        races!(f64 f64x2 progmath::simd::neon::f64);
    }
}
