//! Making a ufunc. NumPy keeps the pointers that it is given, so all that they point to is leaked.

use crate::bytes::Bytes;
use crate::inner_loop::{Evaluator, inner_loop};
use crate::narrowed::{Narrowed, NarrowedFromF64};
use crate::wide::Wide;
use crate::{names, promotion};
use half::{bf16, f16};
use numpy::npyffi::{NPY_TYPES, PY_UFUNC_API, PyUFuncGenericFunction, PyUFuncObject};
use numpy::{PyArrayDescr, PyArrayDescrMethods};
use progmath::{Format, Rounding};
use progmath_foreign::Operation;
use pyo3::exceptions::{PyModuleNotFoundError, PyValueError};
use pyo3::prelude::*;
use std::ffi::{CString, c_char, c_int, c_void};

/// The types of `ml_dtypes` that have a [`Format`].
const EXTENSION_TYPES: [&str; 10] = [
    "bfloat16",
    "float8_e3m4",
    "float8_e4m3",
    "float8_e4m3fn",
    "float8_e4m3fnuz",
    "float8_e5m2",
    "float8_e5m2fnuz",
    "float6_e2m3fn",
    "float6_e3m2fn",
    "float4_e2m1fn",
];

/// NumPy's `PyUFunc_Zero` and `PyUFunc_None`: what `reduce` starts from.
const IDENTITY_ZERO: c_int = 0;
const NO_IDENTITY: c_int = -1;

/// NumPy's number for each of those types that is installed, and its format.
pub fn extension_types(py: Python<'_>) -> PyResult<Vec<(c_int, Format)>> {
    let ml_dtypes = match py.import("ml_dtypes") {
        Err(error) if error.is_instance_of::<PyModuleNotFoundError>(py) => return Ok(Vec::new()),
        imported => imported?,
    };
    let mut types = Vec::new();
    for name in EXTENSION_TYPES {
        if let Some(scalar_type) = ml_dtypes.getattr_opt(name)? {
            let format =
                name.parse().map_err(|error| PyValueError::new_err(format!("{name}: {error}")))?;
            types.push((PyArrayDescr::new(py, scalar_type)?.num(), format));
        }
    }
    Ok(types)
}

/// An inner loop and its data.
type Entry = (PyUFuncGenericFunction, *mut c_void);

fn entry<E: Evaluator>(evaluator: E) -> Entry {
    (Some(inner_loop::<E>), Box::into_raw(Box::new(evaluator)).cast())
}

/// A ufunc with these loops, each for one of NumPy's own types.
fn with_loops<'py>(
    py: Python<'py>,
    operation: Operation,
    mode: Rounding,
    loops: Vec<(NPY_TYPES, Entry)>,
) -> PyResult<Bound<'py, PyAny>> {
    let (arguments, results, count) =
        (operation.arguments().len(), operation.results().len(), loops.len());
    let (mut types, mut functions, mut data) = (Vec::new(), Vec::new(), Vec::new());
    for (of_operands, entry) in loops {
        types.extend(std::iter::repeat_n(of_operands as c_char, arguments + results));
        functions.push(entry.0);
        data.push(entry.1);
    }
    let is_hypot = operation == Operation::Hypot;
    // SAFETY: each loop has its own kind of data and a type for each operand, and all live for ever.
    unsafe {
        let made = PY_UFUNC_API.PyUFunc_FromFuncAndData(
            py,
            functions.leak().as_mut_ptr(),
            data.leak().as_mut_ptr(),
            types.leak().as_mut_ptr(),
            count as c_int,
            arguments as c_int,
            results as c_int,
            if is_hypot { IDENTITY_ZERO } else { NO_IDENTITY },
            CString::new(names::unique(operation, mode))?.into_raw(),
            CString::new(names::documentation(operation, mode))?.into_raw(),
            0,
        );
        Bound::from_owned_ptr_or_err(py, made)
    }
}

pub fn narrowed(py: Python<'_>, narrowed: Narrowed, is_f64: bool) -> PyResult<Bound<'_, PyAny>> {
    let Narrowed { operation, mode, .. } = narrowed;
    let only_loop = match is_f64 {
        true => (NPY_TYPES::NPY_DOUBLE, entry(NarrowedFromF64(narrowed))),
        false => (NPY_TYPES::NPY_FLOAT, entry(narrowed)),
    };
    with_loops(py, operation, mode, vec![only_loop])
}

pub fn new<'py>(
    py: Python<'py>,
    operation: Operation,
    mode: Rounding,
    extension_types: &[(c_int, Format)],
) -> PyResult<Bound<'py, PyAny>> {
    let mut loops = vec![
        (NPY_TYPES::NPY_HALF, entry(Wide::<f16>::new(operation, mode))),
        (NPY_TYPES::NPY_FLOAT, entry(Wide::<f32>::new(operation, mode))),
    ];
    if operation.has_f64() {
        loops.push((NPY_TYPES::NPY_DOUBLE, entry(Wide::<f64>::new(operation, mode))));
    }
    let ufunc = with_loops(py, operation, mode, loops)?;
    let object = ufunc.as_ptr().cast::<PyUFuncObject>();
    for &(number, format) in extension_types {
        let (function, data) = match format {
            Format::BF16 => entry(Wide::<bf16>::new(operation, mode)),
            _ => entry(Bytes::new(operation, format, mode)),
        };
        // SAFETY: as above. NumPy copies the types.
        if unsafe {
            PY_UFUNC_API.PyUFunc_RegisterLoopForType(
                py,
                object,
                number,
                function,
                [number; 3].as_mut_ptr(),
                data,
            )
        } < 0
        {
            return Err(PyErr::fetch(py));
        }
    }
    // SAFETY: the field is public, and nothing else has the ufunc yet.
    unsafe { (*object).fields.type_resolver = Some(promotion::resolve) };
    Ok(ufunc)
}
