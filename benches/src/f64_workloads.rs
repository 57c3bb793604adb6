//! The inputs that are timed on `f64`.

use crate::pair_workloads;
use progmath_list::{Kind, Operation, Spread};
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Workload {
    /// Spread over the inputs whose result is a normal number, as the list gives them. Pairs are those of
    /// [`pair_workloads::Workload::Wide`], with all 53 bits.
    Wide,
    /// The inputs near 1 that the list gives, or those pairs.
    Unit,
    /// From 2^-60 to 2^-4 away from 0, evenly over the binades. For a logarithm of `x` itself and for `acosh`,
    /// from 2^-52 to 2^-4 away from 1.
    Close,
    /// `Wide`, with one input in ten zero, NaN, infinite, subnormal or an exact case.
    Mixed,
    /// Angles in radians from 2^20 to the largest, evenly over the binades.
    Huge,
    /// Exact results: cubes, powers of 4, the legs 3 and 4, and in turn `x^2`, `x^0.5` and `10^n`.
    Exact,
    /// Squares and hypotenuses that are halfway between two values.
    Ties,
}

impl Workload {
    pub const ALL: [Self; 7] =
        [Self::Wide, Self::Unit, Self::Close, Self::Mixed, Self::Huge, Self::Exact, Self::Ties];

    pub fn name(self) -> String {
        format!("{self:?}").to_lowercase()
    }

    /// Whether it is timed for the function.
    pub fn suits(self, function: Operation) -> bool {
        use Operation::{Cbrt, Cos, Hypot, Powf, Rsqrt, Sin, SinCos, Sqrt, Tan};
        match self {
            Self::Wide | Self::Unit | Self::Mixed => true,
            Self::Close => function.arguments().len() == 1,
            Self::Huge => matches!(function, Sin | Cos | SinCos | Tan),
            Self::Exact => matches!(function, Sqrt | Cbrt | Rsqrt | Powf | Hypot),
            Self::Ties => matches!(function, Powf | Hypot),
        }
    }

    /// An endless stream of sources for a contender, each for so many calls. It is the same on every run.
    pub fn sources(self, function: Operation, calls: usize) -> impl Iterator<Item = Vec<f64>> {
        let mut rng = ChaCha8Rng::seed_from_u64(1);
        std::iter::repeat_with(move || {
            let arguments: Vec<[f64; 2]> =
                (0..calls).map(|_| self.arguments(function, &mut rng)).collect();
            (0..function.arguments().len())
                .flat_map(|place| arguments.iter().map(move |it| it[place]))
                .collect()
        })
    }

    fn arguments(self, function: Operation, rng: &mut ChaCha8Rng) -> [f64; 2] {
        let mut draw = || ((rng.next_u64() >> 11) as f64 / (1u64 << 53) as f64, rng.next_u32());
        let ((share, dice), facts) = (draw(), function.facts());
        let special = [0.0, f64::NAN, f64::INFINITY, 1e-310, facts.exact_at.into()];
        let special = special.get(dice as usize % 50).filter(|_| self == Self::Mixed);
        let (count, is_power) = ((share * 1000.0).ceil(), function == Operation::Powf);
        if function.arguments().len() == 2 {
            let (odd, [u, v]) = (2.0 * count + 1.0, [share, draw().0].map(|it| 2.0 * it - 1.0));
            let mut pair = match self {
                Self::Exact if is_power => {
                    [[count, 2.0], [count * count, 0.5], [10.0, count % 23.0]][dice as usize % 3]
                }
                Self::Exact => [3.0 * count, 4.0 * count],
                Self::Ties if is_power => [94_906_266.0 + odd, 2.0],
                Self::Ties => [3.0 * (2e15 + odd), 4.0 * (2e15 + odd)],
                _ => pair_workloads::spread(self == Self::Unit, is_power, [u, v]),
            };
            pair[dice as usize / 50 % 2] = special.copied().unwrap_or(pair[dice as usize / 50 % 2]);
            return pair;
        }
        let distance = |binades: u32| {
            let size = (1.0 + share) / (32u64 << (dice / 2 % binades)) as f64;
            if dice % 2 == 0 { size } else { -size }
        };
        let x = match self {
            Self::Unit => facts.unit.at(share),
            Self::Close if function == Operation::Acosh => 1.0 + distance(48).abs(),
            Self::Close
                if facts.kind == Kind::Logarithm && facts.unit != Spread::Between(-1.0, 1.0) =>
            {
                1.0 + distance(48)
            }
            Self::Close if matches!(function, Operation::Sqrt | Operation::Rsqrt) => {
                distance(56).abs()
            }
            Self::Close => distance(56),
            Self::Huge => Spread::UpwardFrom(20).at(share),
            Self::Exact if function == Operation::Cbrt => count * count * count,
            Self::Exact => 4f64.powi(count as i32 - 500),
            _ => special
                .copied()
                .unwrap_or_else(|| facts.wide_in_f64.expect("it has an f64 form").at(share)),
        };
        [x; 2]
    }
}
