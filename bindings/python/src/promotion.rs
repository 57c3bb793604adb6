//! Which loop a call takes, when its arguments are not all of one type that has a loop.
//!
//! NumPy's own search would give float32 for bfloat16 and a Python number. It would also round an int8
//! array to an 8-bit float, which `ml_dtypes` calls a safe cast.

use numpy::npyffi::{
    NPY_CASTING, NPY_TYPES, PY_ARRAY_API, PY_UFUNC_API, PyArray_Descr, PyArrayObject, PyUFuncObject,
};
use numpy::{PyArrayDescr, PyArrayDescrMethods, PyUntypedArray, PyUntypedArrayMethods};
use pyo3::exceptions::PyTypeError;
use pyo3::ffi::PyObject;
use pyo3::prelude::*;
use pyo3::types::PyDict;
use std::ffi::{CStr, c_int};

type Dtype<'py> = Bound<'py, PyArrayDescr>;

/// A `PyUFunc_TypeResolutionFunc`.
///
/// # Safety
/// The arguments are as NumPy passes them, with the GIL held.
pub unsafe extern "C" fn resolve(
    ufunc: *mut PyUFuncObject,
    casting: NPY_CASTING,
    operands: *mut *mut PyArrayObject,
    signature: *mut PyObject,
    dtypes: *mut *mut PyArray_Descr,
) -> c_int {
    // SAFETY: the caller's promise. There is an array for each argument, and room for a new
    // reference to the type of each operand.
    unsafe {
        let (py, fields) = (Python::assume_attached(), &(*ufunc).fields);
        if !signature.is_null() {
            // The user has named the type.
            return PY_UFUNC_API
                .PyUFunc_DefaultTypeResolver(py, ufunc, casting, operands, signature, dtypes);
        }
        let argument = |index| {
            Bound::from_borrowed_ptr(py, operands.add(index).read().cast()).cast_into_unchecked()
        };
        let arguments: Vec<_> = (0..fields.nin as usize).map(argument).collect();
        let extension_loops = Bound::from_borrowed_ptr_or_opt(py, fields.userloops);
        match common_type(&arguments, extension_loops.as_ref(), CStr::from_ptr(fields.name)) {
            Ok(dtype) => {
                for index in 0..fields.nargs as usize {
                    dtypes.add(index).write(dtype.clone().into_dtype_ptr());
                }
                0
            }
            Err(error) => {
                error.restore(py);
                -1
            }
        }
    }
}

/// A Python number takes the type of a float beside it, as it does in NumPy. Arrays of two types, or of one
/// with no loop, take float16 or else float32, if that holds all their values.
fn common_type<'py>(
    arguments: &[Bound<'py, PyUntypedArray>],
    extension_loops: Option<&Bound<'py, PyAny>>,
    name: &CStr,
) -> PyResult<Dtype<'py>> {
    let py = arguments[0].py();
    let (half, single) =
        (native(py, NPY_TYPES::NPY_HALF as c_int)?, native(py, NPY_TYPES::NPY_FLOAT as c_int)?);
    // Beside integers, or alone, a Python number keeps its 64 bits.
    let has_floats = arguments.iter().any(|argument| {
        !is_python_number(argument, &single) && !b"biu".contains(&argument.dtype().kind())
    });
    let is_typed = |argument: &&Bound<'py, PyUntypedArray>| {
        !(has_floats && is_python_number(argument, &single))
    };
    let typed: Vec<_> =
        arguments.iter().filter(is_typed).map(|argument| argument.dtype()).collect();
    let first = &typed[0];
    if typed.iter().all(|dtype| dtype.num() == first.num())
        && let Some(loops) = extension_loops
        && loops.cast::<PyDict>()?.contains(first.num())?
    {
        return native(py, first.num());
    }
    // `ml_dtypes` is not asked what float16 holds.
    if typed
        .iter()
        .all(|dtype| dtype.num() < NPY_TYPES::NPY_USERDEF as c_int && holds(&half, dtype))
    {
        return Ok(half);
    }
    match typed.iter().find(|dtype| !holds(&single, dtype)) {
        Some(dtype) => Err(too_wide(name, dtype)),
        None => Ok(single),
    }
}

fn too_wide(name: &CStr, dtype: &Dtype<'_>) -> PyErr {
    PyTypeError::new_err(format!(
        "progmath's {} takes float32 and smaller floats, not {dtype}. Converting would round the \
         input: to accept that, use x.astype(numpy.float32), or numpy.float32(x) for a number",
        name.to_string_lossy()
    ))
}

/// The type of this number, in the CPU's byte order.
fn native(py: Python<'_>, number: c_int) -> PyResult<Dtype<'_>> {
    // SAFETY: it gives a new reference to a type, or sets an error.
    unsafe {
        let dtype = PY_ARRAY_API.PyArray_DescrFromType(py, number);
        Ok(Bound::from_owned_ptr_or_err(py, dtype.cast())?.cast_into_unchecked())
    }
}

fn holds(wide: &Dtype<'_>, narrow: &Dtype<'_>) -> bool {
    let (from, to) = (narrow.as_dtype_ptr(), wide.as_dtype_ptr());
    // SAFETY: both are live types.
    unsafe {
        PY_ARRAY_API.PyArray_CanCastTypeTo(wide.py(), from, to, NPY_CASTING::NPY_SAFE_CASTING) != 0
    }
}

/// NumPy has made it an array of 64 bits, but still lets it become a float32.
fn is_python_number(argument: &Bound<'_, PyUntypedArray>, single: &Dtype<'_>) -> bool {
    let (from, to) = (argument.as_array_ptr(), single.as_dtype_ptr());
    // SAFETY: they are a live array and a live type.
    let may_narrow = unsafe {
        PY_ARRAY_API.PyArray_CanCastArrayTo(single.py(), from, to, NPY_CASTING::NPY_SAFE_CASTING)
    };
    may_narrow != 0 && !holds(single, &argument.dtype())
}
