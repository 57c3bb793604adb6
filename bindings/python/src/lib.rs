//! progmath as NumPy ufuncs: the extension module `progmath._ufuncs`.
#![allow(unsafe_code, reason = "NumPy's interface to ufuncs is in raw pointers")]

mod bytes;
mod exceptions;
mod inner_loop;
mod names;
mod promotion;
mod ufunc;
mod wide;

use progmath::Rounding;
use progmath_foreign::Operation;
use pyo3::prelude::*;
use pyo3::types::PyDict;

/// Every ufunc under its `__name__`, where pickle looks for it. `BY_MODE` has them by the name of
/// their mode, and then by their public names.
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
    module.add("BY_MODE", by_mode)
}
