//! The library against results recorded from the oracle.

pub mod plan;

use progmath::{Backend, Float, Format, Function, Rounding, Tf32};
use std::fmt;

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
}

impl Subject {
    pub fn name(self) -> &'static str {
        match self {
            Self::One(function) => function.name(),
            Self::SinCos => "sin_cos",
        }
    }

    /// The results of each input in turn.
    fn map<T: Float>(self, backend: Backend, inputs: &[T], mode: Rounding) -> Vec<T> {
        let (mut first, mut second) = (inputs.to_vec(), inputs.to_vec());
        let Self::One(function) = self else {
            backend.sin_cos(inputs, &mut first, &mut second, mode).expect("it is available");
            return first.into_iter().zip(second).flat_map(<[T; 2]>::from).collect();
        };
        backend.map_in_place(function, &mut first, mode).expect("it is available");
        first
    }

    fn rounded(self, x: f32, mode: Rounding) -> Vec<f32> {
        match self {
            Self::One(function) => vec![function.rounded(x, mode)],
            Self::SinCos => <[f32; 2]>::from(progmath::rounded::sin_cos(x, mode)).into(),
        }
    }

    fn odd(self, x: f32) -> Vec<f64> {
        match self {
            Self::One(function) => vec![function.odd(x)],
            Self::SinCos => <[f64; 2]>::from(progmath::odd::sin_cos(x)).into(),
        }
    }
}

fn sweep(subject: Subject, backend: Backend, format: Format, mode: Rounding) -> u64 {
    let (_, stride) = plan::SWEEPS.into_iter().find(|sweep| sweep.0 == format).expect("planned");
    macro_rules! of {
        ($type:ty, $word:ty) => {{
            let encodings = plan::encodings(format, stride);
            let inputs: Vec<$type> =
                encodings.map(|bits| <$type>::from_bits(bits as $word)).collect();
            let results = inputs.chunks(BLOCK).flat_map(|block| subject.map(backend, block, mode));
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

/// One input in a vector of its own, and at two places among ordinary inputs.
fn case_holds(subject: Subject, backend: Backend, x: f32, odd: &[u64], mode: Rounding) -> bool {
    let mut inputs = [0.3; 99];
    inputs[..32].fill(x);
    (inputs[37], inputs[98]) = (x, x);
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
/// With `PROGMATH_ONE_MODE_A_SWEEP` set, the sweeps take the modes in turn, from nearest for `f32`.
pub fn check(subject: Subject, backend: Backend) -> Result<usize, Mismatch> {
    let (mut checked, takes_turns) = (0, std::env::var_os("PROGMATH_ONE_MODE_A_SWEEP").is_some());
    for line in RECORD.lines().filter(|line| line.split(' ').next() == Some(subject.name())) {
        let words: Vec<&str> = line.split_whitespace().collect();
        let numbers: Vec<u64> = words[2..].iter().copied().map(hex).collect();
        let holds = |mode: Rounding| match words[1] {
            "at" => {
                case_holds(subject, backend, f32::from_bits(numbers[0] as u32), &numbers[1..], mode)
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
