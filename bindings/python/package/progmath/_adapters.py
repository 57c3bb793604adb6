"""Calls that NumPy would get wrong by itself.

It computes in the type of the inputs and casts to that of `out=`, which rounds a second time and always
to nearest. So a narrower output gets a private ufunc, whose results are already values of its type.
"""

import functools
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from . import _ufuncs

Dtype = np.dtype[Any]
Options = dict[str, Any]

# The parameters of each method that folds an array, up to `out`.
_FOLDS = {
    "reduce": ["array", "axis", "dtype", "out"],
    "accumulate": ["array", "axis", "dtype", "out"],
    "reduceat": ["array", "indices", "axis", "dtype", "out"],
}

# NumPy never frees a ufunc's loops, so each private one is made once.
_narrowed = functools.cache(_ufuncs.narrowed)


def _dtype_of(operand: Any) -> Dtype:
    dtype = getattr(operand, "dtype", None)
    return dtype if isinstance(dtype, np.dtype) else np.asarray(operand).dtype


def _named_dtype(name: Any) -> Dtype:
    """A call may name a type by the class of its dtype too."""
    is_class = isinstance(name, type) and issubclass(name, np.dtype)
    dtype: Dtype = np.dtype(name.type if is_class else name)
    return dtype


def _is_number(operand: Any) -> bool:
    return type(operand) in (int, float, complex)


def _widest(ufunc: np.ufunc) -> Dtype:
    return np.dtype(ufunc.types[-1][0])


def _is_narrow(ufunc: np.ufunc, out: Any) -> bool:
    """Whether it is an array of floats that some loop's results do not fit."""
    dtype = getattr(out, "dtype", None)
    return isinstance(dtype, np.dtype) and dtype.itemsize < _widest(ufunc).itemsize and "float" in dtype.name


def _for_outputs(ufunc: np.ufunc, loop: Dtype, outs: Sequence[Any]) -> np.ufunc | None:
    """The private ufunc, if any output cannot hold the results of the loop."""
    of_outputs = ((out.dtype if _is_narrow(ufunc, out) else loop).name for out in outs)
    return _narrowed(ufunc.__name__, loop.name, *of_outputs)


def _completed(ufunc: np.ufunc, inputs: Sequence[Any], signature: Any) -> Any:
    """The signature with every type named, if it names just one input and the other casts to that safely.

    NumPy remembers a promotion by the types of the inputs, named or not. Left as it is, such a signature
    could choose the loop of later calls that name nothing.
    """
    if not (isinstance(signature, tuple) and len(signature) == ufunc.nargs and ufunc.nin == 2):
        return signature
    for named, unnamed, other in [(signature[0], signature[1], inputs[1]), (signature[1], signature[0], inputs[0])]:
        is_partial = named is not None and unnamed is None and signature[2] is None
        if is_partial and not _is_number(other) and np.can_cast(_dtype_of(other), _named_dtype(named)):
            return (named,) * 3
    return signature


def _replacement(method: str, ufunc: np.ufunc, arguments: Sequence[Any], options: Options) -> Callable[[], Any] | None:
    """The call to make in place of one of `__call__` or `outer`, unless NumPy is right as that stands.

    The caller makes it, so that this frame is off the stack: NumPy may fill a small one by itself.
    """
    inputs, outs = arguments[: ufunc.nin], arguments[ufunc.nin :]
    for key in options.keys() & {"signature", "sig"}:
        if (completed := _completed(ufunc, inputs, options[key])) is not options[key]:
            return functools.partial(getattr(ufunc, method), *arguments, **(options | {key: completed}))

    options = dict(options)
    if not outs:
        out = options.pop("out", None)
        outs = out if isinstance(out, tuple) else (out,)
    else:
        outs = (*outs, *[None] * (ufunc.nargs - len(arguments)))
    naming = {key: options.pop(key) for key in options.keys() & {"dtype", "signature", "sig"}}
    has_narrow_out = any(_is_narrow(ufunc, out) for out in outs)
    if len(outs) != ufunc.nout or "out" in options or len(naming) > 1 or not has_narrow_out:
        return None

    casting = options.pop("casting", "same_kind")
    types = [type(x) if _is_number(x) and method == "__call__" else _dtype_of(x) for x in inputs]
    by_dtype = (None,) * ufunc.nin + (naming.get("dtype"),) * ufunc.nout
    signature = naming.get("signature", naming.get("sig", by_dtype))
    loop = ufunc.resolve_dtypes((*types, *[None] * ufunc.nout), signature=signature, casting=casting)[-1]
    private = _for_outputs(ufunc, loop, outs)
    if private is None or not all(np.can_cast(loop, out.dtype, casting) for out in outs if out is not None):
        return None

    # A named type rounds the inputs to itself, and the type of an array does so to a number.
    inputs = [np.asanyarray(x).astype(loop, copy=False) if naming or _is_number(x) else x for x in inputs]
    options |= {"out": tuple(outs), "dtype": _widest(private), "casting": "unsafe"}
    call = functools.partial(private if method == "__call__" else private.outer, *inputs, **options)
    if all(out is not None for out in outs):
        return call
    return lambda: tuple(result.astype(loop) if out is None else result for result, out in zip(call(), outs))


def _outer(ufunc: np.ufunc, *arguments: Any, **options: Any) -> Any:
    call = _replacement("outer", ufunc, arguments, options) if len(arguments) == 2 else None
    return call() if call else np.ufunc.outer(ufunc, *arguments, **options)


def _at(ufunc: np.ufunc, *arguments: Any) -> None:
    if len(arguments) == 3 and _is_narrow(ufunc, array := arguments[0]):
        loop = ufunc.resolve_dtypes((array.dtype, _dtype_of(arguments[2]), None))[-1]
        ufunc = _for_outputs(ufunc, loop, [array]) or ufunc
    np.ufunc.at(ufunc, *arguments)


def _fold(method: str, ufunc: np.ufunc, power: np.ufunc, *arguments: Any, **options: Any) -> Any:
    """It folds in the wider type, as NumPy does, and takes the result to `out` in the ufunc's mode."""
    fold, names = getattr(np.ufunc, method), _FOLDS[method]
    given = dict(zip(names, arguments)) | options
    out: Any = given.get("out")
    out = out[0] if isinstance(out, tuple) and len(out) == 1 else out
    if _is_narrow(ufunc, out) and "array" in given:
        if given.get("dtype") is None:
            loop = ufunc.resolve_dtypes((out.dtype, _dtype_of(given["array"]), None))[-1]
        else:
            loop = _named_dtype(given["dtype"])
        # x^1 is x, so its correct rounding is a conversion.
        if convert := _for_outputs(power, loop, [out]):
            changed = {"dtype": loop, "out": None}
            positional = [changed.pop(name, value) for name, value in zip(names, arguments)]
            wide = np.asarray(fold(ufunc, *positional, *arguments[len(names) :], **(options | changed)))
            # Otherwise NumPy has the error.
            if wide.shape == out.shape:
                return convert(wide, np.float32(1), out=out, dtype=np.float32, casting="unsafe")
    return fold(ufunc, *arguments, **options)


def install() -> None:
    _ufuncs.intercept_calls(functools.partial(_replacement, "__call__"))
    for by_name in _ufuncs.BY_MODE.values():
        # Before NumPy 2.2, a ufunc has no attributes of its own.
        for ufunc in (ufunc for ufunc in by_name.values() if ufunc.nin == 2 and hasattr(ufunc, "__dict__")):
            methods = {name: functools.partial(_fold, name, ufunc, by_name["power"]) for name in _FOLDS}
            methods |= {"outer": functools.partial(_outer, ufunc), "at": functools.partial(_at, ufunc)}
            for name, method in methods.items():
                method.__doc__ = getattr(np.ufunc, name).__doc__
                setattr(ufunc, name, method)
