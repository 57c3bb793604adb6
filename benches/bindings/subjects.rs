//! The functions that are timed, with their inputs and their Rust slices.

use crate::{pair_workloads, workloads};
use half::{bf16, f16};
use progmath::{BinaryFunction, Float, Format, Function};

pub trait Element: Float {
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

    pub fn c_name(self) -> &'static str {
        match self {
            Self::Unary(function) => function.c_name(),
            Self::Binary(function) => function.c_name(),
        }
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

    /// `progmath::slice`'s function.
    pub fn slice<T: Float>(self, inputs: &[Vec<T>], dst: &mut [T]) {
        macro_rules! unary {
            ($($name:ident $variant:ident $method:ident $c:literal $doc:literal $x:literal => $y:literal,)*) => {
                match self {
                    $(Self::Unary(Function::$variant) => return progmath::slice::$name(&inputs[0], dst),)*
                    _ => {}
                }
            };
        }
        macro_rules! binary {
            ($($name:ident $arguments:tt $variant:ident $method:ident $c:literal $doc:literal $x:literal, $y:literal => $result:literal,)*) => {
                match self {
                    $(Self::Binary(BinaryFunction::$variant) => progmath::slice::$name(&inputs[0], &inputs[1], dst),)*
                    _ => unreachable!("the lists have every function"),
                }
            };
        }
        functions!(unary);
        binary_functions!(binary);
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
