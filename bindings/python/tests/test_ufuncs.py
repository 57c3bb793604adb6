"""What any ufunc does: types, layouts, methods, threads, and other libraries."""

import ctypes
import ctypes.util
import importlib.metadata
import itertools
import pickle
import platform
import subprocess
import sys
import threading
import time

import ml_dtypes
import numpy as np
import pandas as pd
import progmath
import pytest
import xarray as xr
from support import BYTE_TYPES, MODULES, NAMES, UFUNCS, WIDE_TYPES, every_value, same

TYPES = [*WIDE_TYPES, ml_dtypes.float8_e4m3fn]


def sample(dtype, *shape):
    return np.random.default_rng(sum(shape)).uniform(0.5, 3, shape).astype(dtype)


def test_every_name_is_a_ufunc_that_pickles():
    for module, name in itertools.product(MODULES.values(), UFUNCS):
        ufunc = getattr(module, name)
        assert isinstance(ufunc, np.ufunc) and name in module.__all__
        assert pickle.loads(pickle.dumps(ufunc)) is ufunc
    assert {"log", "expm1", "arcsin", "arctan2", "power", "sin_cos", "gelu"} < set(NAMES)
    assert progmath.pow is progmath.power and progmath.up.atan2 is progmath.up.arctan2
    assert progmath.tgamma is progmath.gamma and progmath.lgamma is progmath.gammaln


@pytest.mark.parametrize(
    "call",
    [
        lambda: progmath.gelu(np.ones(3)),
        lambda: progmath.gelu(1.0),
        lambda: progmath.gelu([1.0]),
        lambda: progmath.gelu(np.float64(1)),
        lambda: progmath.gelu(np.ones(3), out=np.ones(3, np.float32)),
        lambda: progmath.gelu(pd.Series([1.0])),
    ],
)
def test_float64_is_refused_by_a_function_with_no_such_form(call):
    with pytest.raises(TypeError, match="not float64"):
        call()


@pytest.mark.parametrize("dtype", [np.int32, np.int64, np.complex64, np.longdouble, object, str])
def test_other_wide_types_are_refused(dtype):
    with pytest.raises(TypeError):
        progmath.gelu(np.ones(3, dtype))


def test_a_complex_number_is_refused_with_no_advice_to_cast():
    for x in (np.ones(3, np.float32), np.ones(3)):
        with pytest.raises(TypeError, match="not complex128") as error:
            progmath.power(x, 2j)
        assert "real numbers" in str(error.value) and "astype" not in str(error.value)


def test_a_numpy_scalar_serves_where_a_python_number_would_give_float64():
    x, two = sample(np.float32, 3), np.float32(2)
    squares, changed = progmath.power(x, 2), x.copy()
    progmath.power.at(changed, [0, 1, 2], two)
    assert same(progmath.power.outer(x, two), squares) and same(changed, squares)
    assert same(progmath.power(pd.DataFrame(x), two)[0], squares)
    assert same(progmath.power(pd.Series(x), 2.0), squares)


def test_the_version_is_that_of_the_package():
    assert progmath.__version__ == importlib.metadata.version("progmath")


@pytest.mark.parametrize("dtype", WIDE_TYPES + BYTE_TYPES)
def test_a_python_number_takes_the_type_of_the_array(dtype):
    x = sample(dtype, 9).clip(max=dtype(2)).astype(dtype)
    assert same(progmath.power(x, 2), progmath.power(x, np.full(9, 2, dtype)))
    assert same(progmath.power(1.5, x), progmath.power(np.full(9, 1.5, dtype), x))
    assert type(progmath.tanh(x[0])) is dtype


@np.errstate(all="ignore")
def test_mixed_types_lose_nothing():
    values = {dtype: every_value(dtype) for dtype in WIDE_TYPES[1:] + BYTE_TYPES}
    values |= {np.int8: np.arange(-128, 128, dtype=np.int8), np.int16: np.int16([32767])}
    for (one, a), (other, b) in itertools.permutations(values.items(), 2):
        common = np.float16 if {one, other} == {np.int8, np.float16} else np.float32
        a, b = np.resize(a[::-1], 256), np.resize(b, 256)
        assert same(progmath.hypot(a, b), progmath.hypot(a.astype(common), b.astype(common)))


def test_a_named_type_converts():
    x = sample(np.float16, 9)
    assert same(progmath.exp(x, dtype=np.float32), progmath.exp(x.astype(np.float32)))
    assert same(progmath.exp(x.astype(float), dtype=np.float16), progmath.exp(x))


@pytest.mark.parametrize("dtype", WIDE_TYPES[1:] + BYTE_TYPES)
def test_any_small_type_may_be_named(dtype):
    x = sample(np.float32, 9) / 2
    small = x.astype(dtype)
    assert same(progmath.tanh(x, dtype=dtype), progmath.tanh(small))
    assert same(progmath.sin_cos(x.astype(float), dtype=dtype), progmath.sin_cos(small))
    assert same(progmath.power(x, 2, dtype=dtype), progmath.power(small, 2))
    assert same(progmath.arctan2.reduce(x, dtype=dtype), progmath.arctan2.reduce(small))
    assert progmath.tanh(x).dtype == progmath.arctan2(x, x).dtype == np.float32


def test_swapped_and_unaligned_arrays():
    x = sample(np.float32, 50)
    unaligned = np.frombuffer(b"\0" + x.tobytes(), np.float32, offset=1)
    assert same(progmath.exp(x.astype(">f4")), progmath.exp(x))
    assert same(progmath.exp(unaligned), progmath.exp(x))
    assert progmath.exp(x[:0]).shape == (0,)


@pytest.mark.parametrize("dtype", TYPES)
def test_strides_and_overlaps(dtype):
    memory, n = sample(dtype, 9001), 3000
    views = [np.s_[:n], np.s_[1 : n + 1], np.s_[-n:], np.s_[: 2 * n : 2], np.s_[1 : 2 * n : 2], np.s_[n:0:-1]]
    for a, b, out in itertools.product(views, repeat=3):
        actual, expected = memory.copy(), memory.copy()
        expected[out] = progmath.arctan2(memory[a].copy(), memory[b].copy())
        progmath.arctan2(actual[a], actual[b], out=actual[out])
        assert same(actual, expected), (a, b, out)
    for src, sines in itertools.product(views[:2], repeat=2):
        actual = memory.copy()
        progmath.sin_cos(actual[src], out=(actual[sines], actual[: -n - 1 : -1]))
        assert same((actual[sines], actual[: -n - 1 : -1]), progmath.sin_cos(memory[src]))


@pytest.mark.parametrize("dtype", TYPES)
def test_broadcasting_and_where(dtype):
    column, row = sample(dtype, 7, 1), sample(dtype, 3000)
    expected = progmath.power(*(x.copy() for x in np.broadcast_arrays(column, row)))
    assert same(progmath.power(column, row), expected)
    assert same(progmath.power.outer(column[:, 0], row), expected)
    out, mask = np.zeros_like(expected), np.arange(3000) % 5 > 1
    assert progmath.power(column, row, out=out, where=mask) is out
    assert same(out[:, mask], expected[:, mask]) and not out[:, ~mask].astype(float).any()


@pytest.mark.parametrize("dtype", TYPES)
def test_reduce_and_accumulate_take_one_step_at_a_time(dtype):
    x = sample(dtype, 100)
    for ufunc in (progmath.hypot, progmath.down.arctan2):
        steps = np.array(list(itertools.accumulate(x, ufunc)))
        assert same(ufunc.accumulate(x), steps)
        assert same(ufunc.reduce(x), steps[-1])
        assert same(ufunc.reduce(np.stack([x, x], axis=1)), steps[[-1, -1]])
    assert progmath.hypot.reduce(x[:0]) == 0
    twice = x.copy()
    progmath.tanh.at(twice, [3, 3])
    assert same(twice[3], progmath.tanh(progmath.tanh(x[3])))


@pytest.mark.parametrize("mode", MODULES)
def test_pandas_and_xarray_run_our_loops(mode):
    x, y = sample(np.float32, 2, 100000)
    for name in NAMES:
        ufunc = getattr(MODULES[mode], name)
        for wrap in (pd.Series, pd.DataFrame, xr.DataArray):
            with np.errstate(all="ignore"):
                actual, expected = ufunc(*map(wrap, (x, y)[: ufunc.nin])), ufunc(*(x, y)[: ufunc.nin])
            if ufunc.nout == 2:
                actual, expected = actual[1], expected[1]
            assert isinstance(actual, wrap) and same(actual.to_numpy().ravel(), expected), name


def test_another_thread_runs_during_a_call():
    x, out = np.full(1 << 24, 1e30, np.float32), np.zeros(1 << 24, np.float32)
    seen_half_done = False
    for _ in range(20):
        out[[0, -1]] = 0
        worker = threading.Thread(target=progmath.sin, args=(x, out))
        worker.start()
        while worker.is_alive():
            seen_half_done |= bool(out[0] != 0 and out[-1] == 0)
            time.sleep(0)
        if seen_half_done:
            break
    assert seen_half_done


@pytest.mark.skipif((sys.platform, platform.machine()) != ("linux", "x86_64"), reason="it names x86's modes")
@pytest.mark.parametrize("cpu_mode", [0x400, 0x800, 0xC00])
def test_the_rounding_mode_of_the_cpu_changes_nothing(cpu_mode):
    libm, x = ctypes.CDLL(ctypes.util.find_library("m")), np.geomspace(1e-8, 1e9, 5000, dtype=np.float32)
    expected = progmath.sin(x)
    libm.fesetround(cpu_mode)
    try:
        actual = progmath.sin(x)
    finally:
        libm.fesetround(0)
    assert same(actual, expected)


def test_ml_dtypes_is_optional():
    program = "import sys; sys.modules['ml_dtypes'] = None; import numpy, progmath; print(progmath.exp2(numpy.float16(3)))"
    assert subprocess.check_output([sys.executable, "-c", program], text=True) == "8.0\n"
