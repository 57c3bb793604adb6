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

fn digest<T: Float>(
    mut encodings: impl Iterator<Item = u32>,
    (decode, encode): (impl Fn(u32) -> T, impl Fn(T) -> u32),
    map: impl Fn(&mut [T]),
) -> u64 {
    let (mut block, mut digest) = ([decode(0); BLOCK], 0);
    loop {
        let filled =
            block.iter_mut().zip(&mut encodings).map(|(x, bits)| *x = decode(bits)).count();
        if filled == 0 {
            return digest;
        }
        map(&mut block[..filled]);
        digest = block[..filled].iter().fold(digest, |digest, &y| plan::digest(digest, encode(y)));
    }
}

/// `None` for a format that this build does not take.
fn sweep(function: Function, backend: Backend, format: Format, mode: Rounding) -> Option<u64> {
    let (_, stride) = plan::SWEEPS.into_iter().find(|sweep| sweep.0 == format)?;
    macro_rules! of {
        ($type:ty, $word:ty) => {
            Some(digest(
                plan::encodings(format, stride),
                (|bits| <$type>::from_bits(bits as $word), |y: $type| y.to_bits().into()),
                |values| backend.map_in_place(function, values, mode).expect("it is available"),
            ))
        };
    }
    match format {
        Format::F32 => of!(f32, u32),
        Format::TF32 => of!(Tf32, u32),
        #[cfg(feature = "half")]
        Format::BF16 => of!(half::bf16, u16),
        #[cfg(feature = "half")]
        Format::F16 => of!(half::f16, u16),
        _ => None,
    }
}

/// One input in a vector of its own, and at two places among ordinary inputs.
fn case_holds(function: Function, backend: Backend, x: f32, odd: f64, mode: Rounding) -> bool {
    let mut values = [0.3; 99];
    values[..32].fill(x);
    (values[37], values[98]) = (x, x);
    backend.map_in_place(function, &mut values, mode).expect("it is available");
    let results = [values[0], values[31], values[37], values[98], function.rounded(x, mode)];
    function.odd(x).to_bits() == odd.to_bits()
        && results.iter().all(|y| y.to_bits() == Format::F32.encode(odd, mode))
}

/// Checks each line about `function`, in every mode, and gives how many there are.
pub fn check(function: Function, backend: Backend) -> Result<usize, Mismatch> {
    let mut checked = 0;
    for line in RECORD.lines().filter(|line| line.split(' ').next() == Some(function.name())) {
        let mut words = line.split_whitespace().skip(1);
        let mut word = || words.next().expect("the line is whole");
        let failing = match word() {
            "at" => {
                let (x, odd) = (f32::from_bits(hex(word()) as u32), f64::from_bits(hex(word())));
                Rounding::ALL.into_iter().find(|&mode| !case_holds(function, backend, x, odd, mode))
            }
            format => {
                let format = format.parse().expect("the record names formats");
                Rounding::ALL.into_iter().find(|&mode| {
                    let recorded = hex(word());
                    sweep(function, backend, format, mode).is_some_and(|digest| digest != recorded)
                })
            }
        };
        if let Some(mode) = failing {
            return Err(Mismatch(line, backend, mode));
        }
        checked += 1;
    }
    Ok(checked)
}
