//! The constants of the functions on `f64`, with proved bounds on the errors of their fast paths. This
//! module is no part of the public interface.

mod proof;

mod recipe;

mod minimax;

mod constants;

mod trial;

use crate::Error;
use constants::{Family, Fields};
use progmath_binary64::{ErrorBounds, Function, function};
use progmath_coeffile::CoefficientFile;
use progmath_coeffile::binary64::Binary64;
use progmath_fpformat::pow2;
use progmath_list::{Kind, Operation};
use progmath_polyeval::Unfused;
use proof::{Derived, Path, Subject};
use recipe::Recipe;
use std::fmt;

const ARITHMETICS: [&str; 3] = ["fused", "unfused", "directed"];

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

/// A function's constants, and what holds of them in each arithmetic. It prints as a report.
pub struct Generated {
    /// What the library is built from.
    pub file: CoefficientFile,
    /// Fused, then unfused.
    pub proved: [Proved; 2],
    /// In a directed arithmetic: what the test allows, and what the proof derives.
    pub directed: (f64, Derived),
}

/// The bound of one arithmetic over all the paths that run in it, given what the rounding tests allow for.
///
/// With `is_proof`, it also shows the claim of a first stage, and any bound below the test's will do.
fn derive<F: Function<Constants: Family>, const FUSES: bool, const IS_DIRECTED: bool>(
    operation: Operation,
    constants: &F::Constants,
    bounds: ErrorBounds,
    is_proof: bool,
) -> Result<Derived, Error> {
    let subject =
        |path| Some((path, Subject::new::<F, FUSES, IS_DIRECTED>(constants, bounds, path)?));
    let (mut usual, of_scalars) = (subject(Path::Usual), subject(Path::OfScalars));
    // Only scalars are directed, and no huge angle is.
    if IS_DIRECTED && of_scalars.is_some() && !F::SCALAR_PATH_IS_PARTIAL {
        usual = None;
    }
    let paths = [usual, of_scalars, subject(Path::Far).filter(|_| !IS_DIRECTED)];
    let arithmetic = ARITHMETICS[if IS_DIRECTED { 2 } else { usize::from(!FUSES) }];
    of_all_paths(&Recipe::of(operation)?, paths, is_proof)
        .map_err(|cause| Error::Unproved { arithmetic, cause })
}

fn of_all_paths(
    recipe: &Recipe,
    paths: [Option<(Path, Subject<'_>)>; 3],
    is_proof: bool,
) -> Result<Derived, String> {
    let mut all = Derived::default();
    for (path, subject) in paths.into_iter().flatten() {
        let (first, last) = match path {
            Path::Far => (None, recipe.far.as_slice()),
            Path::OfScalars if !recipe.of_scalars.is_empty() => (None, &recipe.of_scalars[..]),
            _ => (recipe.first, &recipe.last[..]),
        };
        if last.is_empty() {
            return Err("the stages are not the function's".to_owned());
        } else if let Some(first) = first.filter(|_| is_proof) {
            all.cells += subject.show_claim(first)?;
        }
        for &stage in last {
            // The words for a huge input come from integer arithmetic, which carries its own bound.
            let is_shown = first.is_some() || path == Path::Far;
            let one = subject.derive(
                stage,
                is_shown,
                if is_proof { subject.allowed() } else { all.bound },
            )?;
            all = Derived { bound: all.bound.max(one.bound), cells: all.cells + one.cells };
        }
    }
    Ok(all)
}

/// [`derive`] for the two arithmetics that round to nearest.
fn derive_both<F: Function<Constants: Family>>(
    operation: Operation,
    constants: &F::Constants,
    bounds: ErrorBounds,
    is_proof: bool,
) -> Result<[Derived; 2], Error> {
    Ok([
        derive::<F, true, false>(operation, constants, bounds, is_proof)?,
        derive::<F, false, false>(operation, constants, bounds, is_proof)?,
    ])
}

fn power(error: f64) -> String {
    format!("2^{:.2}", error.log2())
}

fn require_allowed(index: usize, derived: Derived, allowed: f64) -> Result<(), Error> {
    if derived.bound < allowed {
        return Ok(());
    }
    let cause =
        format!("it derives {}, and the test allows {}", power(derived.bound), power(allowed));
    Err(Error::Unproved { arithmetic: ARITHMETICS[index], cause })
}

fn read<F: Function<Constants: Family>>(records: &Binary64) -> Result<F::Constants, Error> {
    Family::read(Fields { records, prefix: "" })
        .ok_or(Error::Mismatch("a constant is missing, or has another length"))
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
    let derived = derive_both::<F>(operation, &constants, bounds, true)?;
    let seen = [
        trial::worst_errors::<F>(operation, &constants, trial::Fused),
        trial::worst_errors::<F>(operation, &constants, Unfused),
    ];
    let judge = |index: usize| {
        let (allowed, derived, [seen, seen_relative]) =
            (allowed[index], derived[index], seen[index]);
        require_allowed(index, derived, allowed)?;
        if seen > derived.bound {
            let cause =
                format!("it derives {}, but a sample has {}", power(derived.bound), power(seen));
            return Err(Error::Unproved { arithmetic: ARITHMETICS[index], cause });
        }
        Ok(Proved { allowed, derived, seen, seen_relative })
    };
    Ok([judge(0)?, judge(1)?])
}

/// Proves the same for a CPU in a directed mode. It gives the bound that the test allows there, and the derived one.
///
/// # Errors
/// If that bound cannot be shown.
#[allow(private_bounds, reason = "a caller takes the constants of one of the library's functions")]
pub fn prove_directed<F: Function<Constants: Family>>(
    operation: Operation,
    records: &Binary64,
) -> Result<(f64, Derived), Error> {
    let bounds = ErrorBounds { fused: records.fused_error, unfused: records.unfused_error };
    let derived = derive::<F, true, true>(operation, &read::<F>(records)?, bounds, true)?;
    let allowed = bounds.fused * ErrorBounds::DIRECTED_FACTOR;
    require_allowed(2, derived, allowed).map(|()| (allowed, derived))
}

fn generate_for<F: Function<Constants: Family>>(
    operation: Operation,
    known: Option<&Binary64>,
) -> Result<Generated, Error> {
    let constants = F::Constants::compute(Recipe::of(operation)?.last[0].truth)?;
    let mut records = Binary64 { constants, ..Binary64::default() };
    [records.fused_error, records.unfused_error] = match known {
        Some(known) => [known.fused_error, known.unfused_error],
        // The test's own roundings depend a little on its bound. So a first proof, with a bound that is too
        // small, finds the size, and a second one shows that a little more than that holds. A wide margin
        // shortens that proof. The quickest functions get a narrow one, since a failed test costs them most.
        None => {
            let small = ErrorBounds { fused: pow2(-72), unfused: pow2(-72) };
            let is_quick = matches!(operation.facts().kind, Kind::Exponential | Kind::Logarithm);
            let margin = if is_quick { 1.1 } else { 1.25 };
            let in_six_bits = |bound: f64| f64::from_bits((bound.to_bits() | (u64::MAX >> 17)) + 1);
            derive_both::<F>(operation, &read::<F>(&records)?, small, false)?
                .map(|it| in_six_bits(it.bound * margin))
        }
    };
    let proved = prove_for::<F>(operation, &records)?;
    let directed = prove_directed::<F>(operation, &records)?;

    let mut file = CoefficientFile::default();
    (file.function, file.domain) =
        (operation.name().to_owned(), [f32::NEG_INFINITY, f32::INFINITY]);
    (file.powers, file.max_pieces, file.binary64) = (vec![0], 1, Some(records));
    file.reduction.name = [F::Constants::NAME.to_owned(), "Binary64".to_owned()];
    Ok(Generated { file, proved, directed })
}

macro_rules! call_if_listed {
    (($call:ident $operation:ident $($argument:ident)?) [$name:ident $variant:ident $c:ident $x:tt -> ($y:ident) $($rest:tt)*]) => {
        if $operation == Operation::$variant {
            return $call::<function::$name::Steps>($operation $(, $argument)?);
        }
    };
    ($call:tt $two_results:tt) => {};
}

/// Computes a function's constants, and proves its bounds. It finds those too, unless they are `known`.
///
/// # Errors
/// If it has no `f64` form, or no bound can be shown.
pub fn generate(operation: Operation, known: Option<&Binary64>) -> Result<Generated, Error> {
    progmath_list::each_f64_row!(call_if_listed (generate_for operation known));
    Err(Recipe::of(operation).err().expect("a function with a recipe has code"))
}

fn prove_all<F: Function<Constants: Family>>(
    operation: Operation,
    records: &Binary64,
) -> Result<[Proved; 2], Error> {
    let proved = prove_for::<F>(operation, records)?;
    prove_directed::<F>(operation, records).map(|_| proved)
}

/// Proves that the bounds in a file hold for its constants and the library's code.
///
/// # Errors
/// If the file is not that of a function on `f64`, or a bound cannot be shown.
pub fn prove(file: &CoefficientFile) -> Result<[Proved; 2], Error> {
    if let (Some(operation), Some(records)) = (Operation::named(&file.function), &file.binary64) {
        progmath_list::each_f64_row!(call_if_listed (prove_all operation records));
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
        let (allowed, Derived { bound, cells }) = self.directed;
        let [allowed, bound] = [allowed, bound].map(f64::log2);
        write!(
            f,
            "\n  {:<15} allowed 2^{allowed:.1}, proved 2^{bound:.1} over {cells} cells",
            ARITHMETICS[2]
        )
    }
}
