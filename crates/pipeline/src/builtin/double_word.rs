//! The constants of the double-word reductions, and the remainders that their polynomials follow.

use super::reductions::{Base, root, split_leading};
use crate::constants::{real, table};
use crate::fast_path::{Point, WithRemainder};
use progmath_fpformat::pow2;
use progmath_polyeval::Table;
use progmath_rangered::variant::Rsqrt;
use progmath_rangered::{DoubleWordExponential, DoubleWordLogarithm, Root};
use rug::Float;
use std::array::from_fn;

/// A remainder is fitted at this many points.
const POINTS: u32 = 256;

/// The reduced argument exceeds half a step by this factor, since the step is found in `f32`.
const OVERSHOOT: f64 = 1.002;

fn single(value: &Float) -> f64 {
    value.to_f32().into()
}

/// `point` at arguments spread from `low` to `high`. None is zero, where a remainder is 0/0.
fn spread([low, high]: [f64; 2], point: impl Fn(f64) -> Point) -> Vec<Point> {
    let argument = |index| low + (high - low) * f64::from(index) / f64::from(POINTS - 1);
    (0..POINTS).map(argument).filter(|&r| r != 0.0).map(point).collect()
}

/// `δ`, where `2^(j/N) = T·b^δ`.
fn offsets<const N: usize>(powers: [f64; N], base: Base) -> Table<N> {
    let offset = |j: usize| (real(j as f64 / N as f64) - real(powers[j]).log2()) / base.log2();
    table(from_fn(|j| single(&offset(j))))
}

/// `q(r) = (b^r - 1 - r·ln b) / (r²·ln b)`, whose error counts times `r²`.
fn exponential_remainder<const N: usize>(base: Base) -> Vec<Point> {
    let (ln_base, end) = (base.ln(), OVERSHOOT / (2 * N) as f64 / base.log2().to_f64());
    spread([-end, end], |r| {
        let t = ln_base.clone() * r;
        let value = ((t.clone().exp_m1() - &t) / t / r).to_f64();
        Point { v: r, value, weight: r * r }
    })
}

/// For `Exp`, `Exp2`, `Exp10`, `Sigmoid` and `Silu`.
pub(super) fn exponential<V, const N: usize>(
    variant: V,
    base: Base,
) -> WithRemainder<DoubleWordExponential<V, N>> {
    // The nearest T to 2^(j/N) whose slope, as the lanes round it, is right to 2^-31.
    let (ln_base, rounded_ln) = (base.ln(), base.ln().to_f32());
    let has_accurate_slope = |power: &f32| {
        let error = ln_base.clone() * power - power * rounded_ln;
        error.abs() < ln_base.clone() * pow2(-31)
    };
    let powers: [f64; N] = from_fn(|j| {
        let nearest = real(j as f64 / N as f64).exp2().to_f32().to_bits();
        let outward = (0..).flat_map(|ulps| [nearest + ulps, nearest - ulps]).map(f32::from_bits);
        outward.filter(has_accurate_slope).map(f64::from).next().unwrap_or(f64::NAN)
    });
    let reduction = DoubleWordExponential {
        variant,
        log_of_two: split_leading(base.log2().recip()),
        ln_base: split_leading(ln_base),
        powers: table(powers),
        offsets: offsets(powers, base),
    };
    WithRemainder { reduction, remainder: exponential_remainder::<N>(base) }
}

/// For `Ln`, `Log2`, `Log10` and `Ln1p`.
pub(super) fn logarithm<V, const N: usize>(
    variant: V,
    base: Base,
) -> WithRemainder<DoubleWordLogarithm<V, N>> {
    let ends = |j: usize| [j, j + 1].map(|j| f64::from(DoubleWordLogarithm::<V, N>::cell_start(j)));
    // With |r| < 1/N, r is exact if it is a multiple of 2^-24 / N. Above 1, m is one of 2^-23.
    let inverses: [f64; N] = from_fn(|j| {
        let ([low, high], steps) = (ends(j), (if j < N / 2 { N } else { 2 * N }) as f64);
        // Just below 1, any other c would make the sum cancel.
        if j == N / 2 || j == N / 2 - 1 {
            1.0
        } else {
            (steps / low.midpoint(high)).round() / steps
        }
    });
    let grid = DoubleWordLogarithm::<V, N>::GRID;
    let logs = inverses.map(|inverse| real(inverse).recip().log2() / base.log2());
    let on_grid: [f64; N] = from_fn(|j| (logs[j].clone() / grid).round().to_f64() * grid);
    let reduction = DoubleWordLogarithm {
        variant,
        log_of_two: split_leading(base.log2().recip()),
        log_of_e: split_leading(base.ln().recip()),
        inverses: table(inverses),
        logs: table(on_grid),
        low_logs: table(from_fn(|j| single(&(logs[j].clone() - on_grid[j])))),
    };
    let reduced = || (0..N).flat_map(|j| ends(j).map(|m| m * inverses[j] - 1.0));
    let remainder = spread([reduced().fold(0.0, f64::min), reduced().fold(0.0, f64::max)], |r| {
        Point { v: r, value: ((real(r).ln_1p() - r) / base.ln() / r / r).to_f64(), weight: 1.0 }
    });
    WithRemainder { reduction, remainder }
}

/// `q(h) = ((1 + h)^(-1/2) - 1) / h`, whose error counts times `h`. But for rounding, a Newton step
/// falls short, so `h` is negative.
pub(super) fn inverse_square_root() -> WithRemainder<Root<Rsqrt>> {
    let remainder = spread([-pow2(-14), pow2(-22)], |h| Point {
        v: h,
        value: (((real(h) + 1u32).recip_sqrt() - 1u32) / h).to_f64(),
        weight: h.abs(),
    });
    WithRemainder { reduction: root(Rsqrt), remainder }
}

/// The bounds that the double-word reductions state.
#[cfg(test)]
mod tests {
    use super::*;
    use crate::Arithmetic;
    use progmath_polyeval::{F32, Polynomial, Scalar};
    use progmath_rangered::double_word::DoubleWordReduction;
    use progmath_rangered::variant::{Exp10, Ln};

    /// A spread of the inputs in range, each with the two words that the polynomial gives.
    fn sums(reduction: &impl DoubleWordReduction, q: &[f64]) -> Vec<(Float, f64, f64)> {
        let inputs = (0..=u32::MAX).step_by(65_521).map(f32::from_bits);
        let inputs = inputs.map(|x| F32::new(Scalar(Arithmetic::Fused), x));
        let of_input = |x: F32<Scalar<Arithmetic>>| {
            let sum = reduction.approximate(Polynomial::new(q), x).sum;
            (real(f64::from(x.raw())), sum.high.raw().into(), sum.low.raw().into())
        };
        let all: Vec<(Float, f64, f64)> =
            inputs.filter(|&x| !reduction.out_of_range(x).any()).map(of_input).collect();
        assert!(all.len() > 1000);
        all
    }

    #[test]
    fn the_remainder_of_an_exponential_is_small() {
        fn check<const N: usize>(bound: f64) {
            for (x, high, low) in sums(&exponential::<_, N>(Exp10, Base::Ten).reduction, &[]) {
                let binades = (x.clone().exp10() / (real(high) + low)).log2().remainder(&real(1.0));
                assert!((binades.exp2() - 1u32).abs() < bound.exp2(), "{N} entries, at {x}");
            }
        }
        check::<32>(-13.9);
        check::<8>(-9.9);
    }

    #[test]
    fn the_argument_of_a_logarithm_is_exact() {
        fn check<const N: usize>() {
            for (j, c) in
                logarithm::<_, N>(Ln, Base::E).reduction.inverses.entries().iter().enumerate()
            {
                let [start, end] =
                    [j, j + 1].map(|j| DoubleWordLogarithm::<Ln, N>::cell_start(j).to_bits());
                let r = |bits: u32| f64::from(f32::from_bits(bits)) * c - 1.0;
                assert!((start..end).map(r).all(|r| f64::from(r as f32) == r), "entry {j} of {N}");
            }
        }
        check::<32>();
        check::<8>();
    }

    /// With `q = 1` the low word is `y·h`, rounded once more.
    #[test]
    fn the_residual_of_the_inverse_square_root() {
        for (x, y, low) in sums(&inverse_square_root().reduction, &[1.0]) {
            let h = x.clone() * y * y - 1u32;
            assert!((h.clone() - low / y).abs() < pow2(-37) && h.abs() < pow2(-14), "at {x}");
        }
    }
}
