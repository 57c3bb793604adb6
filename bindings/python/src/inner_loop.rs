//! The loop that NumPy calls: it turns strided operands into contiguous blocks.

use crate::exceptions::{Exceptions, raise};
use numpy::npyffi::npy_intp;
use progmath_foreign::Operation;
use progmath_foreign::environment::as_rust_expects;
use pyo3::exceptions::PyArithmeticError;
use pyo3::prelude::*;
use std::ffi::{c_char, c_void};
use std::mem::MaybeUninit;
use std::ops::Range;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::slice::{from_raw_parts, from_raw_parts_mut};

/// The most elements in a block. Its results are still in the first-level cache when they are
/// searched for exceptions.
pub const BLOCK: usize = 2048;

/// A thread's stack may be 32 KiB, of which some versions of NumPy leave 4. The kernels take about 6.
/// With less than the first of these left, a call runs on a stack of its own, of the second size.
const LEAST_STACK: usize = 16 << 10;
const SPARE_STACK: usize = 256 << 10;

/// Room for a block. Clearing it would take longer than a short array does.
pub type Buffer<T> = [MaybeUninit<T>];

/// One operation, in one type and mode.
pub trait Evaluator: Sync {
    type Element: Copy + Default;

    fn operation(&self) -> Operation;

    /// Fills the outputs, and adds to `raised` what they call for. An operation of one argument has
    /// it twice in `inputs`, and one of one result has an empty second output.
    fn evaluate(
        &self,
        inputs: [&[Self::Element]; 2],
        outputs: [&mut [Self::Element]; 2],
        raised: &mut Exceptions,
    );
}

/// A `PyUFuncGenericFunction`. It touches no Python object, so NumPy releases the GIL around it.
///
/// # Safety
/// `evaluator` points to an `E`, and the rest is as NumPy passes it for aligned operands of that type.
pub unsafe extern "C" fn inner_loop<E: Evaluator>(
    starts: *mut *mut c_char,
    dimensions: *mut npy_intp,
    strides: *mut npy_intp,
    evaluator: *mut c_void,
) {
    // SAFETY: the caller's promise.
    let (evaluator, length) = unsafe { (&*evaluator.cast::<E>(), *dimensions as usize) };
    let (arguments, results) =
        (evaluator.operation().arguments().len(), evaluator.operation().results().len());
    // SAFETY: there is a start and a stride for each argument, and then for each result.
    let operand = |index| unsafe {
        Strided { start: starts.add(index).read().cast(), stride: *strides.add(index) }
    };
    let (inputs, outputs) =
        ([0, arguments - 1].map(operand), [arguments, arguments + results - 1].map(operand));
    // SAFETY: the caller's promise.
    let job = || unsafe { in_blocks(evaluator, &inputs[..arguments], &outputs[..results], length) };
    let job = || stacker::maybe_grow(LEAST_STACK, SPARE_STACK, || as_rust_expects(job));
    match catch_unwind(AssertUnwindSafe(job)) {
        Ok(exceptions) => raise(exceptions),
        Err(_) => Python::attach(|py| {
            PyArithmeticError::new_err("a result is too near a rounding boundary to decide")
                .restore(py);
        }),
    }
}

/// # Safety
/// Each operand has `length` elements.
unsafe fn in_blocks<E: Evaluator>(
    evaluator: &E,
    inputs: &[Strided<E::Element>],
    outputs: &[Strided<E::Element>],
    length: usize,
) -> Exceptions {
    let is_written =
        |input: &Strided<_>| outputs.iter().any(|output| output.overlaps(input, length));
    // In `reduce` and `accumulate`, an input is the last step's result.
    let is_recurrence =
        inputs.iter().any(|input| outputs.iter().any(|output| output.feeds(input, length)));
    let block = if is_recurrence { 1 } else { BLOCK };
    let outputs_overlap = outputs.len() == 2 && outputs[0].overlaps(&outputs[1], length);
    let is_direct = |output: &Strided<_>| output.is_contiguous() && !outputs_overlap;
    let is_read_directly = |input: &Strided<_>| input.is_contiguous() && !is_written(input);

    // The buffers are on the heap, since together they are as large as the smallest stack of a thread.
    let needs_buffers = !(inputs.iter().all(is_read_directly) && outputs.iter().all(is_direct));
    let room = if needs_buffers { block.min(length) } else { 0 };
    let mut buffers = Box::new_uninit_slice(4 * room);
    let (for_inputs, for_outputs) = buffers.split_at_mut(2 * room);
    let ((for_a, for_b), (for_first, for_second)) =
        (for_inputs.split_at_mut(room), for_outputs.split_at_mut(room));
    let mut raised = 0;
    for start in (0..length).step_by(block) {
        let range = start..length.min(start + block);
        // SAFETY: the range is in each operand. An input that is written is copied, which also keeps
        // it for finding the exceptions. So the slices that are written are the only ones to their memory.
        unsafe {
            let read = |input: &Strided<_>, buffer| match is_read_directly(input) {
                true => from_raw_parts(input.at(start), range.len()),
                false => input.gather(range.clone(), buffer),
            };
            let place = |output: &Strided<_>, buffer| match is_direct(output) {
                true => from_raw_parts_mut(output.at(start), range.len()),
                false => cleared(buffer, range.len()),
            };
            let a = read(&inputs[0], &mut *for_a);
            let b = inputs.get(1).map_or(a, |input| read(input, &mut *for_b));
            let first = place(&outputs[0], &mut *for_first);
            let second =
                outputs.get(1).map_or(&mut [][..], |output| place(output, &mut *for_second));
            evaluator.evaluate([a, b], [first, second], &mut raised);
            for (output, results) in outputs.iter().zip([first, second]) {
                if !is_direct(output) {
                    output.scatter(start, results);
                }
            }
        }
    }
    raised
}

/// The first `length` elements of `buffer`, as zeros.
pub fn cleared<T: Copy + Default>(buffer: &mut Buffer<T>, length: usize) -> &mut [T] {
    filled(buffer, length, |_| T::default())
}

#[inline(always)]
fn filled<T>(buffer: &mut Buffer<T>, length: usize, element: impl Fn(usize) -> T) -> &mut [T] {
    for (index, place) in buffer[..length].iter_mut().enumerate() {
        place.write(element(index));
    }
    // SAFETY: they have just been written.
    unsafe { from_raw_parts_mut(buffer.as_mut_ptr().cast(), length) }
}

/// An operand. Its stride is in bytes, and may be zero or negative.
#[derive(Clone, Copy)]
struct Strided<T> {
    start: *mut T,
    stride: isize,
}

impl<T: Copy> Strided<T> {
    fn at(&self, index: usize) -> *mut T {
        self.start.wrapping_byte_offset(index as isize * self.stride)
    }

    fn is_contiguous(&self) -> bool {
        self.stride == size_of::<T>() as isize
    }

    /// Whether the spans of the first `length` elements of the two meet.
    fn overlaps(&self, other: &Self, length: usize) -> bool {
        let [one, other] = [self, other].map(|operand| {
            let (first, last) = (operand.start.addr(), operand.at(length.saturating_sub(1)).addr());
            first.min(last)..first.max(last) + size_of::<T>()
        });
        one.start < other.end && other.start < one.end
    }

    /// Whether writing one of these elements may change a later one of `input`.
    fn feeds(&self, input: &Self, length: usize) -> bool {
        let offset = input.start.addr().wrapping_sub(self.start.addr()) as isize;
        // With one stride, the two may be the same, or the input may run ahead, or they may interleave,
        // as the columns of a matrix do.
        let is_harmless = self.stride == input.stride
            && self.stride != 0
            && (offset % self.stride != 0 || offset / self.stride >= 0);
        !is_harmless && self.overlaps(input, length)
    }

    /// # Safety
    /// The operand has the elements of `range`.
    unsafe fn gather<'a>(&self, range: Range<usize>, buffer: &'a mut Buffer<T>) -> &'a [T] {
        let first = self.at(range.start);
        // SAFETY: the caller's promise. The first two cases compile to vector moves.
        unsafe {
            match self.stride {
                0 => filled(buffer, range.len(), |_| *first),
                _ if self.is_contiguous() => filled(buffer, range.len(), |index| *first.add(index)),
                _ => filled(buffer, range.len(), |index| *self.at(range.start + index)),
            }
        }
    }

    /// # Safety
    /// The operand has as many elements from `start` on as there are `results`.
    unsafe fn scatter(&self, start: usize, results: &[T]) {
        for (index, &result) in results.iter().enumerate() {
            // SAFETY: the caller's promise.
            unsafe { self.at(start + index).write(result) };
        }
    }
}
