//! Making a table of results on the heap, once it has earned its cost, and reading it.
//!
//! No thread ever waits for another. One makes the table, and the others compute until it is there. So the child of
//! a `fork` inherits no lock: at worst it goes on computing.

use crate::Selected;
use crate::table::{Compute, LongCall};
use core::hint::black_box;
use core::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use half::{bf16, f16};
use progmath_fpformat::Rounding;
use std::boxed::Box;
use std::sync::OnceLock;
use std::time::{Duration, Instant};
use std::vec::Vec;

const ENTRIES: usize = 1 << 16;

/// A type of 16 bits.
pub(crate) trait Indexed: Copy + 'static {
    /// The index of 1/2.
    const HALF: u16;
    fn at(index: u16) -> Self;
    fn index(self) -> usize;
}

macro_rules! indexed {
    ($($type:ident),*) => {$(
        impl Indexed for $type {
            const HALF: u16 = Self::from_f32_const(0.5).to_bits();
            #[inline(always)]
            fn at(index: u16) -> Self {
                Self::from_bits(index)
            }
            #[inline(always)]
            fn index(self) -> usize {
                self.to_bits().into()
            }
        }
    )*};
}
indexed!(bf16, f16);

/// How many encodings in a row are taken to be equally slow to compute. It is one binade of bfloat16.
const RUN: usize = 128;

/// A slice chooses its way again after this many elements.
const PART: usize = 4096;

/// It looks at one in this many. An odd number falls on every column of a matrix whose rows are a power of two long.
const STRIDE: usize = 63;

struct Table<T> {
    results: Box<[T; ENTRIES]>,
    /// For each run of inputs: whether reading the results is quicker than computing them.
    is_quicker: Box<[bool; ENTRIES / RUN]>,
}

/// There is none if the memory is refused.
fn try_boxed<T: Copy, const N: usize>(value: T) -> Option<Box<[T; N]>> {
    let mut values = Vec::new();
    values.try_reserve_exact(N).ok()?;
    values.resize(N, value);
    values.try_into().ok()
}

impl<T: Indexed> Table<T> {
    fn new(compute: Compute<'_, T>) -> Option<Self> {
        let mut table = Self { results: try_boxed(T::at(0))?, is_quicker: try_boxed(false)? };
        for (run, results) in table.results.chunks_exact_mut(RUN).enumerate() {
            let inputs: [T; RUN] = core::array::from_fn(|i| T::at((run * RUN + i) as u16));
            table.is_quicker[run] = compute(Some(&inputs), results);
        }
        // Whether it beats the fast path too depends on the function and the CPU. WebAssembly may have no clock.
        if cfg!(target_family = "wasm")
            || least_time(|src, dst| table.look_up(src, dst))
                <= least_time(|src, dst| _ = compute(src, dst))
        {
            table.is_quicker.fill(true);
        }
        Some(table)
    }

    fn look_up(&self, src: Option<&[T]>, dst: &mut [T]) {
        let results = &*self.results;
        match src {
            Some(src) => src.iter().zip(dst).for_each(|(x, y)| *y = results[x.index()]),
            None => dst.iter_mut().for_each(|x| *x = results[x.index()]),
        }
    }

    /// Takes the quicker way for each part, as a sample of its inputs shows that. Both give the same bits.
    fn map(&self, LongCall { src, dst, compute, .. }: LongCall<'_, T>) {
        for (number, dst) in dst.chunks_mut(PART).enumerate() {
            let src = src.map(|src| &src[number * PART..][..dst.len()]);
            if src.unwrap_or(dst).iter().step_by(STRIDE).any(|x| self.is_quicker[x.index() / RUN]) {
                self.look_up(src, dst);
            } else {
                compute(src, dst);
            }
        }
    }
}

/// How long `map` takes on inputs from 1/2 to 1. Noise only ever adds time.
fn least_time<T: Indexed>(map: impl Fn(Option<&[T]>, &mut [T])) -> Duration {
    let src: [T; 2048] = core::array::from_fn(|i| T::at(T::HALF + (i % RUN) as u16));
    let mut dst = src;
    let time = |_| {
        let start = Instant::now();
        map(Some(black_box(&src)), black_box(&mut dst));
        start.elapsed()
    };
    (0..16).map(time).min().unwrap_or_default()
}

struct Place<T> {
    /// How many elements have asked for the table, until they are as many as it has.
    asked: AtomicUsize,
    /// Only one thread sets it, and reading never blocks.
    table: OnceLock<Table<T>>,
}

/// A place for each back end and mode.
pub(crate) struct Places<T>([[Place<T>; Rounding::ALL.len()]; Selected::MOST]);

impl<T: Indexed> Places<T> {
    pub(crate) const fn new() -> Self {
        Self(
            [const { [const { Place { asked: AtomicUsize::new(0), table: OnceLock::new() } }; _] };
                _],
        )
    }

    /// Writes the results. The call that brings the elements that have asked for a table to its size makes it.
    #[inline(never)]
    pub(crate) fn map(&self, call: LongCall<'_, T>) {
        let Place { asked, table } = &self.0[call.on.number()][call.mode as usize];
        let length = call.dst.len().min(ENTRIES);
        if asked.load(Relaxed) < ENTRIES
            && (ENTRIES - length..ENTRIES).contains(&asked.fetch_add(length, Relaxed))
            && let Some(made) = Table::new(call.compute)
        {
            table.get_or_init(|| made);
        }
        match table.get() {
            Some(table) => table.map(call),
            None => call.compute_all(),
        }
    }
}
