//! What a result asks for, as a range of words.
//!
//! An encoding with two more bits, rounded to odd, decides all five modes. Those that round alike
//! in the modes wanted form a *class*, and one of them stands for it.

use super::words::Words;
use progmath_fpformat::{Format, Rounding};

/// The classes of one format and its modes.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Classes {
    pub words: Words,
    /// By a number's last three bits: from it to the one that stands for its class.
    to_class: [i64; 8],
    /// By the same bits: from a number's own place to the least and the greatest word of its class.
    to_window: [[i64; 2]; 8],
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
        // The least and the greatest number of the class of a number below 8.
        let ends = |last_bits: usize| {
            let odd = 8 + last_bits as i64;
            let is_alike =
                |other: i64| modes.iter().all(|&mode| round(other, mode) == round(odd, mode));
            let reach =
                |side: i64| (1..8).take_while(|far| is_alike(odd + side * far)).count() as i64;
            [-1, 1].map(|side| last_bits as i64 + side * reach(side))
        };
        // A value of the format stands for a class that has one, so that a table for one mode needs no
        // extra bits.
        let to_class = std::array::from_fn(|last_bits| {
            let [least, greatest] = ends(last_bits);
            (greatest & !3).max(least) - last_bits as i64
        });
        // An even number has the first few words from its own place, and the odd one the rest.
        let place = |odd: i64| odd << (words.dropped() - 2);
        let first_word = |odd: i64| place(odd & !1) + ((odd & 1) << words.ignored);
        let to_window = std::array::from_fn(|last_bits| {
            let [least, greatest] = ends(last_bits);
            [first_word(least), first_word(greatest + 1) - 1]
                .map(|word| word - place(last_bits as i64))
        });
        Self { words, to_class, to_window }
    }

    /// The class of a number.
    #[inline]
    pub fn of_odd(&self, odd: u64) -> u64 {
        odd.wrapping_add_signed(self.to_class[odd as usize % 8]) & self.mask()
    }

    /// All the bits of a class.
    #[inline]
    pub fn mask(&self) -> u64 {
        u64::from(self.words.mask()) << 2 | 3
    }

    #[inline(always)]
    pub fn of_value(&self, y: f64) -> u64 {
        self.of_odd(self.words.odd_of_value(y))
    }

    #[inline]
    pub fn of_word(&self, word: u64) -> u64 {
        self.of_odd(self.words.to_odd(word) & self.mask())
    }

    /// Whether a word and a value are of one class.
    #[inline(always)]
    pub fn has_both(&self, word: u64, y: f64) -> bool {
        let odd = [self.words.to_odd(word) & self.mask(), self.words.odd_of_value(y)];
        odd[0] == odd[1] || self.of_odd(odd[0]) == self.of_odd(odd[1])
    }

    /// A value that rounds as `word` does.
    pub fn value_of_word(&self, word: u64) -> f64 {
        self.words.format.odd().decode(self.of_word(word))
    }

    /// The least and the greatest word that round as the class does.
    #[inline]
    pub fn window(&self, class: u64) -> [i64; 2] {
        let ([low, high], place) =
            (self.to_window[class as usize % 8], class << (self.words.dropped() - 2));
        [place as i64 + low, place as i64 + high]
    }
}
