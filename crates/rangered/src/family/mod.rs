//! What several functions share: a struct of constants, and the steps that read them.

pub(crate) mod arctangent;
pub(crate) mod decay;
pub(crate) mod double_word_exponential;
pub(crate) mod double_word_logarithm;
pub(crate) mod double_word_logistic;
pub(crate) mod exponential;
pub(crate) mod gamma;
pub(crate) mod half_turns;
pub(crate) mod hyperbolic;
pub(crate) mod inverse_circular;
pub(crate) mod inverse_hyperbolic;
pub(crate) mod logarithm;
pub(crate) mod logarithm_of_sum;
pub(crate) mod logistic;
pub(crate) mod pieces;
pub(crate) mod radians;
pub(crate) mod root;
pub(crate) mod series;
