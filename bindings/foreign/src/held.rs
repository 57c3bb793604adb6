//! What a fast path leaves: it is computed with the caller's environment set aside, and then its exceptions are raised.

use crate::environment::{as_rust_expects, current_rounding};
use crate::exceptions::{self, Binary, Exceptions, INVALID, UNDERFLOW, raise};
use crate::{Operation, ScalarRoutine, Selected, SliceRoutine};
use std::panic::{AssertUnwindSafe, catch_unwind};

/// What C reports in `errno`.
#[derive(Clone, Copy)]
pub enum MathError {
    /// `EDOM`: the function has no value there.
    Domain,
    /// `ERANGE`: a pole, an overflow, or an underflow to zero.
    Range,
}

/// One function on one type, as a library exports it.
pub struct Exported<T> {
    /// The function.
    pub operation: Operation,
    /// Its code.
    pub routine: ScalarRoutine<T>,
    /// Who is told of an error, if anyone is.
    pub on_error: Option<fn(MathError)>,
}

impl<T: Binary> Exported<T> {
    /// The results for any arguments, in the CPU's mode. A single argument or result is given twice.
    #[inline(never)]
    pub fn finish(&self, a: T, b: T) -> (T, T) {
        if a.is_signalling() || b.is_signalling() {
            raise(INVALID);
            return (T::NAN, T::NAN);
        }
        let mode = current_rounding();
        let job = || {
            let results = (self.routine)(a, b, mode);
            // A second result is a cosine, which calls for nothing that its sine does not.
            (results, exceptions::of_call(self.operation, self.routine, [a, b], results.0))
        };
        // A result whose rounding cannot be decided is a panic in Rust, and NaN here.
        let (results, exceptions) = as_rust_expects(|| {
            catch_unwind(AssertUnwindSafe(job)).unwrap_or(((T::NAN, T::NAN), INVALID))
        });
        if exceptions != 0 {
            self.signal(exceptions, results.0);
        }
        results
    }

    /// The same for the lanes of a vector, with vector code.
    #[inline(never)]
    pub fn finish_all(&self, slices: SliceRoutine<T>, [a, b]: [&[T]; 2], [y, z]: [&mut [T]; 2]) {
        let mode = current_rounding();
        let job = || slices(Selected::best(), Some(a), b, y, z, mode);
        let is_decided = as_rust_expects(|| catch_unwind(AssertUnwindSafe(job)).is_ok());
        for lane in 0..a.len() {
            let (a, b) = (a[lane], b[lane]);
            // The everyday zeros, of a zero or of an infinity, are exact.
            let is_exact_zero = || y[lane].is_zero() && (a.is_zero() || a.size() == T::INFINITY);
            if !is_decided
                || !(y[lane].is_ordinary() || is_exact_zero())
                || a.is_signalling()
                || b.is_signalling()
            {
                (y[lane], z[lane]) = self.finish(a, b);
            }
        }
    }

    /// The error is told first, since a trap may not return.
    #[cold]
    fn signal(&self, exceptions: Exceptions, y: T) {
        match (self.on_error, exceptions) {
            (Some(tell), INVALID) => tell(MathError::Domain),
            (Some(tell), _) if exceptions != UNDERFLOW || y.is_zero() => tell(MathError::Range),
            _ => {}
        }
        raise(exceptions);
    }
}
