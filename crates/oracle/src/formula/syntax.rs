//! The parts of a formula, and their names.

pub(super) use crate::functions::{Function, Shape};
use rug::{Float, Rational};
use std::cmp::Ordering;

pub(super) enum Node {
    Input,
    /// The number, and the `f64` nearest to it with its side of the number.
    Number(Rational, (f64, Ordering)),
    Pi,
    Negation(Box<Node>),
    Abs(Box<Node>),
    Call(Function, Box<Node>),
    Activation(Activation, Box<Node>),
    Operation(Operator, Box<[Node; 2]>),
    Min(NanRule, Box<[Node; 2]>),
    Atan2(Box<[Node; 2]>),
    Hypot(Box<[Node; 2]>),
    /// `if(parts[0] < parts[1], parts[2], parts[3])`, or with `<=`.
    If {
        or_equal: bool,
        parts: Box<[Node; 4]>,
    },
}

impl Node {
    pub fn number(number: Rational) -> Self {
        let nearest = Float::with_val(53, &number).to_f64();
        let side = nearest.partial_cmp(&number).unwrap_or(Ordering::Less);
        Self::Number(number, (nearest, side))
    }

    pub fn negated(self) -> Self {
        Self::Negation(Box::new(self))
    }
}

/// What a minimum or a maximum gives when just one operand is NaN.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum NanRule {
    /// NaN, as IEEE 754's `minimum` and NumPy's do.
    Propagate,
    /// The other operand, as `fmin` does in C and in NumPy.
    Ignore,
}

/// A difference is the sum with a negation, in the sign of a zero too.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Operator {
    Add,
    Multiply,
    Divide,
    Power,
}

/// The functions that MPFR lacks, which are evaluated as formulas in their turn.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Activation {
    Sigmoid,
    Silu,
    Gelu,
    Softplus,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Name {
    X,
    Pi,
    E,
    Abs,
    Min(NanRule),
    Max(NanRule),
    Pow,
    Atan2,
    Hypot,
    If,
    Function(Function),
    Activation(Activation),
}

const OTHER_NAMES: &[(&[&str], Name)] = &[
    (&["x"], Name::X),
    (&["pi", "m_pi", "π"], Name::Pi),
    (&["e", "m_e"], Name::E),
    (&["abs", "fabs"], Name::Abs),
    (&["min", "minimum"], Name::Min(NanRule::Propagate)),
    (&["max", "maximum"], Name::Max(NanRule::Propagate)),
    (&["fmin"], Name::Min(NanRule::Ignore)),
    (&["fmax"], Name::Max(NanRule::Ignore)),
    (&["pow", "power"], Name::Pow),
    (&["atan2", "arctan2"], Name::Atan2),
    (&["hypot"], Name::Hypot),
    (&["if"], Name::If),
    (&["sigmoid", "expit"], Name::Activation(Activation::Sigmoid)),
    (&["silu"], Name::Activation(Activation::Silu)),
    (&["gelu"], Name::Activation(Activation::Gelu)),
    (&["softplus"], Name::Activation(Activation::Softplus)),
];

impl Name {
    fn spellings() -> impl Iterator<Item = (&'static str, Self)> {
        let functions = Function::NAMES.iter().map(|&(names, f)| (names, Self::Function(f)));
        let all = OTHER_NAMES.iter().copied().chain(functions);
        all.flat_map(|(names, name)| names.iter().map(move |&spelling| (spelling, name)))
    }

    /// Ignores case, `_`, and C's suffix `f` on a function. Otherwise gives the nearest name.
    pub fn read(word: &str) -> Result<Self, &'static str> {
        let plain = |text: &str| text.to_lowercase().replace('_', "");
        let word = plain(word);
        let exactly = |word: &str| Self::spellings().find(|(known, _)| plain(known) == word);
        let in_c = || exactly(word.strip_suffix('f')?).filter(|(_, name)| name.arguments() > 0);
        exactly(&word).or_else(in_c).map(|(_, name)| name).ok_or_else(|| {
            let distance = |known: &&str| {
                let shared =
                    plain(known).chars().zip(word.chars()).take_while(|(a, b)| a == b).count();
                (strsim::osa_distance(&plain(known), &word), usize::MAX - shared)
            };
            Self::spellings().map(|(known, _)| known).min_by_key(distance).unwrap_or("x")
        })
    }

    pub fn arguments(self) -> usize {
        match self {
            Self::X | Self::Pi | Self::E => 0,
            Self::Abs | Self::Function(_) | Self::Activation(_) => 1,
            Self::Min(_) | Self::Max(_) | Self::Pow | Self::Atan2 | Self::Hypot => 2,
            Self::If => 3,
        }
    }
}
