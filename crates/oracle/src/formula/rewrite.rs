//! Exact identities that turn what intervals cannot decide into what they can.
//!
//! No interval shows that `ln(8) / ln(2)` is 3, but MPFR knows that of `log2(8)`. Each identity also
//! holds at zeros, infinities and NaN.

use super::syntax::{Activation, Function, Node, Operator};
use rug::{Integer, Rational};

/// An identity, in the words that a user is told.
pub(crate) type Identity = &'static str;

/// Rewrites the tree from its leaves up, and notes each identity once.
pub(super) fn rewrite(node: &mut Node, used: &mut Vec<Identity>) {
    node.parts_mut().iter_mut().for_each(|part| rewrite(part, used));
    let rules = [softplus, angle_in_half_turns, result_in_half_turns, logarithm, exponential];
    while let Some((rewritten, identity)) = rules.iter().find_map(|rule| rule(node)) {
        *node = rewritten;
        used.extend((!used.contains(&identity)).then_some(identity));
    }
}

type Rewritten = Option<(Node, Identity)>;

fn argument_of(function: Function, node: &Node) -> Option<&Node> {
    match node {
        Node::Call(called, argument) if *called == function => Some(argument),
        _ => None,
    }
}

/// A product as its factors, each with whether it divides.
struct Product(Vec<(Node, bool)>);

impl Product {
    fn of(node: &Node) -> Self {
        let mut product = Self(Vec::new());
        product.take(node, false);
        product
    }

    fn take(&mut self, node: &Node, divides: bool) {
        match node {
            Node::Operation(operator @ (Operator::Multiply | Operator::Divide), pair) => {
                self.take(&pair[0], divides);
                self.take(&pair[1], divides != (*operator == Operator::Divide));
            }
            Node::Negation(inner) => {
                self.0.push((Node::number((-1).into()), false));
                self.take(inner, divides);
            }
            _ => self.0.push((node.clone(), divides)),
        }
    }

    /// Takes out the first factor on that side of which `read` makes something.
    fn remove<T>(&mut self, divides: bool, read: impl Fn(&Node) -> Option<T>) -> Option<T> {
        let mut on_that_side = self.0.iter().enumerate().filter(|(_, factor)| factor.1 == divides);
        let (place, found) = on_that_side.find_map(|(place, it)| Some((place, read(&it.0)?)))?;
        self.0.remove(place);
        Some(found)
    }

    fn remove_pi(&mut self, divides: bool) -> Option<()> {
        self.remove(divides, |factor| matches!(factor, Node::Pi).then_some(()))
    }

    /// What is left, times one more factor.
    fn times(mut self, factor: Node) -> Node {
        self.0.push((factor, false));
        self.into_node()
    }

    fn into_node(self) -> Node {
        let (divisors, factors): (Vec<_>, Vec<_>) = self.0.into_iter().partition(|factor| factor.1);
        match divisors.is_empty() {
            true => balanced(&factors),
            false => Node::operation(Operator::Divide, balanced(&factors), balanced(&divisors)),
        }
    }
}

/// The product as a shallow tree, since every walk over a formula is a recursion.
fn balanced(factors: &[(Node, bool)]) -> Node {
    match factors {
        [] => Node::number(1.into()),
        [(only, _)] => only.clone(),
        _ => {
            let (first, second) = factors.split_at(factors.len() / 2);
            Node::operation(Operator::Multiply, balanced(first), balanced(second))
        }
    }
}

fn softplus(node: &Node) -> Rewritten {
    let beside_one = |sum: &Node| match sum {
        Node::Operation(Operator::Add, pair) => match &**pair {
            [Node::Number(one, _), other] | [other, Node::Number(one, _)] if *one == 1 => {
                argument_of(Function::Exp, other).cloned()
            }
            _ => None,
        },
        _ => None,
    };
    let argument = match node {
        Node::Call(Function::Ln1p, inner) => argument_of(Function::Exp, inner)?.clone(),
        Node::Call(Function::Ln, inner) => beside_one(inner)?,
        _ => return None,
    };
    Some((
        Node::Activation(Activation::Softplus, Box::new(argument)),
        "ln(1 + exp(a)) = softplus(a)",
    ))
}

fn angle_in_half_turns(node: &Node) -> Rewritten {
    let Node::Call(function, angle) = node else { return None };
    let (function, identity) = match function {
        Function::Sin => (Function::SinPi, "sin(pi * a) = sinpi(a)"),
        Function::Cos => (Function::CosPi, "cos(pi * a) = cospi(a)"),
        Function::Tan => (Function::TanPi, "tan(pi * a) = tanpi(a)"),
        _ => return None,
    };
    let mut angle = Product::of(angle);
    angle.remove_pi(false)?;
    Some((Node::call(function, angle.into_node()), identity))
}

fn result_in_half_turns(node: &Node) -> Rewritten {
    let mut product = Product::of(node);
    product.remove_pi(true)?;
    let (half_turns, identity) = product.remove(false, |factor| {
        let Node::Call(function, argument) = factor else { return None };
        let (function, identity) = match function {
            Function::Asin => (Function::AsinPi, "asin(a) / pi = asinpi(a)"),
            Function::Acos => (Function::AcosPi, "acos(a) / pi = acospi(a)"),
            Function::Atan => (Function::AtanPi, "atan(a) / pi = atanpi(a)"),
            _ => return None,
        };
        Some((Node::Call(function, argument.clone()), identity))
    })?;
    Some((product.times(half_turns), identity))
}

/// For the logarithm of `2^k` or `10^k` in any base: that logarithm, the one in base 2 or 10, and `k`.
fn logarithm_of_power(node: &Node) -> Option<(Function, Function, Rational)> {
    let Node::Call(typed @ (Function::Ln | Function::Log2 | Function::Log10), number) = node else {
        return None;
    };
    let Node::Number(number, _) = &**number else { return None };
    [(Function::Log2, 2), (Function::Log10, 10)].into_iter().find_map(|(function, base)| {
        let exponent = |whole: &Integer| {
            let (rest, count) = whole.clone().remove_factor(&Integer::from(base));
            (rest == 1).then_some(i64::from(count))
        };
        let k = exponent(number.numer())? - exponent(number.denom())?;
        (k != 0 && function != *typed).then(|| (*typed, function, k.into()))
    })
}

fn logarithm(node: &Node) -> Rewritten {
    let mut product = Product::of(node);
    let (typed, function, k) = product.remove(true, logarithm_of_power)?;
    let argument = product.remove(false, |factor| argument_of(typed, factor).cloned())?;
    product.0.extend((k != 1).then(|| (Node::number(k), true)));
    let identity = match function {
        Function::Log2 => "log(a) / log(2) = log2(a)",
        _ => "log(a) / log(10) = log10(a)",
    };
    Some((product.times(Node::call(function, argument)), identity))
}

fn exponential(node: &Node) -> Rewritten {
    match node {
        Node::Call(Function::Exp, exponent) => {
            let mut product = Product::of(exponent);
            let natural = |it: &Node| logarithm_of_power(it).filter(|it| it.0 == Function::Ln);
            let (_, logarithm, k) = product.remove(false, natural)?;
            let exponent = product.times(Node::number(k));
            Some(match logarithm {
                Function::Log2 => {
                    (Node::call(Function::Exp2, exponent), "exp(a * ln(2)) = exp2(a)")
                }
                _ => (Node::call(Function::Exp10, exponent), "exp(a * ln(10)) = exp10(a)"),
            })
        }
        // `c` is a number other than 0, since 1^NaN and NaN^0 are 1.
        Node::Operation(Operator::Power, pair) => {
            let Node::Call(function, c) = &pair[0] else { return None };
            let identity = match function {
                _ if !matches!(&**c, Node::Number(c, _) if !c.is_zero()) => return None,
                Function::Exp => "exp(c)^a = exp(c * a)",
                Function::Exp2 => "exp2(c)^a = exp2(c * a)",
                Function::Exp10 => "exp10(c)^a = exp10(c * a)",
                _ => return None,
            };
            let exponent = Node::operation(Operator::Multiply, (**c).clone(), pair[1].clone());
            Some((Node::call(*function, exponent), identity))
        }
        _ => None,
    }
}
