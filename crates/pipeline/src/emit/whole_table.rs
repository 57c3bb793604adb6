//! A format without infinities, as a table of encodings for each mode.

use super::names;
use super::syntax::{Keys, Syntax, entries};
use crate::automatic::WholeTable;
use progmath_fpformat::Rounding;

pub(super) fn functions(
    of_format: &Keys,
    table: &WholeTable<'_>,
    modes: &[Rounding],
    syntax: &Syntax,
) -> String {
    let of_mode = |&mode: &Rounding| {
        let results: Vec<u64> = table.rounded(mode).into_iter().map(u64::from).collect();
        let keys = names::of_mode(of_format, mode).with("length", results.len());
        let keys = keys.with("entries", entries(&results, 16, "        "));
        keys.fill(syntax.whole_table) + &keys.fill(syntax.array_by_loop)
    };
    modes.iter().map(of_mode).collect()
}
