//! The value that each encoding of a format asks for.

use super::classes::Classes;
use crate::recipe::{Inputs, Target};
use crate::sweep::{Meter, Observer};
use crate::{Error, Recipe, Stage};
use progmath_fpformat::Rounding;
use rayon::prelude::*;
use std::ops::{Range, RangeInclusive};

/// A format with at most this many fraction bits has few enough values to keep them all.
pub(super) const MAX_LISTED_FRACTION: u32 = 13;

/// A source of values that round as a function's do, for inputs in its domain.
pub(crate) trait Function: Sync {
    fn values(&self, inputs: &[f32]) -> Result<Vec<f64>, Error>;

    /// As [`Recipe::decide_run`].
    fn decide_run(&self, _first_and_step: [f64; 2], values: &mut [f64]) -> Vec<usize> {
        (0..values.len()).collect()
    }
}

impl<F: Fn(&[f32]) -> Vec<f64> + Sync> Function for F {
    fn values(&self, inputs: &[f32]) -> Result<Vec<f64>, Error> {
        Ok(self(inputs))
    }
}

impl Function for Recipe {
    fn values(&self, inputs: &[f32]) -> Result<Vec<f64>, Error> {
        self.values(inputs)
    }

    fn decide_run(&self, first_and_step: [f64; 2], values: &mut [f64]) -> Vec<usize> {
        self.decide_run(first_and_step, values)
    }
}

/// A function in one format, on all its encodings.
pub(crate) struct Goal<'a> {
    pub target: &'a Target,
    pub classes: Classes,
    pub domain: [f32; 2],
    function: &'a dyn Function,
    /// The encodings in the domain.
    inputs: Inputs,
    /// The values below the domain and above it.
    beyond: [f64; 2],
    /// The value of each encoding, if the format has few.
    listed: Vec<f64>,
}

impl<'a> Goal<'a> {
    /// Outside the domain it is NaN, or if it `clamps`, its value at the nearest input inside.
    pub fn new(
        target: &'a Target,
        domain: [f32; 2],
        clamps: bool,
        function: &'a dyn Function,
        observer: &Observer,
    ) -> Result<Self, Error> {
        let (format, classes) = (target.format, Classes::new(target.format, &target.modes));
        let (inputs, beyond) = (Inputs::new(format, domain, false), [f64::NAN; 2]);
        let meter = Meter::new(Stage::Survey(format), inputs.count(), observer);
        let mut goal =
            Self { target, classes, domain, function, inputs, beyond, listed: Vec::new() };
        if clamps {
            let inward = |end: f32, mode| match end.is_infinite() && format.has_infinity() {
                true => end,
                false => format.saturating().round(end.into(), mode) as f32,
            };
            let ends = [inward(domain[0], Rounding::Up), inward(domain[1], Rounding::Down)];
            goal.beyond.copy_from_slice(&function.values(&ends)?);
        }
        // Where many inputs are undecided these show it, before time goes into the others.
        let fraction = classes.words.fraction();
        let ends_of = |binade: u32| {
            let first = binade << fraction;
            goal.values([first, first + ((1 << fraction) - 1)].into_iter())
        };
        let binades = (0..=classes.words.binade_mask()).into_par_iter();
        binades.find_map_first(|binade| ends_of(binade).err()).map_or(Ok(()), Err)?;
        if fraction <= MAX_LISTED_FRACTION {
            // Short parts, since a few inputs may take nearly all the time.
            let length = classes.words.block().min(256);
            let of_part = |part: u32| {
                let encodings = part * length..=part * length + (length - 1);
                let count = goal.inside(encodings.clone()).len() as u64;
                goal.values(encodings).inspect(|_| meter.advance(count))
            };
            let parts = (0..classes.words.mask() / length + 1).into_par_iter();
            let parts: Vec<_> = parts.with_max_len(1).map(of_part).collect();
            goal.listed = parts.into_iter().collect::<Result<Vec<_>, _>>()?.concat();
        }
        Ok(goal)
    }

    #[inline]
    pub fn input(&self, encoding: u32) -> f32 {
        self.target.format.decode(encoding) as f32
    }

    /// The places, among some encodings of one sign, of those in the domain.
    pub fn inside(&self, encodings: RangeInclusive<u32>) -> Range<u32> {
        let (first, end) = (u64::from(*encodings.start()), u64::from(*encodings.end()) + 1);
        let place = |encoding: u64| (encoding.clamp(first, end) - first) as u32;
        let mut places = self.inputs.runs.iter().map(|run| place(run.start)..place(run.end));
        places.find(|places| !places.is_empty()).unwrap_or(0..0)
    }

    /// The value at an input that is outside the domain.
    fn beyond(&self, x: f32) -> Option<f64> {
        match x {
            _ if x < self.domain[0] => Some(self.beyond[0]),
            _ if x > self.domain[1] => Some(self.beyond[1]),
            _ => x.is_nan().then_some(f64::NAN),
        }
    }

    /// The one value of some encodings of a binade, if all are outside the domain and they have one.
    pub fn value_outside(&self, encodings: RangeInclusive<u32>) -> Option<f64> {
        let [first, last] =
            [encodings.start(), encodings.end()].map(|&it| self.beyond(self.input(it)));
        first.filter(|_| {
            first.map(f64::to_bits) == last.map(f64::to_bits) && self.inside(encodings).is_empty()
        })
    }

    pub fn values(&self, encodings: impl Iterator<Item = u32>) -> Result<Vec<f64>, Error> {
        if !self.listed.is_empty() {
            return Ok(encodings.map(|encoding| self.listed[encoding as usize]).collect());
        }
        let inputs: Vec<f32> = encodings.map(|encoding| self.input(encoding)).collect();
        let inside: Vec<f32> =
            inputs.iter().copied().filter(|&x| self.beyond(x).is_none()).collect();
        let mut values = self.function.values(&inside)?.into_iter();
        Ok(inputs.into_iter().filter_map(|x| self.beyond(x).or_else(|| values.next())).collect())
    }

    /// [`Self::values`] of some encodings of one binade, of which long runs may be decided at once.
    pub fn block(&self, encodings: RangeInclusive<u32>) -> Result<Vec<f64>, Error> {
        let (first, inside) = (*encodings.start(), self.inside(encodings.clone()));
        if !self.listed.is_empty() || inside.len() < 2 {
            return self.values(encodings);
        }
        let [x, next] = [0, 1].map(|place| f64::from(self.input(first + inside.start + place)));
        let mut values = vec![0.0; encodings.clone().count()];
        let run = &mut values[inside.start as usize..inside.end as usize];
        let left = self.function.decide_run([x, next - x], run);
        let left = left.into_iter().map(|place| inside.start + place as u32);
        let left: Vec<u32> =
            (0..inside.start).chain(left).chain(inside.end..values.len() as u32).collect();
        for (&place, value) in left.iter().zip(self.values(left.iter().map(|place| first + place))?)
        {
            values[place as usize] = value;
        }
        Ok(values)
    }

    pub fn classes(&self, encodings: impl Iterator<Item = u32>) -> Result<Vec<u64>, Error> {
        Ok(self.values(encodings)?.into_iter().map(|y| self.classes.of_value(y)).collect())
    }
}
