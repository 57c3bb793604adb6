//! Comparing `f32` results to nearest with those of the core-math crate.

use crate::pairs::{Reference, Subject};
use crate::report::print;
use crate::settings::Settings;
use crate::singles;
use anyhow::{Result, bail, ensure};
use progmath::{BinaryFunction, Function, Rounding};
use progmath_benches::peers::in_core_math;
use support::sweep::Block;

/// Gives the number of results that differ. Its last line names any function that it skipped.
pub fn check(unary: &[Function], binary: &[BinaryFunction], settings: &Settings) -> Result<u64> {
    let (mut counts, mut skipped) = (Vec::new(), Vec::new());
    for &function in unary {
        match in_core_math(function) {
            Some(peer) => counts.push(of_single(function, &peer, settings)?),
            None => skipped.push(function.name()),
        }
    }
    for &function in binary {
        let peer = match function {
            BinaryFunction::Powf => core_math::powf,
            BinaryFunction::Atan2 => core_math::atan2f,
            BinaryFunction::Atan2Pi => core_math::atan2pif,
            BinaryFunction::Hypot => core_math::hypotf,
            _ => bail!("no peer is listed for {function}"),
        };
        counts.push(Subject { function, reference: Reference::Peer(peer), settings }.check()?);
    }
    let skipped = skipped.join(", ");
    ensure!(!counts.is_empty(), "nothing was compared: core-math has no {skipped}");
    if !skipped.is_empty() {
        print(format_args!("not compared, since core-math lacks them: {skipped}"))?;
    }
    Ok(counts.iter().sum())
}

/// The number of results that differ.
fn of_single(
    function: Function,
    peer: &(dyn Fn(f32) -> f32 + Sync),
    settings: &Settings,
) -> Result<u64> {
    singles::part(function, settings.stride, |block: &Block<f32>, tally| {
        let one_nan = |y: f32| if y.is_nan() { 0x7fc0_0000 } else { y.to_bits() };
        let theirs: Vec<u32> = block.inputs.iter().map(|&x| one_nan(peer(x))).collect();
        let mut ours = block.inputs.clone();
        for backend in &settings.backends {
            let mode = Rounding::NearestEven;
            backend.map(function, &block.inputs, &mut ours, mode).expect("it is available");
            tally.compare(ours.iter().map(|y| y.to_bits()), &theirs, |index| {
                block.describe(&format!("{backend} against core-math"), index)
            });
        }
    })
}
