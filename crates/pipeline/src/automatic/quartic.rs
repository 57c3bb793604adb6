//! One cell of a [fast path](super::fast_path): a quartic in floating point, and its guard.
//!
//! The quartic approximates the program's word, read as an `f64`. It is raised until it is never too low,
//! and its *guard* is how much too high it can be. So only a word that is within the guard above a rounding
//! boundary needs the program. The guard comes from every input of the cell. It allows for any rounding
//! mode, for fusing, for flush-to-zero and for any order of the operations.

use super::exchange::{Window, through};
use super::program::{CHUNK, Program};
use super::words::{Bias, Words};
use progmath_fpformat::{Format, Rounding, pow2};
use std::f64::consts::PI;
use std::ops::RangeInclusive;

const TERMS: usize = 5;

/// A guard is counted in units of `2^-this` ulps. One of a whole ulp fails every input.
const GUARD_BITS: u32 = 11;
const FAILS: u64 = 1 << GUARD_BITS;

/// A row has this many low bits of its origin, below its guard.
const ORIGIN_BITS: u32 = 20;

/// Rounding looks at this many bits below the encoding.
const ROUNDED_BITS: u32 = 31;

/// How many low bits of `x - origin` make `t`, with its sign.
pub(crate) fn distance_bits(words: Words) -> u32 {
    words.fraction().min(ORIGIN_BITS)
}

/// What rounding adds to the [`ROUNDED_BITS`]. They ignore the same part of an ulp in every format.
pub(crate) fn fast_bias(mode: Rounding) -> Bias {
    let words = Words::new(Format::F32);
    let Bias { positive, negative, odd } = words.bias(mode);
    let [positive, negative, odd] =
        [positive, negative, odd].map(|it| it << (ROUNDED_BITS - words.dropped()));
    Bias { positive, negative, odd }
}

/// A word as a positive `f64`. Above its sign and exponent field is one bit that no rounding keeps.
#[inline]
fn as_float(words: Words, word: u64) -> f64 {
    f64::from_bits(word & (u64::from(words.binade_mask()) << 52 | ((1 << 52) - 1)) | 1 << 62)
}

pub(super) struct Quartic {
    words: Words,
    /// What the folds add to the words of the cell.
    scale: u64,
    cell: RangeInclusive<u32>,
    origin: u32,
    c: [f64; 2],
    q: [f32; 3],
}

impl Quartic {
    /// The one that has the program's words at the inputs nearest to the Chebyshev nodes.
    pub fn through(program: &Program, cell: RangeInclusive<u32>) -> Self {
        let (words, first, span) = (program.words, *cell.start(), cell.end() - cell.start());
        let (origin, half) = (first + span.div_ceil(2), f64::from(span.div_ceil(2).max(1)));
        let node = |k: usize| match span as usize {
            ..TERMS => first + span.min(k as u32),
            _ => {
                let cosine = (PI * (k as f64 + 0.5) / TERMS as f64).cos();
                first + (f64::from(span) * (1.0 - cosine) / 2.0).round() as u32
            }
        };
        let mut nodes: Vec<u32> = (0..TERMS).map(node).collect();
        nodes.dedup();
        let scale = u64::from(program.fold(first).1) << 52;
        let value = |x: u32| as_float(words, program.word(x).wrapping_sub(scale));
        let (centre, argument) =
            (value(origin), |x: u32| (f64::from(x) - f64::from(origin)) / half);
        let point =
            |&x: &u32| Window { argument: argument(x), middle: value(x) - centre, half_width: 1.0 };
        let mut terms =
            through(&nodes.iter().map(point).collect::<Vec<_>>(), TERMS).unwrap_or_default();
        terms.resize(TERMS, 0.0);
        let c = [centre + terms[0], terms[1] / half];
        // A term that is only noise goes. So a line stays exact, and no coefficient is subnormal.
        let q = [2, 3, 4].map(|power| match terms[power] / c[0] {
            relative if relative.abs() > pow2(-46) => (relative / half.powi(power as i32)) as f32,
            _ => 0.0,
        });
        Self { words, scale, cell, origin, c, q }
    }

    /// The value at an input. It is within [`Self::rounding_error`] of what emitted source computes.
    #[inline]
    fn at(&self, x: u32) -> f64 {
        let unused = 32 - distance_bits(self.words);
        let t = f64::from((x.wrapping_sub(self.origin) << unused) as i32 >> unused);
        let ([c0, c1], [q2, q3, q4]) = (self.c, self.q.map(f64::from));
        c0 + (c1 * t + c0 * (t * t * (q2 + t * (q3 + t * q4))))
    }

    /// A bound on the size of each term, relative to `c0`.
    fn sizes(&self) -> [f64; 4] {
        let reach = f64::from((self.origin - self.cell.start()).max(self.cell.end() - self.origin));
        let [q2, q3, q4] = [2, 3, 4].map(|k| f64::from(self.q[k - 2].abs()) * reach.powi(k as i32));
        [(self.c[1] / self.c[0]).abs() * reach, q2, q3, q4]
    }

    /// In any order, the term of degree `k` passes through `k` products and two sums in `f32`, and each
    /// is wrong by less than an ulp. The roundings in `f64`, here and there, are fewer than eight.
    fn rounding_error(&self) -> f64 {
        let [linear, q2, q3, q4] = self.sizes();
        let in_f32 = (4.0 * q2 + 5.0 * q3 + 6.0 * q4) * pow2(-23) * 1.001;
        self.c[0].abs() * (in_f32 + (1.0 + linear) * pow2(-49))
    }

    /// The guard that covers an excess, where no word is below `least`.
    fn guard(&self, excess: f64, least: f64) -> u64 {
        let unit = f64::from_bits(least.to_bits() >> 52 << 52)
            * pow2(-((self.words.fraction() + GUARD_BITS) as i32));
        // From half an ulp up, a tie could be broken by another last bit.
        match excess / unit {
            ..=0.0 => 0,
            units if units < (FAILS / 4) as f64 => units as u64 + 1,
            _ => FAILS,
        }
    }

    /// The part of the inputs that fail, as a sample shows it.
    pub fn likely_failures(&self, program: &Program) -> f64 {
        let (first, span) = (*self.cell.start(), self.cell.end() - self.cell.start());
        let mut misses = Misses::NONE;
        for x in (0..=16).map(|k| first + span * k / 16) {
            misses.take(
                self.at(x),
                [as_float(self.words, program.word(x).wrapping_sub(self.scale)); 2],
            );
        }
        let excess = misses.under + misses.over + 2.0 * self.rounding_error();
        self.guard(excess, misses.least) as f64 / FAILS as f64
    }

    /// How far it is outside the words that round as the program's do, in every mode.
    fn misses(&self, program: &Program) -> Misses {
        let (words, (first, last), mut misses) =
            (self.words, self.cell.clone().into_inner(), Misses::NONE);
        let is_level = self.c[1] == 0.0 && self.q == [0.0; 3] && program.is_constant(first, last);
        let (last, mut computed) = (if is_level { first } else { last }, [0; CHUNK]);
        // A value or a midpoint of the format has the first few words, and what is beyond it the rest.
        let below_half = (1 << (words.dropped() - 1)) - 1;
        let exact = fast_bias(Rounding::NearestEven).odd << words.dropped() >> ROUNDED_BITS;
        for start in (first..=last).step_by(CHUNK) {
            let computed = &mut computed[..CHUNK.min((last - start) as usize + 1)];
            program.words_from(start, computed);
            for (place, word) in computed.iter().enumerate() {
                let boundary =
                    as_float(words, word.wrapping_sub(self.scale) & !below_half).to_bits();
                let is_exact = (word & below_half) >> words.ignored == 0;
                let (low, high) = if is_exact { (0, exact - 1) } else { (exact, below_half) };
                let window = [f64::from_bits(boundary + low), f64::from_bits(boundary + high)];
                misses.take(self.at(start + place as u32), window);
            }
        }
        misses
    }

    /// Its row of the table, with the guard that every input of the cell shows to be enough.
    pub fn row(mut self, program: &Program) -> [u64; 4] {
        let (Misses { under, over, least }, error) = (self.misses(program), self.rounding_error());
        let (under, over, curve) =
            (under + error, over + error, self.sizes()[1..].iter().sum::<f64>());
        // Where a little lower it needs no guard, it is centred. Otherwise it only rises.
        let rise = if over > 0.0 && under + over < 0.0 {
            (under - over) / 2.0
        } else {
            under.max(0.0) * (1.125 + 2.0 * curve)
        };
        let raised = self.c[0] + rise;
        // `c0` also multiplies the curve, and so the error of that.
        let (rise, drift) = (raised - self.c[0], (raised - self.c[0]).abs() * (curve + pow2(-20)));
        let is_never_low = under - rise + drift <= 0.0 && curve < 0.5;
        let guard = if is_never_low { self.guard(over + rise + drift, least) } else { FAILS };
        (self.c, self.q) =
            if guard == FAILS { ([0.0; 2], [0.0; 3]) } else { ([raised, self.c[1]], self.q) };
        let [q2, q3, q4] = self.q.map(|q| u64::from(q.to_bits()));
        let last = guard << ORIGIN_BITS | u64::from(self.origin % (1 << ORIGIN_BITS));
        [self.c[0].to_bits(), self.c[1].to_bits(), q3 << 32 | q2, last << 32 | q4]
    }
}

/// The most by which values are below and above their ranges, and the least end of those.
struct Misses {
    under: f64,
    over: f64,
    least: f64,
}

impl Misses {
    const NONE: Self =
        Self { under: f64::NEG_INFINITY, over: f64::NEG_INFINITY, least: f64::INFINITY };

    #[inline]
    fn take(&mut self, value: f64, [low, high]: [f64; 2]) {
        let greater = |a: f64, b: f64| if a > b { a } else { b };
        (self.under, self.over) =
            (greater(self.under, low - value), greater(self.over, value - high));
        self.least = if self.least < low { self.least } else { low };
    }
}
