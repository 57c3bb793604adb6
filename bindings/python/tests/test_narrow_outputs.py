"""An `out=` that cannot hold the loop's results gets them rounded once, in the ufunc's mode."""

import itertools

import ml_dtypes
import numpy as np
import pandas as pd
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
    round_without_limit,
    rounded_to_odd,
    same,
)

SMALL_TYPES = WIDE_TYPES[1:] + BYTE_TYPES
X = np.random.default_rng(1).uniform(0.5, 3, 3000).astype(np.float32)
with_methods = pytest.mark.skipif(not hasattr(np.exp, "__dict__"), reason="the methods need NumPy 2.2")


def into(dtype, ufunc, /, *inputs, **options):
    outs = tuple(np.zeros(np.broadcast(*inputs).shape, dtype) for _ in range(ufunc.nout))
    result = ufunc(*inputs, out=outs, **options)
    assert result is outs[0] if ufunc.nout == 1 else all(a is b for a, b in zip(result, outs))
    return result


def expected(name, inputs, dtype, mode):
    """Where the result is in range."""
    return round_without_limit(rounded_to_odd(name, inputs), dtype, mode).astype(dtype)


@pytest.mark.parametrize("dtype", SMALL_TYPES)
@np.errstate(all="ignore")
def test_inputs_of_the_output_type_give_its_own_results(dtype):
    """So overflow, NaN, the signs of zeros and exact ties are as in that type's loop."""
    for name, module in itertools.product(NAMES, MODULES.values()):
        ufunc, inputs = getattr(module, name), [x[:: 1 + 2 * (len(x) // 9000)] for x in arguments(name, dtype)]
        singles = [x.astype(np.float32) for x in inputs]
        assert same(into(dtype, ufunc, *singles), ufunc(*inputs)), ufunc


@pytest.mark.parametrize("dtype", WIDE_TYPES[1:])
@np.errstate(all="ignore")
def test_float32_inputs_are_rounded_once(dtype):
    x = np.arange(0x3F00_0000, 0x3F80_0000, dtype=np.uint32).view(np.float32)
    # A sample, and the inputs for which exp in float32 may give a tie.
    x = np.concatenate([x[::499], x[bits(progmath.exp(x)) % 4096 == 0]])
    assert not same(progmath.exp(x).astype(dtype), expected("exp", [x], dtype, "nearest_even"))
    for name, (mode, module) in itertools.product(["exp", "log", "gelu", *BINARY], MODULES.items()):
        inputs = [x] if name in UNARY else [x, x[::-1]]
        assert same(into(dtype, getattr(module, name), *inputs), expected(name, inputs, dtype, mode))


def test_one_small_type_into_another():
    for source, target in [(np.float16, ml_dtypes.bfloat16), (ml_dtypes.bfloat16, ml_dtypes.float8_e5m2)]:
        x = X.astype(source)
        for mode, module in MODULES.items():
            assert same(into(target, module.exp, x, casting="unsafe"), expected("exp", [x], target, mode))
        # The number is still rounded to the type of the array.
        powers = into(target, progmath.up.power, x, 2.2, casting="unsafe")
        assert same(powers, expected("power", [x, np.array(2.2, source)], target, "up"))


def test_a_wider_output_gets_the_loops_results():
    x = X.astype(ml_dtypes.float8_e5m2)
    for dtype in (np.float16, np.float32, np.float64):
        assert same(into(dtype, progmath.up.exp, x), progmath.up.exp(x).astype(dtype))


def test_every_way_to_give_the_output():
    up, want = progmath.up, expected("exp", [X], np.float16, "up")
    calls = [
        lambda out: up.exp(X, out),
        lambda out: up.exp(X, out=out),
        lambda out: up.exp.__call__(list(X), out=out),
        lambda out: up.exp(X.astype(float), out=out, dtype=np.float32),
        lambda out: up.exp(X, out=out, signature="f->f"),
        lambda out: up.exp(pd.Series(X), out=out),
    ]
    for call, order in itertools.product(calls, "<>"):
        out = np.zeros(2 * len(X), f"{order}f2")[::2]
        call(out)
        assert same(out.astype(np.float16), want)
    halves = X.astype(np.float16)
    assert same(into(np.float16, up.exp, halves, **{"".join("dtype"): np.float32}), up.exp(halves))
    assert same(into(np.float16, up.exp, X, where=X > 1), np.where(X > 1, want, np.float16(0)))
    sines, cosines = up.sin_cos(X, np.zeros(len(X), np.float16))
    assert same(sines, expected("sin", [X], np.float16, "up")) and same(cosines, up.cos(X))


def test_numpy_still_judges_the_call():
    out = np.zeros(len(X), np.float16)
    with pytest.raises(TypeError, match="safe"):
        progmath.exp(X, out=out, casting="safe")
    with pytest.raises(TypeError, match="not float64"):
        progmath.gelu(X.astype(float), out=out)
    with pytest.raises(TypeError, match="positional and keyword"):
        progmath.exp(X, out, out=out)
    with pytest.raises(TypeError, match="cannot round correctly to float8_e8m0fnu"):
        into(ml_dtypes.float8_e8m0fnu, progmath.exp, X, casting="unsafe")
    assert not out.any()


def test_warnings_are_those_of_the_output_type():
    with pytest.warns(RuntimeWarning, match="overflow encountered in exp_down"):
        assert into(np.float16, progmath.down.exp, np.float32([11.1])) == 65504
    assert into(np.float16, progmath.down.exp, np.float32([11.09])) == 65504
    with pytest.warns(RuntimeWarning, match="divide"):
        into(np.float16, progmath.log, np.float32([0]))


@with_methods
def test_outer_and_at():
    a, b = X[:50].astype(np.float16), X[50:100]
    out = progmath.up.power.outer(a, b, out=np.zeros((50, 50), np.float16))
    assert same(out, expected("power", np.meshgrid(a, b, indexing="ij"), np.float16, "up"))
    changed = a.copy()
    progmath.up.power.at(changed, np.arange(50), b)
    assert same(changed, out.diagonal())


@with_methods
def test_a_fold_takes_its_result_to_the_output_in_the_mode():
    x, hypot = X.reshape(10, 300), progmath.up.hypot
    for fold in [
        lambda out=None: hypot.reduce(x, 0, None, out),
        lambda out=None: hypot.accumulate(array=x, out=out),
        lambda out=None: hypot.reduceat(x, [0, 4], out=out),
    ]:
        wide = fold()
        out = np.zeros(wide.shape, np.float16)
        assert fold(out) is out and same(out, round_without_limit(wide.astype(float), np.float16, "up").astype(np.float16))
    with pytest.raises(ValueError):
        hypot.reduce(x, out=np.zeros((2, 300), np.float16))
