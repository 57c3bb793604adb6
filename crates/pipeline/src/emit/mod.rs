//! The last stage: a coefficient file as self-contained Rust or C.

mod c;
mod frame;
mod names;
mod piecewise;
mod rust;
mod syntax;
mod traced;
mod whole_table;

pub(crate) use c::C;
pub(crate) use frame::is_title;
pub(crate) use rust::RUST;
pub(crate) use syntax::Syntax;

use crate::automatic::{FastPaths, Goal, Program, WholeTable, approximate};
use crate::evaluator::{AnyReduction, Loaded};
use crate::recipe::Target;
use crate::{Arithmetic, Error};
use piecewise::Emitter;
use progmath_coeffile::CoefficientFile;
use progmath_coeffile::piecewise::Piecewise;

/// A file of an automatic generator.
pub(crate) fn automatic(
    file: &CoefficientFile,
    fast_paths: &FastPaths,
    syntax: &Syntax,
) -> Result<String, Error> {
    let has_floats = file.prefixes.iter().any(|prefix| names::is_float(prefix.format));
    let mut body = if has_floats { syntax.before_floats } else { "" }.to_owned();
    for (prefix, piecewise) in file.prefixes.iter().zip(&file.piecewise) {
        let keys = names::of_format(&file.function, prefix, syntax);
        if let Some(table) = WholeTable::new(piecewise)? {
            body += &whole_table::functions(&keys, &table, &prefix.modes, syntax);
            continue;
        }
        let program = Program::new(piecewise)?;
        let emitter = Emitter::new(&keys, &program, syntax);
        body += &emitter.shared();
        body.extend(fast_paths.of(piecewise, &program).map(|path| emitter.fast_path(&path)));
        body.extend(prefix.modes.iter().map(|&mode| emitter.scalar(mode) + &emitter.array(mode)));
    }
    Ok(frame::framed(file, &body, syntax))
}

/// A file with a reduction. The scalar functions are the recorded steps of its full path.
///
/// Those steps do not vectorize, as they must not be fused. So the array functions of a narrow
/// format are integer pieces, fitted to the full path's results and compared with them on every input.
/// A format without infinities has only tables of those results.
pub(crate) fn with_reduction(
    reduction: &dyn AnyReduction,
    loaded: &Loaded<'_>,
    syntax: &Syntax,
) -> Result<String, Error> {
    let (file, [opening, closing]) = (loaded.file, syntax.traced.helpers);
    let mut body = String::new();
    for prefix in &file.prefixes {
        let (format, modes) = (prefix.format, prefix.modes.iter().copied());
        let (keys, constants) =
            (names::of_format(&file.function, prefix, syntax), loaded.constants(format)?);
        if format.has_infinity() {
            body += &traced::scalars(&keys, reduction.trace(constants), prefix, syntax);
        }
        if !Piecewise::is_narrow(format) {
            body.extend(modes.map(|mode| names::of_mode(&keys, mode).fill(syntax.array_by_loop)));
            continue;
        }
        let values = |inputs: &[f32]| {
            let mut values = vec![0.0; inputs.len()];
            reduction.full_path(constants, Arithmetic::Unfused, inputs, &mut values);
            values
        };
        let target = Target { format, modes: prefix.modes.clone() };
        let goal = Goal::new(&target, file.domain, false, &values, &|_| ())?;
        let (piecewise, _) = approximate(&goal, usize::MAX, &|_| ())?;
        if let Some(table) = WholeTable::new(&piecewise)? {
            body += &whole_table::functions(&keys, &table, &prefix.modes, syntax);
            continue;
        }
        let program = Program::new(&piecewise)?;
        // Such a module is promised to compile under `forbid(unsafe_code)`.
        let emitter = Emitter::new(&keys, &program, syntax).without_unsafe();
        body += &emitter.shared();
        body.extend(modes.map(|mode| emitter.array(mode)));
    }
    let sqrt = if body.contains("pm_sqrt64(") { syntax.traced.sqrt } else { "" };
    Ok(frame::framed(file, &[opening, sqrt, &body, closing].concat(), syntax))
}
