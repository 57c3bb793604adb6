//! WebAssembly, under `run.mjs`.

use alloc::vec::Vec;
use core::hint::black_box;
use progmath::{Backend, Float, Function, Rounding};
use progmath_testing::workloads::Workload;

#[link(wasm_import_module = "host")]
unsafe extern "C" {
    fn write(text: *const u8, length: usize);
    safe fn milliseconds() -> f64;
    pub safe fn exit(status: u32) -> !;
}

pub fn print(text: &str) {
    // SAFETY: the host reads `length` bytes.
    unsafe { write(text.as_ptr(), text.len()) };
}

#[unsafe(no_mangle)]
extern "C" fn record() {
    crate::make_heap();
    assert_eq!(Backend::best() == Backend::Simd128, cfg!(target_feature = "simd128"));
    crate::check_record();
}

/// Prints the times of the scalar loop and of SIMD128, for each function and type.
#[unsafe(no_mangle)]
extern "C" fn speed() {
    crate::make_heap();
    println!("ns an element: the scalar loop, SIMD128, and their ratio; for f32, bfloat16 and f16");
    let mut ratios = [const { Vec::new() }; 3];
    for &function in Function::ALL {
        let times = [
            time(function, |x| x),
            time(function, half::bf16::from_f32),
            time(function, half::f16::from_f32),
        ];
        let mut row = alloc::format!("{function:10}");
        for ([scalar, vector], ratios) in times.into_iter().zip(&mut ratios) {
            row += &alloc::format!("{scalar:9.2}{vector:6.2}{:6.2}", scalar / vector);
            ratios.push(scalar / vector);
        }
        println!("{row}");
    }
    for (name, ratios) in ["f32", "bfloat16", "f16"].into_iter().zip(ratios) {
        let mean = libm::pow(ratios.iter().product(), 1.0 / ratios.len() as f64);
        println!(
            "{name}: mean {mean:.2}, least {:.2}",
            ratios.into_iter().fold(f64::MAX, f64::min)
        );
    }
}

/// The two take turns, and each counts its best. The small types get inputs that suit their range.
fn time<T: Float>(function: Function, narrow: fn(f32) -> T) -> [f64; 2] {
    const LENGTH: usize = 4096;
    let workload = if T::FORMAT == progmath::Format::F16 { Workload::Unit } else { Workload::Wide };
    let src: Vec<T> = workload.inputs(function).take(LENGTH).map(narrow).collect();
    let (mut dst, mut least) = (src.clone(), [f64::MAX; 2]);
    for _ in 0..300 {
        for (backend, least) in [Backend::Portable, Backend::Simd128].into_iter().zip(&mut least) {
            let start = milliseconds();
            for _ in 0..4 {
                backend.map(function, &src, black_box(&mut dst), Rounding::NearestEven).unwrap();
            }
            *least = least.min((milliseconds() - start) * 1e6 / (4 * LENGTH) as f64);
        }
    }
    least
}
