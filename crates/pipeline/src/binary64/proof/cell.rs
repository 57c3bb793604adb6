//! Cells: sets of inputs that share a table's entry, and that together hold all that a reduction takes.

use super::fine_table::FineTable;
use progmath_fpformat::pow2;

/// The reduction that a stage of a fast path calls, with its arguments. See [`progmath_binary64::Lanes`].
///
/// Each says what its input is, in terms of a cell's index `j`, exponent `e` and offset `t`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Reduction {
    /// `t`, plus `M·(N·e + j) + i` times `1/per_unit` rounded to an `f64`, for any fine step `i`.
    Steps { entries: usize, fine: FineTable, per_unit: f64, range: [i32; 2] },
    /// The same, with no fine steps and no power of two.
    Periodic { entries: usize, per_unit: f64, most: i32 },
    /// `2^e·(1 + j/N + t)`.
    Binade { entries: usize },
    /// The same, for 1 plus the input.
    BinadeOfSuccessor { entries: usize },
    /// The same, for twice the high word.
    BinadeOfTwice { entries: usize },
    /// `j + t`, for a `j` of 0 or 1.
    Within { range: [f64; 2] },
    /// `t` plus center number `j`.
    Centers { per_binade: usize, count: usize },
    /// `2^(degree·e + j)·(1 + t)`.
    Root { degree: i32 },
    /// The ratio is `t`.
    Ordered { scales: bool },
    /// The ratio is `j/N + t`. There are `e` quarter turns.
    Octant { entries: usize, per_unit: f64 },
}

/// The inputs for which the reduction finds the index `j`, and an `e` and a `t` in these ranges.
#[derive(Clone, Copy, Debug)]
pub(super) struct Cell {
    pub index: usize,
    pub exponents: [i32; 2],
    pub offsets: [f64; 2],
}

/// The center of a piece of [`progmath_binary64::Lanes::nearest_center`], and the offsets of its two ends.
pub(crate) fn piece(index: usize, per_binade: usize) -> (f64, [f64; 2]) {
    let (binade, place) = (pow2(1 + (index / per_binade) as i32), index % per_binade);
    let half = binade / (2 * per_binade) as f64;
    (binade + 2.0 * half * place as f64 - 2.0, [if place == 0 { -half / 2.0 } else { -half }, half])
}

/// The ranges from a power of two to the next, cut to one that is positive.
fn binades([first, last]: [f64; 2]) -> impl Iterator<Item = [f64; 2]> {
    let next = |start: f64| 2.0 * f64::from_bits(start.to_bits() >> 52 << 52);
    let starts = std::iter::successors(Some(first), move |&start| Some(next(start)));
    starts.take_while(move |&start| start < last).map(move |it| [it, last.min(next(it))])
}

fn is_power_of_two(value: f64) -> bool {
    value.to_bits() << 12 == 0
}

impl Reduction {
    /// Cells with all the inputs of an index.
    fn of_index(self, index: usize) -> Vec<Cell> {
        let in_steps = |entries: usize, per_unit: f64, [least, greatest]: [i32; 2]| {
            let (n, j) = (entries as i32, index as i32);
            // Besides the half step: the reduction's 2^-22, and 2^28 times the rounding of the step.
            let radius = (0.5 + if is_power_of_two(per_unit) { 0.0 } else { pow2(-21) }) / per_unit;
            (
                [(least - j + n - 1).div_euclid(n), (greatest - j).div_euclid(n)],
                vec![[-radius, radius]],
            )
        };
        let in_binade = |entries: usize, slack: f64| {
            let half = 0.5 / entries as f64;
            vec![[-slack - if index == 0 { half / 2.0 } else { half }, half + slack]]
        };
        let in_parts = || (0..16).map(|it| [it, it + 1].map(|end| f64::from(end) / 16.0)).collect();
        let (exponents, offsets) = match self {
            Self::Steps { entries, per_unit, range, .. } => in_steps(entries, per_unit, range),
            Self::Periodic { entries, per_unit, most } => {
                in_steps(entries, per_unit, [-most, most])
            }
            Self::Binade { entries } => ([-1074, 1023], in_binade(entries, 0.0)),
            // A positive `1 + x` is at least 2^-53. It is within its last place of the rounded sum.
            Self::BinadeOfSuccessor { entries } => ([-53, 1023], in_binade(entries, pow2(-52))),
            Self::BinadeOfTwice { entries } => ([-1074, 1024], in_binade(entries, 0.0)),
            Self::Within { range: [least, greatest] } if index == 0 => {
                let first = (least < pow2(-8)).then_some([0.0, pow2(-8)]).filter(|_| least == 0.0);
                let below = binades([first.map_or(least, |it| it[1]), greatest.min(0.5)]);
                (
                    [0, 0],
                    first
                        .into_iter()
                        .chain(below)
                        .chain(binades([least.max(2.0), greatest]))
                        .collect(),
                )
            }
            // Each of these differences is exact, and an input other than 1 is at least 2^-53 from it.
            Self::Within { range: [least, greatest] } => {
                let [low, high] = [least, greatest].map(|end| end.clamp(0.5, 2.0) - 1.0);
                let below =
                    binades([(-high).max(pow2(-53)), -low]).map(|[inner, outer]| [-outer, -inner]);
                let one = (low <= 0.0 && 0.0 <= high).then_some([0.0, 0.0]);
                ([0, 0], below.chain(one).chain(binades([low.max(pow2(-53)), high])).collect())
            }
            // The sum with 2 is rounded by less than this slack, and rounding is monotonic.
            Self::Centers { per_binade, .. } => {
                let (center, [low, high]) = piece(index, per_binade);
                let slack = (center + 4.0) * pow2(-52);
                ([0, 0], vec![[low, high + slack]])
            }
            Self::Root { .. } => ([-537, 537], in_parts()),
            Self::Ordered { .. } => ([-1021, 1022], in_parts()),
            // The slack has room for the roundings here.
            Self::Octant { entries, per_unit } => {
                let end = |side: f64| (index as f64 + side * (0.5 + pow2(-21))) / per_unit;
                (
                    [-2, 1],
                    vec![
                        [-1.0, 1.0]
                            .map(|side| end(side).clamp(0.0, 1.0) - index as f64 / entries as f64),
                    ],
                )
            }
        };
        offsets.into_iter().map(|offsets| Cell { index, exponents, offsets }).collect()
    }

    /// The cells from which a proof starts. It can split them further, so how they are cut is only a matter
    /// of speed: `e` starts a new cell at each of `breaks`.
    pub fn cells(self, breaks: &[i32]) -> Vec<Cell> {
        let indices = match self {
            Self::Steps { entries, .. }
            | Self::Periodic { entries, .. }
            | Self::Binade { entries }
            | Self::BinadeOfSuccessor { entries }
            | Self::BinadeOfTwice { entries }
            | Self::Octant { entries, .. } => entries,
            Self::Within { .. } => 2,
            Self::Centers { count, .. } => count,
            Self::Root { degree } => degree.unsigned_abs() as usize,
            Self::Ordered { .. } => 1,
        };
        let mut cells = Vec::new();
        for whole in (0..indices).flat_map(|index| self.of_index(index)) {
            let [mut first, last] = whole.exponents;
            for end in breaks.iter().map(|start| last.min(start - 1)).chain([last]) {
                if first <= end {
                    cells.push(Cell { exponents: [first, end], ..whole });
                    first = end + 1;
                }
            }
        }
        cells
    }

    /// Whether one of the functions has a zero or a pole at the cell's offset 0.
    pub fn may_be_singular(self, cell: Cell) -> bool {
        match self {
            Self::Periodic { entries, .. } => cell.index.is_multiple_of(entries / 4),
            _ => (cell.index, cell.exponents) == (0, [0, 0]),
        }
    }

    /// For a cell around the offset 0: how near to that another offset can be, and whether 0 itself is one. The
    /// fast path is not asked about sizes below `tiny`.
    pub fn gap(self, cell: Cell, tiny: Option<f64>) -> Option<(f64, bool)> {
        let has = |exponent| (cell.exponents[0]..=cell.exponents[1]).contains(&exponent);
        let is_origin = (cell.index, cell.exponents) == (0, [0, 0]);
        match self {
            Self::Binade { .. } => Some((pow2(-53), true)),
            Self::Steps { .. }
            | Self::Periodic { .. }
            | Self::BinadeOfSuccessor { .. }
            | Self::Centers { .. }
                if is_origin =>
            {
                tiny.map(|limit| (limit, false))
            }
            // An input is then at least half of a step, and so a multiple of the last place of that.
            Self::Periodic { per_unit, .. }
                if is_power_of_two(per_unit) && !(cell.index == 0 && has(0)) =>
            {
                Some((pow2(-53) / per_unit, true))
            }
            _ => None,
        }
    }
}

impl Cell {
    /// Two cells with its inputs, if it has more than one exponent.
    pub fn split_exponents(self) -> Option<[Self; 2]> {
        let [first, last] = self.exponents;
        let middle = (first + last).div_euclid(2);
        (first < last).then(|| {
            [[first, middle], [middle + 1, last]].map(|exponents| Self { exponents, ..self })
        })
    }

    /// Two cells with its inputs, unless it is very narrow. They part at 0 if that is inside, since the
    /// last places of numbers may change there.
    pub fn split_offsets(self) -> Option<[Self; 2]> {
        let [low, high] = self.offsets;
        let middle = if low < 0.0 && 0.0 < high { 0.0 } else { low.midpoint(high) };
        (high - low > high.max(-low) * pow2(-12))
            .then(|| [[low, middle], [middle, high]].map(|offsets| Self { offsets, ..self }))
    }

    /// For a cell with the offset 0, and others: the part within the next smaller power of two of that, and
    /// the rest.
    pub fn peel(self) -> Option<(Self, Vec<Self>)> {
        let [low, high] = self.offsets;
        if low > 0.0 || high < 0.0 || low == high {
            return None;
        }
        let inner = f64::from_bits(high.max(-low).next_down().to_bits() >> 52 << 52);
        let outer = [[low, -inner], [inner, high]].into_iter().filter(|[from, to]| from <= to);
        let with = |offsets| Self { offsets, ..self };
        Some((with([low.max(-inner), high.min(inner)]), outer.map(with).collect()))
    }
}
