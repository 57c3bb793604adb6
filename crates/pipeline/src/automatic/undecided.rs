//! The search for every input whose rounding the oracle cannot decide.
//!
//! Each such input takes milliseconds, and a formula may have billions. So the search gives up on a binade
//! that has many, and on all that are left when its patience has run out.

use crate::recipe::Inputs;
use crate::sweep::{Meter, Observer};
use crate::{Error, Recipe, Stage};
use progmath_fpformat::Format;
use progmath_oracle::{Doubt, OracleError};
use rayon::prelude::*;
use std::collections::VecDeque;
use std::iter::successors;
use std::ops::Range;
use std::time::{Duration, Instant};

/// A binade has many undecided inputs if it has so many in a row, or in all.
const MOST_IN_A_ROW: u64 = 3;
const MOST_IN_A_BINADE: usize = 64;

/// How many inputs are offered to the oracle as one run.
const RUN: u64 = 1 << 17;

/// The time for inputs that must be tried one by one, summed over the threads.
const PATIENCE: Duration = Duration::from_secs(8);

/// The search of the inputs of one binade. It knows them by their encodings.
pub(super) struct Search {
    pub format: Format,
    /// Those that are undecided, below any in `many`.
    pub found: Vec<(u64, Doubt)>,
    /// Up to the end of the binade: where very many are undecided, and the cause of the first.
    pub many: Option<(Range<u64>, Doubt)>,
    /// Those that have not been offered to the oracle.
    ahead: Range<u64>,
    /// Those that a run left, to be tried one by one.
    waiting: VecDeque<u64>,
}

pub(super) fn doubt(recipe: &Recipe, x: f32) -> Option<Doubt> {
    match recipe.value(x) {
        Err(Error::Oracle(OracleError::Undecided { cause, .. })) => Some(cause),
        _ => None,
    }
}

/// The searches of each format's binades, by increasing encoding.
pub(super) fn search(recipe: &Recipe, observer: &Observer) -> Vec<Search> {
    let formats = recipe.targets.iter().map(|target| target.format);
    let all: Vec<_> = formats.flat_map(|format| binades(format, recipe.domain)).collect();
    let begin = |(format, inputs)| Search::new(recipe, format, inputs);
    let mut searches: Vec<Search> = all.into_par_iter().with_max_len(1).map(begin).collect();
    let total = searches.iter().map(|it| it.ahead.end - it.ahead.start).sum();
    let meter = Meter::new(Stage::Survey(recipe.targets[0].format), total, observer);
    // The binades take turns, so that a slow one does not hide what is in the others.
    let mut patience = PATIENCE;
    while let open @ 1.. = searches.iter().filter(|it| it.untried().is_some()).count()
        && patience > PATIENCE / 16
    {
        let (allowed, turns) = (patience / (2 * open as u32), searches.par_iter_mut());
        let spent = turns.with_max_len(1).map(|it| it.advance(recipe, allowed, &meter)).sum();
        patience = patience.saturating_sub(spent);
    }
    searches
}

fn binades(format: Format, domain: [f32; 2]) -> impl Iterator<Item = (Format, Range<u64>)> {
    let last_fraction = (1 << (format.precision() - 1)) - 1;
    Inputs::new(format, domain, false).runs.into_iter().flat_map(move |Range { start, end }| {
        let next = move |start: u64| end.min((start | last_fraction) + 1);
        let starts = successors(Some(start), move |&start| Some(next(start)));
        starts.take_while(move |&start| start < end).map(move |start| (format, start..next(start)))
    })
}

impl Search {
    /// If the last few inputs are undecided, a bisection finds where that begins.
    fn new(recipe: &Recipe, format: Format, inputs: Range<u64>) -> Self {
        let (found, waiting, Range { start, end }) = (Vec::new(), VecDeque::new(), inputs.clone());
        let mut search = Self { format, found, many: None, ahead: inputs, waiting };
        let doubt = |encoding: u64| doubt(recipe, format.decode(encoding as u32) as f32);
        if end - start <= MOST_IN_A_ROW {
            return search;
        }
        let in_last_few: Option<Vec<Doubt>> = (end - MOST_IN_A_ROW..end).map(doubt).collect();
        let Some(mut cause) = in_last_few.map(|causes| causes[0]) else { return search };
        // The very first input is tried first, and then the second, since a power of two is often exact.
        let (mut low, mut high) = (start, end - MOST_IN_A_ROW);
        while low < high {
            let probe = if low <= start + 1 { low } else { low.midpoint(high) };
            match doubt(probe) {
                Some(found) => (high, cause) = (probe, found),
                None => low = probe + 1,
            }
        }
        (search.many, search.ahead.end) = (Some((high..end, cause)), high);
        search
    }

    pub fn input(&self, encoding: u64) -> f32 {
        self.format.decode(encoding as u32) as f32
    }

    /// The first and the last of the inputs that are still to be tried.
    pub fn untried(&self) -> Option<[u64; 2]> {
        let first = self.waiting.front().copied().or(self.ahead.clone().next())?;
        Some([first, self.ahead.end - 1])
    }

    /// Goes on until it has spent `allowed`, and gives what it spent. A run that is decided is free.
    fn advance(&mut self, recipe: &Recipe, allowed: Duration, meter: &Meter<'_>) -> Duration {
        let mut spent = Duration::ZERO;
        while spent < allowed && self.untried().is_some() {
            let start = Instant::now();
            if let Some(encoding) = self.waiting.pop_front() {
                doubt(recipe, self.input(encoding))
                    .into_iter()
                    .for_each(|it| self.note(encoding, it));
            } else if self.offer_run(recipe, meter) {
                continue;
            }
            spent += start.elapsed();
        }
        spent
    }

    fn note(&mut self, encoding: u64, doubt: Doubt) {
        self.found.push((encoding, doubt));
        if self.found.len() > MOST_IN_A_BINADE {
            let end = self.many.as_ref().map_or(self.ahead.end, |many| many.0.end);
            self.many = Some((self.found[0].0..end, self.found[0].1));
            (self.found, self.waiting, self.ahead) = Default::default();
        }
    }

    /// Whether the oracle decided most of the next run.
    fn offer_run(&mut self, recipe: &Recipe, meter: &Meter<'_>) -> bool {
        let run = self.ahead.start..self.ahead.end.min(self.ahead.start + RUN);
        let mut values = vec![0.0; (run.end - run.start) as usize];
        let [x, next] = [run.start, run.start + 1].map(|it| f64::from(self.input(it)));
        let left =
            if values.len() > 1 { recipe.decide_run([x, next - x], &mut values) } else { vec![0] };
        self.waiting.extend(left.iter().map(|&place| run.start + place as u64));
        self.ahead.start = run.end;
        meter.advance(run.end - run.start);
        2 * left.len() < values.len()
    }
}
