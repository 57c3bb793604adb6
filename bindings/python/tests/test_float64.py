"""The functions that have a float64 loop."""

import re
import warnings
from pathlib import Path

import ml_dtypes
import numpy as np
import pandas as pd
import progmath
import pytest
from support import MODULES, NAMES, UFUNCS, round_without_limit, same

RECORD = (Path(__file__).parents[3] / "crates/functions/tests/record/results-f64.txt").read_text()
RENAMED = dict(re.findall(r"# In C, (\w+) is (\w+)", RECORD))
WITH_FLOAT64 = [name for name in NAMES if any(types.endswith("d") for types in UFUNCS[name].types)]


def cases(name):
    """The recorded arguments, and then each result in each mode."""
    lines = [line.split() for line in RECORD.splitlines() if " at " in line and line[0] != "#"]
    # The record has Rust's names. A ufunc answers to the one in C, or else to that.
    names = {old for old, *_ in lines if getattr(progmath, RENAMED.get(old, old), UFUNCS.get(old)) is UFUNCS[name]}
    words = [[int(word, 16) for word in line[2:]] for line in lines if line[0] in names]
    return np.array(words, np.uint64).view(float).T


def warned(call):
    with warnings.catch_warnings(record=True) as caught, np.errstate(all="warn"):
        warnings.simplefilter("always")
        call()
    return sorted(str(warning.message).split()[0] for warning in caught)


@pytest.mark.parametrize("name", WITH_FLOAT64)
@np.errstate(all="ignore")
def test_the_recorded_cases_match_the_oracle(name):
    columns, count = cases(name), UFUNCS[name].nin
    arguments, results = columns[:count], columns[count:].reshape(UFUNCS[name].nout, 5, -1)
    assert len(columns[0]) > 20 and len(WITH_FLOAT64) == RECORD.count(" seeded ")
    for mode, module in enumerate(MODULES.values()):
        in_place = arguments[0].copy()
        out = (in_place, None)[: len(results)]
        for found in getattr(module, name)(*arguments), getattr(module, name)(in_place, *arguments[1:], out=out):
            assert same(np.atleast_2d(found), results[:, mode])


@pytest.mark.parametrize(
    "x", [1.0, 2, [1.0, 2.0], [[1, 2]], np.float64(1), np.int32([3]), np.int64(3), np.uint64([3]), pd.Series([1.0])]
)
def test_numbers_lists_and_wide_integers_work_as_in_numpy(x):
    assert type(progmath.exp(x)) is type(np.exp(x))
    assert same(progmath.exp(x), progmath.exp(np.asarray(x, float)))
    np.testing.assert_allclose(progmath.exp(x), np.exp(x), rtol=1e-15)


@pytest.mark.parametrize(
    ("base", "exponent"),
    [
        (3.0, 0.1),
        (np.full(3, 3, np.int8), 0.1),
        (np.full(3, 3, np.float32), np.float64(0.1)),
        (np.full(3, 3, ml_dtypes.bfloat16), np.array(0.1)),
        # Here the number has become a float64 by the time that it arrives.
        (pd.DataFrame(np.full((3, 2), 3, np.float32)), 0.1),
    ],
)
def test_one_wide_argument_of_two_gives_float64(base, exponent):
    # NumPy remembers the loop that a Python number took, which must not serve a float64.
    assert progmath.power(np.ones(3, np.float32), 0.1).dtype == np.float32
    assert set(np.ravel(progmath.power(base, exponent)).tolist()) == {1.1161231740339044}


def test_the_methods_of_two_arguments_take_float64():
    assert progmath.hypot.reduce([3.0, 4.0, 12.0]) == 13
    assert same(progmath.power.outer(np.float32([3]), 0.1), np.array([1.1161231740339044]))
    x = np.float32([3, 3])
    progmath.power.at(x, [0], 2.0)
    assert x.tolist() == [9, 3]


def test_every_other_type_keeps_its_result_type():
    progmath.log(1.0)
    kept = {bool: np.float16, np.int8: np.float16, np.uint16: np.float32, np.float32: np.float32}
    for given, result in (kept | {ml_dtypes.bfloat16: ml_dtypes.bfloat16}).items():
        assert progmath.log(np.ones(3, given)).dtype == result
    assert progmath.exp(True).dtype == np.float16
    x = np.float32([0.1, 2])
    assert same(progmath.exp(x, out=np.zeros(2)), progmath.exp(x).astype(float))
    assert same(progmath.exp([0.1, 2], dtype=np.float32), progmath.exp(x))
    assert same(progmath.exp(x, dtype=float), progmath.exp(x.astype(float)))


@pytest.mark.parametrize("dtype", [np.complex64, np.longdouble, object, str])
def test_what_float64_cannot_hold_is_refused(dtype):
    with pytest.raises(TypeError, match="takes float64 and smaller floats"):
        progmath.exp(np.ones(3, dtype))


@pytest.mark.parametrize("dtype", [np.float32, np.float16, ml_dtypes.bfloat16])
def test_a_narrower_out_is_rounded_once(dtype):
    # The results are on the type's values and midpoints, or within a float64's last place of them.
    boundaries = 1 + np.arange(500) * float(ml_dtypes.finfo(dtype).eps) / 2
    x = np.concatenate([progmath.log(boundaries), np.linspace(-3, 3, 500)])
    low, high = progmath.down.exp(x), progmath.up.exp(x)
    odd = np.where(low.view(np.uint64) & 1, low, high)
    for mode, module in MODULES.items():
        expected = round_without_limit(odd, dtype, mode).astype(dtype)
        assert same(module.exp(x, out=np.zeros(len(x), dtype), casting="unsafe"), expected), mode
    assert progmath.up.exp(1e-30, out=np.zeros((), np.float32)) == np.nextafter(np.float32(1), np.float32(2))
    assert warned(lambda: progmath.down.exp([100.0], out=np.zeros(1, np.float32))) == ["overflow"]


@pytest.mark.parametrize("module", MODULES.values())
def test_warnings_are_exact(module):
    assert warned(lambda: module.log([1.0, 5e-324, np.inf, np.nan])) == []
    assert warned(lambda: module.log([0.0, -1.0])) == ["divide", "invalid"]
    assert warned(lambda: module.log1p(-1.0)) == ["divide"]
    last_finite = {"exp": 709.782712893384, "expm1": 709.782712893384, "exp10": 308.25471555991670}
    hyperbolic = dict.fromkeys(["sinh", "cosh"], 710.4758600739439)
    for name, x in (last_finite | {"exp2": np.nextafter(1024, 0)} | hyperbolic).items():
        ufunc = getattr(module, name)
        assert ufunc(x) < np.finfo(float).max
        assert warned(lambda: ufunc([x, np.inf, -x if name in hyperbolic else -1e300])) == []  # noqa: B023
        assert warned(lambda: ufunc(np.nextafter(x, np.inf))) == ["overflow"]  # noqa: B023


def test_a_result_of_two_arguments_overflows_only_past_the_largest_value():
    largest = np.finfo(float).max
    for module in MODULES.values():
        assert warned(lambda: module.hypot(largest, 0)) == warned(lambda: module.pow(largest, 1)) == []  # noqa: B023
        assert warned(lambda: module.hypot(largest, 1e305)) == warned(lambda: module.pow(-2.0, 1025)) == ["overflow"]  # noqa: B023
        assert warned(lambda: module.pow([0.0, -1.0], -0.5)) == ["divide", "invalid"]  # noqa: B023
        assert warned(lambda: module.atanh(1.0)) == warned(lambda: module.tanpi(0.5)) == ["divide"]  # noqa: B023
    assert warned(lambda: progmath.down.hypot(largest, 1.0)) == []
    assert warned(lambda: progmath.up.hypot(largest, 1.0)) == ["overflow"]


def test_exp2m1_of_1024_is_just_short_of_overflow():
    assert warned(lambda: progmath.down.exp2m1(1024.0)) == []
    assert warned(lambda: progmath.exp2m1(1024.0)) == warned(lambda: progmath.down.exp2m1(1024.5)) == ["overflow"]
