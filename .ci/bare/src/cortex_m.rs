//! A Cortex-M4, on QEMU's model of the board MPS2 AN386. The emulator answers its semihosting calls.

use core::hint::black_box;
use core::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use cortex_m as _;
use cortex_m_semihosting::{debug, hprint};
use progmath::Function::{self, *};
use progmath_testing::workloads::Workload;

/// The functions that have a double-word path.
const IN_SINGLE_PRECISION: [Function; 10] =
    [Exp, Exp2, Exp10, Ln, Log2, Log10, Ln1p, Rsqrt, Sigmoid, Silu];

pub fn print(text: &str) {
    hprint!(text);
}

pub fn exit(status: u32) -> ! {
    loop {
        debug::exit(if status == 0 { debug::EXIT_SUCCESS } else { debug::EXIT_FAILURE });
    }
}

/// An instruction that this CPU lacks comes here.
#[cortex_m_rt::exception]
unsafe fn HardFault(frame: &cortex_m_rt::ExceptionFrame) -> ! {
    panic!("{frame:?}")
}

#[cortex_m_rt::entry]
fn main() -> ! {
    crate::make_heap();
    count_calls_into_software();
    crate::check_record();
    // FZ, in the status and control register.
    // SAFETY: Rust assumes the default state, and leaving it is the test.
    unsafe { core::arch::asm!("vmsr fpscr, {}", in(reg) 1u32 << 24, options(nostack)) };
    assert!(
        black_box(black_box(f32::MIN_POSITIVE) / 2.0).to_le_bytes() == [0; 4],
        "the CPU keeps subnormals"
    );
    println!("with flush-to-zero:");
    black_box(crate::check_record as fn())();
    exit(0)
}

static SOFTWARE_CALLS: AtomicUsize = AtomicUsize::new(0);

/// The linker's `--wrap` sends the calls to these routines through a counter.
macro_rules! counted {
    ($($name:literal ($($argument:ident: $type:ty),*) -> $result:ty;)*) => {$(
        const _: () = {
            unsafe extern "aapcs" {
                #[link_name = concat!("__real___aeabi_", $name)]
                safe fn real($($argument: $type),*) -> $result;
            }
            #[unsafe(export_name = concat!("__wrap___aeabi_", $name))]
            extern "aapcs" fn wrapper($($argument: $type),*) -> $result {
                SOFTWARE_CALLS.store(SOFTWARE_CALLS.load(Relaxed) + 1, Relaxed);
                real($($argument),*)
            }
        };
    )*};
}
counted! {
    "dadd"(a: f64, b: f64) -> f64;
    "dsub"(a: f64, b: f64) -> f64;
    "dmul"(a: f64, b: f64) -> f64;
    "ddiv"(a: f64, b: f64) -> f64;
    "f2d"(a: f32) -> f64;
    "d2f"(a: f64) -> f32;
}

fn count_calls_into_software() {
    const INPUTS: usize = 65536;
    println!("calls into software f64, for each result:");
    for &function in Function::ALL {
        let mut calls = 0;
        for x in Workload::Wide.inputs(function).take(INPUTS) {
            // Making the input takes such calls too, so it is finished first.
            let (x, before) = (black_box(x), SOFTWARE_CALLS.load(Relaxed));
            black_box(function.eval(black_box(x)));
            calls += SOFTWARE_CALLS.load(Relaxed) - before;
        }
        let mean = calls as f64 / INPUTS as f64;
        println!("{function:10}{mean:7.3}");
        assert_eq!(mean < 0.5, IN_SINGLE_PRECISION.contains(&function), "{function}");
    }
}
