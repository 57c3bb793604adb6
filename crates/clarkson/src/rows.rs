//! Sources of rows.

use crate::probe::Verdict;
use crate::row::ExactRow;
use crate::{Error, Probe, Row};
use std::{collections::BTreeMap, ops::Range, sync::Arc};

/// Rows produced on demand. See [`Problem::with_rows`](crate::Problem::with_rows).
///
/// ```
/// use clarkson::{Options, Outcome, Problem, Row, Rows};
///
/// /// Tangents of the unit circle.
/// struct Polygon(usize);
///
/// impl Rows for Polygon {
///     fn count(&self) -> usize {
///         self.0
///     }
///     fn row(&self, index: usize, row: &mut Row) {
///         let (sin, cos) = (std::f64::consts::TAU * index as f64 / self.0 as f64).sin_cos();
///         row.set(&[cos, sin], ..=1.0);
///     }
/// }
///
/// let lp = Problem::maximize(&[3.0, 4.0])?.with_rows(Polygon(100_000));
/// let Outcome::Optimal(best) = lp.solve(&Options::default())? else { panic!() };
/// assert!((best.objective() - 5.0).abs() < 1e-8);
/// # Ok::<(), clarkson::Error>(())
/// ```
pub trait Rows: Sync {
    /// How many rows there are.
    fn count(&self) -> usize;

    /// Sets `row` to row number `index`, the same each time.
    fn row(&self, index: usize, row: &mut Row);

    /// Sets `row` to row number `index` in floats, for a source whose rationals are slow to make.
    ///
    /// Each number must be the `f64` nearest to that of [`Self::row`]. Give NaN for one that is neither
    /// zero nor in the normal range. [`Self::row`] is then called only for samples, and where floats
    /// cannot prove that a row holds. The certificate's `check` trusts the two to agree.
    #[inline]
    fn rounded_row(&self, index: usize, row: &mut Row) {
        self.row(index, row);
    }

    /// Pushes, in increasing order, the rows in `range` that the probe's point may violate.
    ///
    /// Each suspect is then tested exactly, so a row too many costs only time. A violated row left
    /// out makes the answer wrong; the certificate's `check` does not use this method. The
    /// ranges are short while a time limit or a flag is set.
    fn scan(&self, range: Range<usize>, probe: &Probe, suspects: &mut Vec<usize>) {
        scan_each(self, range, probe, suspects);
    }
}

pub(crate) fn scan_each(
    rows: &(impl Rows + ?Sized),
    range: Range<usize>,
    probe: &Probe,
    suspects: &mut Vec<usize>,
) {
    let mut row = Row::default();
    suspects.extend(range.filter(|&index| {
        row.coefficients.clear();
        rows.rounded_row(index, &mut row);
        row.strict || !probe.surely_satisfies(&row.coefficients, row.low, row.high)
    }));
}

/// Row `index`, validated.
pub(crate) fn fetch(rows: &dyn Rows, index: usize, dimension: usize) -> Result<Row, Error> {
    let mut row = Row::default();
    rows.row(index, &mut row);
    row.validate(index, dimension).map(|()| row)
}

/// Rows held in memory, as [`Problem::constrain`](crate::Problem::constrain) adds them.
#[derive(Clone, Debug)]
pub struct Stored {
    /// Each row is its two bounds, then its coefficients.
    numbers: Vec<f64>,
    stride: usize,
    /// No coefficient of a variable is larger in magnitude, unless it is NaN.
    largest: Vec<f64>,
    exact: BTreeMap<usize, Arc<ExactRow>>,
}

impl Stored {
    pub(crate) fn new(dimension: usize) -> Self {
        Self {
            numbers: Vec::new(),
            stride: dimension + 2,
            largest: vec![0.0; dimension],
            exact: BTreeMap::new(),
        }
    }

    /// Puts a row in place of row `index`, if it is valid.
    pub(crate) fn replace(&mut self, index: usize, row: &Row) -> Result<usize, Error> {
        row.validate(index, self.stride - 2)?;
        let numbers = &mut self.numbers[index * self.stride..][..self.stride];
        numbers[..2].copy_from_slice(&[row.low, row.high]);
        numbers[2..].copy_from_slice(&row.coefficients);
        self.exact.remove(&index);
        self.note(index, row);
        Ok(index)
    }

    fn note(&mut self, index: usize, row: &Row) {
        row.raise(&mut self.largest);
        self.exact.extend(row.exact.clone().map(|exact| (index, exact)));
    }

    /// Adds a row if it is valid, and gives its index.
    pub(crate) fn push(&mut self, row: &Row) -> Result<usize, Error> {
        let index = self.count();
        row.validate(index, self.stride - 2)?;
        self.numbers.extend([row.low, row.high]);
        self.numbers.extend_from_slice(&row.coefficients);
        self.note(index, row);
        Ok(index)
    }
}

impl Rows for Stored {
    fn count(&self) -> usize {
        self.numbers.len() / self.stride
    }

    fn row(&self, index: usize, row: &mut Row) {
        let numbers = &self.numbers[index * self.stride..][..self.stride];
        row.set(&numbers[2..], numbers[0]..=numbers[1]);
        row.exact = self.exact.get(&index).cloned();
    }

    fn scan(&self, range: Range<usize>, probe: &Probe, suspects: &mut Vec<usize>) {
        let rows = self.numbers[range.start * self.stride..].chunks_exact(self.stride);
        if probe.exact().finite.len() != self.largest.len() {
            return suspects.extend(range);
        }
        let is_well_inside = probe.quick_test(&self.largest);
        for (index, row) in range.zip(rows) {
            let (coefficients, low, high) = (&row[2..], row[0], row[1]);
            let holds = is_well_inside(coefficients, low, high)
                || match probe.judge::<4>(coefficients, low, high) {
                    Verdict::Satisfied => true,
                    Verdict::Violated(..) => false,
                    Verdict::Unsure => probe.lies_on(row) && !self.exact.contains_key(&index),
                };
            if !holds {
                suspects.push(index);
            }
        }
    }
}

/// Stored rows, then rows produced on demand.
#[derive(Clone, Debug)]
pub struct Chained<R> {
    pub(crate) stored: Stored,
    pub(crate) produced: R,
}

impl<R: Rows> Rows for Chained<R> {
    fn count(&self) -> usize {
        self.stored.count() + self.produced.count()
    }

    #[inline]
    fn row(&self, index: usize, row: &mut Row) {
        match index.checked_sub(self.stored.count()) {
            Some(index) => self.produced.row(index, row),
            None => self.stored.row(index, row),
        }
    }

    #[inline]
    fn rounded_row(&self, index: usize, row: &mut Row) {
        match index.checked_sub(self.stored.count()) {
            Some(index) => self.produced.rounded_row(index, row),
            None => self.stored.row(index, row),
        }
    }

    fn scan(&self, range: Range<usize>, probe: &Probe, suspects: &mut Vec<usize>) {
        let split = self.stored.count();
        self.stored.scan(range.start.min(split)..range.end.min(split), probe, suspects);
        let (produced, start) =
            (range.start.saturating_sub(split)..range.end.saturating_sub(split), suspects.len());
        self.produced.scan(produced, probe, suspects);
        suspects[start..].iter_mut().for_each(|index| *index += split);
    }
}
