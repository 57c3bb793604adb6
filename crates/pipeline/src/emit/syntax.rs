//! The parts of emitted source that Rust and C write differently.
//!
//! Each is a template, in which `${key}` is filled in. The operands of a recorded step are `$0`,
//! `$1` and `$2`.

use crate::evaluator::recorder::Step;

pub(crate) struct Syntax {
    /// A line of the opening comment: `text`.
    pub comment: &'static str,
    /// What encloses the whole: `guard`, `body`.
    pub frame: &'static str,
    /// What refuses to compile beside other source that has the function `entry`.
    pub claim: &'static str,
    /// The type of so many `bits`.
    pub unsigned: &'static str,
    pub float: &'static str,
    /// What must hold for a function to take and give any `float`.
    pub before_floats: &'static str,
    /// Any mode's array function as a loop over its scalar one.
    pub array_by_loop: &'static str,
    /// One mode's scalar function, as a lookup in `length` `entries`.
    pub whole_table: &'static str,
    pub traced: Traced,
    pub piecewise: Piecewise,
}

/// For the recorded steps of a reduction and its polynomial.
pub(crate) struct Traced {
    /// What comes before all of them, and after.
    pub helpers: [&'static str; 2],
    /// What comes before them too, if a step takes a square root.
    pub sqrt: &'static str,
    /// In the order of `Type`.
    pub types: [&'static str; 5],
    pub expression: fn(&Step) -> &str,
    pub value_function: &'static str,
    pub table: &'static str,
    pub statement: &'static str,
    pub result: &'static str,
    /// The scalar function of one mode, on encodings and on `f32`.
    pub entries: [&'static str; 2],
}

/// For a program of integer pieces.
pub(crate) struct Piecewise {
    pub table: &'static str,
    /// The fold and the rounding.
    pub common: &'static str,
    /// The lines for one fold.
    pub fold: &'static str,
    /// The line for one staircase of the directory.
    pub staircase: &'static str,
    /// What adds a table's two extra bits.
    pub extra_bits: &'static str,
    /// Rust's intrinsics for the cubics, which need `unsafe`. C's are a part of its body.
    pub avx2: &'static str,
    /// The three kinds of body.
    pub narrow: &'static str,
    pub wide: &'static str,
    pub tabled: &'static str,
    /// The scalar function of one mode, on encodings and on `f32`.
    pub entries: [&'static str; 2],
    /// One mode's array function for a narrow format.
    pub array_by_blocks: &'static str,
    /// What the arrays of a wide format try first, with its `tables`.
    pub fast_path: &'static str,
    /// One mode's array function for a wide format.
    pub array_by_fast_path: &'static str,
}

/// The values of a template's keys.
#[derive(Clone, Default)]
pub(super) struct Keys(Vec<(&'static str, String)>);

impl Keys {
    pub fn with(mut self, key: &'static str, value: impl ToString) -> Self {
        self.0.push((key, value.to_string()));
        self
    }

    /// Fills the template in one pass, so that no value is ever read as a template.
    pub fn fill(&self, template: &str) -> String {
        let mut parts = template.split("${");
        let mut text = parts.next().unwrap_or("").to_owned();
        for part in parts {
            let (key, rest) = part.split_once('}').expect("our templates close each key");
            let value = self.0.iter().rfind(|entry| entry.0 == key);
            text += &value.expect("our templates use only the keys that we give them").1;
            text += rest;
        }
        text
    }
}

impl Syntax {
    /// The smallest unsigned type that has this many bits.
    pub(super) fn unsigned(&self, bits: u32) -> String {
        Keys::default().with("bits", bits.next_power_of_two().max(8)).fill(self.unsigned)
    }
}

/// A table's entries in hex, `per_line` to each indented line.
pub(super) fn entries(values: &[u64], per_line: usize, indent: &str) -> String {
    let line = |line: &[u64]| {
        let words: Vec<String> = line.iter().map(|entry| format!("{entry:#x},")).collect();
        format!("\n{indent}{}", words.join(" "))
    };
    values.chunks(per_line).map(line).collect()
}
