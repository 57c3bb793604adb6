//! The classes of a block of inputs, and which of those inputs constrain a polynomial most.

use super::classes::Classes;
use std::ops::Range;

/// A longer range is cut into this many parts, each of which gives its two hardest inputs.
const PARTS: usize = 256;

/// Up to this many inputs all count as hard. So do all in a block of a narrow format.
const FEW: usize = 1 << 10;

/// Room is counted in units of `2^-this` ulps.
const ROOM_BITS: u32 = 17;

pub(super) struct Wanted {
    pub classes: Vec<u64>,
    /// For a long block: how far each value is from the two ends of its window.
    room: [Vec<i16>; 2],
}

impl Wanted {
    pub fn new(classes: Classes, values: Vec<f64>) -> Self {
        if values.len() <= FEW {
            let classes = values.into_iter().map(|y| classes.of_value(y)).collect();
            return Self { classes, room: Default::default() };
        }
        let (words, [mut below, mut above]) =
            (classes.words, [0; 2].map(|_| vec![i16::MAX; values.len()]));
        let units = |room: i64| (room >> (words.dropped() - ROOM_BITS)).min(i16::MAX.into()) as i16;
        // Each class takes the place of its value.
        let mut slots: Vec<u64> = values.into_iter().map(f64::to_bits).collect();
        for ((slot, below), above) in slots.iter_mut().zip(&mut below).zip(&mut above) {
            let y = f64::from_bits(*slot);
            *slot = classes.of_value(y);
            if let Some(word) = words.near(y) {
                let [low, high] = classes.window(*slot);
                (*below, *above) = (units(word - low), units(high - word));
            }
        }
        Self { classes: slots, room: [below, above] }
    }

    /// Increasing places, counted from the start of the range. The error of a polynomial changes little
    /// over a part, so it seldom misses an input there unless it misses one of these.
    pub fn hardest(&self, range: Range<usize>) -> Vec<usize> {
        if range.len() <= FEW {
            return (0..range.len()).collect();
        }
        let (length, mut places) = (range.len().div_ceil(PARTS), vec![0, range.len() - 1]);
        for room in &self.room {
            for (start, part) in (0..).step_by(length).zip(room[range.clone()].chunks(length)) {
                let least = part.iter().fold(i16::MAX, |least, &room| least.min(room));
                places.extend(part.iter().position(|&room| room == least).map(|it| start + it));
            }
        }
        places.sort();
        places.dedup();
        places
    }
}
