//! Checking a function of two arguments.

use crate::constructed;
use crate::settings::{Part, Settings};
use anyhow::{Result, ensure};
use half::{bf16, f16};
use progmath::{BinaryFunction, Format, Rounding, Tf32};
use progmath_oracle::BinaryOracle;
use progmath_testing::seeded_pairs;
use progmath_testing::values::Encoded;
use support::sweep::{Tally, in_blocks, in_every_mode};

/// `powf` is checked with each of these on every base.
const EXPONENTS: [f32; 7] = [2.0, 3.0, 0.5, -1.0, 1.0 / 3.0, 2.2, 2.4];

/// What the results are compared with.
pub enum Reference {
    Oracle(BinaryOracle),
    /// Another library, on `f32` to nearest.
    #[allow(dead_code, reason = "only a build with the peers has one")]
    Peer(fn(f32, f32) -> f32),
}

pub struct Subject<'a> {
    pub function: BinaryFunction,
    pub reference: Reference,
    pub settings: &'a Settings,
}

struct Block<T> {
    number: u64,
    a: Vec<T>,
    b: Vec<T>,
    as_f32: Vec<[f32; 2]>,
}

impl<T: Encoded> Block<T> {
    fn new(number: u64, encodings: &[[u32; 2]]) -> Self {
        let [a, b] =
            [0, 1].map(|side| encodings.iter().map(|pair| T::from_encoding(pair[side])).collect());
        let as_f32 = encodings
            .iter()
            .map(|pair| pair.map(|bits| T::from_encoding(bits).widened()))
            .collect();
        Self { number, a, b, as_f32 }
    }

    fn describe(&self, path: impl std::fmt::Display, index: usize) -> String {
        let (a, b, values) =
            (self.a[index].encoding(), self.b[index].encoding(), self.as_f32[index]);
        format!("{path}: the {} pair {a:#x} {b:#x} {values:?}", T::FORMAT)
    }

    fn each<R>(&self, function: impl Fn(T, T) -> R) -> Vec<R> {
        self.a.iter().zip(&self.b).map(|(&a, &b)| function(a, b)).collect()
    }
}

impl Subject<'_> {
    /// Every part of the check. Gives the number of wrong results.
    pub fn check(&self) -> Result<u64> {
        let halves = |index: u64| [index as u32 & 0xffff, (index >> 16) as u32];
        let seeded =
            |format| move |index| seeded_pairs::seeded(self.function.operation(), format, index);
        let (takes, has_oracle) = (|part| self.settings.takes(part), self.has_oracle());
        let mut counts = Vec::new();
        if takes(Part::Bf16) && has_oracle {
            counts.push(self.part::<bf16>("all pairs", 1 << 32, halves)?);
        }
        if takes(Part::F16) && has_oracle {
            counts.push(self.part::<f16>("all pairs", 1 << 32, halves)?);
        }
        if takes(Part::Seeded) {
            if has_oracle {
                counts.push(self.part::<Tf32>("seeded", 100_000_000, seeded(Format::TF32))?);
            }
            counts.push(self.part::<f32>("seeded", 1_000_000_000, seeded(Format::F32))?);
        }
        if takes(Part::Constructed) {
            counts.push(self.check_listed("constructed", &constructed::pairs(self.function))?);
        }
        if takes(Part::Bases) && self.function == BinaryFunction::Powf {
            for y in EXPONENTS {
                counts.push(
                    self.part::<f32>(&format!("y = {y:.4}"), 1 << 32, |x| [x as u32, y.to_bits()])?,
                );
            }
        }
        ensure!(!counts.is_empty(), "the check of {} has no such part", self.function);
        Ok(counts.iter().sum())
    }

    fn has_oracle(&self) -> bool {
        matches!(self.reference, Reference::Oracle(_))
    }

    pub fn check_listed(&self, name: &str, pairs: &[[u32; 2]]) -> Result<u64> {
        self.part::<f32>(name, pairs.len() as u64, |index| pairs[index as usize])
    }

    fn part<T: Encoded>(
        &self,
        name: &str,
        all: u64,
        pair: impl Fn(u64) -> [u32; 2] + Sync,
    ) -> Result<u64> {
        let stride = u64::from(self.settings.stride);
        let (label, count) =
            (format!("{:<8} {:<5} {name:<11}", self.function, T::FORMAT), all.div_ceil(stride));
        crate::report::report(&label, count, |bar| {
            in_blocks(count, |number, indices, tally| {
                let encodings: Vec<[u32; 2]> = indices.map(|index| pair(index * stride)).collect();
                self.visit(&Block::<T>::new(number, &encodings), tally);
                bar.inc(encodings.len() as u64);
            })
        })
    }

    fn visit<T: Encoded>(&self, block: &Block<T>, tally: &mut Tally) {
        let (function, settings, Block { a, b, .. }) = (self.function, self.settings, block);
        let values: Vec<f64> = match self.reference {
            Reference::Oracle(oracle) => {
                block.as_f32.iter().map(|&[a, b]| oracle.value(a, b)).collect()
            }
            Reference::Peer(peer) => block.as_f32.iter().map(|&[a, b]| peer(a, b).into()).collect(),
        };
        let (expected, mut dst) = (in_every_mode(T::FORMAT, &values), a.clone());
        let mut judge = |path: [&str; 2], mode: Rounding, results: &[T]| {
            let describe = |index| format!("{}, {mode},", block.describe(path.concat(), index));
            tally.compare(results.iter().map(|y| y.encoding()), &expected[mode as usize], describe);
        };
        // The remaining entry points run the same code as these. They take 1 block in 64.
        let (every_entry, has_oracle) = (block.number.is_multiple_of(64), self.has_oracle());
        for mode in
            Rounding::ALL.into_iter().filter(|&mode| has_oracle || mode == Rounding::NearestEven)
        {
            for backend in &settings.backends {
                settings
                    .call(|| backend.map_binary(function, a, b, &mut dst, mode))
                    .expect("it is available");
                judge([backend.name(), ""], mode, &dst);
                if every_entry {
                    dst.copy_from_slice(a);
                    settings
                        .call(|| backend.map_binary_in_place(function, &mut dst, b, mode))
                        .expect("it is available");
                    judge([backend.name(), " in place"], mode, &dst);
                }
            }
            if every_entry {
                judge(
                    ["rounded", ""],
                    mode,
                    &settings.call(|| block.each(|a, b| function.rounded(a, b, mode))),
                );
            }
        }
        if every_entry {
            judge(
                ["scalar", ""],
                Rounding::NearestEven,
                &settings.call(|| block.each(|a, b| function.eval(a, b))),
            );
        }
        if T::FORMAT == Format::F32 && has_oracle {
            let found: Vec<u64> = settings
                .call(|| block.as_f32.iter().map(|&[a, b]| function.odd(a, b).to_bits()).collect());
            let odd: Vec<u64> =
                values.iter().map(|&y| Format::F32.odd().round(y).to_bits()).collect();
            tally.compare(found.iter().copied(), &odd, |index| block.describe("odd", index));
        }
    }
}
