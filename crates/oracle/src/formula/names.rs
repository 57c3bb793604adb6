//! The names that a formula may use without defining them.

use super::syntax::{Activation, Function, NanRule};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Name {
    X,
    Pi,
    E,
    Abs,
    Floor,
    Ceil,
    Min(NanRule),
    Max(NanRule),
    Clamp,
    Pow,
    Atan2,
    Atan2Pi,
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
    (&["floor"], Name::Floor),
    (&["ceil"], Name::Ceil),
    (&["min", "minimum"], Name::Min(NanRule::Propagate)),
    (&["max", "maximum"], Name::Max(NanRule::Propagate)),
    (&["fmin"], Name::Min(NanRule::Ignore)),
    (&["fmax"], Name::Max(NanRule::Ignore)),
    (&["clamp", "clip"], Name::Clamp),
    (&["pow", "power"], Name::Pow),
    (&["atan2", "arctan2"], Name::Atan2),
    (&["atan2pi"], Name::Atan2Pi),
    (&["hypot"], Name::Hypot),
    (&["if", "where"], Name::If),
    (&["sigmoid", "expit"], Name::Activation(Activation::Sigmoid)),
    (&["silu"], Name::Activation(Activation::Silu)),
    (&["gelu"], Name::Activation(Activation::Gelu)),
    (&["softplus"], Name::Activation(Activation::Softplus)),
    (&["logit"], Name::Activation(Activation::Logit)),
    (&["mish"], Name::Activation(Activation::Mish)),
    (&["gelu_tanh"], Name::Activation(Activation::GeluTanh)),
];

/// What may stand before a name in code that is pasted in, as in `np.exp`.
pub(super) const MODULES: &[&str] =
    &["np.", "numpy.", "jnp.", "math.", "Math.", "torch.", "scipy.", "special.", "std::"];

fn plain(text: &str) -> String {
    text.to_lowercase().replace('_', "")
}

/// The known name that `word` may be a slip for: it differs in at most one character in three.
pub(super) fn nearest<'a>(word: &str, known: impl Iterator<Item = &'a str>) -> Option<&'a str> {
    let word = plain(word);
    let distance = |known: &str| strsim::osa_distance(&plain(known), &word);
    let shared =
        |known: &str| plain(known).chars().zip(word.chars()).take_while(|(a, b)| a == b).count();
    let near = known.filter(|known| distance(known) <= (word.chars().count() / 3).max(1));
    near.min_by_key(|known| (distance(known), usize::MAX - shared(known)))
}

impl Name {
    pub fn spellings() -> impl Iterator<Item = (&'static str, Self)> {
        let functions = Function::NAMES.iter().map(|&(names, f)| (names, Self::Function(f)));
        let all = OTHER_NAMES.iter().copied().chain(functions);
        all.flat_map(|(names, name)| names.iter().map(move |&spelling| (spelling, name)))
    }

    /// Ignores case, `_`, and C's suffix `f` on a function.
    pub fn read(word: &str) -> Option<Self> {
        let word = plain(word);
        let exactly = |word: &str| Self::spellings().find(|(known, _)| plain(known) == word);
        let in_c = || exactly(word.strip_suffix('f')?).filter(|(_, name)| name.arguments() > 0);
        exactly(&word).or_else(in_c).map(|(_, name)| name)
    }

    pub fn arguments(self) -> usize {
        match self {
            Self::X | Self::Pi | Self::E => 0,
            Self::Abs | Self::Floor | Self::Ceil | Self::Function(_) | Self::Activation(_) => 1,
            Self::Min(_) | Self::Max(_) | Self::Pow | Self::Atan2 | Self::Atan2Pi | Self::Hypot => {
                2
            }
            Self::Clamp | Self::If => 3,
        }
    }
}
