//! The formats of up to 8 bits: tables of every result and its exceptions, made at the first call.

use crate::exceptions::{Exceptions, of_result};
use crate::inner_loop::{BLOCK, Evaluator, cleared};
use once_cell::race::OnceBox;
use progmath::{Format, Rounding};
use progmath_foreign::{Operation, odd_result};
use progmath_polyeval::cpu::look_up_bytes;
use std::mem::MaybeUninit;

pub struct Bytes {
    operation: Operation,
    format: Format,
    mode: Rounding,
    /// Threads that race each make their own. A lock could be inherited by a child of `fork`, without
    /// the thread that would release it.
    tables: OnceBox<Tables>,
}

/// The index is the first input, plus 256 times the second if there is one.
struct Tables {
    /// One table for each output.
    results: Vec<Vec<u8>>,
    exceptions: Vec<Exceptions>,
    /// All that any input calls for.
    possible: Exceptions,
}

impl Bytes {
    pub fn new(operation: Operation, format: Format, mode: Rounding) -> Self {
        Self { operation, format, mode, tables: OnceBox::new() }
    }

    fn tabulate(&self) -> Tables {
        let Self { operation, format, mode, .. } = *self;
        let last_shift = 8 * (operation.arguments().len() - 1);
        let mut exceptions = vec![0; 256 << last_shift];
        let results = (0..operation.results().len()).map(|output| {
            let result = |(index, exceptions): (usize, &mut Exceptions)| {
                let inputs =
                    [index, index >> last_shift].map(|bits| format.decode(bits as u32) as f32);
                let y = odd_result(operation, output, inputs);
                *exceptions |= of_result(operation, inputs, y, format, mode);
                format.encode(y, mode) as u8
            };
            exceptions.iter_mut().enumerate().map(result).collect()
        });
        let results = results.collect();
        Tables { results, possible: union(&exceptions), exceptions }
    }

    fn look_up(table: &[u8], [a, b]: [&[u8]; 2], entries: &mut [u8]) {
        if let Ok(table) = table.try_into() {
            return look_up_bytes(table, Some(a), entries);
        }
        let table = &table[..1 << 16];
        for ((&a, &b), entry) in a.iter().zip(b).zip(entries) {
            *entry = table[usize::from(u16::from_le_bytes([a, b]))];
        }
    }
}

impl Evaluator for Bytes {
    type Element = u8;

    fn operation(&self) -> Operation {
        self.operation
    }

    fn evaluate(&self, inputs: [&[u8]; 2], outputs: [&mut [u8]; 2], raised: &mut Exceptions) {
        let tables = self.tables.get_or_init(|| Box::new(self.tabulate()));
        for (table, output) in tables.results.iter().zip(outputs) {
            Self::look_up(table, inputs, output);
        }
        if tables.possible & !*raised != 0 {
            let mut buffer = [MaybeUninit::uninit(); BLOCK];
            let exceptions = cleared(&mut buffer, inputs[0].len());
            Self::look_up(&tables.exceptions, inputs, exceptions);
            *raised |= union(exceptions);
        }
    }
}

fn union(exceptions: &[Exceptions]) -> Exceptions {
    exceptions.iter().fold(0, |all, these| all | these)
}
