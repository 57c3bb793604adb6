//! The search for cells so small that their bounds are close to the true error.

use super::cell::{Cell, Reduction};
use progmath_fpformat::pow2;
use rayon::prelude::*;

/// What was shown of every input that a fast path takes.
#[derive(Clone, Copy, Debug, Default)]
pub struct Derived {
    /// The error is at most this many times its scale.
    pub bound: f64,
    /// The cells that were examined.
    pub cells: usize,
}

/// A cell, and its bound or why it has none.
#[derive(Clone, Copy)]
struct Examined {
    cell: Cell,
    bound: Result<f64, &'static str>,
    /// The splits in a row that have gained little.
    stalls: u32,
}

impl Examined {
    fn size(&self) -> f64 {
        self.bound.unwrap_or(f64::INFINITY)
    }
}

/// A split is worth its time if it divides a bound by this.
const GAIN: f64 = 1.08;

const MOST_CELLS: usize = 100_000;

pub(super) struct Search<'a> {
    pub reduction: Reduction,
    /// The size below which no input is given to the reduction, if there is one.
    pub tiny: Option<f64>,
    /// Gives a cell's bound, or why it has none.
    pub bound: &'a (dyn Fn(Cell) -> Result<f64, &'static str> + Sync),
}

impl Search<'_> {
    fn examine(&self, cell: Cell) -> Examined {
        Examined { cell, bound: (self.bound)(cell), stalls: 0 }
    }

    /// The cell itself, unless it has no bound and a zero or a pole may be the cause. Next to those a result
    /// changes with the binade of the offset, so each binade gets a cell.
    fn first_cells(&self, cell: Cell) -> Vec<Examined> {
        let (mut inner, mut cells) = (self.examine(cell), Vec::new());
        let (gap, may_be_singular) =
            (self.reduction.gap(cell, self.tiny), self.reduction.may_be_singular(cell));
        let size = |cell: Cell| cell.offsets[1].max(-cell.offsets[0]);
        while let Some((smaller, outer)) = inner
            .cell
            .peel()
            .filter(|_| may_be_singular && inner.bound.is_err() && size(inner.cell) > pow2(-120))
        {
            cells.extend(outer.into_iter().map(|it| self.examine(it)));
            // The outer cells have the offsets whose size is just the gap.
            if let Some((_, has_zero)) = gap.filter(|gap| size(smaller) <= gap.0) {
                cells.extend(has_zero.then(|| self.examine(Cell { offsets: [0.0; 2], ..cell })));
                return cells;
            }
            inner = self.examine(smaller);
        }
        cells.push(inner);
        cells
    }

    /// Smaller cells with the same inputs: the better of the two ways to split, or both if neither helps.
    fn refine(&self, parent: &Examined) -> Option<Vec<Examined>> {
        let examine = |cell| {
            let child = self.examine(cell);
            let gains = child.size() * GAIN < parent.size();
            Examined { stalls: if gains { 0 } else { parent.stalls + 1 }, ..child }
        };
        if parent.stalls >= if parent.bound.is_ok() { 3 } else { 8 } {
            return None;
        }
        let ways = [parent.cell.split_exponents(), parent.cell.split_offsets()];
        let ways: Vec<[Examined; 2]> =
            ways.into_iter().flatten().map(|it| it.map(examine)).collect();
        let worst = |way: &&[Examined; 2]| way[0].size().max(way[1].size());
        let best = ways.iter().min_by(|a, b| worst(a).total_cmp(&worst(b)))?;
        if ways.len() == 1 || best.iter().all(|child| child.stalls == 0) {
            return Some(best.to_vec());
        }
        let quarters = ways[0].iter().filter_map(|half| half.cell.split_offsets()).flatten();
        Some(quarters.map(examine).collect())
    }

    /// The greatest bound over these cells, after splitting the worst for as long as that helps, or until
    /// all are below `enough`.
    ///
    /// # Errors
    /// A cell that has no bound, and why.
    pub fn derive(&self, cells: Vec<Cell>, enough: f64) -> Result<Derived, String> {
        let mut open: Vec<Examined> =
            cells.into_par_iter().flat_map_iter(|it| self.first_cells(it)).collect();
        // The worst bound that splitting does not lower. No cell near or below it needs more work.
        let (mut floor, mut cells) = (0.0f64, open.len());
        loop {
            open.sort_by(|a, b| a.size().total_cmp(&b.size()).then(a.stalls.cmp(&b.stalls)));
            let needs_work = |it: &&Examined| it.size() > floor * GAIN && it.size() >= enough;
            let above = open.iter().rev().take(8).take_while(needs_work).count();
            if above == 0 {
                return Ok(Derived {
                    bound: open.last().map_or(floor, |it| floor.max(it.size())),
                    cells,
                });
            }
            if cells > MOST_CELLS {
                return Err(format!("{MOST_CELLS} cells do not settle the bound"));
            }
            let worst = open.split_off(open.len() - above);
            let refined: Vec<_> = worst.par_iter().map(|it| self.refine(it)).collect();
            for (parent, children) in worst.iter().zip(refined) {
                match (children, parent.bound) {
                    (Some(children), _) => {
                        cells += children.len();
                        open.extend(children);
                    }
                    (None, Ok(bound)) => floor = floor.max(bound),
                    (None, Err(fault)) => return Err(format!("{fault}, in {:?}", parent.cell)),
                }
            }
        }
    }
}
