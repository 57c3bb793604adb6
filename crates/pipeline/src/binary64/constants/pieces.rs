//! A function of a size, as a table of polynomials.

use super::super::proof::piece;
use super::*;
use crate::chebyshev::interpolate_exactly;
use progmath_binary64::family::{PIECE_COLUMNS, Pieces};

/// The pairs of one piece. Where `f` is 0 at the center, the first is 0, and the error is relative.
fn pairs_of_piece(f: &impl Fn(Float) -> Float, index: usize, per_binade: usize) -> Vec<[f64; 2]> {
    let (center, [low, high]) = piece(index, per_binade);
    // No input is negative.
    let low = low.max(-center);
    let (middle, radius) = (low.midpoint(high), real((high - low) / 2.0));
    let has_zero = f(real(center)).is_zero();
    let fitted =
        |r: &Float| if has_zero { f(r.clone() + center) / r } else { f(r.clone() + center) };
    let mut c = interpolate_exactly(fitted, middle, &radius, 10 - usize::from(has_zero));
    if has_zero {
        c.insert(0, real(0.0));
    }
    // Of the later roundings only that of `r²` counts. A multiple of Chebyshev's `T8(z)`, or of `z·T8(2z - 1)`,
    // takes the place of that error, and is far smaller.
    let swing: [i32; 10] = match has_zero {
        false => [1, 0, -32, 0, 160, 0, -256, 0, 128, 0],
        true => [0, 1, -128, 2688, -21504, 84480, -180_224, 212_992, -131_072, 32768],
    };
    let multiple = (c[2].to_f64() - c[2].clone()) * high * high / swing[2];
    for (power, coefficient) in swing.into_iter().enumerate() {
        c[power] += multiple.clone() * coefficient / high.powi(power as i32);
    }
    let rest = c[2..].as_chunks::<2>().0.iter().map(|pair| pair.each_ref().map(Float::to_f64));
    c[..2].iter().cloned().map(two_words).chain(rest).collect()
}

/// A column at a time, with zeros after them up to its length.
pub(super) fn table(f: impl Fn(Float) -> Float, layout: Pieces) -> Constant {
    let Pieces { per_binade, count } = layout;
    let pieces: Vec<_> = (0..count).map(|index| pairs_of_piece(&f, index, per_binade)).collect();
    let mut pairs: Vec<_> =
        (0..PIECE_COLUMNS).flat_map(|column| pieces.iter().map(move |it| it[column])).collect();
    pairs.resize(layout.length(), [0.0; 2]);
    Constant::Pairs(pairs)
}
