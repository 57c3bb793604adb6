//! The third stage: the fast paths, which need not be right on hard inputs, only close on all.
//!
//! Each kind of fast path is a file here that implements [`Kind`]. The check knows no kind: it runs
//! each record's own code through a [`Trial`], and widens its guard until no result is wrong.

mod approximations;
mod double_word;
mod guard;
mod kind;
mod minimax;
mod polynomial;
mod stored;
mod trial;

pub(crate) use double_word::{Point, WithRemainder};
pub(crate) use guard::LeastGuard;
pub(crate) use kind::Kind;
pub(crate) use polynomial::{Plan, Served};
pub(crate) use trial::Trial;

use crate::Error;
use crate::evaluator::{AnyReduction, Described};
use double_word::DoubleWordKind;
use polynomial::PolynomialKind;
use progmath_coeffile::{FastPathRecord, Lookup};
use progmath_rangered::Reduction;
use progmath_rangered::double_word::DoubleWordReduction;
use std::sync::Arc;

/// The ways to compute one function, before any has coefficients.
pub(crate) struct Paths {
    /// The reduction of the full path.
    pub reduction: Arc<dyn AnyReduction>,
    pub fast: Vec<Box<dyn Kind>>,
}

impl Paths {
    /// The full path on a reduction, and the fast path that takes its first terms.
    pub fn new(reduction: impl Reduction + Send + Sync + 'static) -> Self {
        let reduction = Arc::new(Described::new(reduction));
        let main = PolynomialKind { reduction: reduction.clone(), plan: Plan::Main };
        Self { reduction, fast: vec![Box::new(main)] }
    }

    /// The full path alone, for a function whose fast paths all have polynomials of their own.
    pub fn full_only(reduction: impl Reduction + Send + Sync + 'static) -> Self {
        Self { reduction: Arc::new(Described::new(reduction)), fast: Vec::new() }
    }

    /// Adds a polynomial fast path on a reduction of its own.
    pub fn and(mut self, plan: Plan, reduction: impl Reduction + Send + Sync + 'static) -> Self {
        let reduction = Arc::new(Described::new(reduction));
        self.fast.push(Box::new(PolynomialKind { reduction, plan }));
        self
    }

    /// Adds a double-word fast path, whose polynomial has this many terms.
    pub fn and_double_word(
        mut self,
        lookup: Lookup,
        terms: usize,
        path: WithRemainder<impl DoubleWordReduction + Send + Sync + 'static>,
    ) -> Self {
        self.fast.push(Box::new(DoubleWordKind::new(lookup, terms, path)));
        self
    }

    /// The kind that can run a file's record.
    pub fn kind_of(&self, record: &FastPathRecord<'_>) -> Result<&dyn Kind, Error> {
        let kind = self.fast.iter().find(|kind| kind.runs(record));
        kind.map(Box::as_ref).ok_or(Error::Mismatch("the reduction of a fast path differs"))
    }
}
