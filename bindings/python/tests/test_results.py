"""The bits of the results."""

import re
from pathlib import Path

import ml_dtypes
import numpy as np
import progmath
import pytest
from support import (
    BINARY,
    BYTE_TYPES,
    MODULES,
    NAMES,
    UNARY,
    WIDE_TYPES,
    arguments,
    bits,
    every_value,
    round_without_limit,
    rounded_to_odd,
    same,
)

RECORD = Path(__file__).parents[3] / "crates/functions/tests/record/results.txt"
RENAMED = dict(re.findall(r"# In C, (\w+) is (\w+)", RECORD.read_text()))


@pytest.fixture(autouse=True)
def quiet():
    with np.errstate(all="ignore"):
        yield


def recorded(kind):
    """The name and the numbers of each line of that kind."""
    for name, found, *words in (line.split() for line in RECORD.read_text().splitlines()):
        if found == kind:
            yield RENAMED.get(name, name), [int(word, 16) for word in words]


def digests(rows):
    sums = np.zeros(len(rows), np.uint64)
    for column in np.array([bits(row) for row in rows]).T:
        mixed = (sums ^ column) * np.uint64(0x9E3779B97F4A7C15)
        sums = mixed << 29 | mixed >> 35
    return sums.tolist()


@pytest.mark.parametrize(
    ("kind", "x"),
    [
        ("f32", np.arange(0, 1 << 32, 131071).astype(np.uint32).view(np.float32)),
        ("f16", every_value(np.float16)),
        ("bf16", every_value(ml_dtypes.bfloat16)),
    ],
)
def test_sweeps_match_the_oracle(kind, x):
    lines = {name: sums for name, sums in recorded(kind) if getattr(progmath, name).nargs == 2}
    assert len(lines) == len(UNARY)
    results = [getattr(module, name)(x) for name in lines for module in MODULES.values()]
    assert all(y.dtype == x.dtype for y in results)
    assert digests(results) == [digest for sums in lines.values() for digest in sums]


def test_the_hardest_inputs_match_the_oracle():
    seen = set()
    for name, words in recorded("at"):
        ufunc = getattr(progmath, name)
        inputs = np.array(words[: ufunc.nin], np.uint32).view(np.float32)
        expected = np.array(words[ufunc.nin :], np.uint64).view(float).astype(np.float32)
        assert same(np.ravel(ufunc(*inputs)), expected), (name, inputs)
        seen.add(ufunc)
    assert len(seen) == len(NAMES)


def in_type(y, dtype, mode):
    """`y` rounded to `dtype`. `ml_dtypes` converts only what is exact, infinite or NaN."""
    rounded, largest = round_without_limit(y, dtype, mode), float(ml_dtypes.finfo(dtype).max)
    inward = {"toward_zero": True, "up": y < 0, "down": y > 0}.get(mode, False) & np.isfinite(y)
    beyond = np.copysign(np.where(inward, largest, np.inf), y)
    result = np.where(abs(rounded) > largest, beyond, rounded).astype(np.float32).astype(dtype)
    is_nan = np.isnan(y) | np.isnan(result.astype(np.float32))
    return np.where(is_nan, bits(np.float32("nan").astype(dtype)), bits(result)).view(dtype)


@pytest.mark.parametrize("dtype", WIDE_TYPES[1:] + BYTE_TYPES)
def test_each_small_type_rounds_the_true_result(dtype):
    for name in UNARY + BINARY:
        inputs = arguments(name, dtype)
        y = rounded_to_odd(name, inputs)
        for mode, module in MODULES.items():
            assert same(getattr(module, name)(*inputs), in_type(y, dtype, mode)), (name, mode)


@pytest.mark.parametrize("dtype", WIDE_TYPES[1:])
def test_short_arrays_get_the_results_of_long_ones(dtype):
    x = every_value(dtype)
    for name in UNARY:
        ufunc = getattr(progmath.up, name)
        assert same(np.concatenate([ufunc(part) for part in np.array_split(x, 200)]), ufunc(x)), name


@pytest.mark.parametrize("dtype", WIDE_TYPES + BYTE_TYPES)
def test_sin_cos_is_sin_and_cos(dtype):
    x = np.linspace(-6, 6, 5000).astype(dtype)
    for module in MODULES.values():
        assert same(module.sin_cos(x), (module.sin(x), module.cos(x)))


def test_the_modes_differ_on_a_tie():
    tie = [module.power(np.float32(4097), 2) for module in MODULES.values()]
    assert tie == [16785408, 16785410, 16785408, 16785410, 16785408]


@pytest.mark.parametrize("name", [name for name in NAMES if hasattr(np, name)])
def test_a_name_means_what_it_does_in_numpy(name):
    inputs = np.float32([[0.3, 1.7], [0.9, 0.4]])[: getattr(np, name).nin]
    np.testing.assert_allclose(getattr(progmath, name)(*inputs), getattr(np, name)(*inputs), rtol=1e-6)
