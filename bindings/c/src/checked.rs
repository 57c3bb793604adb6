//! From C's pointers to Rust's slices: the checks of the arguments, and the work in place.

use progmath::Rounding;
use progmath_foreign::environment::as_rust_expects;
use progmath_foreign::{Selected, SliceRoutine};
use std::ffi::c_int;
use std::ops::Range;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::slice::{from_raw_parts, from_raw_parts_mut};

/// What an array function returns. The header has the same numbers, and says what they mean.
#[repr(i32)]
pub enum Status {
    Done = 0,
    UnknownMode = 1,
    Overlap = 2,
    BadPointer = 3,
    Undecided = 4,
}

/// How many inputs are copied at a time, where the library cannot work in place.
const BLOCK: usize = 1024;

/// Runs `operation` on `n` elements, with as many `inputs` and `outputs` as it takes.
///
/// # Safety
/// Each pointer that passes the checks is to `n` elements, which no other thread writes meanwhile,
/// nor reads if they are outputs.
#[inline(never)]
pub unsafe fn map<T: Copy + Default, const IN: usize, const OUT: usize>(
    operation: SliceRoutine<T>,
    inputs: [*const T; IN],
    outputs: [*mut T; OUT],
    n: usize,
    mode: c_int,
) -> Status {
    // The header numbers the modes in this order.
    let Some(&mode) = usize::try_from(mode).ok().and_then(|index| Rounding::ALL.get(index)) else {
        return Status::UnknownMode;
    };
    if n == 0 {
        return Status::Done;
    }
    if let Err(status) = check(&inputs, &outputs, n) {
        return status;
    }
    // SAFETY: the caller's promise, and the checks.
    let job = move || unsafe { map_checked(operation, &inputs, &outputs, n, mode) };
    catch_unwind(AssertUnwindSafe(|| as_rust_expects(job)))
        .map_or(Status::Undecided, |()| Status::Done)
}

/// Each pointer could be an array's. An output is an input or lies apart from it, and lies apart from
/// any other output.
#[inline(always)]
fn check<T>(inputs: &[*const T], outputs: &[*mut T], n: usize) -> Result<(), Status> {
    let bytes = std::alloc::Layout::array::<T>(n).map_err(|_| Status::BadPointer)?.size();
    let is_usable =
        |p: *const T| !p.is_null() && p.is_aligned() && p.addr().checked_add(bytes).is_some();
    if !(inputs.iter().all(|&p| is_usable(p)) && outputs.iter().all(|&p| is_usable(p))) {
        return Err(Status::BadPointer);
    }
    for (index, output) in outputs.iter().enumerate() {
        let distance = |other: usize| output.addr().abs_diff(other);
        if inputs.iter().any(|input| (1..bytes).contains(&distance(input.addr())))
            || outputs[..index].iter().any(|earlier| distance(earlier.addr()) < bytes)
        {
            return Err(Status::Overlap);
        }
    }
    Ok(())
}

/// # Safety
/// As for [`map`], and the pointers have passed [`check`].
#[inline(always)]
unsafe fn map_checked<T: Copy + Default>(
    operation: SliceRoutine<T>,
    inputs: &[*const T],
    outputs: &[*mut T],
    n: usize,
    mode: Rounding,
) {
    let is_written = |input: *const T| outputs.contains(&input.cast_mut());
    // The library itself replaces a first input with the only output.
    let (first, last) = (inputs[0], inputs[inputs.len() - 1]);
    let works_in_place = outputs.len() == 1 && is_written(first);
    let replaces_second = inputs.len() == 2 && is_written(last);
    // SAFETY: the caller's promise. No input that is read here is an output.
    unsafe {
        if replaces_second || (is_written(first) && !works_in_place) {
            return map_copies(operation, inputs, last, outputs, n, mode);
        }
        let (first, [y, z]) =
            ((!works_in_place).then(|| read(inputs, 0, 0..n)), written(outputs, 0..n));
        operation(Selected::best(), first, read(inputs, 1, 0..n), y, z, mode);
    }
}

/// The same, from copies of the input that an output replaces. It is out of line to spare other calls its buffer.
///
/// # Safety
/// As for [`map_checked`].
#[inline(never)]
unsafe fn map_copies<T: Copy + Default>(
    operation: SliceRoutine<T>,
    inputs: &[*const T],
    replaced: *const T,
    outputs: &[*mut T],
    n: usize,
    mode: Rounding,
) {
    let mut copy = [T::default(); BLOCK];
    for start in (0..n).step_by(BLOCK) {
        let range = start..n.min(start + BLOCK);
        let copy = &mut copy[..range.len()];
        // SAFETY: the caller's promise. The input that is an output is read before that is written.
        unsafe {
            copy.copy_from_slice(read(&[replaced], 0, range.clone()));
            let [a, b] = [0, 1].map(|input| match inputs.get(input) == Some(&replaced) {
                true => &*copy,
                false => read(inputs, input, range.clone()),
            });
            let [y, z] = written(outputs, range);
            operation(Selected::best(), Some(a), b, y, z, mode);
        }
    }
}

/// Those elements of one input, or none if the function lacks it.
///
/// # Safety
/// They exist, and nothing writes them while the slice lives.
#[inline(always)]
unsafe fn read<'a, T>(inputs: &[*const T], input: usize, range: Range<usize>) -> &'a [T] {
    // SAFETY: the caller's promise.
    inputs.get(input).map_or(&[], |p| unsafe { from_raw_parts(p.add(range.start), range.len()) })
}

/// The same for both outputs.
///
/// # Safety
/// They exist and lie apart, and nothing else reads or writes them while the slices live.
#[inline(always)]
unsafe fn written<'a, T>(outputs: &[*mut T], range: Range<usize>) -> [&'a mut [T]; 2] {
    // SAFETY: the caller's promise.
    let slice =
        |output: &*mut T| unsafe { from_raw_parts_mut(output.add(range.start), range.len()) };
    [slice(&outputs[0]), outputs.get(1).map_or(&mut [], slice)]
}
