//! What the list says of a function, besides its names.

/// The heading under which the documentation shows a function.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "`heading` describes each")]
pub enum Kind {
    Exponential,
    Logarithm,
    Power,
    Circular,
    Hyperbolic,
    ErrorFunction,
    Gamma,
    Activation,
}

impl Kind {
    /// Every one, in the order of the documentation.
    pub const ALL: [Self; 8] = [
        Self::Exponential,
        Self::Logarithm,
        Self::Power,
        Self::Circular,
        Self::Hyperbolic,
        Self::ErrorFunction,
        Self::Gamma,
        Self::Activation,
    ];

    /// Its words.
    pub const fn heading(self) -> &'static str {
        match self {
            Self::Exponential => "exponentials",
            Self::Logarithm => "logarithms",
            Self::Power => "powers and roots",
            Self::Circular => "circular functions",
            Self::Hyperbolic => "hyperbolic functions",
            Self::ErrorFunction => "error functions",
            Self::Gamma => "gamma functions",
            Self::Activation => "activations",
        }
    }
}

/// How the inputs of a benchmark are drawn.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Spread {
    /// Evenly in value, between these two.
    Between(f64, f64),
    /// Evenly over the encodings, from `2^this` to the largest.
    UpwardFrom(i32),
}

impl Spread {
    /// The `f64` that is this share of the way through it, for a share from 0 to below 1.
    pub fn at(self, share: f64) -> f64 {
        match self {
            Self::Between(low, high) => low + (high - low) * share,
            Self::UpwardFrom(exponent) => {
                // The product leaves the low bits empty, so they are taken from the share's own.
                let (first, binades) = ((1023 + exponent) as u64, f64::from(1024 - exponent));
                let encoding = (first << 52) + (share * binades * (1u64 << 52) as f64) as u64;
                f64::from_bits(encoding ^ (share.to_bits() >> 20 & 0x7ff))
            }
        }
    }
}

/// A row gives the kind, and whichever other fields differ from [`Self::USUAL`]. Those after
/// `in_c` are about functions of one argument.
#[derive(Clone, Copy, Debug)]
pub struct Facts {
    /// Its heading.
    pub kind: Kind,
    /// Whether C23 has it, or glibc does.
    pub in_c: bool,
    /// Whether it is one of the ten functions of the RLibm-Prog paper.
    pub in_paper: bool,
    /// The inputs that are timed: those whose result is a normal number, and not yet a constant or
    /// `x` itself, which every library returns at once.
    pub wide: Spread,
    /// The same in `f64`, for a function that has that form.
    pub wide_in_f64: Option<Spread>,
    /// The inputs near 1 that are timed too.
    pub unit: Spread,
    /// An input whose result is exact.
    pub exact_at: f32,
    /// The least size of an `f32` input for which the result's size is `2^128` or more, if any has. The results next to
    /// a pole do not count.
    pub overflows_from: Option<f32>,
}

impl Facts {
    /// What a row need not say.
    pub const USUAL: Self = Self {
        kind: Kind::Circular,
        in_c: true,
        in_paper: false,
        wide: Spread::Between(-100.0, 100.0),
        wide_in_f64: None,
        unit: Spread::Between(-1.0, 1.0),
        exact_at: -0.0,
        overflows_from: None,
    };
}
