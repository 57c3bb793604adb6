//! Filling an outline with pieces, or with a table where that is smaller.

use super::goal::Goal;
use super::partition::partition;
use super::piece::constant;
use super::program::{Program, fold};
use super::wanted::Wanted;
use crate::sweep::{Meter, Observer};
use crate::{Error, Stage};
use progmath_coeffile::piecewise::{Piece, Piecewise};
use rayon::prelude::*;

/// How many blocks are fitted between two looks at the size.
const BATCH: usize = 32;

/// The bytes of a piece of a wide format: its row, its last input, and its part of the directory.
const WIDE_PIECE_BYTES: usize = 72;

/// Inputs that are stored and that a piece may span.
struct Block {
    /// The first one's encoding.
    encoding: u32,
    /// The first one's place among the folded inputs.
    start: u32,
    /// What the folds before it add to each result's exponent, which the block must take off.
    scale: u32,
}

/// The blocks by increasing magnitude, so that an error can say how far the bytes went.
fn blocks(goal: &Goal<'_>, outline: &Piecewise) -> Vec<Block> {
    let (words, mut blocks) = (goal.classes.words, Vec::<Block>::new());
    let inputs = u64::from(outline.parity.binades(words.format)) << words.fraction();
    for encoding in (0..inputs).step_by(words.block() as usize).map(|encoding| encoding as u32) {
        let (start, scale) = fold(words, outline.parity, &outline.folds, encoding);
        // A block that a fold leaves out lands on an earlier one.
        if blocks.last().is_none_or(|last| last.start < start) {
            blocks.push(Block { encoding, start, scale });
        }
    }
    blocks.sort_by_key(|block| block.encoding & !words.sign());
    blocks
}

pub(super) fn fit(
    goal: &Goal<'_>,
    outline: Piecewise,
    max_bytes: usize,
    observer: &Observer,
) -> Result<Piecewise, Error> {
    let (words, blocks) = (goal.classes.words, blocks(goal, &outline));
    let limit = if words.is_narrow() { usize::MAX } else { max_bytes / WIDE_PIECE_BYTES + 1 };
    let too_large = |block: &Block| {
        let reached = goal.input(block.encoding).abs();
        Error::TooLarge { format: words.format, max_bytes, reached }
    };
    let (mut pieces, mut table, mut unmerged) = (Vec::new(), Vec::new(), 0);
    table.resize(if words.is_narrow() { outline.folded_inputs() as usize } else { 0 }, 0);
    let work = |block: &Block| goal.inside(words.block_at(block.encoding)).len() as u64;
    let meter = Meter::new(Stage::Search, blocks.iter().map(work).sum(), observer);
    for batch in blocks.chunks(BATCH) {
        let fit = |block| fit_block(goal, block, limit).inspect(|_| meter.advance(work(block)));
        let fitted: Vec<_> = batch.par_iter().with_max_len(1).map(fit).collect();
        for (block, fitted) in batch.iter().zip(fitted) {
            let (of_block, results) = fitted?;
            let may_merge = of_block.len() == 1 && of_block[0].coefficients.len() == 1;
            unmerged += of_block.len() - usize::from(may_merge);
            if unmerged >= limit {
                return Err(too_large(block));
            }
            pieces.extend(of_block);
            table
                .iter_mut()
                .skip(block.start as usize)
                .zip(results)
                .for_each(|(to, from)| *to = from);
        }
    }
    pieces.sort_by_key(|piece| piece.start);
    pieces.dedup_by(|next, kept| Piece { start: kept.start, ..next.clone() } == *kept);

    let with_pieces = Piecewise { pieces, ..outline.clone() };
    if !words.is_narrow() {
        let fits = Program::new(&with_pieces)?.bytes() <= max_bytes;
        return if fits { Ok(with_pieces) } else { Err(too_large(&blocks[blocks.len() - 1])) };
    }
    let with_table = Piecewise { table, ..outline };
    let table_bytes = with_table.bytes();
    // The directory of very many pieces is slow to find, so their rows alone are weighed first.
    let is_smaller =
        with_pieces.bytes() < table_bytes && Program::new(&with_pieces)?.bytes() < table_bytes;
    Ok(if is_smaller { with_pieces } else { with_table })
}

/// A block's pieces and, for a narrow format, its part of the table.
fn fit_block(
    goal: &Goal<'_>,
    block: &Block,
    limit: usize,
) -> Result<(Vec<Piece>, Vec<u32>), Error> {
    let (classes, words) = (&goal.classes, goal.classes.words);
    let encodings = words.block_at(block.encoding);
    let (mut pieces, mut results) = (Vec::new(), Vec::new());
    if let Some(value) = goal.value_outside(encodings.clone()).filter(|_| !words.is_narrow()) {
        pieces.push(constant(words, block.start, classes.of_value(value)));
    } else {
        let wanted = Wanted::new(*classes, goal.block(encodings)?);
        pieces = partition(classes, block.start, &wanted, limit);
        if words.is_narrow() {
            let scale = u64::from(block.scale) << (words.fraction() + 2);
            let unscaled = |class: &u64| (class.wrapping_sub(scale) & classes.mask()) as u32;
            results.extend(wanted.classes.iter().map(unscaled));
        }
    }
    for piece in &mut pieces {
        piece.offset = piece.offset.wrapping_sub(block.scale) & words.binade_mask();
    }
    Ok((pieces, results))
}
