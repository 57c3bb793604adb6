//! The tables that long slices of 16 bits make, and what they allocate.
//!
//! A table lasts as long as the process, so each test has a function or a type of its own.
#![allow(unsafe_code, reason = "only an allocator sees what is allocated")]

use half::{bf16, f16};
use progmath::Rounding::{Down, NearestEven};
use progmath::slice;
use progmath_testing::values::Encoded;
use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

const TABLE_BYTES: usize = if cfg!(feature = "std") { 128 * 1024 + 512 } else { 0 };

thread_local! {
    static ASKED: Cell<usize> = const { Cell::new(0) };
    static REFUSES: Cell<bool> = const { Cell::new(false) };
}

struct Watched;

// SAFETY: it gives the system's memory, or none.
unsafe impl GlobalAlloc for Watched {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ASKED.set(ASKED.get() + layout.size());
        // SAFETY: the caller's promise is the same.
        if REFUSES.get() { std::ptr::null_mut() } else { unsafe { System.alloc(layout) } }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        // SAFETY: the caller's promise is the same.
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Watched = Watched;

fn bytes_asked_by(job: impl FnOnce()) -> usize {
    let before = ASKED.get();
    job();
    ASKED.get() - before
}

/// Every encoding, so mixed that each part of a slice has special ones.
fn every<T: Encoded>() -> Vec<T> {
    (0..1u32 << 16).map(|i| T::from_encoding(i * 40_503 % (1 << 16))).collect()
}

fn assert_results<T: Encoded>(src: &[T], dst: &[T], scalar: impl Fn(T) -> T) {
    let wrong = src.iter().zip(dst).find(|&(&x, y)| scalar(x).encoding() != y.encoding());
    assert_eq!(wrong.map(|(x, _)| x.widened()), None);
}

#[test]
fn long_slices_make_one_table_for_each_mode_once_they_have_earned_it() {
    let src = every::<bf16>();
    let mut dst = src.clone();
    let mut in_slices_of = |length: usize, all: usize| {
        let parts = src[..all].chunks(length).zip(dst.chunks_mut(length));
        let bytes = bytes_asked_by(|| parts.for_each(|(src, dst)| slice::exp2(src, dst)));
        assert_results(&src[..all], &dst, progmath::exp2);
        dst.copy_from_slice(&src);
        bytes
    };
    assert_eq!([in_slices_of(1023, 1 << 16), in_slices_of(1023, 1 << 16)], [0, 0]);
    assert_eq!([in_slices_of(1024, 63 * 1024), in_slices_of(1024, 1024)], [0, TABLE_BYTES]);
    assert_eq!([in_slices_of(1 << 16, 1 << 16), in_slices_of(5000, 1 << 16)], [0, 0]);

    assert_eq!(bytes_asked_by(|| slice::in_place::exp2(&mut dst)), 0);
    assert_results(&src, &dst, progmath::exp2);

    for (mode, bytes) in [(NearestEven, 0), (Down, TABLE_BYTES), (Down, 0)] {
        dst.copy_from_slice(&src);
        assert_eq!(bytes_asked_by(|| slice::rounded::exp2(&src, &mut dst, mode)), bytes);
        assert_results(&src, &dst, |x| progmath::rounded::exp2(x, mode));
    }
}

#[test]
fn a_slice_is_computed_if_the_memory_is_refused() {
    let src = every::<f16>();
    let mut dst = src.clone();
    REFUSES.set(true);
    let bytes = bytes_asked_by(|| slice::exp2(&src, &mut dst));
    REFUSES.set(false);
    assert_eq!(bytes > 0, cfg!(feature = "std"));
    assert_results(&src, &dst, progmath::exp2);
}

#[test]
fn of_many_threads_one_makes_the_table() {
    let (src, start) = (every::<bf16>(), std::sync::Barrier::new(4));
    let work = || {
        let mut dst = src.clone();
        start.wait();
        let bytes = bytes_asked_by(|| slice::log2(&src, &mut dst));
        assert_results(&src, &dst, progmath::log2);
        bytes
    };
    let bytes = std::thread::scope(|scope| {
        [0; 4].map(|_| scope.spawn(work)).map(|thread| thread.join().unwrap())
    });
    assert_eq!(bytes.iter().sum::<usize>(), TABLE_BYTES);
}
