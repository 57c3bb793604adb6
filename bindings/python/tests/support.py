"""What the tests share."""

import ml_dtypes
import numpy as np
import progmath
from progmath._ufuncs import BY_MODE

# In the order of the record's digests.
MODULES = {
    "nearest_even": progmath,
    "nearest_away": progmath.nearest_away,
    "toward_zero": progmath.toward_zero,
    "up": progmath.up,
    "down": progmath.down,
}
UFUNCS = BY_MODE["nearest_even"]
NAMES = [name for name, ufunc in UFUNCS.items() if ufunc.__name__.removesuffix("_cr") == name]
UNARY = [name for name in NAMES if UFUNCS[name].nargs == 2]
BINARY = [name for name in NAMES if UFUNCS[name].nin == 2]

WIDE_TYPES = [np.float32, np.float16, ml_dtypes.bfloat16]
BYTE_TYPES = [
    ml_dtypes.float8_e3m4,
    ml_dtypes.float8_e4m3,
    ml_dtypes.float8_e4m3fn,
    ml_dtypes.float8_e4m3fnuz,
    ml_dtypes.float8_e5m2,
    ml_dtypes.float8_e5m2fnuz,
    ml_dtypes.float6_e2m3fn,
    ml_dtypes.float6_e3m2fn,
    ml_dtypes.float4_e2m1fn,
]


def bits(values):
    values = np.asarray(values)
    return values.view(f"u{values.itemsize}")


def same(actual, expected):
    actual, expected = np.asarray(actual), np.asarray(expected)
    return actual.dtype == expected.dtype and np.array_equal(bits(actual), bits(expected))


def every_value(dtype):
    count = 1 << ml_dtypes.finfo(dtype).bits
    return np.arange(count).astype(f"u{np.dtype(dtype).itemsize}").view(dtype)


def arguments(name, dtype):
    """Every input; for two arguments of 16 bits, a grid with the special values in it."""
    values = every_value(dtype)
    if name not in BINARY:
        return [values]
    if len(values) > 256:
        largest = ml_dtypes.finfo(dtype).max
        special = np.array([0, 0.5, 1, 2, 3, largest, np.inf], np.float32)
        values = np.concatenate([values[::251], special.astype(dtype), (-special).astype(dtype)])
    return [grid.ravel() for grid in np.meshgrid(values, values)]


@np.errstate(all="ignore")
def rounded_to_odd(name, inputs):
    """A float64 that rounds as the true result does, in 16 bits or fewer: the middle of its float32 bounds."""
    singles = [x.astype(np.float32) for x in inputs]
    low, high = (getattr(mode, name)(*singles).astype(float) for mode in (progmath.down, progmath.up))
    low, high = (np.where(low != high, end.clip(-(2.0**128), 2.0**128), end) for end in (low, high))
    return (low + high) / 2


@np.errstate(all="ignore")
def round_without_limit(y, dtype, mode):
    """`y` at the precision of `dtype`, with no largest exponent."""
    info = ml_dtypes.finfo(dtype)
    ulp = np.maximum(np.ldexp(1.0, np.frexp(y)[1] - 1 - info.nmant), float(info.smallest_subnormal))
    to_integer = {
        "nearest_even": np.rint,
        "nearest_away": lambda n: np.trunc(n + np.copysign(0.5, n)),
        "toward_zero": np.trunc,
        "up": np.ceil,
        "down": np.floor,
    }
    return to_integer[mode](y / ulp) * ulp
