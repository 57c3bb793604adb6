//! The entry of a call, ahead of NumPy's. Calls that NumPy would get wrong go to `_adapters.py` first.
//!
//! NumPy chooses a loop without a look at `out=`, so no loop and no type resolver can see to those.

use numpy::npyffi::PyUFuncObject;
use numpy::{PyArrayDescrMethods, PyUntypedArray, PyUntypedArrayMethods};
use pyo3::ffi::PyObject;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyFloat, PyInt, PyNotImplemented, PyString, PyTuple};
use std::ffi::c_void;
use std::sync::OnceLock;

type Vectorcall = unsafe extern "C" fn(
    *mut PyObject,
    *const *mut PyObject,
    usize,
    *mut PyObject,
) -> *mut PyObject;

/// The top bit of a vectorcall's count of arguments is a flag.
const COUNT_BITS: usize = usize::MAX >> 1;

struct Entries {
    of_numpy: Vectorcall,
    /// It takes the ufunc and its arguments, and gives the result or `NotImplemented`.
    adapter: Py<PyAny>,
}

/// It is set while the package is imported, and only read after that.
static ENTRIES: OnceLock<Entries> = OnceLock::new();

/// # Safety
/// `ufunc` is a ufunc.
pub unsafe fn intercept(ufunc: &Bound<'_, PyAny>, adapter: &Bound<'_, PyAny>) {
    // SAFETY: the caller's promise. The field is public, and holds the same function in every ufunc.
    unsafe {
        let entry = &mut (*ufunc.as_ptr().cast::<PyUFuncObject>()).fields.vectorcall;
        ENTRIES.get_or_init(|| Entries {
            of_numpy: std::mem::transmute::<*mut c_void, Vectorcall>(*entry),
            adapter: adapter.clone().unbind(),
        });
        *entry = call as *mut c_void;
    }
}

/// # Safety
/// The arguments are those of a vectorcall of a ufunc, with the GIL held.
unsafe extern "C" fn call(
    ufunc: *mut PyObject,
    values: *const *mut PyObject,
    count_and_flag: usize,
    keywords: *mut PyObject,
) -> *mut PyObject {
    let entries = ENTRIES.get().expect("it is set before this function is installed");
    // SAFETY: the caller's promise. There is a value for each positional argument, and then for each
    // keyword, and a keyword is a string.
    unsafe {
        let inputs = (*ufunc.cast::<PyUFuncObject>()).fields.nin as usize;
        let (py, count) = (Python::assume_attached(), count_and_flag & COUNT_BITS);
        if count > inputs || count == inputs && !keywords.is_null() {
            let names =
                Borrowed::from_ptr_or_opt(py, keywords).map(|it| it.cast_unchecked::<PyTuple>());
            let value = |index: usize| Borrowed::from_ptr(py, *values.add(index));
            let arguments = Arguments { value, inputs, count, names };
            if !arguments.are_plain() {
                match arguments.pass_to(entries.adapter.bind(py), Borrowed::from_ptr(py, ufunc)) {
                    Ok(result) if result.is_instance_of::<PyNotImplemented>() => {}
                    Ok(result) => return result.into_ptr(),
                    Err(error) => {
                        error.restore(py);
                        return std::ptr::null_mut();
                    }
                }
            }
        }
        (entries.of_numpy)(ufunc, values, count_and_flag, keywords)
    }
}

struct Arguments<'a, 'py, F> {
    /// By index: the positional ones, and then those with names.
    value: F,
    inputs: usize,
    /// Of the positional ones.
    count: usize,
    names: Option<Borrowed<'a, 'py, PyTuple>>,
}

impl<'a, 'py: 'a, F: Fn(usize) -> Borrowed<'a, 'py, PyAny>> Arguments<'a, 'py, F> {
    /// Whether the call surely needs no adapter. It is quick, since most calls with `out=` are so.
    fn are_plain(&self) -> bool {
        let is_plain = |(name, index): (Borrowed<'_, 'py, PyAny>, usize)| {
            let value = (self.value)(index);
            match name.cast::<PyString>().as_deref().map(|name| name.to_str()) {
                Ok(Ok("out")) => match value.cast::<PyTuple>() {
                    Ok(outs) => outs.iter_borrowed().all(|out| self.is_wide_enough(&out)),
                    Err(_) => self.is_wide_enough(&value),
                },
                Ok(Ok("dtype" | "signature" | "sig")) => false,
                _ => true,
            }
        };
        (self.inputs..self.count).all(|index| self.is_wide_enough(&(self.value)(index)))
            && self.names.is_none_or(|names| names.iter_borrowed().zip(self.count..).all(is_plain))
    }

    /// It is if it has 32 bits or more, or the very type of the inputs.
    fn is_wide_enough(&self, out: &Bound<'py, PyAny>) -> bool {
        let Ok(dtype) = out.cast::<PyUntypedArray>().map(|out| out.dtype()) else {
            return out.is_none();
        };
        let is_alike = |index: usize| {
            let input = (self.value)(index);
            input.cast::<PyUntypedArray>().is_ok_and(|input| input.dtype().num() == dtype.num())
        };
        let is_number = |index: usize| {
            let input = (self.value)(index);
            input.is_exact_instance_of::<PyFloat>() || input.is_exact_instance_of::<PyInt>()
        };
        dtype.itemsize() >= size_of::<f32>()
            || (0..self.inputs).all(|index| is_alike(index) || is_number(index))
    }

    fn pass_to(
        &self,
        adapter: &Bound<'py, PyAny>,
        ufunc: Borrowed<'a, 'py, PyAny>,
    ) -> PyResult<Bound<'py, PyAny>> {
        let (py, options) = (adapter.py(), PyDict::new(adapter.py()));
        for (name, index) in self.names.iter().flat_map(|names| names.iter()).zip(self.count..) {
            options.set_item(name, (self.value)(index))?;
        }
        adapter.call1((ufunc, PyTuple::new(py, (0..self.count).map(&self.value))?, options))
    }
}
