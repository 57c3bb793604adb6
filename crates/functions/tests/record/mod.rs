//! The library against results recorded from the oracle. `.ci/bare` runs it where there is no `std`.

mod pairs;
pub mod plan;

use alloc::{vec, vec::Vec};
use core::fmt;
use progmath::{Backend, BinaryFunction, Float, Format, Function, Rounding, Tf32};

const RECORD: &str = include_str!("results.txt");

/// No multiple of a vector's length.
const BLOCK: usize = 251;

/// A line of the record that the library does not reproduce.
pub struct Mismatch(&'static str, Backend, Rounding);

impl fmt::Debug for Mismatch {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the {} back end, rounding {}, does not match `{}`", self.1, self.2, self.0)
    }
}

fn hex(word: &str) -> u64 {
    u64::from_str_radix(word, 16).expect("the record has hex words")
}

/// What a line of the record is about.
#[derive(Clone, Copy)]
pub enum Subject {
    One(Function),
    SinCos,
    Two(BinaryFunction),
}

impl Subject {
    pub fn all() -> impl Iterator<Item = Self> {
        let binary = BinaryFunction::ALL.iter().copied().map(Self::Two);
        Function::ALL.iter().copied().map(Self::One).chain([Self::SinCos]).chain(binary)
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::One(function) => function.name(),
            Self::SinCos => "sin_cos",
            Self::Two(function) => function.name(),
        }
    }

    fn arguments(self) -> usize {
        if matches!(self, Self::Two(_)) { 2 } else { 1 }
    }

    /// The encodings of the arguments of each call in turn.
    fn planned(self, format: Format) -> Vec<u32> {
        let (_, stride) =
            plan::SWEEPS.into_iter().find(|sweep| sweep.0 == format).expect("planned");
        match self {
            Self::Two(function) => {
                (0..plan::PAIRS).flat_map(|index| pairs::seeded(function, format, index)).collect()
            }
            _ => plan::encodings(format, stride).collect(),
        }
    }

    /// The results of each call in turn.
    fn map<T: Float>(self, backend: Backend, inputs: &[T], mode: Rounding) -> Vec<T> {
        let (mut first, mut second) = (inputs.to_vec(), inputs.to_vec());
        match self {
            Self::One(function) => {
                backend.map_in_place(function, &mut first, mode).expect("it is available")
            }
            Self::SinCos => {
                backend.sin_cos(inputs, &mut first, &mut second, mode).expect("it is available");
                return first.into_iter().zip(second).flat_map(<[T; 2]>::from).collect();
            }
            Self::Two(function) => {
                (first, second) = inputs.chunks(2).map(|pair| (pair[0], pair[1])).unzip();
                backend
                    .map_binary_in_place(function, &mut first, &second, mode)
                    .expect("it is available");
            }
        }
        first
    }

    fn rounded(self, x: &[f32], mode: Rounding) -> Vec<f32> {
        match self {
            Self::One(function) => vec![function.rounded(x[0], mode)],
            Self::SinCos => <[f32; 2]>::from(progmath::rounded::sin_cos(x[0], mode)).into(),
            Self::Two(function) => vec![function.rounded(x[0], x[1], mode)],
        }
    }

    fn odd(self, x: &[f32]) -> Vec<f64> {
        match self {
            Self::One(function) => vec![function.odd(x[0])],
            Self::SinCos => <[f64; 2]>::from(progmath::odd::sin_cos(x[0])).into(),
            Self::Two(function) => vec![function.odd(x[0], x[1])],
        }
    }
}

fn sweep(subject: Subject, backend: Backend, format: Format, mode: Rounding) -> u64 {
    macro_rules! of {
        ($type:ty, $word:ty) => {{
            let encodings = subject.planned(format).into_iter();
            let inputs: Vec<$type> =
                encodings.map(|bits| <$type>::from_bits(bits as $word)).collect();
            let results = inputs
                .chunks(BLOCK * subject.arguments())
                .flat_map(|block| subject.map(backend, block, mode));
            results.fold(0, |digest, y| plan::digest(digest, y.to_bits().into()))
        }};
    }
    match format {
        Format::F32 => of!(f32, u32),
        Format::TF32 => of!(Tf32, u32),
        Format::BF16 => of!(half::bf16, u16),
        Format::F16 => of!(half::f16, u16),
        _ => panic!("no type has the format {format}"),
    }
}

/// One call in a vector of its own, and at two places among ordinary ones.
fn case_holds(subject: Subject, backend: Backend, x: &[f32], odd: &[u64], mode: Rounding) -> bool {
    let mut inputs = vec![0.3; 99 * x.len()];
    for place in (0..32).chain([37, 98]) {
        inputs[place * x.len()..][..x.len()].copy_from_slice(x);
    }
    let mapped = subject.map(backend, &inputs, mode);
    let [a, b, c, d] = [0, 31, 37, 98].map(|place| &mapped[place * odd.len()..][..odd.len()]);
    let expected = || odd.iter().map(|&bits| Format::F32.encode(f64::from_bits(bits), mode));
    subject.odd(x).iter().map(|y| y.to_bits()).eq(odd.iter().copied())
        && [a, b, c, d, &subject.rounded(x, mode)]
            .iter()
            .all(|results| results.iter().map(|y| y.to_bits()).eq(expected()))
}

/// Checks each line about `subject`, in every mode, and gives how many there are.
///
/// With `takes_turns`, the sweeps take the modes in turn, from nearest for `f32`.
pub fn check(subject: Subject, backend: Backend, takes_turns: bool) -> Result<usize, Mismatch> {
    let mut checked = 0;
    for line in RECORD.lines().filter(|line| line.split(' ').next() == Some(subject.name())) {
        let words: Vec<&str> = line.split_whitespace().collect();
        let numbers: Vec<u64> = words[2..].iter().copied().map(hex).collect();
        let holds = |mode: Rounding| match words[1] {
            "at" => {
                let (arguments, odd) = numbers.split_at(subject.arguments());
                let x: Vec<f32> =
                    arguments.iter().map(|&bits| f32::from_bits(bits as u32)).collect();
                case_holds(subject, backend, &x, odd, mode)
            }
            _ if takes_turns && mode as usize != (checked + 2) % 5 => true,
            format => {
                let format = format.parse().expect("the record names formats");
                sweep(subject, backend, format, mode) == numbers[mode as usize]
            }
        };
        if let Some(mode) = Rounding::ALL.into_iter().find(|&mode| !holds(mode)) {
            return Err(Mismatch(line, backend, mode));
        }
        checked += 1;
    }
    Ok(checked)
}
