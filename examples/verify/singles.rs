//! Checking a function of one argument.

use crate::settings::Settings;
use anyhow::Result;
use half::{bf16, f16};
use progmath::{Backend, Format, Function, Rounding, Tf32};
use progmath_oracle::Oracle;
use progmath_testing::values::{AmongNans, Encoded};
use support::sweep::{self, Block, Expected, Tally};

const SHORT: usize = progmath::internal::LEAST_FOR_TABLE - 1;

/// Gives the number of wrong results.
pub fn check(function: Function, settings: &Settings) -> Result<u64> {
    let cosine = (function == Function::Sin).then(|| Oracle::named("cos")).transpose()?;
    let subject = Subject { function, oracle: Oracle::named(function.name())?, cosine, settings };
    Ok(part::<bf16>(function, 1, |block, tally| subject.visit(block, tally))?
        + part::<f16>(function, 1, |block, tally| subject.visit(block, tally))?
        + part::<Tf32>(function, 1, |block, tally| subject.visit(block, tally))?
        + part::<f32>(function, settings.stride, |block, tally| subject.visit(block, tally))?)
}

/// Sweeps one format and prints its line. Gives the number of wrong results.
pub fn part<T: Encoded>(
    function: Function,
    stride: u32,
    visit: impl Fn(&Block<T>, &mut Tally) + Sync,
) -> Result<u64> {
    let label = format!("{function:<8} {:<5}", T::FORMAT);
    crate::report::report(&label, sweep::count(T::FORMAT, stride), |bar| {
        sweep::sweep(stride, |block: &Block<T>, tally| {
            visit(block, tally);
            bar.inc(block.inputs.len() as u64);
        })
    })
}

struct Subject<'a> {
    function: Function,
    oracle: Oracle,
    /// For `sin`, the oracle of the other half of `sin_cos`.
    cosine: Option<Oracle>,
    settings: &'a Settings,
}

impl Subject<'_> {
    fn visit<T: Encoded>(&self, block: &Block<T>, tally: &mut Tally) {
        let (function, src, expected) =
            (self.function, &block.inputs[..], block.expected(&self.oracle));
        let cosines = self.cosine.as_ref().map(|oracle| block.expected(oracle));
        let (mut dst, mut other) = (src.to_vec(), src.to_vec());
        let mut among_nans = AmongNans::new(src);
        // The remaining entry points run the same code as these. For f32 they take 1 block in 64.
        let every_entry = T::FORMAT != Format::F32 || block.number.is_multiple_of(64);
        for mode in Rounding::ALL {
            for backend in &self.settings.backends {
                self.settings
                    .call(|| backend.map(function, src, &mut dst, mode))
                    .expect("it is available");
                block.judge(tally, backend.name(), mode, &dst, &expected);
                if let Some(cosines) = &cosines {
                    self.settings
                        .call(|| backend.sin_cos(src, &mut dst, &mut other, mode))
                        .expect("it is available");
                    block.judge(
                        tally,
                        &format!("{backend} sine of sin_cos"),
                        mode,
                        &dst,
                        &expected,
                    );
                    block.judge(
                        tally,
                        &format!("{backend} cosine of sin_cos"),
                        mode,
                        &other,
                        cosines,
                    );
                }
                if size_of::<T>() == 2 {
                    self.in_short_slices(*backend, src, &mut dst, mode);
                    let path = format!("{backend} in short slices");
                    block.judge(tally, &path, mode, &dst, &expected);
                }
                if *backend != Backend::Portable {
                    among_nans
                        .map(&mut dst, |src, dst| self.in_short_slices(*backend, src, dst, mode));
                    block.judge(tally, &format!("{backend} among NaNs"), mode, &dst, &expected);
                }
                if every_entry {
                    dst.copy_from_slice(src);
                    self.settings
                        .call(|| backend.map_in_place(function, &mut dst, mode))
                        .expect("it is available");
                    block.judge(tally, &format!("{backend} in place"), mode, &dst, &expected);
                }
            }
            if every_entry {
                let scalar: Vec<T> =
                    self.settings.call(|| src.iter().map(|&x| function.rounded(x, mode)).collect());
                block.judge(tally, "rounded", mode, &scalar, &expected);
            }
        }
        if every_entry {
            let scalar: Vec<T> =
                self.settings.call(|| src.iter().map(|&x| function.eval(x)).collect());
            block.judge(tally, "scalar", Rounding::NearestEven, &scalar, &expected);
        }
        if T::FORMAT == Format::F32 {
            self.visit_odd(block, tally, &expected);
        }
    }

    /// A long slice may read a table, and these never do.
    fn in_short_slices<T: Encoded>(
        &self,
        backend: Backend,
        src: &[T],
        dst: &mut [T],
        mode: Rounding,
    ) {
        let mut parts = src.chunks(SHORT).zip(dst.chunks_mut(SHORT));
        self.settings
            .call(|| parts.try_for_each(|(src, dst)| backend.map(self.function, src, dst, mode)))
            .expect("it is available");
    }

    fn visit_odd<T: Encoded>(&self, block: &Block<T>, tally: &mut Tally, expected: &Expected) {
        let found: Vec<u64> = self
            .settings
            .call(|| block.as_f32.iter().map(|&x| self.function.odd(x).to_bits()).collect());
        let odd: Vec<u64> =
            expected.values.iter().map(|&y| Format::F32.odd().round(y).to_bits()).collect();
        tally.compare(found.iter().copied(), &odd, |index| block.describe("odd", index));
    }
}
