//! All the inputs that the oracle cannot decide, and what a user can do about them.

use super::undecided::{Search, doubt, search};
use crate::Recipe;
use crate::recipe::Inputs;
use crate::sweep::Observer;
use progmath_fpformat::{Format, Hex, Rounding};
use progmath_oracle::{Doubt, parse_number};
use std::{fmt, mem::discriminant, ops::Range};

/// A part of the domain with fewer inputs than this is not worth suggesting.
const FEWEST_IN_A_DOMAIN: u64 = 16;

/// The inputs of a recipe whose rounding cannot be decided. `Display` lists them, with causes and cures.
#[derive(Clone, Debug)]
pub struct Refusal {
    /// In order, and outside the ranges.
    inputs: Vec<(f32, Doubt)>,
    /// In order: where there are too many to list, and the cause of the first.
    ranges: Vec<([f32; 2], Doubt)>,
    /// The magnitudes among which some inputs were not tried.
    untried: Option<[f32; 2]>,
    /// The widest part of the domain that has none of them.
    free: Option<[f32; 2]>,
    /// Whether those that were tried are decided to nearest, ties to even.
    are_decided_to_nearest: bool,
}

/// The ranges that have many undecided inputs, in order. Neighbours with one cause are joined.
fn ranges(searches: &[Search]) -> Vec<([f32; 2], Doubt)> {
    let mut joined = Vec::<(&Search, Range<u64>, Doubt)>::new();
    for (search, (range, doubt)) in searches.iter().filter_map(|it| Some((it, it.many.clone()?))) {
        let kind = |search: &Search, range: &Range<u64>, doubt: &Doubt| {
            (search.format, search.input(range.start).is_sign_negative(), discriminant(doubt))
        };
        match joined.last_mut() {
            // One input may stand between two binades, as a power of two is often exact.
            Some((earlier, last, cause))
                if kind(earlier, last, cause) == kind(search, &range, &doubt)
                    && range.start <= last.end + 1 =>
            {
                last.end = range.end;
            }
            _ => joined.push((search, range, doubt)),
        }
    }
    let in_values = |(search, range, doubt): (&Search, Range<u64>, Doubt)| {
        let [a, b] = [range.start, range.end - 1].map(|encoding| search.input(encoding));
        ([a.min(b), a.max(b)], doubt)
    };
    let mut ranges: Vec<_> = joined.into_iter().map(in_values).collect();
    ranges.sort_by(|a, b| a.0[0].total_cmp(&b.0[0]));
    // Those of several formats may overlap.
    ranges.dedup_by(|(next, _), (kept, _)| {
        let overlaps = next[0] <= kept[1];
        kept[1] = if overlaps { kept[1].max(next[1]) } else { kept[1] };
        overlaps
    });
    ranges
}

/// The ends, in `format`, of the part of the domain that has the most inputs and none that is blocked.
fn widest_gap(format: Format, domain: [f32; 2], mut blocked: Vec<[f32; 2]>) -> Option<[f32; 2]> {
    blocked.sort_by(|a, b| a[0].total_cmp(&b[0]));
    let lows = [domain[0]].into_iter().chain(blocked.iter().map(|it| it[1].next_up()));
    let highs = blocked.iter().map(|it| it[0].next_down()).chain([domain[1]]);
    let count = |gap: &[f32; 2]| Inputs::new(format, *gap, false).count();
    let gaps = lows.zip(highs).map(<[f32; 2]>::from).filter(|gap| count(gap) >= FEWEST_IN_A_DOMAIN);
    let [low, high] = gaps.max_by_key(count)?;
    let inward = |end: f32, own: f32, mode| {
        if end == own { end } else { format.round(end.into(), mode) as f32 }
    };
    Some([inward(low, domain[0], Rounding::Up), inward(high, domain[1], Rounding::Down)])
}

impl Refusal {
    pub(crate) fn find(recipe: &Recipe, observer: &Observer) -> Option<Self> {
        let searches = search(recipe, observer);
        let (mut inputs, ranges, mut untried) = (Vec::new(), ranges(&searches), None);
        for search in &searches {
            inputs.extend(search.found.iter().map(|&(at, doubt)| (search.input(at), doubt)));
            for size in search.untried().into_iter().flatten().map(|at| search.input(at).abs()) {
                let [least, greatest] = untried.unwrap_or([size; 2]);
                untried = Some([least.min(size), greatest.max(size)]);
            }
        }
        inputs.retain(|(x, _)| !ranges.iter().any(|([low, high], _)| (low..=high).contains(&x)));
        inputs.sort_by(|a, b| a.0.total_cmp(&b.0));
        inputs.dedup_by_key(|input| input.0.to_bits());
        let blocked = inputs.iter().map(|it| [it.0; 2]).chain(ranges.iter().map(|it| it.0));
        let blocked = Some(blocked.collect::<Vec<_>>()).filter(|all| !all.is_empty())?;

        let mut to_nearest = recipe.clone();
        to_nearest.targets.iter_mut().for_each(|it| it.modes = vec![Rounding::NearestEven]);
        let in_ranges = searches.iter().filter_map(|it| Some(it.input(it.many.as_ref()?.0.start)));
        let mut tried = blocked.iter().flatten().copied().chain(in_ranges);
        let are_decided_to_nearest = tried.all(|x| doubt(&to_nearest, x).is_none());
        let free = widest_gap(recipe.targets[0].format, recipe.domain, blocked);
        Some(Self { inputs, ranges, untried, free, are_decided_to_nearest })
    }

    /// The undecided inputs in order, but for those in a range that has too many to list.
    pub fn inputs(&self) -> &[(f32, Doubt)] {
        &self.inputs
    }

    /// The inputs and the ranges that have one kind of cause, and its cure.
    fn write_cause(&self, f: &mut fmt::Formatter<'_>, cause: Doubt) -> fmt::Result {
        let is_alike = |other: &Doubt| discriminant(other) == discriminant(&cause);
        let inputs = || self.inputs.iter().filter(|input| is_alike(&input.1));
        let ranges = self.ranges.iter().filter(|range| is_alike(&range.1));
        let ranges: Vec<String> = ranges
            .map(|([low, high], _)| format!("many inputs from {low:?} to {high:?}"))
            .collect();
        let places: Vec<String> =
            inputs().map(|input| exactly(input.0.into())).chain(ranges.clone()).collect();
        write!(f, "\n  at {}:\n    ", places.join(", "))?;
        let given = |&(x, doubt): &(f32, Doubt)| match doubt {
            Doubt::Boundary(y) => format!("--value-at {}={}", exactly(x.into()), exactly(y)),
            _ => String::new(),
        };
        match cause {
            Doubt::Boundary(_) if ranges.is_empty() => write!(
                f,
                "the value cannot be told from a rounding boundary. If it is exactly on it, add: {}",
                inputs().map(given).collect::<Vec<_>>().join(" ")
            ),
            Doubt::Boundary(_) => f.write_str(
                "the value cannot be told from a rounding boundary. Simplify the formula, so that an \
                 exact result has exact steps, and so that a large part stands alone",
            ),
            _ => write!(f, "{cause}"),
        }
    }
}

/// In decimal if that is read back as the very number, and else in hex.
fn exactly(value: f64) -> String {
    let decimal = format!("{value:?}");
    if parse_number(&decimal) == Ok(value) { decimal } else { Hex(value).to_string() }
}

impl fmt::Display for Refusal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the rounding cannot be decided")?;
        let mut written = Vec::new();
        for cause in self.inputs.iter().map(|it| it.1).chain(self.ranges.iter().map(|it| it.1)) {
            if !written.contains(&discriminant(&cause)) {
                written.push(discriminant(&cause));
                self.write_cause(f, cause)?;
            }
        }
        if let Some([low, high]) = self.free.filter(|_| !self.ranges.is_empty()) {
            write!(f, "\n  None of them is in --domain {low:?}..{high:?}")?;
        }
        if self.are_decided_to_nearest {
            f.write_str("\n  Those that were tried are decided with --mode nearest-even")?;
        }
        self.untried.map_or(Ok(()), |[low, high]| {
            write!(
                f,
                "\n  There may be more of sizes from {low:?} to {high:?}, which are slow to try"
            )
        })
    }
}
