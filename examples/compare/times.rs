//! The times of functions of any number of arguments, as one table.

use crate::svml;
use progmath_benches::contenders::{SCALARS, vector_backends};
use progmath_benches::f64_contenders::{OURS_UNFUSED, SYSTEM};
use std::collections::HashMap;

/// One function on one kind of input.
pub struct Times {
    pub function: &'static str,
    /// Nanoseconds an element, and the count of wrong results.
    pub by_contender: HashMap<String, (f64, u64)>,
}

/// Whether any function was timed with this contender.
pub fn has(all: &[Times], name: &str) -> bool {
    all.iter().any(|times| times.by_contender.contains_key(name))
}

/// A row for each function that was timed, and a column for each contender: the scalar ones first.
pub fn table(all: &[Times]) -> String {
    let vectors = vector_backends().map(|backend| backend.name()).chain(svml::NAMES);
    let names: Vec<&str> = SCALARS
        .into_iter()
        .chain([SYSTEM, OURS_UNFUSED])
        .chain(vectors)
        .filter(|name| has(all, name))
        .collect();
    let row = |times: &Times| {
        let cell = |name: &&str| match times.by_contender.get(*name) {
            Some((time, 0)) => format!("{time:.2}"),
            Some((time, wrong)) => format!("{time:.2} ({wrong} wrong)"),
            None => String::new(),
        };
        [times.function.to_owned()].into_iter().chain(names.iter().map(cell)).collect()
    };
    let rows: Vec<_> = all.iter().filter(|times| !times.by_contender.is_empty()).map(row).collect();
    support::table(&[&[""], &names[..]].concat(), &rows)
}
