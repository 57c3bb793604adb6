//! A program of integer pieces as tables and the functions that read them.

use super::names;
use super::syntax::{Keys, Syntax, entries};
use crate::automatic::{
    Bias, Body, Directory, FastPath, Program, Staircase, distance_bits, fast_bias,
};
use progmath_coeffile::piecewise::{Fold, Parity};
use progmath_fpformat::Rounding;

fn listed(Bias { positive, negative, odd }: Bias) -> String {
    format!("{positive:#x}, {negative:#x}, {odd:#x}")
}

pub(super) struct Emitter<'a> {
    keys: Keys,
    program: &'a Program,
    syntax: &'a Syntax,
}

impl<'a> Emitter<'a> {
    pub fn new(of_format: &Keys, program: &'a Program, syntax: &'a Syntax) -> Self {
        let words = program.words;
        let hex = |value: u32| format!("{value:#x}");
        let unused_sign = if program.parity == Parity::None { 0 } else { words.sign() };
        let odd_sign = u32::from(program.parity == Parity::Odd) << words.format.exponent_bits();
        let keys = of_format
            .clone()
            .with("avx2", of_format.fill(syntax.piecewise.avx2))
            .with("lane", syntax.unsigned(words.bits / 2))
            .with("word", syntax.unsigned(words.bits))
            .with("fraction", words.fraction())
            .with("dropped", words.dropped())
            .with("last_bit_shift", words.dropped() - words.ignored)
            .with("sign", hex(words.sign()))
            .with("mask", hex(words.mask()))
            .with("stored_mask", hex(words.mask() ^ unused_sign))
            .with("odd_sign", hex(odd_sign))
            .with("nan", hex(words.nan()))
            .with("negative_nan", hex(words.nan() | words.sign()));
        Self { keys, program, syntax }
    }

    /// The same, with no `unsafe` in Rust.
    pub fn without_unsafe(self) -> Self {
        Self { keys: self.keys.with("avx2", ""), ..self }
    }

    /// The tables, and the functions that all modes share.
    pub fn shared(&self) -> String {
        let (templates, keys) = (&self.syntax.piecewise, self.keys.clone());
        let folds: String = self.program.folds.iter().map(|fold| self.fold(fold)).collect();
        let common = keys.clone().with("folds", folds).fill(templates.common);
        let cells = |directory: &Directory| {
            self.table("cells", directory.cell_bits(), &directory.cells, 16)
        };
        match &self.program.body {
            Body::Narrow { directory, rows } => {
                let lines: String =
                    directory.staircases.iter().map(|stairs| self.staircase(stairs)).collect();
                // A clamp is cheaper if it leaves in the staircase's foot, so those go all at once.
                let excess: u32 =
                    directory.staircases.iter().map(|stairs| stairs.foot >> stairs.shift).sum();
                let keys =
                    keys.with("cell_shift", directory.shift).with("cell_excess", excess as u16);
                let tables = cells(directory) + &self.table("rows", 32, rows.as_flattened(), 4);
                tables + &common + &keys.with("staircases", lines).fill(templates.narrow)
            }
            Body::Wide { directory, lasts, rows } => {
                let tables = cells(directory)
                    + &self.table("lasts", 32, lasts, 8)
                    + &self.table("rows", 64, rows.as_flattened(), 4);
                tables + &common + &keys.with("cell_shift", directory.shift).fill(templates.wide)
            }
            Body::Table { results, extras } => {
                let mut tables =
                    self.table("results", self.program.words.format.total_bits(), results, 12);
                let mut extra_bits = String::new();
                if !extras.is_empty() {
                    tables += &self.table("extras", 8, extras, 16);
                    extra_bits = keys.fill(templates.extra_bits);
                }
                tables + &common + &keys.with("extra_bits", extra_bits).fill(templates.tabled)
            }
        }
    }

    pub fn scalar(&self, mode: Rounding) -> String {
        let is_float = names::is_float(self.program.words.format);
        self.of_mode(mode).fill(self.syntax.piecewise.entries[usize::from(is_float)])
    }

    pub fn array(&self, mode: Rounding) -> String {
        let (templates, keys) = (&self.syntax.piecewise, self.of_mode(mode));
        match self.program.words.is_narrow() {
            true => keys.fill(templates.array_by_blocks),
            false => keys.with("bias", listed(fast_bias(mode))).fill(templates.array_by_fast_path),
        }
    }

    /// The tables and the functions that the arrays of a wide format share.
    pub fn fast_path(&self, path: &FastPath) -> String {
        let words = self.program.words;
        let tables = self.table("addends", 64, &path.addends, 4)
            + &self.table("shifts", 8, &path.shifts, 16)
            + &self.table("quartic_rows", 64, path.rows.as_flattened(), 4);
        let keys = self.keys.clone().with("tables", tables);
        let keys = match names::is_float(words.format) {
            true => keys.with("to_bits", "f32::to_bits").with("from_bits", "f32::from_bits"),
            false => keys.with("to_bits", "").with("from_bits", ""),
        };
        // These shifts put the encoding in the high half of a word.
        keys.with("word_left", 32u32.saturating_sub(words.dropped()))
            .with("word_right", words.dropped().saturating_sub(32))
            .with("unused_distance_bits", 32 - distance_bits(words))
            .fill(self.syntax.piecewise.fast_path)
    }

    fn of_mode(&self, mode: Rounding) -> Keys {
        names::of_mode(&self.keys, mode).with("bias", listed(self.program.words.bias(mode)))
    }

    fn table<T: Copy + Into<u64>>(
        &self,
        table: &str,
        bits: u32,
        values: &[T],
        per_line: usize,
    ) -> String {
        let values: Vec<u64> = values.iter().map(|&value| value.into()).collect();
        let keys = self.keys.clone().with("table", table).with("type", self.syntax.unsigned(bits));
        let keys =
            keys.with("length", values.len()).with("entries", entries(&values, per_line, "    "));
        keys.fill(self.syntax.piecewise.table)
    }

    fn fold(&self, fold: &Fold) -> String {
        let keys =
            self.keys.clone().with("first", fold.first).with("last", fold.first + fold.skipped());
        let step = fold.step as u32 & self.program.words.binade_mask();
        keys.with("period", fold.period).with("step", step).fill(self.syntax.piecewise.fold)
    }

    fn staircase(&self, &Staircase { foot, length, shift }: &Staircase) -> String {
        let keys = self.keys.clone().with("foot", foot).with("top", foot + length);
        keys.with("shift", shift).fill(self.syntax.piecewise.staircase)
    }
}
