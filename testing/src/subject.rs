//! One function of any number of arguments and results, with its code for every type.

use alloc::{vec, vec::Vec};
use half::{bf16, f16};
use progmath::internal::{self, OddRoutine, Operation, ScalarRoutine, SliceRoutine};
use progmath::{Backend, Rounding, Tf32};

/// It holds pointers, so a check that takes one compiles no kernel itself.
#[derive(Clone, Copy)]
pub struct Subject {
    pub operation: Operation,
    odd: OddRoutine,
    scalar: ScalarRoutine<f32>,
    pub single: SliceRoutine<f32>,
    pub tf32: SliceRoutine<Tf32>,
    pub bf16: SliceRoutine<bf16>,
    pub f16: SliceRoutine<f16>,
    /// If it has an `f64` form.
    pub double: Option<(ScalarRoutine<f64>, SliceRoutine<f64>)>,
}

impl Subject {
    /// As a constant, it compiles no other function.
    #[inline]
    pub const fn new(operation: Operation) -> Self {
        Self {
            operation,
            odd: internal::odd(operation),
            scalar: internal::scalar(operation),
            single: internal::slices(operation),
            tf32: internal::slices(operation),
            bf16: internal::slices(operation),
            f16: internal::slices(operation),
            double: match operation.has_f64() {
                true => Some((internal::scalar(operation), internal::slices(operation))),
                false => None,
            },
        }
    }

    #[inline]
    pub fn all() -> impl Iterator<Item = Self> {
        Operation::all().map(Self::new)
    }

    pub fn arguments(&self) -> usize {
        self.operation.arguments().len()
    }

    pub fn results(&self) -> usize {
        self.operation.results().len()
    }

    /// The results of one call.
    pub fn rounded(&self, x: &[f32], mode: Rounding) -> Vec<f32> {
        <[f32; 2]>::from((self.scalar)(x[0], x[x.len() - 1], mode))[..self.results()].into()
    }

    /// The results of one call, rounded to odd in 34 bits.
    pub fn odd(&self, x: &[f32]) -> Vec<f64> {
        <[f64; 2]>::from((self.odd)(x[0], x[x.len() - 1]))[..self.results()].into()
    }

    /// The results of each call in turn, from one of its slice routines and the arguments of each call
    /// in turn. A function with one result works in place.
    pub fn map<T: Copy>(
        &self,
        routine: SliceRoutine<T>,
        backend: Backend,
        inputs: &[T],
        mode: Rounding,
    ) -> Vec<T> {
        let on = backend.select().expect("it is available");
        if self.results() == 2 {
            let (mut first, mut second) = (inputs.to_vec(), inputs.to_vec());
            routine(on, Some(inputs), &[], &mut first, &mut second, mode);
            return first.into_iter().zip(second).flat_map(<[T; 2]>::from).collect();
        }
        let (mut first, second): (Vec<T>, Vec<T>) = match self.arguments() {
            1 => (inputs.to_vec(), vec![]),
            _ => inputs.chunks(2).map(|pair| (pair[0], pair[1])).unzip(),
        };
        routine(on, None, &second, &mut first, &mut [], mode);
        first
    }
}
