//! What each input asks for, as a range of words.
//!
//! An encoding with two more bits, rounded to odd, decides all five modes. Those that round alike
//! in the modes wanted form a *class*, and one of them stands for it.

use super::words::Words;
use crate::Error;
use crate::recipe::Target;
use progmath_fpformat::{Format, Rounding};

/// Values that round as the function's do, for inputs in its domain.
pub(crate) type Values<'a> = dyn Fn(&[f32]) -> Result<Vec<f64>, Error> + Sync + 'a;

/// The classes of one format and its modes.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Classes {
    pub words: Words,
    /// By a number's last three bits: how far its class reaches below it and above it.
    reach: [[i64; 2]; 8],
}

impl Classes {
    pub fn new(format: Format, modes: &[Rounding]) -> Self {
        let words = Words::new(format);
        // Up and down each bring the other, so that the classes do not depend on the sign.
        let is_directed = |mode: &Rounding| matches!(mode, Rounding::Up | Rounding::Down);
        let mut modes = modes.to_vec();
        if modes.iter().any(is_directed) {
            modes.extend([Rounding::Up, Rounding::Down]);
        }
        let round =
            |odd: i64, mode| words.round((odd as u64) << (words.dropped() - 2), words.bias(mode));
        let reach = std::array::from_fn(|last_bits| {
            let odd = 8 + last_bits as i64;
            let is_alike =
                |other: i64| modes.iter().all(|&mode| round(other, mode) == round(odd, mode));
            [-1, 1].map(|side| (1..8).take_while(|far| is_alike(odd + side * far)).count() as i64)
        });
        Self { words, reach }
    }

    /// The class of a number. A value of the format stands for it if it has one, so that a table
    /// for one mode needs no extra bits.
    #[inline]
    pub fn of_odd(&self, odd: u64) -> u64 {
        let [below, above] = self.reach[odd as usize % 8];
        let (least, greatest) = (odd as i64 - below, odd as i64 + above);
        (greatest & !3).max(least) as u64 & self.mask()
    }

    /// All the bits of a class.
    pub fn mask(&self) -> u64 {
        u64::from(self.words.mask()) << 2 | 3
    }

    #[inline]
    pub fn of_value(&self, y: f64) -> u64 {
        // A word overflows as IEEE 754 does. Saturating before it is rounded has the same effect.
        let format = self.words.format;
        let y = if format.is_saturating() {
            y.clamp(-format.max_finite(), format.max_finite())
        } else {
            y
        };
        self.of_odd(format.odd().encode(y))
    }

    /// A value that rounds as `word` does.
    pub fn value_of_word(&self, word: u64) -> f64 {
        self.words.format.odd().decode(self.of_odd(self.words.to_odd(word) & self.mask()))
    }

    /// The least and the greatest word that round as the class does.
    #[inline]
    pub fn window(&self, class: u64) -> [i64; 2] {
        let [below, above] = self.reach[class as usize % 8];
        // An even number has the first few words from its own place, and the odd one the rest.
        let first_word = |odd: i64| {
            ((odd & !1) << (self.words.dropped() - 2)) + ((odd & 1) << self.words.ignored)
        };
        [first_word(class as i64 - below), first_word(class as i64 + above + 1) - 1]
    }
}

/// A function in one format, on all its encodings. It is NaN outside the domain.
pub(crate) struct Goal<'a> {
    pub target: &'a Target,
    pub classes: Classes,
    pub domain: [f32; 2],
    values: &'a Values<'a>,
}

impl<'a> Goal<'a> {
    pub fn new(target: &'a Target, domain: [f32; 2], values: &'a Values<'a>) -> Self {
        Self { target, classes: Classes::new(target.format, &target.modes), domain, values }
    }

    #[inline]
    pub fn input(&self, encoding: u32) -> f32 {
        self.target.format.decode(encoding) as f32
    }

    #[inline]
    pub fn is_in_domain(&self, x: f32) -> bool {
        (self.domain[0]..=self.domain[1]).contains(&x)
    }

    /// Whether the domain has none of the inputs from `first` to `last`, which share a binade.
    pub fn is_outside(&self, first: u32, last: u32) -> bool {
        let (first, last) = (self.input(first), self.input(last));
        // `min` and `max` skip the NaNs that follow an infinity.
        !(first.max(last) >= self.domain[0] && first.min(last) <= self.domain[1])
    }

    pub fn values(&self, encodings: impl Iterator<Item = u32>) -> Result<Vec<f64>, Error> {
        let inputs: Vec<f32> = encodings.map(|encoding| self.input(encoding)).collect();
        let inside: Vec<f32> = inputs.iter().copied().filter(|&x| self.is_in_domain(x)).collect();
        let mut values = (self.values)(&inside)?.into_iter();
        let mut next = |x: f32| self.is_in_domain(x).then(|| values.next()).flatten();
        Ok(inputs.into_iter().map(|x| next(x).unwrap_or(f64::NAN)).collect())
    }

    pub fn classes(&self, encodings: impl Iterator<Item = u32>) -> Result<Vec<u64>, Error> {
        Ok(self.values(encodings)?.into_iter().map(|y| self.classes.of_value(y)).collect())
    }
}
