//! The library against results recorded from the oracle.

use crate::values::Encoded;
use crate::{Subject, plan, seeded_f64, seeded_pairs};
use alloc::{vec, vec::Vec};
use core::fmt;
use progmath::internal::SliceRoutine;
use progmath::{Backend, Format, Rounding};

const RECORD: &str = include_str!("../../crates/functions/tests/record/results.txt");

const RECORD_OF_F64: &str = include_str!("../../crates/functions/tests/record/results-f64.txt");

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

/// The encodings of the arguments of each call in turn.
fn planned(subject: &Subject, format: Format) -> Vec<u32> {
    let (_, stride) = plan::SWEEPS.into_iter().find(|sweep| sweep.0 == format).expect("planned");
    let pair = |index| seeded_pairs::seeded(subject.operation, format, index);
    match subject.arguments() {
        1 => plan::encodings(format, stride).collect(),
        _ => (0..plan::PAIRS).flat_map(pair).collect(),
    }
}

fn digest<T: Encoded>(
    subject: &Subject,
    routine: SliceRoutine<T>,
    backend: Backend,
    mode: Rounding,
) -> u64 {
    let inputs: Vec<T> = planned(subject, T::FORMAT).into_iter().map(T::from_encoding).collect();
    let blocks = inputs.chunks(BLOCK * subject.arguments());
    let results = blocks.flat_map(|block| subject.map(routine, backend, block, mode));
    results.fold(0, |digest, y| plan::digest(digest, y.encoding()))
}

fn sweep(subject: &Subject, backend: Backend, format: Format, mode: Rounding) -> u64 {
    match format {
        Format::F32 => digest(subject, subject.single, backend, mode),
        Format::TF32 => digest(subject, subject.tf32, backend, mode),
        Format::BF16 => digest(subject, subject.bf16, backend, mode),
        Format::F16 => digest(subject, subject.f16, backend, mode),
        _ => panic!("no type has the format {format}"),
    }
}

/// One call in a vector of its own, and at two places among ordinary ones.
fn case_holds(subject: &Subject, backend: Backend, x: &[f32], odd: &[u64], mode: Rounding) -> bool {
    let mut inputs = vec![0.3; 99 * x.len()];
    for place in (0..32).chain([37, 98]) {
        inputs[place * x.len()..][..x.len()].copy_from_slice(x);
    }
    let mapped = subject.map(subject.single, backend, &inputs, mode);
    let [a, b, c, d] = [0, 31, 37, 98].map(|place| &mapped[place * odd.len()..][..odd.len()]);
    let expected = || odd.iter().map(|&bits| Format::F32.encode(f64::from_bits(bits), mode));
    subject.odd(x).iter().map(|y| y.to_bits()).eq(odd.iter().copied())
        && [a, b, c, d, &subject.rounded(x, mode)]
            .iter()
            .all(|results| results.iter().map(|y| y.to_bits()).eq(expected()))
}

/// A line about `f64`: a digest of the seeded inputs' results in each mode, or one call and its results.
fn holds_in_f64(
    subject: &Subject,
    backend: Backend,
    kind: &str,
    numbers: &[u64],
    mode: Rounding,
) -> bool {
    let (scalar, slices) = subject.double.expect("the record has only the forms that exist");
    let width = subject.arguments();
    if kind == "seeded" {
        let seeded = |index| seeded_f64::seeded(subject.operation, index).into_iter().take(width);
        let inputs: Vec<f64> = (0..plan::SEEDED_F64).flat_map(seeded).collect();
        let results = inputs
            .chunks(BLOCK * width)
            .flat_map(|block| subject.map(slices, backend, block, mode));
        return results.fold(0, |digest, y| plan::digest(digest, y.to_bits()))
            == numbers[mode as usize];
    }
    // Among ordinary inputs: in a whole step, and in the tail.
    let x: Vec<f64> = numbers[..width].iter().copied().map(f64::from_bits).collect();
    let mut inputs = vec![0.3; 35 * width];
    for place in [5, 34] {
        inputs[place * width..][..width].copy_from_slice(&x);
    }
    let (mapped, alone) =
        (subject.map(slices, backend, &inputs, mode), scalar(x[0], x[width - 1], mode));
    (0..subject.results()).all(|result| {
        let [first, last] = [5, 34].map(|place| mapped[place * subject.results() + result]);
        [first, last, [alone.0, alone.1][result]].map(f64::to_bits)
            == [numbers[width + 5 * result + mode as usize]; 3]
    })
}

/// Checks each line about `subject`, in every mode, and gives how many there are.
///
/// With `takes_turns`, the sweeps take the modes in turn, from nearest for `f32`.
pub fn check(subject: &Subject, backend: Backend, takes_turns: bool) -> Result<usize, Mismatch> {
    let of_smaller_types =
        each_line(RECORD, subject, backend, |number, kind, numbers, mode| match kind {
            "at" => {
                let (arguments, odd) = numbers.split_at(subject.arguments());
                let x: Vec<f32> =
                    arguments.iter().map(|&bits| f32::from_bits(bits as u32)).collect();
                case_holds(subject, backend, &x, odd, mode)
            }
            _ if takes_turns && mode as usize != (number + 2) % 5 => true,
            format => {
                let format = format.parse().expect("the record names formats");
                sweep(subject, backend, format, mode) == numbers[mode as usize]
            }
        })?;
    let of_f64 = each_line(RECORD_OF_F64, subject, backend, |_, kind, numbers, mode| {
        holds_in_f64(subject, backend, kind, numbers, mode)
    })?;
    assert_eq!(of_f64 > 20, subject.double.is_some(), "the f64 record of {}", subject.operation);
    Ok(of_smaller_types + of_f64)
}

/// `holds` gets the number of a line among those about `subject`, its second word, and the rest.
fn each_line(
    record: &'static str,
    subject: &Subject,
    backend: Backend,
    holds: impl Fn(usize, &str, &[u64], Rounding) -> bool,
) -> Result<usize, Mismatch> {
    let mut checked = 0;
    for line in
        record.lines().filter(|line| line.split(' ').next() == Some(subject.operation.name()))
    {
        let words: Vec<&str> = line.split_whitespace().collect();
        let numbers: Vec<u64> = words[2..].iter().copied().map(hex).collect();
        if let Some(mode) =
            Rounding::ALL.into_iter().find(|&mode| !holds(checked, words[1], &numbers, mode))
        {
            return Err(Mismatch(line, backend, mode));
        }
        checked += 1;
    }
    Ok(checked)
}
