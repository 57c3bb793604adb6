//! A polynomial through a window at each of some points, by Remez's exchange.
//!
//! It minimizes the greatest distance from a window's middle, in half-widths of that window. This is
//! the dual simplex method on the linear program of the windows. It only proposes: the piece is
//! judged in the integers that ship.

/// Far more than convergence takes, so that rounding errors cannot make it cycle for ever.
const MAX_EXCHANGES: usize = 400;

#[derive(Clone, Copy)]
pub(super) struct Window {
    pub argument: f64,
    pub middle: f64,
    pub half_width: f64,
}

impl Window {
    #[inline]
    fn error(&self, coefficients: &[f64]) -> f64 {
        let value = coefficients.iter().rev().fold(0.0, |sum, c| sum * self.argument + c);
        (self.middle - value) / self.half_width
    }
}

/// Up to `terms` coefficients, lowest power first, that pass through every window.
pub(super) fn through(windows: &[Window], terms: usize) -> Option<Vec<f64>> {
    if windows.len() <= terms {
        return solve(windows.iter().map(|window| equation(window, windows.len(), None)).collect());
    }
    // The reference has one more point than there are terms, and its errors alternate in sign.
    let mut reference: Vec<usize> = (0..=terms).map(|k| k * (windows.len() - 1) / terms).collect();
    for _ in 0..MAX_EXCHANGES {
        let alternating = reference.iter().zip([1.0, -1.0].into_iter().cycle());
        let equations = alternating.map(|(&at, sign)| equation(&windows[at], terms, Some(sign)));
        let mut coefficients = solve(equations.collect())?;
        // No polynomial does better on the reference than this level (de la Vallée Poussin).
        let level = coefficients.pop().filter(|level| level.abs() <= 1.0)?;
        let (mut worst, mut error) = (0, 0.0f64);
        for (at, other) in windows.iter().map(|window| window.error(&coefficients)).enumerate() {
            if other.abs() > error.abs() {
                (worst, error) = (at, other);
            }
        }
        if error.abs() <= 1.0 || reference.contains(&worst) {
            return Some(coefficients);
        }
        exchange(&mut reference, worst, (error < 0.0) == (level < 0.0));
    }
    None
}

/// Brings in `worst` so that the signs still alternate. `as_first` says that its error has the sign
/// of the first point's.
fn exchange(reference: &mut Vec<usize>, worst: usize, as_first: bool) {
    let next = reference.partition_point(|&at| at < worst);
    let has_sign_of_next = as_first == (next % 2 == 0);
    match (has_sign_of_next, next) {
        (true, _) if next == reference.len() => {
            reference.remove(0);
            reference.push(worst);
        }
        (true, _) => reference[next] = worst,
        (false, 0) => {
            reference.pop();
            reference.insert(0, worst);
        }
        (false, _) => reference[next - 1] = worst,
    }
}

/// `p(argument) + sign · level · half_width = middle`, with the right-hand side last.
fn equation(window: &Window, terms: usize, sign: Option<f64>) -> Vec<f64> {
    let powers = std::iter::successors(Some(1.0), |power| Some(power * window.argument));
    powers
        .take(terms)
        .chain(sign.map(|sign| sign * window.half_width))
        .chain([window.middle])
        .collect()
}

/// Gauss-Jordan elimination with partial pivoting.
fn solve(mut rows: Vec<Vec<f64>>) -> Option<Vec<f64>> {
    let size = rows.len();
    for column in 0..size {
        let size_of = |row: usize| rows[row][column].abs();
        let pivot = (column..size).max_by(|&a, &b| size_of(a).total_cmp(&size_of(b)))?;
        rows.swap(column, pivot);
        let pivot = std::mem::take(&mut rows[column]);
        for row in rows.iter_mut().filter(|row| !row.is_empty()) {
            let factor = row[column] / pivot[column];
            row.iter_mut().zip(&pivot).for_each(|(entry, above)| *entry -= factor * above);
        }
        rows[column] = pivot;
    }
    let solution = rows.iter().enumerate().map(|(index, row)| row[size] / row[index]);
    solution.map(|value| value.is_finite().then_some(value)).collect()
}
