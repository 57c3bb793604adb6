//! Table 2: how many inputs each library gets wrong.

use anyhow::Result;
use half::bf16;
use progmath::{Backend, Format, Function, Rounding, Tf32};
use progmath_oracle::Oracle;
use progmath_testing::values::Encoded;
use std::sync::Mutex;
use support::sweep::{self, Block};

const LIBRARIES: [&str; 4] = ["progmath", "std f32", "std f64", "libm"];

/// std's `f32` and `f64` functions, and the `f32` function of the `libm` crate.
type Peers = (fn(f32) -> f32, fn(f64) -> f64, fn(f32) -> f32);

fn peers(function: Function) -> Option<Peers> {
    Some(match function {
        Function::Ln => (f32::ln, f64::ln, libm::logf),
        Function::Log2 => (f32::log2, f64::log2, libm::log2f),
        Function::Log10 => (f32::log10, f64::log10, libm::log10f),
        Function::Exp => (f32::exp, f64::exp, libm::expf),
        Function::Exp2 => (f32::exp2, f64::exp2, libm::exp2f),
        Function::Exp10 => (|x| 10f32.powf(x), |x| 10f64.powf(x), libm::exp10f),
        Function::Sinh => (f32::sinh, f64::sinh, libm::sinhf),
        Function::Cosh => (f32::cosh, f64::cosh, libm::coshf),
        _ => return None,
    })
}

/// The paper's marks for glibc's double functions: small formats, f32 to nearest, f32 in all modes.
fn published(function: Function) -> &'static str {
    match function {
        Function::Log2 => "✓ ✓ ✓",
        Function::Exp | Function::Exp10 | Function::Cosh => "✓ ✓ ✗",
        _ => "✓ ✗ ✗",
    }
}

/// For each library, the inputs wrong to nearest, and those wrong in some mode.
type Counts = [Option<[u64; 2]>; 4];

fn count_wrong(expected: &[Vec<u32>; 5], found: [&[u32]; 5]) -> [u64; 2] {
    let mut in_some_mode = vec![0; found[0].len()];
    for (found, expected) in found.iter().zip(expected) {
        in_some_mode
            .iter_mut()
            .zip(found.iter().zip(expected))
            .for_each(|(all, (a, b))| *all |= a ^ b);
    }
    let to_nearest = found[0].iter().zip(&expected[0]).filter(|(a, b)| a != b).count();
    [to_nearest as u64, in_some_mode.iter().filter(|&&bits| bits != 0).count() as u64]
}

fn one_by_one<T: Encoded>(function: Function, values: &mut [T], mode: Rounding) {
    values.iter_mut().for_each(|x| *x = function.rounded(*x, mode));
}

fn by_vectors(function: Function, values: &mut [f32], mode: Rounding) {
    Backend::best().map_in_place(function, values, mode).expect("it is available");
}

fn counts<T: Encoded>(
    function: Function,
    stride: u32,
    ours: fn(Function, &mut [T], Rounding),
) -> Result<Counts> {
    let (oracle, totals) = (Oracle::named(function.name())?, Mutex::new(Counts::default()));
    let bar =
        support::progress_bar(format!("{function} {}", T::FORMAT), sweep::count(T::FORMAT, stride));
    sweep::sweep(stride, |block: &Block<T>, _| {
        let expected = block.expected(&oracle).by_mode;
        let judge =
            |found: [Vec<u32>; 5]| count_wrong(&expected, found.each_ref().map(Vec::as_slice));
        let of_values = |f: &dyn Fn(f32) -> f64| {
            judge(sweep::in_every_mode(
                T::FORMAT,
                &block.as_f32.iter().map(|&x| f(x)).collect::<Vec<_>>(),
            ))
        };
        let of_f32 = |f: fn(f32) -> f32| match T::FORMAT {
            // Rounding an f32 to f32 changes nothing, in any mode.
            Format::F32 => {
                let found: Vec<u32> = block
                    .as_f32
                    .iter()
                    .map(|&x| f(x))
                    .map(|y| if y.is_nan() { 0x7fc0_0000 } else { y.to_bits() })
                    .collect();
                count_wrong(&expected, [&found[..]; 5])
            }
            _ => of_values(&|x| f(x).into()),
        };
        let ours = judge(Rounding::ALL.map(|mode| {
            let mut results = block.inputs.clone();
            ours(function, &mut results, mode);
            results.iter().map(|y| y.encoding()).collect()
        }));
        let peers = peers(function);
        let found = [
            Some(ours),
            peers.map(|p| of_f32(p.0)),
            peers.map(|p| of_values(&|x| p.1(x.into()))),
            peers.map(|p| of_f32(p.2)),
        ];
        for (total, found) in totals.lock().expect("no thread panics").iter_mut().zip(found) {
            *total = found.map(|[a, b]| total.map_or([a, b], |[c, d]| [a + c, b + d]));
        }
        bar.inc(block.inputs.len() as u64);
    });
    bar.finish_and_clear();
    Ok(totals.into_inner()?)
}

pub fn table(functions: &[Function], stride: u32) -> Result<String> {
    let mut rows = Vec::new();
    for &function in functions {
        let by_format = [
            counts::<bf16>(function, 1, one_by_one)?,
            counts::<Tf32>(function, 1, one_by_one)?,
            counts::<f32>(function, stride, by_vectors)?,
        ];
        for (index, library) in
            LIBRARIES.into_iter().enumerate().filter(|(index, _)| by_format[0][*index].is_some())
        {
            let cells = by_format
                .iter()
                .filter_map(|counts| counts[index])
                .map(|[nearest, any]| format!("{nearest} / {any}"));
            let marks = ["✓ ✓ ✓", "", published(function), ""][index];
            rows.push(
                [function.name(), library]
                    .map(str::to_owned)
                    .into_iter()
                    .chain(cells)
                    .chain([marks.to_owned()])
                    .collect(),
            );
        }
    }
    let f32_inputs = sweep::count(Format::F32, stride);
    let header = ["", "library", "bf16", "tf32", "f32", "published"];
    Ok(format!(
        "Table 2: inputs wrong to nearest / in some mode, of {f32_inputs} for f32 and all for the others.\n\n{}",
        support::table(&header, &rows)
    ))
}
