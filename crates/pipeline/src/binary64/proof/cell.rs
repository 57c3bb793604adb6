//! Cells: sets of inputs that share a table's entry, and that together hold all that a reduction takes.

use super::fine_table::FineTable;
use progmath_binary64::TINY;
use progmath_fpformat::pow2;

/// The reduction that a fast path calls, with its arguments. See [`progmath_binary64::Lanes`].
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Reduction {
    Steps { entries: usize, fine: FineTable, per_unit: f64, range: [i32; 2] },
    Binade { entries: usize },
    BinadeOfSuccessor { entries: usize },
}

/// The inputs for which the reduction finds the index `j`, and an `e` in a range.
///
/// Each has an offset `t`. In steps, the input is `t` plus `M·(N·e + j) + i` times `1/per_unit`
/// rounded to an `f64`, for any fine step `i`. In a binade, the input, or else 1 plus the input, is `2^e·(1 + j/N + t)`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Cell {
    pub index: usize,
    pub exponents: [i32; 2],
    pub offsets: [f64; 2],
}

impl Reduction {
    fn entries(self) -> usize {
        let (Self::Steps { entries, .. }
        | Self::Binade { entries }
        | Self::BinadeOfSuccessor { entries }) = self;
        entries
    }

    /// One cell with all the inputs of an index.
    fn whole(self, index: usize) -> Cell {
        let half = 0.5 / self.entries() as f64;
        let below = if index == 0 { half / 2.0 } else { half };
        let (exponents, offsets) = match self {
            Self::Steps { entries, per_unit, range: [least, greatest], .. } => {
                let (n, j) = (entries as i32, index as i32);
                // Besides the half step: the reduction's 2^-22, and 2^28 times the rounding of the step.
                let is_power_of_two = per_unit.to_bits() << 12 == 0;
                let radius = (0.5 + if is_power_of_two { 0.0 } else { pow2(-21) }) / per_unit;
                (
                    [(least - j + n - 1).div_euclid(n), (greatest - j).div_euclid(n)],
                    [-radius, radius],
                )
            }
            Self::Binade { .. } => ([-1074, 1023], [-below, half]),
            // A positive `1 + x` is at least 2^-53. It is within its last place of the rounded sum.
            Self::BinadeOfSuccessor { .. } => ([-53, 1023], [-below - pow2(-52), half + pow2(-52)]),
        };
        Cell { index, exponents, offsets }
    }

    /// The cells from which a proof starts. It can split them further, so how they are cut is only a matter
    /// of speed: `e` starts a new cell at each of `breaks`, which include 0 and 1.
    pub fn cells(self, breaks: &[i32], skips_tiny_inputs: bool) -> Vec<Cell> {
        let mut cells = Vec::new();
        for whole in (0..self.entries()).map(|index| self.whole(index)) {
            let [mut first, last] = whole.exponents;
            for end in breaks.iter().map(|start| last.min(start - 1)).chain([last]) {
                if first <= end {
                    cells.push(Cell { exponents: [first, end], ..whole });
                    first = end + 1;
                }
            }
        }
        // Around the offset 0 of this cell the inputs have a gap, where a result may have its zero.
        let Some(place) = cells.iter().position(|cell| (cell.index, cell.exponents) == (0, [0, 0]))
        else {
            return cells;
        };
        let [low, high] = cells[place].offsets;
        let (mut parts, [below, above]) = match self {
            Self::Binade { .. } => (vec![[0.0, 0.0]], [pow2(-53), pow2(-52)]),
            _ if skips_tiny_inputs => (Vec::new(), [TINY, TINY]),
            _ => return cells,
        };
        // The results there shrink with the offset, so each of its binades gets a cell.
        let binades = |first: f64, last: f64| {
            let starts = std::iter::successors(Some(first), |start| Some(2.0 * start));
            starts.take_while(move |&start| start < last).map(move |it| [it, last.min(2.0 * it)])
        };
        parts.extend(binades(below, -low).map(|[inner, outer]| [-outer, -inner]));
        parts.extend(binades(above, high));
        let cell = cells.remove(place);
        cells.extend(parts.into_iter().map(|offsets| Cell { offsets, ..cell }));
        cells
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
        let middle = if low * high < 0.0 { 0.0 } else { low.midpoint(high) };
        (high - low > high.max(-low) * pow2(-12))
            .then(|| [[low, middle], [middle, high]].map(|offsets| Self { offsets, ..self }))
    }
}
