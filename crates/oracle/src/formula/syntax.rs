//! The parts of a formula.

pub(super) use crate::functions::{Function, Shape};
use rug::{Float, Rational};
use std::{cmp::Ordering, slice};

/// Arithmetic on two numbers is done once, in reading, if they have at most this many bits.
const MAX_FOLDED_BITS: u32 = 1 << 10;

#[derive(Clone)]
pub(super) enum Node {
    Input,
    /// The number, and the `f64` nearest to it with its side of the number.
    Number(Rational, (f64, Ordering)),
    Pi,
    Negation(Box<Node>),
    Abs(Box<Node>),
    Floor(Box<Node>),
    Call(Function, Box<Node>),
    Activation(Activation, Box<Node>),
    Operation(Operator, Box<[Node; 2]>),
    Min(NanRule, Box<[Node; 2]>),
    Atan2(Box<[Node; 2]>),
    Atan2Pi(Box<[Node; 2]>),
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
        match self {
            Self::Number(number, _) if !number.is_zero() => Self::number(-number),
            _ => Self::Negation(Box::new(self)),
        }
    }

    pub fn call(function: Function, argument: Self) -> Self {
        Self::Call(function, Box::new(argument))
    }

    pub fn operation(operator: Operator, a: Self, b: Self) -> Self {
        // A zero has a sign, which a fraction lacks.
        let is_plain = |number: &Rational| !number.is_zero() && bits(number) <= MAX_FOLDED_BITS;
        match (operator, &a, &b) {
            (_, Self::Number(x, _), Self::Number(y, _)) if is_plain(x) && is_plain(y) => {
                match operator {
                    Operator::Add => Self::number(x.clone() + y),
                    Operator::Multiply => Self::number(x.clone() * y),
                    Operator::Divide => Self::number(x.clone() / y),
                    Operator::Power => Self::Operation(operator, Box::new([a, b])),
                }
            }
            _ => Self::Operation(operator, Box::new([a, b])),
        }
    }

    pub fn max(rule: NanRule, pair: [Self; 2]) -> Self {
        Self::Min(rule, Box::new(pair.map(Self::negated))).negated()
    }

    /// Its operands.
    pub fn parts(&self) -> &[Self] {
        match self {
            Self::Input | Self::Number(..) | Self::Pi => &[],
            Self::Negation(one) | Self::Abs(one) | Self::Floor(one) => slice::from_ref(one),
            Self::Call(_, one) | Self::Activation(_, one) => slice::from_ref(one),
            Self::Operation(_, two) | Self::Min(_, two) => &two[..],
            Self::Atan2(two) | Self::Atan2Pi(two) | Self::Hypot(two) => &two[..],
            Self::If { parts, .. } => &parts[..],
        }
    }

    pub fn parts_mut(&mut self) -> &mut [Self] {
        match self {
            Self::Input | Self::Number(..) | Self::Pi => &mut [],
            Self::Negation(one) | Self::Abs(one) | Self::Floor(one) => slice::from_mut(one),
            Self::Call(_, one) | Self::Activation(_, one) => slice::from_mut(one),
            Self::Operation(_, two) | Self::Min(_, two) => &mut two[..],
            Self::Atan2(two) | Self::Atan2Pi(two) | Self::Hypot(two) => &mut two[..],
            Self::If { parts, .. } => &mut parts[..],
        }
    }

    /// All the nodes of its tree.
    pub fn nodes(&self) -> impl Iterator<Item = &Self> {
        let mut waiting = vec![self];
        std::iter::from_fn(move || waiting.pop().inspect(|node| waiting.extend(node.parts())))
    }
}

/// The length of a fraction.
pub(super) fn bits(fraction: &Rational) -> u32 {
    fraction.numer().significant_bits() + fraction.denom().significant_bits()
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
    Logit,
    Mish,
    GeluTanh,
}
