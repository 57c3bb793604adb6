//! The functions that are timed, with their inputs and their Rust slices.

use crate::{f64_workloads, pair_workloads, workloads};
use half::{bf16, f16};
use progmath::internal::{self, Operation, Selected};
use progmath::{BinaryFunction, Float, Format, Function, Rounding};

pub trait Element: Float + Default {
    /// In the name of a C array function.
    const SUFFIX: &str;
    const IN_NUMPY: &str;

    fn narrow(x: f32) -> Self;
}

macro_rules! elements {
    ($($type:ty, $suffix:literal $numpy:literal $narrow:path;)*) => {$(
        impl Element for $type {
            const SUFFIX: &str = $suffix;
            const IN_NUMPY: &str = $numpy;

            fn narrow(x: f32) -> Self {
                $narrow(x)
            }
        }
    )*};
}
elements! {
    f32, "f" "float32" f32::from;
    f16, "_f16" "float16" f16::from_f32;
    bf16, "_bf16" "bfloat16" bf16::from_f32;
}

#[derive(Clone, Copy)]
pub enum Subject {
    Unary(Function),
    Binary(BinaryFunction),
}

impl Subject {
    pub fn all() -> impl Iterator<Item = Self> {
        let binary = BinaryFunction::ALL.iter().copied().map(Self::Binary);
        Function::ALL.iter().copied().map(Self::Unary).chain(binary)
    }

    pub fn operation(self) -> Operation {
        match self {
            Self::Unary(function) => function.operation(),
            Self::Binary(function) => function.operation(),
        }
    }

    pub fn c_name(self) -> &'static str {
        self.operation().c_name()
    }

    /// An array for each argument. `f32` takes the wide workload, and the others the one near 1.
    pub fn inputs(self, format: Format, length: usize) -> Vec<Vec<f32>> {
        let is_wide = format == Format::F32;
        match self {
            Self::Unary(function) => {
                use workloads::Workload::{Unit, Wide};
                vec![if is_wide { Wide } else { Unit }.inputs(function).take(length).collect()]
            }
            Self::Binary(function) => {
                use pair_workloads::Workload::{Unit, Wide};
                let (a, b) = if is_wide { Wide } else { Unit }.pairs(function).take(length).unzip();
                vec![a, b]
            }
        }
    }

    /// The same for `f64`, from the wide workload, if the function has that form.
    pub fn inputs_in_f64(self, length: usize) -> Option<Vec<Vec<f64>>> {
        let function = Some(self.operation()).filter(|it| it.has_f64())?;
        let source = f64_workloads::Workload::Wide.sources(function, length).next()?;
        Some(source.chunks(length).map(Vec::from).collect())
    }

    /// The code of `progmath::slice`'s function.
    pub fn slice<T: Float>(self, inputs: &[Vec<T>], dst: &mut [T]) {
        let (routine, b) = (internal::slices(self.operation()), &inputs[inputs.len() - 1]);
        routine(Selected::best(), Some(&inputs[0]), b, dst, &mut [], Rounding::NearestEven);
    }
}

pub fn narrowed<T: Element>(inputs: &[Vec<f32>]) -> Vec<Vec<T>> {
    inputs.iter().map(|values| values.iter().copied().map(T::narrow).collect()).collect()
}

/// The least of each time that `measure` gives for each subject. Its passes go through all the
/// subjects, so that a noisy second spoils no one's every turn.
pub fn least_times<const CASES: usize, const RIVALS: usize>(
    mut measure: impl FnMut(Subject) -> anyhow::Result<[[f64; RIVALS]; CASES]>,
) -> anyhow::Result<Vec<(Subject, [[f64; RIVALS]; CASES])>> {
    const PASSES: usize = 50;
    let mut all: Vec<_> =
        Subject::all().map(|subject| (subject, [[f64::NAN; RIVALS]; CASES])).collect();
    for _ in 0..PASSES {
        for (subject, least) in &mut all {
            for (least, time) in
                least.as_flattened_mut().iter_mut().zip(measure(*subject)?.as_flattened())
            {
                *least = least.min(*time);
            }
        }
    }
    Ok(all)
}
