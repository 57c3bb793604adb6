//! Comparing `f32` results to nearest with those of the core-math crate.

use crate::pairs::{Reference, Subject};
use crate::settings::Settings;
use crate::singles;
use crate::sweep::Block;
use anyhow::{Result, bail, ensure};
use progmath::{BinaryFunction, Function, Rounding};

/// Gives the number of results that differ.
pub fn check(unary: &[Function], binary: &[BinaryFunction], settings: &Settings) -> Result<u64> {
    let mut counts = Vec::new();
    for &function in unary {
        counts.extend(of_single(function, settings)?);
    }
    for &function in binary {
        let peer = match function {
            BinaryFunction::Powf => core_math::powf,
            BinaryFunction::Atan2 => core_math::atan2f,
            BinaryFunction::Hypot => core_math::hypotf,
            _ => bail!("no peer is listed for {function}"),
        };
        counts.push(Subject { function, reference: Reference::Peer(peer), settings }.check()?);
    }
    ensure!(!counts.is_empty(), "nothing was compared");
    Ok(counts.iter().sum())
}

/// The number of results that differ, unless core-math lacks the function.
fn of_single(function: Function, settings: &Settings) -> Result<Option<u64>> {
    let peer = match function {
        Function::Ln => core_math::logf,
        Function::Log2 => core_math::log2f,
        Function::Log10 => core_math::log10f,
        Function::Exp => core_math::expf,
        Function::Exp2 => core_math::exp2f,
        Function::Exp10 => core_math::exp10f,
        Function::Sinh => core_math::sinhf,
        Function::Cosh => core_math::coshf,
        Function::SinPi => core_math::sinpif,
        Function::CosPi => core_math::cospif,
        Function::Sin => core_math::sinf,
        Function::Cos => core_math::cosf,
        Function::Tan => core_math::tanf,
        Function::Tanh => core_math::tanhf,
        Function::ExpM1 => core_math::expm1f,
        Function::Ln1p => core_math::log1pf,
        Function::Asin => core_math::asinf,
        Function::Acos => core_math::acosf,
        Function::Atan => core_math::atanf,
        Function::Asinh => core_math::asinhf,
        Function::Acosh => core_math::acoshf,
        Function::Atanh => core_math::atanhf,
        Function::Cbrt => core_math::cbrtf,
        Function::Rsqrt => core_math::rsqrtf,
        Function::Erf => core_math::erff,
        Function::Erfc => core_math::erfcf,
        Function::TanPi => core_math::tanpif,
        _ => {
            eprintln!("core-math has no {function}, so it is left out");
            return Ok(None);
        }
    };
    let backend = settings.backends[0];
    singles::part(function, settings.stride, |block: &Block<f32>, tally| {
        let one_nan = |y: f32| if y.is_nan() { 0x7fc0_0000 } else { y.to_bits() };
        let (theirs, mut ours): (Vec<u32>, _) =
            (block.inputs.iter().map(|&x| one_nan(peer(x))).collect(), block.inputs.clone());
        backend.map_in_place(function, &mut ours, Rounding::NearestEven).expect("it is available");
        tally.compare(ours.iter().map(|y| y.to_bits()), &theirs, |index| {
            block.describe("against core-math", index)
        });
    })
    .map(Some)
}
