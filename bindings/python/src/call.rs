//! The entry of a call, ahead of NumPy's. Calls that NumPy would get wrong go to `_adapters.py` first.
//!
//! NumPy chooses a loop without a look at `out=`, so no loop and no type resolver can see to those.

use crate::promotion::has_f64;
use numpy::npyffi::PyUFuncObject;
use numpy::{PyArrayDescrMethods, PyUntypedArray, PyUntypedArrayMethods};
use pyo3::ffi::{PyObject, PyObject_CallNoArgs};
use pyo3::types::{PyDict, PyFloat, PyInt, PyString, PyTuple};
use pyo3::{intern, prelude::*};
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
    /// It takes the ufunc and its arguments, and gives what to call instead, or `None`.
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
    // SAFETY: the caller's promise.
    unsafe {
        let inputs = (*ufunc.cast::<PyUFuncObject>()).fields.nin as usize;
        let count = count_and_flag & COUNT_BITS;
        if count > inputs || count == inputs && !keywords.is_null() {
            match replacement(&entries.adapter, ufunc, values, [inputs, count], keywords) {
                Ok(None) => {}
                Ok(Some(call)) => return PyObject_CallNoArgs(call.as_ptr()),
                Err(()) => return std::ptr::null_mut(),
            }
        }
        (entries.of_numpy)(ufunc, values, count_and_flag, keywords)
    }
}

/// What to call in place of the ufunc, if anything. After an error, Python's exception is set.
/// It is out of line so that its frame is gone by then, since NumPy leaves little of a small stack.
///
/// # Safety
/// As for [`call`].
#[inline(never)]
unsafe fn replacement<'py>(
    adapter: &Py<PyAny>,
    ufunc: *mut PyObject,
    values: *const *mut PyObject,
    [inputs, count]: [usize; 2],
    keywords: *mut PyObject,
) -> Result<Option<Bound<'py, PyAny>>, ()> {
    // SAFETY: the caller's promise. There is a value for each positional argument, and then for each
    // keyword of the tuple.
    let (py, ufunc, arguments) = unsafe {
        let py = Python::assume_attached();
        let names =
            Borrowed::from_ptr_or_opt(py, keywords).map(|it| it.cast_unchecked::<PyTuple>());
        let value = move |index: usize| Borrowed::from_ptr(py, *values.add(index));
        let widest = if has_f64(ufunc.cast()) { size_of::<f64>() } else { size_of::<f32>() };
        (py, Borrowed::from_ptr(py, ufunc), Arguments { value, inputs, count, names, widest })
    };
    if arguments.are_plain() {
        return Ok(None);
    }
    let call = arguments.pass_to(adapter.bind(py), ufunc).map_err(|error| error.restore(py))?;
    Ok((!call.is_none()).then_some(call))
}

struct Arguments<'a, 'py, F> {
    /// By index: the positional ones, and then those with names.
    value: F,
    inputs: usize,
    /// Of the positional ones.
    count: usize,
    names: Option<Borrowed<'a, 'py, PyTuple>>,
    /// The bytes of the widest type that has a loop.
    widest: usize,
}

impl<'a, 'py: 'a, F: Fn(usize) -> Borrowed<'a, 'py, PyAny>> Arguments<'a, 'py, F> {
    /// Whether the call surely needs no adapter. It is quick, since most calls with `out=` are so.
    fn are_plain(&self) -> bool {
        let (mut outs, mut has_dtype) = (None, false);
        for (name, index) in self.names.iter().flat_map(|it| it.iter_borrowed()).zip(self.count..) {
            // Python interns the keywords in source code, so the text is seldom compared.
            let is = |keyword: &Bound<'py, PyString>| {
                name.is(keyword) || name.eq(keyword).unwrap_or(false)
            };
            if is(intern!(name.py(), "out")) {
                outs = Some((self.value)(index));
            } else if is(intern!(name.py(), "dtype")) {
                has_dtype = true;
            } else if is(intern!(name.py(), "signature")) || is(intern!(name.py(), "sig")) {
                return false;
            }
        }
        let is_plain = |out: &Bound<'py, PyAny>| self.is_wide_enough(out, has_dtype);
        (self.inputs..self.count).all(|index| is_plain(&(self.value)(index)))
            && outs.is_none_or(|outs| {
                is_plain(&outs)
                    || outs
                        .cast::<PyTuple>()
                        .is_ok_and(|it| it.iter_borrowed().all(|out| is_plain(&out)))
            })
    }

    /// It is if it is as wide as any loop, or has the very type of the inputs and no other is named.
    fn is_wide_enough(&self, out: &Bound<'py, PyAny>, has_dtype: bool) -> bool {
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
        dtype.itemsize() >= self.widest
            || !has_dtype
                && (0..self.inputs).any(is_alike)
                && (0..self.inputs).all(|index| is_alike(index) || is_number(index))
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
