//! Prints the nanoseconds an element of some slices, of our scalars, and of std's. `run` compares builds.

use std::{hint::black_box, time::Instant};

const LENGTH: usize = 4096;

/// The least of many turns.
fn time(map: impl Fn(&[f32], &mut [f32])) -> f64 {
    let src: Vec<f32> = (0..LENGTH).map(|index| 0.1 + (index * 37 % 1000) as f32 / 113.0).collect();
    let mut dst = src.clone();
    let turn = |_| {
        let start = Instant::now();
        map(black_box(&src), black_box(&mut dst));
        start.elapsed().as_secs_f64() * 1e9 / LENGTH as f64
    };
    (0..2000).map(turn).fold(f64::INFINITY, f64::min)
}

/// A loop over a scalar function. An iterator would cost a debug build more than the function does.
macro_rules! looping {
    ($function:path) => {
        |src: &[f32], dst: &mut [f32]| {
            let mut index = 0;
            while index < LENGTH {
                dst[index] = $function(src[index]);
                index += 1;
            }
        }
    };
}

macro_rules! report {
    ($($name:ident)*) => {$(
        let slices = time(progmath::slice::$name);
        let (ours, of_std) = (time(looping!(progmath::$name)), time(looping!(f32::$name)));
        println!("{} {slices:.3} {ours:.3} {of_std:.3}", stringify!($name));
    )*};
}

fn main() {
    report!(exp ln sin tanh);
}
