//! One integer polynomial for some consecutive inputs.

use super::classes::Classes;
use super::exchange::{Window, through};
use super::program::{CHUNK, wide_row, wide_words};
use super::wanted::Wanted;
use super::words::Words;
use progmath_coeffile::piecewise::{Piece, Piecewise};
use progmath_fpformat::pow2;
use std::ops::Range;

/// What rounding the coefficients and the products usually adds to an error, in units of the sum.
const NOISE: f64 = 2.0;

/// How often inputs that a polynomial misses are added to its constraints, and how many at a time.
const MAX_ROUNDS: usize = 8;
const MOST_ADDED: usize = 128;

/// The piece that gives `class` for every input from `start`.
pub(super) fn constant(words: Words, start: u32, class: u64) -> Piece {
    let word = (class << (words.dropped() - 2)) as i64;
    let scale = Scale { words, top: word >> words.float_fraction, exponent: words.float_fraction };
    let coefficients = vec![scale.significand(word).0];
    Piece { start, origin: 0, shift: 0, offset: scale.offset(), coefficients }
}

/// A piece that gives the inputs from `start` the classes at the places in `range`, if one is found.
///
/// As in Clarkson's method, it is fitted to a few inputs, and those that it misses are added.
pub(super) fn polynomial(
    classes: &Classes,
    start: u32,
    wanted: &Wanted,
    range: Range<usize>,
) -> Option<Piece> {
    let (mut places, wanted) = (wanted.hardest(range.clone()), &wanted.classes[range]);
    let extend =
        |[least, greatest]: [u64; 2], &class: &u64| [least.min(class), greatest.max(class)];
    let [least, greatest] = wanted.iter().fold([u64::MAX, 0], extend);
    let span = [classes.window(least)[0], classes.window(greatest)[1]];
    for _ in 0..MAX_ROUNDS {
        let piece = through_some(classes, start, wanted, &places, span)?;
        if places.len() == wanted.len() {
            return Some(piece);
        }
        let missed = missed_by(&piece, *classes, wanted);
        if missed.is_empty() {
            return Some(piece);
        }
        places.extend(missed.iter().step_by(missed.len().div_ceil(MOST_ADDED)));
        places.sort();
        places.dedup();
    }
    None
}

/// The places of the classes that a piece of a wide format does not give.
fn missed_by(piece: &Piece, classes: Classes, wanted: &[u64]) -> Vec<usize> {
    let (row, mut words, mut missed) = (wide_row(piece), [0; CHUNK], Vec::new());
    for (first, wanted) in (0..).step_by(CHUNK).zip(wanted.chunks(CHUNK)) {
        wide_words(&row, piece.start + first as u32, &mut words[..wanted.len()]);
        for (place, (&word, &class)) in words.iter().zip(wanted).enumerate() {
            if classes.of_word(word) != class {
                missed.push(first + place);
            }
        }
    }
    missed
}

/// A piece that gives the input `start + i` the class `wanted[i]`, for each `i` in `places`. All the
/// words wanted are within `span`.
fn through_some(
    classes: &Classes,
    start: u32,
    wanted: &[u64],
    places: &[usize],
    span: [i64; 2],
) -> Option<Piece> {
    let (words, half) = (classes.words, wanted.len() as u32 / 2);
    let (shift, widths) =
        (half.next_power_of_two().ilog2(), Piecewise::coefficient_bits(words.format));
    // Horner's partial sums are at most the sum of the coefficients, and are multiplied by 2^shift.
    let room = pow2((words.bits - 1 - shift) as i32);
    let arguments = || places.iter().map(|&place| place as i64 - i64::from(half));

    // The finest scale at which nothing overflows is the best.
    for exponent in (words.fraction()..=words.float_fraction).rev() {
        let scale = Scale { words, top: span[1] >> words.float_fraction, exponent };
        let [base, peak] = scale.sums(span)?;
        if (peak - base) as f64 / 2.0 >= room {
            continue;
        }
        let sums = |&place: &usize| scale.sums(classes.window(wanted[place]));
        let sums: Vec<[i64; 2]> = places.iter().map(sums).collect::<Option<_>>()?;
        let window = |(t, &[low, high]): (i64, &[i64; 2])| {
            let half_width = (high + 1 - low) as f64 / 2.0;
            let (argument, middle) =
                (t as f64 * pow2(-(shift as i32)), (low - base) as f64 + half_width);
            Window { argument, middle, half_width: (half_width - NOISE).max(half_width / 4.0) }
        };
        let real = through(&arguments().zip(&sums).map(window).collect::<Vec<_>>(), widths.len())?;
        let fits = |(c, &bits): (&f64, &u32)| c.abs() + 1.0 < pow2(bits as i32 - 1);
        let greatest_sum: f64 = real[1..].iter().map(|c| c.abs() + 2.0).sum();
        if greatest_sum >= room || !real.iter().zip(widths).all(fits) {
            continue;
        }

        // With the other coefficients rounded, each input leaves a range for the first.
        let mut coefficients: Vec<i64> = real.iter().map(|c| c.round() as i64).collect();
        coefficients[0] = 0;
        let [mut low, mut high] = [i64::MIN, i64::MAX];
        for (t, sums) in arguments().zip(&sums) {
            let sum = coefficients.iter().rev().fold(0, |sum, c| ((sum * t) >> shift) + c);
            [low, high] = [low.max(sums[0] - sum), high.min(sums[1] - sum)];
        }
        coefficients[0] = low.midpoint(high);
        let piece =
            Piece { start, origin: start + half, shift, offset: scale.offset(), coefficients };
        return (low <= high).then_some(piece);
    }
    None
}

/// How a piece's sums stand for words: those from `2^exponent` up are in the binade `top`.
#[derive(Clone, Copy)]
struct Scale {
    words: Words,
    top: i64,
    exponent: u32,
}

impl Scale {
    fn offset(self) -> u32 {
        (self.top as u32).wrapping_sub(self.words.float_bias + self.exponent)
            & self.words.binade_mask()
    }

    /// A word's significand, and how many of its bits are below the unit of the sums. Every word is
    /// read as a normal number, as the conversion to a float writes it.
    #[inline]
    fn significand(self, word: i64) -> (i64, i64) {
        let fraction = self.words.float_fraction;
        let below = self.top - (word >> fraction) + i64::from(fraction - self.exponent);
        (word & ((1 << fraction) - 1) | 1 << fraction, below)
    }

    /// The least and the greatest sum whose words are in the window, if there are any.
    #[inline]
    fn sums(self, window: [i64; 2]) -> Option<[i64; 2]> {
        let [(low, below_low), (high, below_high)] = window.map(|word| self.significand(word));
        if below_low > i64::from(self.words.float_fraction) {
            return None;
        }
        Some([((low - 1) >> below_low) + 1, high >> below_high]).filter(|[low, high]| low <= high)
    }
}
