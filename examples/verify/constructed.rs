//! Pairs of `f32` values whose results are on a rounding boundary, or beside one.

use progmath::BinaryFunction;
use progmath_fpformat::pow2;

/// The encodings of the pairs.
pub fn pairs(function: BinaryFunction) -> Vec<[u32; 2]> {
    let values = match function {
        BinaryFunction::Powf => powers(),
        BinaryFunction::Atan2 => short_ratios(),
        BinaryFunction::Atan2Pi => beside_axes_and_diagonals(),
        _ => pythagorean_legs(),
    };
    values.into_iter().map(|pair| pair.map(|value| (value as f32).to_bits())).collect()
}

/// Each odd `root^n` of up to 27 bits as a power of `root^(2^k)`, in every binade and with either sign.
/// For the first power, the roots stop at 2^8. Then each power of two as a power of each.
fn powers() -> Vec<[f64; 2]> {
    let mut pairs = Vec::new();
    for (k, n) in
        (0..4).flat_map(|k| (1..18).map(move |n| (k, n))).filter(|(k, n)| *k == 0 || n % 2 == 1)
    {
        let limit = if (k, n) == (0, 1) { 1 << 8 } else { 1 << 14 };
        let fits = |root: &u64| u128::from(*root).pow(n) < 1 << 27 && root.pow(1 << k) < 1 << 24;
        for root in (3..limit).step_by(2).take_while(fits) {
            let base = |e: i32| {
                root.pow(1 << k) as f64
                    * pow2(e)
                    * if (root / 2 % 2 == 0) == (e % 3 == 0) { -1.0 } else { 1.0 }
            };
            let bases = (-149..128).map(base).filter(|x| x.abs() < pow2(128));
            pairs.extend(
                bases.map(|x| [if k == 0 { x } else { x.abs() }, f64::from(n) / f64::from(1 << k)]),
            );
        }
    }
    for e in (-149..128).filter(|&e| e != 0) {
        pairs.extend(
            (-152..131).flat_map(|t| {
                [1.0, -1.0].map(|sign| [sign * pow2(e), f64::from(t) / f64::from(e)])
            }),
        );
    }
    pairs
}

/// Ratios of up to 12 bits, from 1 down to where the angle underflows. The angle is just inside each.
fn short_ratios() -> Vec<[f64; 2]> {
    let mut pairs = Vec::new();
    for (ratio, e) in (1..1 << 12).step_by(2).flat_map(|ratio| (-164..-10).map(move |e| (ratio, e)))
    {
        let x = f64::from(ratio * 37 % 4096) * pow2(ratio % 100 + 15);
        pairs.extend([1.0, -1.0].map(|sign| [sign * f64::from(ratio) * pow2(e) * x, x]));
    }
    pairs
}

/// In each quadrant, the pairs of any two binades whose significands are equal, or a step or two apart.
fn beside_axes_and_diagonals() -> Vec<[f64; 2]> {
    let mut pairs = Vec::new();
    for (e, other) in (-149..128).flat_map(|e| (-149..128).map(move |other| (e, other))) {
        let significand = 1.0 + f64::from((e * other) & 63) / 64.0;
        for (steps, quadrant) in
            (-2..=2).flat_map(|steps| (0..4).map(move |quadrant| (steps, quadrant)))
        {
            let [y, x] =
                [(significand + f64::from(steps) * pow2(-23)) * pow2(e), significand * pow2(other)];
            pairs.push([
                if quadrant & 1 == 0 { y } else { -y },
                if quadrant & 2 == 0 { x } else { -x },
            ]);
        }
    }
    pairs
}

/// Euclid's triples with a hypotenuse of up to 25 bits, in the binades by turns.
fn pythagorean_legs() -> Vec<[f64; 2]> {
    let generators = (2..5793).flat_map(|p: i32| (1 + p % 2..p).step_by(2).map(move |q| (p, q)));
    let legs = generators.filter(|(p, q)| p * p + q * q < 1 << 25 && p * p - q * q < 1 << 24);
    let scales = (-149..104).cycle().map(pow2);
    legs.zip(scales)
        .map(|((p, q), scale)| [p * p - q * q, -2 * p * q].map(|leg| f64::from(leg) * scale))
        .collect()
}
