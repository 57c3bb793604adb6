"""Invalid, divide and overflow are raised exactly when a result calls for them."""

import ml_dtypes
import numpy as np
import progmath
import pytest
from progmath._ufuncs import OVERFLOWS_FROM
from support import (
    BINARY,
    BYTE_TYPES,
    MODULES,
    UNARY,
    WIDE_TYPES,
    arguments,
    round_without_limit,
    rounded_to_odd,
)

# NumPy's bits.
DIVIDE, OVERFLOW, INVALID = 1, 2, 8
LARGEST = np.finfo(np.float32).max

# Functions that can pass 2^128, where the float32 bounds no longer tell how far. For one that NumPy cannot
# compute, the list says where it passes, and a test in Rust compares that with MPFR.
GROWING = {
    "exp": np.exp,
    "exp2": np.exp2,
    "exp10": lambda x: 10.0**x,
    "expm1": np.expm1,
    "sinh": np.sinh,
    "cosh": np.cosh,
    # Next to 0 it is just below 1/x, and no other result is between the largest float32 and 2^128.
    "gamma": lambda x: np.where(abs(x) < 1, np.nextafter(1 / x, -np.inf), 1e300),
    "power": np.power,
    "hypot": np.hypot,
}


def raised(ufunc, *inputs, **options):
    seen = [0]
    with np.errstate(all="call", call=lambda _, flags: seen.append(flags)):
        ufunc(*inputs, **options)
    return seen[-1]


@np.errstate(all="ignore")
def called_for(name, inputs, mode):
    doubles, y = np.array([x.astype(np.float32) for x in inputs], float), rounded_to_odd(name, inputs)
    if name in GROWING:
        y = np.where(np.isfinite(y) & (abs(y) > LARGEST), GROWING[name](*doubles).clip(-1e300, 1e300), y)
    elif name in OVERFLOWS_FROM:
        y = np.where(np.isfinite(y) & (abs(y) > LARGEST) & (abs(doubles[0]) >= OVERFLOWS_FROM[name]), 1e300, y)
    dtype = inputs[0].dtype
    overflows = np.isfinite(y) & (
        abs(round_without_limit(y, dtype, mode)) > float(ml_dtypes.finfo(dtype).max)
    )
    is_invalid = np.isnan(y) & ~np.isnan(doubles).any(axis=0)
    return (
        INVALID * is_invalid
        + DIVIDE * (np.isinf(y) & np.isfinite(doubles).all(axis=0))
        + OVERFLOW * overflows
    )


@pytest.mark.parametrize("dtype", WIDE_TYPES[1:] + BYTE_TYPES)
def test_every_input_of_the_small_types(dtype):
    for name in UNARY + BINARY:
        inputs = arguments(name, dtype)
        for mode, module in MODULES.items():
            ufunc, expected = getattr(module, name), called_for(name, inputs, mode)
            assert raised(ufunc, *inputs) == np.bitwise_or.reduce(expected), (name, mode)
            for flag in np.unique(expected):
                assert raised(ufunc, *(x[expected == flag] for x in inputs)) == flag, (name, mode)
            # Alone, the inputs on both sides of each change.
            changes = np.flatnonzero(np.diff(expected))
            changes = changes[:: 1 + len(changes) // 50]
            for index in [*changes, *(changes + 1)]:
                assert raised(ufunc, *(x[index] for x in inputs)) == expected[index], (name, mode, index)


@pytest.mark.parametrize("name", UNARY)
def test_float32_spread_over_all_encodings(name):
    x = np.arange(0, 1 << 32, 1 << 13).astype(np.uint32).view(np.float32)
    expected = called_for(name, [x], "toward_zero")
    assert raised(getattr(progmath.toward_zero, name), x) == np.bitwise_or.reduce(expected)
    for flag in np.unique(expected):
        assert raised(getattr(progmath.toward_zero, name), x[expected == flag]) == flag


@pytest.mark.parametrize(
    ("name", "threshold"),
    [
        ("exp", 88.72284),
        ("exp2", 128),
        ("exp10", 38.53184),
        ("expm1", 88.72284),
        ("cosh", 89.41599),
        ("sinh", -89.41599),
    ],
)
def test_float32_at_the_threshold_of_overflow(name, threshold):
    near = (np.float32(threshold).view(np.int32) + np.arange(-4, 5, dtype=np.int32)).view(np.float32)
    y = abs(GROWING[name](near.astype(float)))
    assert y[0] < LARGEST and y[-1] > 2.0**128 and not ((y > LARGEST) & (y < 2.0**128)).any()
    for module in MODULES.values():
        assert [raised(getattr(module, name), x) for x in near] == list(OVERFLOW * (y >= 2.0**128))


@pytest.mark.parametrize("name", OVERFLOWS_FROM)
def test_toward_zero_overflows_from_the_threshold_of_the_list(name):
    ufunc, least = getattr(progmath.toward_zero, name), np.float32(OVERFLOWS_FROM[name])
    assert [raised(ufunc, np.nextafter(least, np.float32(0))), raised(ufunc, least)] == [0, OVERFLOW]


def test_no_other_function_of_one_argument_passes_the_largest_float32_by_much():
    x = np.arange(0, 1 << 32, 4099).astype(np.uint32).view(np.float32)
    x = np.concatenate([x, [LARGEST, -LARGEST]])
    with np.errstate(all="ignore"):
        overflowing = {name for name in UNARY if raised(getattr(progmath, name), x) & OVERFLOW}
    assert overflowing == set(OVERFLOWS_FROM) >= set(GROWING) - set(BINARY)


@pytest.mark.parametrize(
    ("name", "a", "b", "above_largest"),
    [
        # The last number is the distance in ulps, of which there is one to 2^128.
        ("hypot", LARGEST, 2.0**116, 0.5),
        ("hypot", LARGEST, 1.3 * 2.0**116, 0.845),
        ("hypot", LARGEST, 1.5 * 2.0**116, 1.125),
        ("power", 2, 128, 1),
        ("power", -(2.0**64), 2, 1),
        ("power", 803.297, 13.264538, 0.89),
    ],
)
def test_two_arguments_between_the_largest_value_and_the_limit(name, a, b, above_largest):
    inputs = np.float32([a, b])
    assert (GROWING[name](*inputs.astype(float)) - float(LARGEST)) / 2.0**104 == pytest.approx(
        above_largest, abs=0.01
    )
    assert raised(getattr(progmath.up, name), *inputs) == OVERFLOW
    for module in (progmath.down, progmath.toward_zero):
        assert raised(getattr(module, name), *inputs) == OVERFLOW * (above_largest >= 1)


@pytest.mark.parametrize("dtype", WIDE_TYPES)
@pytest.mark.parametrize(
    ("name", "inputs", "expected"),
    [
        ("exp", [-np.inf], 0),
        ("exp", [-1000], 0),
        ("exp", [np.inf], 0),
        ("exp", [np.nan], 0),
        ("exp", [1000], OVERFLOW),
        ("log", [-0.0], DIVIDE),
        ("log", [-1], INVALID),
        ("arctanh", [1], DIVIDE),
        ("tanpi", [0.5], DIVIDE),
        ("gamma", [-0.0], DIVIDE),
        ("gamma", [-3], INVALID),
        ("gamma", [40], OVERFLOW),
        ("gammaln", [-3], DIVIDE),
        ("sin_cos", [np.inf], INVALID),
        ("power", [0, -1], DIVIDE),
        ("power", [0, -np.inf], 0),
        ("power", [-1, 0.5], INVALID),
        ("power", [-1000, 101], OVERFLOW),
        ("hypot", [np.inf, np.nan], 0),
    ],
)
def test_one_element_among_many(dtype, name, inputs, expected):
    for module in MODULES.values():
        for place in (0, 2047, 2048, 4999):
            arrays = np.full((len(inputs), 5000), 0.25, dtype)
            arrays[:, place] = inputs
            ufunc = getattr(module, name)
            assert raised(ufunc, *arrays) == expected
            assert raised(ufunc, *arrays[:, ::-1]) == expected
            out = tuple(np.empty((ufunc.nout, 5000), dtype))
            assert raised(ufunc, *arrays, out=out, where=np.arange(5000) != place) == 0
            assert raised(ufunc, *arrays, out=(arrays[0], *out[1:])) == expected


@pytest.mark.parametrize("dtype", WIDE_TYPES)
@pytest.mark.parametrize(("name", "pole"), [("gamma", 0), ("gammaln", -2)])
def test_a_pole_and_an_overflow_in_one_call(dtype, name, pole):
    x = np.array([pole, ml_dtypes.finfo(dtype).max], dtype)
    assert raised(getattr(progmath, name), x) == raised(getattr(progmath, name), x[::-1]) == DIVIDE | OVERFLOW


def test_they_are_the_usual_warnings():
    with pytest.warns(RuntimeWarning, match="divide by zero encountered in log"):
        progmath.log(np.float32(0))
    with np.errstate(over="raise"), pytest.raises(FloatingPointError, match="overflow"):
        progmath.exp(np.float16(12))
