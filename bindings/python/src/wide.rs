//! float64, float32, float16 and bfloat16: the library's slices, and then a search for exceptions.
//!
//! The search is on encodings, in loops that the compiler vectorizes. Most blocks need only its first
//! step, which finds that no result is as large as the largest finite value.

use crate::exceptions::{DIVIDE, Exceptions, INVALID, OVERFLOW, of_result};
use crate::inner_loop::Evaluator;
use half::{bf16, f16};
use progmath::{Float, Rounding};
use progmath_foreign::exceptions::of_call;
use progmath_foreign::{Operation, Routines, Selected, odd_result, scalar, slices};
use std::marker::PhantomData;

/// A type in the layout of IEEE 754.
pub trait Encoded: Routines + Default + Send + Sync {
    /// An encoding without its sign. It orders as the magnitude does, with NaN last.
    type Size: Copy + Ord + Default;
    const LARGEST: Self::Size;
    const INFINITY: Self::Size;

    fn size(self) -> Self::Size;

    /// What finite inputs call for, whose result is infinite, or in a directed mode the largest value.
    fn of_large_result(operation: Operation, inputs: [Self; 2], mode: Rounding) -> Exceptions;
}

fn up_to_32_bits<T: Float + Into<f32>>(
    operation: Operation,
    inputs: [T; 2],
    mode: Rounding,
) -> Exceptions {
    let inputs = inputs.map(Into::into);
    of_result(operation, inputs, odd_result(operation, 0, inputs), T::FORMAT, mode)
}

fn in_f64(operation: Operation, inputs @ [a, b]: [f64; 2], mode: Rounding) -> Exceptions {
    let routine = scalar(operation);
    of_call(operation, routine, inputs, routine(a, b, mode).0) & (DIVIDE | OVERFLOW)
}

macro_rules! encoded {
    ($($type:ident as $size:ident, $of_large_result:ident);*) => {$(
        impl Encoded for $type {
            type Size = $size;
            const LARGEST: $size = $type::MAX.to_bits() as $size;
            const INFINITY: $size = $type::INFINITY.to_bits() as $size;

            #[inline(always)]
            fn size(self) -> $size {
                self.to_bits() as $size & $size::MAX
            }

            fn of_large_result(operation: Operation, inputs: [Self; 2], mode: Rounding) -> Exceptions {
                $of_large_result(operation, inputs, mode)
            }
        }
    )*};
}
encoded! {
    f64 as i64, in_f64;
    f32 as i32, up_to_32_bits;
    f16 as i16, up_to_32_bits;
    bf16 as i16, up_to_32_bits
}

pub struct Wide<T> {
    operation: Operation,
    mode: Rounding,
    element: PhantomData<T>,
}

impl<T: Encoded> Evaluator for Wide<T> {
    type Element = T;

    fn operation(&self) -> Operation {
        self.operation
    }

    fn evaluate(&self, [a, b]: [&[T]; 2], [first, second]: [&mut [T]; 2], raised: &mut Exceptions) {
        slices(self.operation)(Selected::best(), Some(a), b, first, second, self.mode);
        // A cosine is NaN where the sine is, and neither is ever large. So the first output tells all.
        let results = &*first;
        let greatest = vectorized(
            #[inline(always)]
            || results.iter().fold(T::Size::default(), |greatest, y| greatest.max(y.size())),
        );
        if greatest >= T::LARGEST {
            *raised |= self.search([a, b], results, *raised);
        }
    }
}

impl<T: Encoded> Wide<T> {
    pub fn new(operation: Operation, mode: Rounding) -> Self {
        Self { operation, mode, element: PhantomData }
    }

    /// What the results call for. It may leave out what is `known`.
    #[inline(never)]
    fn search(&self, [a, b]: [&[T]; 2], results: &[T], known: Exceptions) -> Exceptions {
        let (is_number, is_finite) = (|size| size <= T::INFINITY, |size| size < T::INFINITY);
        let mut found = known;
        if found & INVALID == 0 && any([a, b], results, |x, y| is_number(x) & !is_number(y)) {
            found |= INVALID;
        }
        // In a directed mode, an overflow may give the largest value, as other results do.
        let is_directed = !matches!(self.mode, Rounding::NearestEven | Rounding::NearestAway);
        let least = if is_directed { T::LARGEST } else { T::INFINITY };
        let is_suspect = |x, y| is_finite(x) & (least <= y) & is_number(y);
        // In these types only the gamma functions have one argument and both a pole and an overflow, as the tests
        // confirm. For any other, its first one is enough.
        let is_unary = self.operation.arguments().len() == 1;
        let has_both = !is_unary || matches!(self.operation, Operation::Gamma | Operation::LnGamma);
        let is_done = |found| match has_both {
            true => found & (DIVIDE | OVERFLOW) == DIVIDE | OVERFLOW,
            false => found & (DIVIDE | OVERFLOW) != 0,
        };
        if is_done(found) || !any([a, b], results, is_suspect) {
            return found;
        }
        for ((&a, &b), y) in a.iter().zip(b).zip(results) {
            // With two arguments, the only pole is that of a power of zero.
            let kind = if a.size() == T::Size::default() { DIVIDE } else { OVERFLOW };
            if (is_unary || found & kind == 0) && is_suspect(a.size().max(b.size()), y.size()) {
                found |= T::of_large_result(self.operation, [a, b], self.mode);
                if is_done(found) {
                    break;
                }
            }
        }
        found
    }
}

/// Whether `holds` for the size of some result, which comes second, and that of its larger input.
#[inline(always)]
fn any<T: Encoded>(
    [a, b]: [&[T]; 2],
    results: &[T],
    holds: impl Fn(T::Size, T::Size) -> bool,
) -> bool {
    vectorized(
        #[inline(always)]
        || {
            let lanes = a.iter().zip(b).zip(results);
            lanes.fold(false, |found, ((a, b), y)| found | holds(a.size().max(b.size()), y.size()))
        },
    )
}

/// Runs `job` with AVX2 where the CPU has it, since SSE2 is too narrow to keep up with the kernels.
#[inline(always)]
fn vectorized<T>(job: impl FnOnce() -> T) -> T {
    #[cfg(target_arch = "x86_64")]
    if let Some(avx2) = progmath_polyeval::cpu::Avx2::<true>::detect() {
        return progmath_polyeval::Vector::run(avx2, job);
    }
    job()
}
