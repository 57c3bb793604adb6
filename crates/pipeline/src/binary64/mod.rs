//! The constants of the functions on `f64`, with proved bounds on the errors of their fast paths. This
//! module is no part of the public interface.

mod proof;

mod minimax;

mod constants;

mod trial;

use crate::Error;
use constants::Family;
use progmath_binary64::{ErrorBounds, Function, function};
use progmath_coeffile::CoefficientFile;
use progmath_coeffile::binary64::Binary64;
use progmath_fpformat::pow2;
use progmath_list::Operation;
use progmath_polyeval::Unfused;
use proof::{Derived, Subject, Truth};
use std::fmt;

/// What a function is, and the exponents at which its proof starts a new cell.
fn recipe(operation: Operation) -> Result<(Truth, &'static [i32]), Error> {
    Ok(match operation {
        Operation::Exp => (Truth::Power(None), &[-1, 0, 1]),
        Operation::Exp2 => (Truth::Power(Some(2)), &[-1, 0, 1]),
        Operation::Exp10 => (Truth::Power(Some(10)), &[-1, 0, 1]),
        Operation::ExpM1 => (Truth::PowerLessOne(None), &[-43, -32, -1, 0, 1, 53]),
        Operation::Ln => (Truth::Logarithm(None), &[-1, 0, 1]),
        Operation::Log2 => (Truth::Logarithm(Some(2)), &[-1, 0, 1]),
        Operation::Log10 => (Truth::Logarithm(Some(10)), &[-1, 0, 1]),
        Operation::Ln1p => (Truth::LogarithmOfSuccessor(None), &[-1, 0, 1, 53]),
        _ => return Err(Error::Recipe("the function has no f64 form")),
    })
}

const ARITHMETICS: [&str; 2] = ["fused", "unfused"];

/// What holds of a fast path in one arithmetic. The errors are in units of their scale.
#[derive(Clone, Copy, Debug)]
pub struct Proved {
    /// What the rounding test allows for.
    pub allowed: f64,
    /// What the proof derives, which is less.
    pub derived: Derived,
    /// The worst in a sample, which is less again.
    pub seen: f64,
    /// The worst relative error in that sample.
    pub seen_relative: f64,
}

/// A function's constants, and what holds of them fused and unfused. It prints as a report.
pub struct Generated {
    /// What the library is built from.
    pub file: CoefficientFile,
    /// Fused, then unfused.
    pub proved: [Proved; 2],
}

/// The bound of each arithmetic, on the paths of both vectors and scalars, given what its rounding test allows for.
fn derive<F: Function<Constants: Family>>(
    operation: Operation,
    constants: &F::Constants,
    bounds: ErrorBounds,
) -> Result<[Derived; 2], Error> {
    let (truth, breaks) = recipe(operation)?;
    let of_both_paths = |subjects: [Option<Subject<'_>>; 2], arithmetic| {
        subjects.iter().flatten().try_fold(Derived { bound: 0.0, cells: 0 }, |all, subject| {
            let one =
                subject.derive(breaks).map_err(|cause| Error::Unproved { arithmetic, cause })?;
            Ok::<_, Error>(Derived {
                bound: all.bound.max(one.bound),
                cells: all.cells + one.cells,
            })
        })
    };
    let paths = [false, true];
    Ok([
        of_both_paths(
            paths.map(|it| Subject::new::<F, true>(constants, bounds, truth, it)),
            ARITHMETICS[0],
        )?,
        of_both_paths(
            paths.map(|it| Subject::new::<F, false>(constants, bounds, truth, it)),
            ARITHMETICS[1],
        )?,
    ])
}

fn read<F: Function<Constants: Family>>(records: &Binary64) -> Result<F::Constants, Error> {
    Family::read(records).ok_or(Error::Mismatch("a constant is missing, or has another length"))
}

/// Proves that the bounds in `records` hold for the code of `F`, as a fast path of `operation`.
///
/// # Errors
/// If a bound cannot be shown, or a sample exceeds it.
#[allow(private_bounds, reason = "a caller takes the constants of one of the library's functions")]
pub fn prove_for<F: Function<Constants: Family>>(
    operation: Operation,
    records: &Binary64,
) -> Result<[Proved; 2], Error> {
    let (constants, allowed) = (read::<F>(records)?, [records.fused_error, records.unfused_error]);
    let bounds = ErrorBounds { fused: allowed[0], unfused: allowed[1] };
    let derived = derive::<F>(operation, &constants, bounds)?;
    let seen = [
        trial::worst_errors::<F>(operation, &constants, trial::Fused),
        trial::worst_errors::<F>(operation, &constants, Unfused),
    ];
    let judge = |index: usize| {
        let (allowed, derived, [seen, seen_relative]) =
            (allowed[index], derived[index], seen[index]);
        let power = |error: f64| format!("2^{:.2}", error.log2());
        let cause = if derived.bound >= allowed {
            format!("it derives {}, and the test allows {}", power(derived.bound), power(allowed))
        } else if seen > derived.bound {
            format!("it derives {}, but a sample has {}", power(derived.bound), power(seen))
        } else {
            return Ok(Proved { allowed, derived, seen, seen_relative });
        };
        Err(Error::Unproved { arithmetic: ARITHMETICS[index], cause })
    };
    Ok([judge(0)?, judge(1)?])
}

fn generate_for<F: Function<Constants: Family>>(operation: Operation) -> Result<Generated, Error> {
    let fields = F::Constants::compute(recipe(operation)?.0)?.into_iter();
    let constants = fields.map(|(name, constant)| (name.to_owned(), constant)).collect();
    let mut records = Binary64 { constants, ..Binary64::default() };
    // The test's own roundings depend a little on its bound. So a first proof, with a bound that is too
    // small, finds the size, and a second one shows that a tenth more than that holds.
    let small = ErrorBounds { fused: pow2(-72), unfused: pow2(-72) };
    let derived = derive::<F>(operation, &read::<F>(&records)?, small)?;
    let in_six_bits = |bound: f64| f64::from_bits((bound.to_bits() | (u64::MAX >> 17)) + 1);
    [records.fused_error, records.unfused_error] = derived.map(|it| in_six_bits(it.bound * 1.1));
    let proved = prove_for::<F>(operation, &records)?;

    let mut file = CoefficientFile::default();
    (file.function, file.domain) =
        (operation.name().to_owned(), [f32::NEG_INFINITY, f32::INFINITY]);
    (file.powers, file.max_pieces, file.binary64) = (vec![0], 1, Some(records));
    file.reduction.name = [F::Constants::NAME.to_owned(), "Binary64".to_owned()];
    Ok(Generated { file, proved })
}

macro_rules! call_if_listed {
    (($call:ident $operation:ident $($argument:ident)?) [$name:ident $variant:ident $($rest:tt)*]) => {
        if $operation == Operation::$variant {
            return $call::<function::$name::Steps>($operation $(, $argument)?);
        }
    };
}

/// Computes a function's constants, and derives and proves its bounds.
///
/// # Errors
/// If it has no `f64` form, or no bound can be shown.
pub fn generate(operation: Operation) -> Result<Generated, Error> {
    progmath_list::each_f64_row!(call_if_listed (generate_for operation));
    Err(Error::Recipe("the function has no f64 form"))
}

/// Proves that the bounds in a file hold for its constants and the library's code.
///
/// # Errors
/// If the file is not that of a function on `f64`, or a bound cannot be shown.
pub fn prove(file: &CoefficientFile) -> Result<[Proved; 2], Error> {
    if let (Some(operation), Some(records)) = (Operation::named(&file.function), &file.binary64) {
        progmath_list::each_f64_row!(call_if_listed (prove_for operation records));
    }
    Err(Error::Mismatch("it holds none of the functions on f64"))
}

impl fmt::Display for Generated {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "{} on f64: errors of the fast path, in units of their scale",
            self.file.function
        )?;
        for (arithmetic, proved) in ARITHMETICS.iter().zip(self.proved) {
            let [allowed, derived, seen, relative] =
                [proved.allowed, proved.derived.bound, proved.seen, proved.seen_relative]
                    .map(f64::log2);
            write!(
                f,
                "\n  {arithmetic:<15} allowed 2^{allowed:.1}, proved 2^{derived:.1} over {} cells, \
                 worst seen 2^{seen:.1} (relative: 2^{relative:.1})",
                proved.derived.cells
            )?;
        }
        Ok(())
    }
}
