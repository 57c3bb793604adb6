//! Checking a certificate against a problem, without the simplex method.

use crate::half_space::{Point, clear_denominators};
use crate::rows::fetch;
use crate::scan::View;
use crate::stop::Stop;
use crate::{
    Error, Infeasibility, Multiplier, Outcome, Probe, Problem, Rational, Ray, Row, Rows, Side,
    Solution,
};

/// Why a certificate does not prove its outcome for a problem.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum CheckError {
    /// The certificate has another number of variables.
    #[error("the certificate has another number of variables than the problem")]
    Dimension,
    /// The point, or the ray, leaves this row.
    #[error("row {0} is violated")]
    Violated(usize),
    /// A multiplier is negative, or names a bound that this row does not have.
    #[error("the multiplier of row {0} is negative or has no bound to apply to")]
    Multiplier(usize),
    /// The weighted sum of the rows does not say what the outcome claims.
    #[error("the weighted sum of the rows does not prove the outcome")]
    Sum,
    /// The objective does not improve along the ray.
    #[error("the objective does not improve along the ray")]
    NoGain,
    /// A row is malformed.
    #[error(transparent)]
    Problem(#[from] Error),
}

/// The same rows, without their own scan.
struct Unscanned<'a>(&'a dyn Rows);

impl Rows for Unscanned<'_> {
    fn count(&self) -> usize {
        self.0.count()
    }

    fn row(&self, index: usize, row: &mut Row) {
        self.0.row(index, row);
    }

    fn rounded_row(&self, index: usize, row: &mut Row) {
        self.0.rounded_row(index, row);
    }
}

/// The denominators of `long` are taken out first, so that no partial sum has to be reduced by them.
fn dot(short: &[Rational], long: &[Rational]) -> Rational {
    let (denominator, long) = clear_denominators(long.iter());
    let sum: Rational = short.iter().zip(long).map(|(a, b)| a * Rational::from(b)).sum();
    sum / Rational::from(denominator)
}

impl<R: Rows> Problem<R> {
    /// Checks `x + M · direction` for every large `M`.
    fn check_feasible(
        &self,
        x: &[Rational],
        direction: &[Rational],
        excluded: &[usize],
    ) -> Result<(), CheckError> {
        if x.len() != self.dimension() {
            return Err(CheckError::Dimension);
        }
        let view = View {
            rows: &Unscanned(&self.rows),
            dimension: x.len(),
            excluded,
            stop: Stop::default(),
        };
        let found = view.violations(&Probe::new(Point::new(x, direction)), 1, 0)?;
        found.kept.first().map_or(Ok(()), |&row| Err(CheckError::Violated(row)))
    }

    /// The weighted sum of the rows, as `normal · x ≤ bound`.
    fn weighted_sum(
        &self,
        multipliers: &[Multiplier],
    ) -> Result<(Vec<Rational>, Rational), CheckError> {
        let (mut normal, mut bound) =
            (vec![Rational::from(0); self.dimension()], Rational::from(0));
        let (denominator, weights) = clear_denominators(multipliers.iter().map(|m| &m.value));
        for (Multiplier { row: index, side, value }, weight) in multipliers.iter().zip(weights) {
            if *index >= self.rows.count() || *value < 0u32 {
                return Err(CheckError::Multiplier(*index));
            }
            let row = fetch(&self.rows, *index, self.dimension())?.to_exact();
            let weight = Rational::from(if *side == Side::Lower { -weight } else { weight });
            bound += &weight * row.bound(*side).ok_or(CheckError::Multiplier(*index))?;
            normal.iter_mut().zip(&row.coefficients).for_each(|(sum, a)| *sum += &weight * a);
        }
        let denominator = Rational::from(denominator);
        Ok((normal.into_iter().map(|sum| sum / &denominator).collect(), bound / denominator))
    }
}

impl Solution {
    /// Checks exactly that the point satisfies every row not given up, and that none is better.
    pub fn check<R: Rows>(&self, problem: &Problem<R>) -> Result<(), CheckError> {
        problem.check_feasible(self.exact(), &[], self.given_up())?;
        let (normal, bound) = problem.weighted_sum(self.multipliers())?;
        let proved = normal == problem.ascent()
            && bound == dot(&normal, self.exact())
            && *self.exact_objective() == dot(&problem.objective, self.exact());
        if proved { Ok(()) } else { Err(CheckError::Sum) }
    }
}

impl Infeasibility {
    /// Checks exactly that the rows conflict.
    pub fn check<R: Rows>(&self, problem: &Problem<R>) -> Result<(), CheckError> {
        let (normal, bound) = problem.weighted_sum(self.multipliers())?;
        if normal.iter().all(|a| *a == 0u32) && bound < 0u32 {
            Ok(())
        } else {
            Err(CheckError::Sum)
        }
    }
}

impl Ray {
    /// Checks exactly that the ray satisfies every row not given up, and improves the objective.
    pub fn check<R: Rows>(&self, problem: &Problem<R>) -> Result<(), CheckError> {
        problem.check_feasible(self.exact_origin(), &[], self.given_up())?;
        problem.check_feasible(self.exact_origin(), self.exact_direction(), self.given_up())?;
        if dot(&problem.ascent(), self.exact_direction()) > 0u32 {
            Ok(())
        } else {
            Err(CheckError::NoGain)
        }
    }
}

impl Outcome {
    /// Checks the outcome's certificate.
    pub fn check<R: Rows>(&self, problem: &Problem<R>) -> Result<(), CheckError> {
        match self {
            Self::Optimal(solution) => solution.check(problem),
            Self::Infeasible(proof) => proof.check(problem),
            Self::Unbounded(ray) => ray.check(problem),
        }
    }
}
