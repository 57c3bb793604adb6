//! Checks the record on the best back end that the build's target features allow.
#![no_std]
#![no_main]

#[path = "../../../../crates/functions/tests/record/mod.rs"]
mod record;

use bare_metal::{Console, shut_down};
use core::fmt::Write;
use progmath::{Backend, Function};

#[unsafe(no_mangle)]
extern "C" fn main() -> ! {
    let backend = Backend::best();
    let lines: usize = Function::ALL.iter().map(|&f| record::check(f, backend).unwrap()).sum();
    let _ = writeln!(Console, "{backend} matches {lines} lines of the record");
    shut_down()
}
