//! The tables that emitted source holds, and the same steps on them, for the check.

use super::directory::Directory;
use super::words::{Bias, Words};
use crate::Error;
use progmath_coeffile::piecewise::{Fold, Parity, Piece, Piecewise};

/// How many words are computed at a time, so that they stay in the nearest cache.
pub(super) const CHUNK: usize = 1 << 9;

/// How a folded input becomes a word.
pub(crate) enum Body {
    /// Cubics in four words each. From the top down, the words hold: the constant term; the linear
    /// term and 9 bits of offset; the quadratic term and 5 bits of shift; the cubic term and the low
    /// 10 bits of the origin.
    Narrow { directory: Directory, rows: Vec<[u32; 4]> },
    /// Seven coefficients, and then a word with the offset in its top 12 bits, the shift from bit
    /// 32 and the origin below. `lasts` has each piece's last input.
    Wide { directory: Directory, lasts: Vec<u32>, rows: Vec<[u64; 8]> },
    /// Each result's encoding, and its two extra bits, four to a byte, unless all those are zero.
    Table { results: Vec<u32>, extras: Vec<u8> },
}

pub(crate) struct Program {
    pub words: Words,
    pub parity: Parity,
    pub folds: Vec<Fold>,
    pub body: Body,
}

impl Program {
    pub fn new(piecewise: &Piecewise) -> Result<Self, Error> {
        piecewise.validate().map_err(Error::Mismatch)?;
        let Piecewise { format, parity, folds, pieces, table } = piecewise;
        let (words, inputs) = (Words::new(*format), piecewise.folded_inputs());
        let starts: Vec<u32> = pieces.iter().map(|piece| piece.start).collect();
        let body = if pieces.is_empty() {
            let pack =
                |four: &[u32]| four.iter().rev().fold(0, |byte, &odd| byte << 2 | odd as u8 & 3);
            let extras: Vec<u8> = table.chunks(4).map(pack).collect();
            let extras = if extras.iter().any(|&byte| byte != 0) { extras } else { Vec::new() };
            Body::Table { results: table.iter().map(|odd| odd >> 2).collect(), extras }
        } else if words.is_narrow() {
            let directory = Directory::exact(&starts, inputs as u32);
            Body::Narrow { directory, rows: pieces.iter().map(narrow_row).collect() }
        } else {
            let lasts = starts[1..].iter().map(|start| start - 1).chain([u32::MAX]).collect();
            let directory = Directory::approximate(&starts, inputs);
            Body::Wide { directory, lasts, rows: pieces.iter().map(wide_row).collect() }
        };
        Ok(Self { words, parity: *parity, folds: folds.clone(), body })
    }

    /// The bytes of all its tables.
    pub fn bytes(&self) -> usize {
        let cells =
            |directory: &Directory| directory.cells.len() * directory.cell_bits() as usize / 8;
        match &self.body {
            Body::Narrow { directory, rows } => cells(directory) + size_of_val(&rows[..]),
            Body::Wide { directory, lasts, rows } => {
                cells(directory) + size_of_val(&lasts[..]) + size_of_val(&rows[..])
            }
            Body::Table { results, extras } => {
                results.len() * self.words.format.total_bits().div_ceil(8) as usize + extras.len()
            }
        }
    }

    #[inline]
    pub fn fold(&self, encoding: u32) -> (u32, u32) {
        fold(self.words, self.parity, &self.folds, encoding)
    }

    /// The row of a folded input; or for a table, the input.
    #[inline]
    fn locate(&self, u: u32) -> usize {
        match &self.body {
            Body::Narrow { directory, .. } => directory.cells[directory.cell(u)] as usize,
            Body::Wide { directory, lasts, .. } => {
                let first = directory.cells[directory.cell(u)] as usize;
                first + lasts[first..].iter().take_while(|&&last| last < u).count()
            }
            Body::Table { .. } => u as usize,
        }
    }

    /// The result before rounding.
    #[inline]
    pub fn word(&self, encoding: u32) -> u64 {
        let (u, scale) = self.fold(encoding);
        let at = self.locate(u);
        let word = match &self.body {
            Body::Narrow { rows, .. } => narrow_word(rows[at], u).into(),
            Body::Wide { rows, .. } => wide_word(&rows[at], u),
            Body::Table { results, extras } => {
                let extra = extras.get(at / 4).map_or(0, |byte| byte >> (at % 4 * 2) & 3);
                u64::from(results[at] << 2 | u32::from(extra)) << (self.words.dropped() - 2)
            }
        };
        word.wrapping_add(u64::from(scale) << self.words.float_fraction)
    }

    /// [`Self::word`] of the inputs from `first`, which are in one binade.
    pub fn words_from(&self, first: u32, mut words: &mut [u64]) {
        let Body::Wide { lasts, rows, .. } = &self.body else {
            return (0..).zip(words).for_each(|(place, word)| *word = self.word(first + place));
        };
        let (mut u, scale) = self.fold(first);
        while !words.is_empty() {
            // A later input never has an earlier cell. So if the directory takes both ends of a range to
            // one row, it takes all between them there.
            let at = self.locate(u);
            let last = lasts[at].min(u + (words.len() as u32 - 1));
            let count = if self.locate(last) == at { last - u + 1 } else { 1 };
            let of_row;
            (of_row, words) = words.split_at_mut(count as usize);
            wide_words(&rows[at], u, of_row);
            of_row.iter_mut().for_each(|word| *word = word.wrapping_add(u64::from(scale) << 52));
            u = u.wrapping_add(count);
        }
    }

    /// The encoding of the result. An odd function's NaN loses the sign that it was given.
    #[inline]
    pub fn round(&self, word: u64, bias: Bias) -> u32 {
        let (y, nan) = (self.words.round(word, bias), self.words.nan());
        if self.parity == Parity::Odd && y == nan | self.words.sign() { nan } else { y }
    }

    /// Whether one constant piece of a wide format serves `first` to `last`, which share a binade.
    pub fn is_constant(&self, first: u32, last: u32) -> bool {
        let Body::Wide { rows, .. } = &self.body else { return false };
        let [first, last] = [first, last].map(|encoding| self.locate(self.fold(encoding).0));
        first == last && rows[first][1..7] == [0; 6]
    }
}

/// [`Program::word`] for a caller with too few inputs to repay making a directory.
pub(super) fn word(piecewise: &Piecewise, encoding: u32) -> Result<u64, Error> {
    piecewise.validate().map_err(Error::Mismatch)?;
    let (words, pieces) = (Words::new(piecewise.format), &piecewise.pieces);
    let (u, scale) = fold(words, piecewise.parity, &piecewise.folds, encoding);
    let word = match pieces[..pieces.partition_point(|piece| piece.start <= u)].last() {
        None => u64::from(piecewise.table[u as usize]) << (words.dropped() - 2),
        Some(piece) if words.is_narrow() => narrow_word(narrow_row(piece), u).into(),
        Some(piece) => wide_word(&wide_row(piece), u),
    };
    Ok(word.wrapping_add(u64::from(scale) << words.float_fraction))
}

/// The folded input, and what to add to the sign and exponent of its result.
#[inline]
pub(super) fn fold(words: Words, parity: Parity, folds: &[Fold], encoding: u32) -> (u32, u32) {
    let (fraction, sign) = (words.fraction(), encoding & words.sign());
    let x = if parity == Parity::None { encoding } else { encoding ^ sign };
    let is_negated = parity == Parity::Odd && sign != 0;
    let (mut u, mut scale) = (x, u32::from(is_negated) << words.format.exponent_bits());
    for fold in folds {
        let periods = fold.periods_before(x >> fraction);
        u -= (periods * fold.period) << fraction;
        scale = scale.wrapping_add(periods.wrapping_mul(fold.step as u32));
    }
    (u, scale)
}

fn coefficient(piece: &Piece, power: usize) -> i64 {
    piece.coefficients.get(power).copied().unwrap_or(0)
}

fn narrow_row(piece: &Piece) -> [u32; 4] {
    let c = |power: usize| coefficient(piece, power) as u32;
    [c(0), c(1) << 9 | piece.offset, c(2) << 5 | piece.shift, c(3) << 10 | piece.origin & 1023]
}

#[inline]
fn narrow_word(row: [u32; 4], u: u32) -> u32 {
    let [w0, w1, w2, w3] = row.map(|word| word as i32);
    let t = (u as i32).wrapping_sub(w3) << 22 >> 22;
    let step = |sum: i32, c: i32| (sum.wrapping_mul(t) >> (w2 & 31)).wrapping_add(c);
    let sum = step(step(step(w3 >> 10, w2 >> 5), w1 >> 9), w0);
    (sum as f32).to_bits().wrapping_add(row[1] << 23)
}

pub(super) fn wide_row(piece: &Piece) -> [u64; 8] {
    let mut row = std::array::from_fn(|power| coefficient(piece, power) as u64);
    row[7] = u64::from(piece.offset) << 52 | u64::from(piece.shift) << 32 | u64::from(piece.origin);
    row
}

#[inline]
fn wide_word(row: &[u64; 8], u: u32) -> u64 {
    side_by_side::<1>(row, u)[0]
}

/// The words of the inputs from `first`.
pub(super) fn wide_words(row: &[u64; 8], first: u32, words: &mut [u64]) {
    for (place, four) in (0..).step_by(4).zip(words.chunks_mut(4)) {
        let computed = side_by_side::<4>(row, first + place);
        match four.first_chunk_mut() {
            Some(four) => *four = computed,
            None => four.copy_from_slice(&computed[..four.len()]),
        }
    }
}

/// The words of `N` consecutive inputs. Each is a chain of dependent steps, and these fill each other's waits.
#[inline(always)]
fn side_by_side<const N: usize>(row: &[u64; 8], u: u32) -> [u64; N] {
    let (t, shift) = (i64::from(u) - i64::from(row[7] as u32), row[7] >> 32 & 31);
    let mut sums = [row[6] as i64; N];
    for &c in row[..6].iter().rev() {
        for (place, sum) in sums.iter_mut().enumerate() {
            *sum = (sum.wrapping_mul(t + place as i64) >> shift).wrapping_add(c as i64);
        }
    }
    sums.map(|sum| (sum as f64).to_bits().wrapping_add(row[7] >> 52 << 52))
}
