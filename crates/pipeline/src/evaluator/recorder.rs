//! An instruction set that records each operation, so that emitted source is the code that was
//! checked, step for step.

use progmath_kernel::FullPath;
use progmath_polyeval::{F32, Isa};
use progmath_rangered::Reduction;
use std::cell::RefCell;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Type {
    F32,
    F64,
    U32,
    U64,
    Bool,
}

/// One operation. In its templates, `$0`, `$1` and `$2` stand for the operands.
#[derive(Clone, PartialEq)]
pub(crate) struct Step {
    pub result: Type,
    pub rust: String,
    pub c: String,
    pub operands: Vec<usize>,
}

/// A full path as straight-line code. Values are indices into `steps`.
#[derive(Default)]
pub(crate) struct Trace {
    pub steps: Vec<Step>,
    /// The encodings of each table's entries, and their type.
    pub tables: Vec<(Type, Vec<u64>)>,
    /// The value that rounds to the correct result.
    pub output: usize,
}

#[derive(Clone, Copy)]
struct Recorder<'a>(&'a RefCell<Trace>);

pub(crate) fn record(path: &FullPath<'_, impl Reduction>) -> Trace {
    let trace = RefCell::new(Trace::default());
    let recorder = Recorder(&trace);
    let x = F32::new(recorder, recorder.step(Type::F32, "x", "x", &[]));
    let output = path.evaluate(x).value().raw();
    Trace { output, ..trace.into_inner() }
}

impl Trace {
    /// The same steps, with an output that is NaN or at most `limit` in size.
    pub fn clamped(self, limit: f64) -> Self {
        let (output, trace) = (self.output, RefCell::new(self));
        let recorder = Recorder(&trace);
        // The recorded comparisons give their second operand if that is NaN.
        let below = recorder.min_f64(recorder.splat_f64(limit), output);
        let output = recorder.max_f64(recorder.splat_f64(-limit), below);
        Self { output, ..trace.into_inner() }
    }
}

/// The index of `item`, which is added if it is new.
fn intern<T: PartialEq>(items: &mut Vec<T>, item: T) -> usize {
    items.iter().position(|known| *known == item).unwrap_or_else(|| {
        items.push(item);
        items.len() - 1
    })
}

impl Recorder<'_> {
    fn step(
        self,
        result: Type,
        rust: impl Into<String>,
        c: impl Into<String>,
        operands: &[usize],
    ) -> usize {
        let step = Step { result, rust: rust.into(), c: c.into(), operands: operands.to_vec() };
        intern(&mut self.0.borrow_mut().steps, step)
    }

    fn lookup(self, words: Type, entries: Vec<u64>, index: usize) -> usize {
        let size = entries.len();
        let table = intern(&mut self.0.borrow_mut().tables, (words, entries));
        let (rust, c) =
            (format!("TABLE_{table}[$0 as usize % {size}]"), format!("table_{table}[$0 % {size}]"));
        self.step(words, rust, c, &[index])
    }
}

// No operation is inlined: a copy at each step of each function would only slow the build.
macro_rules! operations {
    ($($name:ident($($operand:ident),*) -> $result:ident: $rust:literal, $c:literal;)*) => {$(
        #[inline(never)]
        fn $name(self, $($operand: usize),*) -> usize {
            self.step(Type::$result, $rust, $c, &[$($operand),*])
        }
    )*};
}

macro_rules! shifts {
    ($($name:ident -> $result:ident: $operator:literal;)*) => {$(
        #[inline(never)]
        fn $name(self, a: usize, count: u32) -> usize {
            let text = format!("$0 {} {count}", $operator);
            self.step(Type::$result, text.clone(), text, &[a])
        }
    )*};
}

impl progmath_polyeval::Internal for Recorder<'_> {}

impl Isa for Recorder<'_> {
    type F32 = usize;
    type F64 = usize;
    type U32 = usize;
    type U64 = usize;
    type Mask = usize;

    operations! {
        add_f32(a, b) -> F32: "$0 + $1", "$0 + $1";
        sub_f32(a, b) -> F32: "$0 - $1", "$0 - $1";
        mul_f32(a, b) -> F32: "$0 * $1", "pm_mul32($0, $1)";
        div_f32(a, b) -> F32: "$0 / $1", "pm_keep32($0 / $1)";
        mul_add_f32(a, b, c) -> F32: "$0 * $1 + $2", "pm_mul_add32($0, $1, $2)";
        sqrt_f32(a) -> F32: "pm_sqrt64(f64::from($0)) as f32", "(float)pm_sqrt64($0)";
        min_f32(a, b) -> F32: "if $0 < $1 { $0 } else { $1 }", "$0 < $1 ? $0 : $1";
        max_f32(a, b) -> F32: "if $0 > $1 { $0 } else { $1 }", "$0 > $1 ? $0 : $1";
        to_bits_f32(a) -> U32: "$0.to_bits()", "pm_bits32($0)";
        f32_from_bits(a) -> F32: "f32::from_bits($0)", "pm_float32($0)";
        add_f64(a, b) -> F64: "$0 + $1", "$0 + $1";
        sub_f64(a, b) -> F64: "$0 - $1", "$0 - $1";
        mul_f64(a, b) -> F64: "$0 * $1", "pm_mul64($0, $1)";
        div_f64(a, b) -> F64: "$0 / $1", "pm_keep64($0 / $1)";
        mul_add_f64(a, b, c) -> F64: "$0 * $1 + $2", "pm_mul_add64($0, $1, $2)";
        sqrt_f64(a) -> F64: "pm_sqrt64($0)", "pm_sqrt64($0)";
        min_f64(a, b) -> F64: "if $0 < $1 { $0 } else { $1 }", "$0 < $1 ? $0 : $1";
        max_f64(a, b) -> F64: "if $0 > $1 { $0 } else { $1 }", "$0 > $1 ? $0 : $1";
        to_bits_f64(a) -> U64: "$0.to_bits()", "pm_bits64($0)";
        f64_from_bits(a) -> F64: "f64::from_bits($0)", "pm_float64($0)";
        add_u32(a, b) -> U32: "$0.wrapping_add($1)", "$0 + $1";
        sub_u32(a, b) -> U32: "$0.wrapping_sub($1)", "$0 - $1";
        and_u32(a, b) -> U32: "$0 & $1", "$0 & $1";
        or_u32(a, b) -> U32: "$0 | $1", "$0 | $1";
        xor_u32(a, b) -> U32: "$0 ^ $1", "$0 ^ $1";
        eq_u32(a, b) -> Bool: "$0 == $1", "$0 == $1";
        lt_i32(a, b) -> Bool: "($0 as i32) < ($1 as i32)", "($0 ^ 0x80000000u) < ($1 ^ 0x80000000u)";
        select_u32(mask, a, b) -> U32: "if $0 { $1 } else { $2 }", "$0 ? $1 : $2";
        add_u64(a, b) -> U64: "$0.wrapping_add($1)", "$0 + $1";
        sub_u64(a, b) -> U64: "$0.wrapping_sub($1)", "$0 - $1";
        and_u64(a, b) -> U64: "$0 & $1", "$0 & $1";
        or_u64(a, b) -> U64: "$0 | $1", "$0 | $1";
        xor_u64(a, b) -> U64: "$0 ^ $1", "$0 ^ $1";
        and_mask(a, b) -> Bool: "$0 & $1", "$0 & $1";
        or_mask(a, b) -> Bool: "$0 | $1", "$0 | $1";
        xor_mask(a, b) -> Bool: "$0 ^ $1", "$0 ^ $1";
        widen(a) -> F64: "f64::from($0)", "(double)$0";
        narrow(a) -> F32: "$0 as f32", "(float)$0";
        i32_to_f32(a) -> F32: "$0 as i32 as f32", "(float)(int32_t)$0";
        i32_to_f64(a) -> F64: "f64::from($0 as i32)", "(double)(int32_t)$0";
        extend(a) -> U64: "u64::from($0)", "(uint64_t)$0";
        low_words(a) -> U32: "$0 as u32", "(uint32_t)$0";
        high_words(a) -> U32: "($0 >> 32) as u32", "(uint32_t)($0 >> 32)";
    }

    shifts! {
        shl_u32 -> U32: "<<";
        shr_u32 -> U32: ">>";
        shl_u64 -> U64: "<<";
        shr_u64 -> U64: ">>";
    }

    #[inline(never)]
    fn shr_i32(self, a: usize, count: u32) -> usize {
        let c = format!("(($0 ^ 0x80000000u) >> {count}) - (0x80000000u >> {count})");
        self.step(Type::U32, format!("($0 as i32 >> {count}) as u32"), c, &[a])
    }

    #[inline(never)]
    fn splat_f32(self, value: f32) -> usize {
        let (bits, shown) = (value.to_bits(), format!("/* {value:e} */"));
        self.step(
            Type::F32,
            format!("f32::from_bits({bits:#x}) {shown}"),
            format!("pm_float32({bits:#x}u) {shown}"),
            &[],
        )
    }

    #[inline(never)]
    fn splat_f64(self, value: f64) -> usize {
        let (bits, shown) = (value.to_bits(), format!("/* {value:e} */"));
        self.step(
            Type::F64,
            format!("f64::from_bits({bits:#x}) {shown}"),
            format!("pm_float64({bits:#x}u) {shown}"),
            &[],
        )
    }

    #[inline(never)]
    fn splat_u32(self, value: u32) -> usize {
        self.step(Type::U32, format!("{value:#x}"), format!("{value:#x}u"), &[])
    }

    #[inline(never)]
    fn splat_u64(self, value: u64) -> usize {
        self.step(Type::U64, format!("{value:#x}"), format!("{value:#x}u"), &[])
    }

    #[inline(never)]
    fn splat_mask(self, value: bool) -> usize {
        self.step(Type::Bool, value.to_string(), u8::from(value).to_string(), &[])
    }

    /// Straight-line code must serve every input, so no work is ever skipped.
    #[inline(never)]
    fn any(self, _: usize) -> bool {
        true
    }

    #[inline(never)]
    fn opaque(self, a: usize) -> usize {
        a
    }

    #[inline(never)]
    fn lookup_f32<const N: usize>(self, table: &[f32; N], index: usize) -> usize {
        self.f32_from_bits(self.lookup(
            Type::U32,
            table.iter().map(|e| e.to_bits().into()).collect(),
            index,
        ))
    }

    #[inline(never)]
    fn lookup_f64<const N: usize>(self, table: &[f64; N], index: usize) -> usize {
        self.f64_from_bits(self.lookup(
            Type::U64,
            table.iter().map(|e| e.to_bits()).collect(),
            index,
        ))
    }
}
