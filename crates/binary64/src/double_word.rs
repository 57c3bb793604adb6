//! Sums and products that keep their rounding error in a second word.
//!
//! Nothing rests on the conditions that are stated here: the proof follows each operation, and counts
//! the error of any that it cannot show to be exact. Without a fused multiply-add, a product is split
//! into an exact leading part and a rest, and so has about 78 bits.

use crate::Lanes;

/// See [`Lanes::fast_two_sum`].
#[inline(always)]
pub(crate) fn fast_two_sum<L: Lanes>(a: L, b: L) -> (L, L) {
    a.fast_two_sum(b).into()
}

/// `a - b` rounded, and the rest, whichever is the larger.
#[inline(always)]
pub(crate) fn two_difference<L: Lanes>(a: L, b: L) -> (L, L) {
    let difference = a - b;
    let from_b = difference - a;
    (difference, (a - (difference - from_b)) - (b + from_b))
}

/// The exact product of the leading bits, and the rest of `a·b`.
#[inline(always)]
fn split_product<L: Lanes>(a: L, b: L) -> (L, L) {
    let (a_high, b_high) = (a.leading_bits(26), b.leading_bits(27));
    (a_high * b_high, a_high * (b - b_high) + (a - a_high) * b)
}

/// `near - a·b`, with an error that is small beside that difference.
#[inline(always)]
pub(crate) fn excess_over_product<L: Lanes>(near: L, a: L, b: f64) -> L {
    if L::FUSES {
        return a.mul_add(a.constant(-b), near);
    }
    let (product, rest) = split_product(a, a.constant(b));
    (near - product) - rest
}

/// `near - a·b`, with at most two roundings, each of that difference's size.
#[inline(always)]
pub(crate) fn residual<L: Lanes>(near: L, a: L, b: L) -> L {
    if L::FUSES {
        return a.negated().mul_add(b, near);
    }
    let [product, rest] = a.two_product(b);
    (near - product) - rest
}

/// The quotient of two numbers, of which the first may have a low word, and the second has one. A low word
/// need not be below the last place of its high one.
#[inline(always)]
pub(crate) fn quotient<L: Lanes>(numerator: L, its_low: Option<L>, [high, low]: [L; 2]) -> [L; 2] {
    by_inverse(numerator, its_low, [high, low], high.constant(1.0) / (high + low))
}

/// The same, sooner, if the divisor's low word is near the last place of its high one.
#[inline(always)]
pub(crate) fn normalized_quotient<L: Lanes>(
    numerator: L,
    its_low: Option<L>,
    [high, low]: [L; 2],
) -> [L; 2] {
    by_inverse(numerator, its_low, [high, low], high.constant(1.0) / high)
}

#[inline(always)]
fn by_inverse<L: Lanes>(
    numerator: L,
    its_low: Option<L>,
    [high, low]: [L; 2],
    inverse: L,
) -> [L; 2] {
    let first = numerator * inverse;
    let rest = residual(numerator, first, high);
    let rest = if let Some(its_low) = its_low { rest + its_low } else { rest };
    [first, first.negated().mul_add(low, rest) * inverse]
}

/// The root of `high + low`, where `low` is near the last place of `high`.
#[inline(always)]
pub(crate) fn square_root<L: Lanes>([high, low]: [L; 2]) -> [L; 2] {
    let root = high.sqrt();
    [root, (residual(high, root, root) + low) / (root + root)]
}

/// The root of `a + b + c`, where `a + b` is given in two words, and `c` is small. The terms may cancel.
#[inline(always)]
pub(crate) fn root_of_sum<L: Lanes>([sum, sum_error]: [L; 2], c: L) -> [L; 2] {
    square_root(sum.fast_two_sum(sum_error + c))
}

/// Horner's rule on these coefficients, lowest power first.
#[inline(always)]
pub(crate) fn horner<L: Lanes, const TERMS: usize>(z: L, coefficients: &[f64; TERMS]) -> L {
    let mut sum = z.constant(coefficients[TERMS - 1]);
    for &coefficient in coefficients[..TERMS - 1].iter().rev() {
        sum = sum.mul_add(z, z.constant(coefficient));
    }
    sum
}

/// Nearly `a·b + c`, and the rest. `c` is zero, or larger than the product.
#[inline(always)]
pub(crate) fn product_sum<L: Lanes>(a: L, b: L, c: L) -> (L, L) {
    if L::FUSES {
        let sum = a.mul_add(b, c);
        return (sum, a.mul_add(b, c - sum));
    }
    let (product, rest) = split_product(a, b);
    let (sum, error) = fast_two_sum(c, product);
    (sum, error + rest)
}

/// `a·short - 1` with no error, where that cancels as many bits as `short` has.
#[inline(always)]
pub(crate) fn exact_product_less_one<L: Lanes>(a: L, short: L, its_bits: u32) -> L {
    if L::FUSES {
        return a.mul_add(short, a.constant(-1.0));
    }
    let high = a.leading_bits(53 - its_bits);
    (high * short - 1.0) + (a - high) * short
}

/// The polynomial with these coefficients, lowest power first. Horner's rule runs in `z²`, on terms that
/// are taken in pairs, which halves the chain of dependent operations.
#[inline(always)]
pub(crate) fn polynomial<L: Lanes, const TERMS: usize>(
    z: L,
    square: L,
    coefficients: &[f64; TERMS],
) -> L {
    let (pairs, last) = coefficients.as_chunks();
    let mut sum = if let [last] = last { Some(z.constant(*last)) } else { None };
    for &[even, odd] in pairs.iter().rev() {
        let pair = z.mul_add(z.constant(odd), z.constant(even));
        sum = Some(if let Some(sum) = sum { sum.mul_add(square, pair) } else { pair });
    }
    sum.expect("there is a term")
}
