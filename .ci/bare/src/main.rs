//! Checks the record of results on a target with no operating system. A failure is a panic.
#![no_std]
#![no_main]

extern crate alloc;

/// Prints a line through the host.
macro_rules! println {
    ($($arguments:tt)*) => {
        crate::host::print(&alloc::format!("{}\n", format_args!($($arguments)*)))
    };
}

#[cfg_attr(target_arch = "wasm32", path = "wasm.rs")]
#[cfg_attr(target_arch = "arm", path = "cortex_m.rs")]
mod host;

use linked_list_allocator::LockedHeap;
use progmath::Backend;
use progmath_testing::{Subject, lanes, record};

#[global_allocator]
static HEAP: LockedHeap = LockedHeap::empty();

/// Gives the allocator its memory. It must be called once, and first.
fn make_heap() {
    const BYTES: usize = 8 << 20;
    static mut MEMORY: [u8; BYTES] = [0; BYTES];
    // SAFETY: nothing else names `MEMORY`.
    unsafe { HEAP.lock().init((&raw mut MEMORY).cast(), BYTES) };
}

#[panic_handler]
fn panic(info: &core::panic::PanicInfo<'_>) -> ! {
    println!("{info}");
    host::exit(1)
}

/// Every lane operation, and every line of the record in every mode, on every back end.
fn check_record() {
    for backend in Backend::available() {
        println!("{backend}: {} lane operations hold", lanes::check(backend));
        let check = |subject: Subject| {
            let lines = record::check(&subject, backend, false).unwrap();
            assert!(lines > 20, "the record lacks {}", subject.operation);
            lines
        };
        println!(
            "{backend}: {} lines of the record hold",
            Subject::all().map(check).sum::<usize>()
        );
    }
}
