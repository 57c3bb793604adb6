//! Chebyshev's interpolation and his basis, for polynomials that no linear program fits.

use rug::Float;

/// The polynomial that meets `f` at the Chebyshev nodes within `radius` of zero, lowest power first.
/// Its worst error is close to the least possible.
pub(crate) fn interpolate(f: impl Fn(&Float) -> Float, radius: &Float, terms: usize) -> Vec<f64> {
    interpolate_around(f, 0.0, radius, terms)
}

/// The same within `radius` of `center`. The powers are still those of the argument itself.
pub(crate) fn interpolate_around(
    f: impl Fn(&Float) -> Float,
    center: f64,
    radius: &Float,
    terms: usize,
) -> Vec<f64> {
    interpolate_exactly(f, center, radius, terms).iter().map(Float::to_f64).collect()
}

/// The same, in the precision of the radius.
pub(crate) fn interpolate_exactly(
    f: impl Fn(&Float) -> Float,
    center: f64,
    radius: &Float,
    terms: usize,
) -> Vec<Float> {
    let node = |i: usize| {
        (Float::with_val(radius.prec(), (2 * i + 1) as f64) / (2 * terms) as f64).cos_pi() * radius
            + center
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
    c
}

/// A bound on the magnitude of a polynomial within `radius` of `center`: the sum of the magnitudes of
/// its coefficients in Chebyshev's basis, where no element exceeds 1.
pub(crate) fn bound(coefficients: &[Float], center: f64, radius: &Float) -> Float {
    // Horner's rule in that basis, for the argument center + radius · z.
    let mut sum: Vec<Float> = Vec::new();
    for coefficient in coefficients.iter().rev() {
        let mut next: Vec<Float> = sum.iter().map(|c| c.clone() * center).collect();
        next.push(Float::new(radius.prec()));
        next[0] += coefficient;
        for (k, c) in sum.into_iter().enumerate() {
            // 2z · T(k) = T(k + 1) + T(|k - 1|)
            let half = c * radius / 2;
            next[k + 1] += &half;
            next[k.abs_diff(1)] += half;
        }
        sum = next;
    }
    sum.into_iter().fold(Float::new(radius.prec()), |total, c| total + c.abs())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_bound_of_a_shifted_chebyshev_polynomial_is_one() {
        let exact = |x: f64| Float::with_val(100, x);
        // T3(2v - 1), which swings between -1 and 1 for v in [0, 1], and reaches 99 at 2.
        let coefficients = [-1.0, 18.0, -48.0, 32.0].map(exact);
        assert_eq!(bound(&coefficients, 0.5, &exact(0.5)), 1);
        assert_eq!(bound(&coefficients, 1.0, &exact(1.0)), 99);
    }
}
