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
use std::borrow::Cow;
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
        let signature = Bound::from_borrowed_ptr_or_opt(py, signature);
        let named = |index: usize| signature.as_ref()?.get_item(index).ok()?.cast_into().ok();
        let named: Vec<Option<Dtype<'_>>> = (0..fields.nargs as usize).map(named).collect();
        let argument = |index| {
            Bound::from_borrowed_ptr(py, operands.add(index).read().cast()).cast_into_unchecked()
        };
        let arguments: Vec<_> = (0..fields.nin as usize).map(argument).collect();
        let extension_loops = Bound::from_borrowed_ptr_or_opt(py, fields.userloops);
        let name = CStr::from_ptr(fields.name).to_string_lossy();
        let loops = Loops { name, has_f64: has_f64(ufunc), extension_loops };
        let chosen = match named[arguments.len()..].iter().flatten().next() {
            Some(output) if loops.has_extension(output) => native(py, output.num()),
            // NumPy's own search is right for its own types. It finds another only among the operands.
            Some(_) => {
                let signature = signature.as_ref().map_or(std::ptr::null_mut(), Bound::as_ptr);
                return PY_UFUNC_API
                    .PyUFunc_DefaultTypeResolver(py, ufunc, casting, operands, signature, dtypes);
            }
            None => loops.common_type(&arguments, &named),
        };
        match chosen.and_then(|dtype| loops.require_as_named(dtype, &named)) {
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

/// Whether one of our ufuncs has a loop for float64, which comes after those of float16 and float32.
///
/// # Safety
/// `ufunc` points to a ufunc.
pub unsafe fn has_f64(ufunc: *mut PyUFuncObject) -> bool {
    // SAFETY: the caller's promise.
    unsafe { (*ufunc).fields.ntypes > 2 }
}

/// Those of one ufunc. In each loop, all the operands have one type.
struct Loops<'a, 'py> {
    name: Cow<'a, str>,
    has_f64: bool,
    /// By the number of the type.
    extension_loops: Option<Bound<'py, PyAny>>,
}

impl<'py> Loops<'_, 'py> {
    fn has_extension(&self, dtype: &Dtype<'py>) -> bool {
        self.extension_loops
            .as_ref()
            .is_some_and(|loops| loops.contains(dtype.num()).unwrap_or(false))
    }

    /// A Python number takes the type of a float beside it, as it does in NumPy. Arrays of two types, or
    /// of one with no loop, take the first of float16, float32 and float64 that holds all their values.
    ///
    /// NumPy remembers the answer by the arguments' types, and not by whether a signature named them.
    /// So a named type counts just as that of an array does.
    fn common_type(
        &self,
        arguments: &[Bound<'py, PyUntypedArray>],
        named: &[Option<Dtype<'py>>],
    ) -> PyResult<Dtype<'py>> {
        let py = arguments[0].py();
        let (half, single) =
            (native(py, NPY_TYPES::NPY_HALF as c_int)?, native(py, NPY_TYPES::NPY_FLOAT as c_int)?);
        let (mut typed, mut numbers) = (Vec::new(), Vec::new());
        for (argument, named) in arguments.iter().zip(named) {
            match named {
                Some(dtype) => typed.push(dtype.clone()),
                None if is_python_number(argument, &single) => numbers.push(argument.dtype()),
                None => typed.push(argument.dtype()),
            }
        }
        // Beside integers, or alone, a Python number keeps its 64 bits.
        if typed.iter().all(|dtype| b"biu".contains(&dtype.kind())) {
            typed.append(&mut numbers);
        }
        let first = &typed[0];
        if typed.iter().all(|dtype| dtype.num() == first.num()) && self.has_extension(first) {
            return native(py, first.num());
        }
        // `ml_dtypes` is not asked what float16 holds.
        let is_numpys = |dtype: &Dtype<'py>| dtype.num() < NPY_TYPES::NPY_USERDEF as c_int;
        if typed.iter().all(|dtype| is_numpys(dtype) && holds(&half, dtype)) {
            return Ok(half);
        }
        if typed.iter().all(|dtype| holds(&single, dtype)) {
            return Ok(single);
        }
        // A complex number is the worse fault, since no conversion cures it.
        let widest =
            if self.has_f64 { native(py, NPY_TYPES::NPY_DOUBLE as c_int)? } else { single };
        let unfit = typed.iter().filter(|dtype| !holds(&widest, dtype));
        unfit
            .min_by_key(|dtype| dtype.kind() != b'c')
            .map_or(Ok(widest.clone()), |it| Err(self.refusal(it)))
    }

    fn require_as_named(
        &self,
        dtype: Dtype<'py>,
        named: &[Option<Dtype<'py>>],
    ) -> PyResult<Dtype<'py>> {
        match named.iter().flatten().find(|named| named.num() != dtype.num()) {
            None => Ok(dtype),
            Some(other) => Err(PyTypeError::new_err(format!(
                "progmath's {} needs {dtype} for these operands, and the signature names {other}. To \
                 convert them all, use dtype=",
                self.name
            ))),
        }
    }

    fn refusal(&self, dtype: &Dtype<'py>) -> PyErr {
        let (name, widest) = (&self.name, if self.has_f64 { "float64" } else { "float32" });
        let advice = match dtype.kind() {
            b'f' | b'i' | b'u' => &format!(
                "Converting would round the input: to accept that, use x.astype(numpy.{widest}), or \
                 numpy.{widest}(x) for a number"
            ),
            b'c' => "It is a function of real numbers, and has no complex form",
            _ => "It is a function of real numbers",
        };
        PyTypeError::new_err(format!(
            "progmath's {name} takes {widest} and smaller floats, not {dtype}. {advice}"
        ))
    }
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
