//! The function's values as a recipe sees them: the given ones first, and then the oracle's, which
//! need be certain only in the recipe's formats and modes.

use super::Recipe;
use crate::Error;
use rayon::prelude::*;

impl Recipe {
    /// The value that [`Self::value_at`] gave for `x`.
    pub(crate) fn given_value(&self, x: f32) -> Option<f64> {
        let at = |bits: u32| self.given_values.iter().find(|given| given.0.to_bits() == bits);
        at(x.to_bits()).or_else(|| at(0).filter(|_| x == 0.0)).map(|given| given.1)
    }

    fn rounds_alike(&self, a: f64, b: f64) -> bool {
        self.targets.iter().all(|target| target.rounds_alike(a, b))
    }

    /// A value that rounds as `f(x)` does, in each of the recipe's formats and modes.
    pub(crate) fn value(&self, x: f32) -> Result<f64, Error> {
        let of_oracle = || self.oracle.value_for(x, &|a, b| self.rounds_alike(a, b));
        Ok(self.given_value(x).map_or_else(of_oracle, Ok)?)
    }

    /// [`Self::value`] of each input.
    pub(crate) fn values(&self, inputs: &[f32]) -> Result<Vec<f64>, Error> {
        if self.oracle.is_built_in() && self.given_values.is_empty() {
            return Ok(self.oracle.values(inputs));
        }
        inputs.iter().map(|&x| self.value(x)).collect()
    }

    /// [`Self::value`] at `first + i·step`, where the oracle decides many inputs at once. It gives the
    /// places that it left.
    pub(crate) fn decide_run(&self, [first, step]: [f64; 2], values: &mut [f64]) -> Vec<usize> {
        let mut left =
            self.oracle.decide_run([first, step], values, &|a, b| self.rounds_alike(a, b));
        // A zero is always left. Any place that is added here only costs time.
        let places = self.given_values.iter().map(|given| (f64::from(given.0) - first) / step);
        left.extend(
            places.filter(|place| (0.0..values.len() as f64).contains(place)).map(|it| it as usize),
        );
        left.sort();
        left.dedup();
        left
    }

    /// [`Self::value`], with last bits that do not depend on an estimate.
    pub(crate) fn value_by_mpfr(&self, x: f32) -> Result<f64, Error> {
        let of_oracle = || self.oracle.value_by_mpfr_for(x, &|a, b| self.rounds_alike(a, b));
        Ok(self.given_value(x).map_or_else(of_oracle, Ok)?)
    }

    /// Compares the oracle's estimates with MPFR.
    pub(crate) fn check_estimates(&self, inputs: impl Iterator<Item = f32>) -> Result<(), Error> {
        let inputs: Vec<f32> = inputs.filter(|&x| self.given_value(x).is_none()).collect();
        let fault = inputs.par_iter().find_map_first(|&x| self.oracle.check_estimate(x).err());
        fault.map_or(Ok(()), |fault| Err(fault.into()))
    }
}
