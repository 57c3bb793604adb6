//! progmath as NumPy ufuncs: the extension module `progmath._ufuncs`.
#![allow(unsafe_code, reason = "NumPy's interface to ufuncs is in raw pointers")]

mod bytes;
mod call;
mod exceptions;
mod inner_loop;
mod names;
mod narrowed;
mod promotion;
mod ufunc;
mod wide;

use narrowed::Narrowed;
use progmath::{Format, Rounding};
use progmath_foreign::Operation;
use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::PyDict;
use std::collections::HashMap;

/// Every ufunc under its `__name__`, where pickle looks for it. `BY_MODE` has them by the name of
/// their mode, and then by their public names. `OVERFLOWS_FROM` has the list's thresholds, for the tests.
#[pymodule]
fn _ufuncs(module: &Bound<'_, PyModule>) -> PyResult<()> {
    let py = module.py();
    let (by_mode, extension_types) = (PyDict::new(py), ufunc::extension_types(py)?);
    for mode in Rounding::ALL {
        let by_name = PyDict::new(py);
        for operation in Operation::all() {
            let ufunc = ufunc::new(py, operation, mode, &extension_types)?;
            for name in names::public(operation) {
                by_name.set_item(name, &ufunc)?;
            }
            module.add(names::unique(operation, mode), ufunc)?;
        }
        by_mode.set_item(names::of_mode(mode), by_name)?;
    }
    module.add("BY_MODE", by_mode)?;
    let threshold =
        |one: Operation| Some((names::public(one).swap_remove(0), one.facts().overflows_from?));
    module
        .add("OVERFLOWS_FROM", Operation::all().filter_map(threshold).collect::<HashMap<_, _>>())?;
    module.add("VERSION", env!("CARGO_PKG_VERSION"))?;
    module.add_function(wrap_pyfunction!(narrowed_ufunc, module)?)?;
    module.add_function(wrap_pyfunction!(intercept_calls, module)?)
}

fn every_ufunc() -> impl Iterator<Item = (Operation, Rounding)> {
    Operation::all().flat_map(|operation| Rounding::ALL.map(|mode| (operation, mode)))
}

/// A ufunc on float32 or float64 that rounds as the one of this `__name__` does, but to the types of the outputs.
/// It is `None` if each of those holds the results of the loop. The types are given by their names.
#[pyfunction(name = "narrowed", signature = (name, of_loop, *of_outputs))]
fn narrowed_ufunc<'py>(
    py: Python<'py>,
    name: &str,
    of_loop: &str,
    of_outputs: Vec<String>,
) -> PyResult<Option<Bound<'py, PyAny>>> {
    let format = |dtype: &str| {
        dtype.parse::<Format>().map_err(|_| {
            PyTypeError::new_err(format!("progmath's {name} cannot round correctly to {dtype}"))
        })
    };
    let (operation, mode) = every_ufunc()
        .find(|&(operation, mode)| names::unique(operation, mode) == name)
        .ok_or_else(|| PyValueError::new_err(format!("there is no ufunc {name}")))?;
    if let ("float64", [of_output]) = (of_loop, &of_outputs[..]) {
        let narrowed =
            |format| ufunc::narrowed(py, Narrowed { operation, mode, formats: vec![format] }, true);
        return (of_output != of_loop).then(|| narrowed(format(of_output)?)).transpose();
    }
    let (of_loop, mut formats) = (format(of_loop)?, Vec::new());
    for dtype in &of_outputs {
        let of_output = format(dtype)?;
        formats.push(if narrowed::holds(of_output, of_loop) { of_loop } else { of_output });
    }
    let is_needed = formats.iter().any(|&format| format != of_loop);
    is_needed.then(|| ufunc::narrowed(py, Narrowed { operation, mode, formats }, false)).transpose()
}

/// Has each ufunc pass its unusual calls to `adapter` first.
#[pyfunction(pass_module)]
fn intercept_calls(module: &Bound<'_, PyModule>, adapter: &Bound<'_, PyAny>) -> PyResult<()> {
    for (operation, mode) in every_ufunc() {
        let ufunc = module.getattr(names::unique(operation, mode))?;
        // SAFETY: this module has put a ufunc under that name.
        unsafe { call::intercept(&ufunc, adapter) };
    }
    Ok(())
}
