//! From a folded input of up to 16 bits to its piece, with one load and no branch.
//!
//! The input's *cell* is a sum of staircases that between them step wherever a piece starts. They
//! take only operations that vector units have for 16-bit lanes. A table gives each cell's piece.

/// The most staircases beside the one that spans all inputs.
const MAX_STAIRCASES: usize = 8;

/// A staircase takes time for every input, so it must spare this many cells.
const WORTHWHILE: u32 = 48;

/// `min(max(u - foot, 0), length) >> shift`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Staircase {
    pub foot: u32,
    pub length: u32,
    pub shift: u32,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Directory {
    /// The first staircase is `u >> shift`.
    pub shift: u32,
    pub staircases: Vec<Staircase>,
    /// The piece in which each cell starts.
    pub cells: Vec<u32>,
}

impl Directory {
    /// One in which no cell has inputs of two pieces. `starts` increase from 0.
    pub fn exact(starts: &[u32], inputs: u32) -> Self {
        let with_shift = |shift: u32| {
            let missed: Vec<u32> =
                starts.iter().copied().filter(|start| start % (1 << shift) != 0).collect();
            let (cost, staircases) = cheapest_staircases(&missed);
            (cost + (inputs >> shift), Self { shift, staircases, cells: Vec::new() })
        };
        let cheapest = (0..16).map(with_shift).min_by_key(|(cost, _)| *cost);
        let mut directory = cheapest.unwrap_or_default().1;
        let firsts: Vec<usize> = starts.iter().map(|&start| directory.cell(start)).collect();
        for (piece, &end) in
            (0..).zip(firsts[1..].iter().chain([&(directory.cell(inputs - 1) + 1)]))
        {
            directory.cells.resize(end, piece);
        }
        directory
    }

    /// One of a few equal cells for each piece. A search goes on from the piece of the cell.
    pub fn approximate(starts: &[u32], inputs: u64) -> Self {
        let shift = (inputs / (4 * starts.len() as u64)).max(1).ilog2();
        let piece = |cell: u64| {
            starts.partition_point(|&start| u64::from(start) <= cell << shift) as u32 - 1
        };
        Self {
            shift,
            staircases: Vec::new(),
            cells: (0..=(inputs - 1) >> shift).map(piece).collect(),
        }
    }

    #[inline]
    pub fn cell(&self, u: u32) -> usize {
        let height =
            |stairs: &Staircase| u.saturating_sub(stairs.foot).min(stairs.length) >> stairs.shift;
        ((u >> self.shift) + self.staircases.iter().map(height).sum::<u32>()) as usize
    }

    /// The width of a cell's entry.
    pub fn cell_bits(&self) -> u32 {
        self.cells.last().map_or(0, |last| 32 - last.leading_zeros()).next_power_of_two().max(8)
    }
}

/// Staircases that step at each of `steps`, and their cost in cells. Each serves consecutive steps,
/// so dynamic programming finds the cheapest. That takes quadratic time, so very many go in groups.
fn cheapest_staircases(steps: &[u32]) -> (u32, Vec<Staircase>) {
    const IMPOSSIBLE: u32 = u32::MAX / 2;
    const MAX_GROUPS: usize = 512;
    let all_bits = |steps: &[u32]| steps.iter().fold(0, |bits, step| bits | step);
    let size = steps.len().div_ceil(MAX_GROUPS).max(1);
    let groups: Vec<u32> = steps.chunks(size).map(all_bits).collect();
    let ends =
        |begin: usize, end: usize| [steps[begin * size], steps[steps.len().min(end * size) - 1]];
    // For the first `end` groups and at most `count` staircases: the cost, and where the last begins.
    let mut best = vec![[(IMPOSSIBLE, 0); MAX_STAIRCASES + 1]; groups.len() + 1];
    best[0] = [(0, 0); MAX_STAIRCASES + 1];
    for end in 1..=groups.len() {
        let (mut bits, mut row) = (0, best[end]);
        for begin in (0..end).rev() {
            bits |= groups[begin];
            let [first, last] = ends(begin, end);
            let cost = WORTHWHILE + 1 + ((last - first) >> bits.trailing_zeros());
            for (entry, (before, _)) in row[1..].iter_mut().zip(best[begin]) {
                *entry = (*entry).min((before + cost, begin));
            }
        }
        best[end] = row;
    }
    let (mut staircases, mut end) = (Vec::new(), groups.len());
    while end > 0 {
        let begin = best[end][MAX_STAIRCASES - staircases.len()].1;
        let (shift, [first, last]) =
            (all_bits(&groups[begin..end]).trailing_zeros(), ends(begin, end));
        let foot = first - (1 << shift);
        staircases.insert(0, Staircase { foot, length: last - foot, shift });
        end = begin;
    }
    (best[groups.len()][MAX_STAIRCASES].0, staircases)
}
