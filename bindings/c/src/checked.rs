//! From C's pointers to Rust's slices: the checks of the arguments, and the work in place.

use progmath::Rounding;
use progmath_foreign::environment::as_rust_expects;
use progmath_foreign::{Selected, SliceRoutine};
use std::ffi::c_int;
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
pub unsafe fn map<T: Copy + Default>(
    operation: SliceRoutine<T>,
    inputs: &[*const T],
    outputs: &[*mut T],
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
    if let Err(status) = check(inputs, outputs, n) {
        return status;
    }
    // SAFETY: the caller's promise, and the checks.
    let job = || unsafe { map_checked(operation, inputs, outputs, n, mode) };
    catch_unwind(AssertUnwindSafe(|| as_rust_expects(job)))
        .map_or(Status::Undecided, |()| Status::Done)
}

/// Each pointer could be an array's. An output is an input or lies apart from it, and lies apart from
/// any other output.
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
unsafe fn map_checked<T: Copy + Default>(
    operation: SliceRoutine<T>,
    inputs: &[*const T],
    outputs: &[*mut T],
    n: usize,
    mode: Rounding,
) {
    let on = Selected::best();
    let is_written = |input: &*const T| outputs.contains(&input.cast_mut());
    let written = |start: usize, length: usize| {
        // SAFETY: the outputs lie apart, and no slice of an input that is one lives meanwhile.
        let slice = |output: &*mut T| unsafe { from_raw_parts_mut(output.add(start), length) };
        [slice(&outputs[0]), outputs.get(1).map_or(&mut [][..], slice)]
    };
    let read = |input: usize, start: usize, length: usize| {
        // SAFETY: the caller's promise.
        inputs.get(input).map_or(&[][..], |p| unsafe { from_raw_parts(p.add(start), length) })
    };
    // The library itself replaces a first input with the only output.
    let works_in_place = outputs.len() == 1 && is_written(&inputs[0]);
    let Some(replaced) =
        inputs[usize::from(works_in_place)..].iter().find(|input| is_written(input))
    else {
        let first = (!works_in_place).then(|| read(0, 0, n));
        let [y, z] = written(0, n);
        return operation(on, first, read(1, 0, n), y, z, mode);
    };
    let mut copy = [T::default(); BLOCK];
    for start in (0..n).step_by(BLOCK) {
        let copy = &mut copy[..BLOCK.min(n - start)];
        // SAFETY: the caller's promise.
        copy.copy_from_slice(unsafe { from_raw_parts(replaced.add(start), copy.len()) });
        let [a, b] = [0, 1].map(|input| match inputs.get(input) == Some(replaced) {
            true => &*copy,
            false => read(input, start, copy.len()),
        });
        let [y, z] = written(start, copy.len());
        operation(on, Some(a), b, y, z, mode);
    }
}
