//! Interpolation, for a polynomial that is a constant of a reduction.

use rug::Float;

/// The polynomial that meets `f` at the Chebyshev nodes within `radius` of zero, lowest power first.
/// Its worst error is close to the least possible.
pub(super) fn interpolate(f: impl Fn(&Float) -> Float, radius: &Float, terms: usize) -> Vec<f64> {
    let node = |i: usize| {
        (Float::with_val(radius.prec(), (2 * i + 1) as f64) / (2 * terms) as f64).cos_pi() * radius
    };
    let nodes: Vec<Float> = (0..terms).map(node).collect();
    let mut c: Vec<Float> = nodes.iter().map(f).collect();
    // Newton's divided differences, and then his nested form multiplied out from the inside.
    for order in 1..terms {
        for i in (order..terms).rev() {
            c[i] = (c[i].clone() - &c[i - 1]) / (nodes[i].clone() - &nodes[i - order]);
        }
    }
    for level in (0..terms - 1).rev() {
        for i in level..terms - 1 {
            c[i] = c[i].clone() - c[i + 1].clone() * &nodes[level];
        }
    }
    c.iter().map(Float::to_f64).collect()
}
