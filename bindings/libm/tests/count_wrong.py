"""Counts the lines of program.cpp or vectors.c whose result is not that of the `cr_` function in the library named."""

import ctypes
import sys

library = ctypes.CDLL(sys.argv[1])
lines = wrong = 0
for line in sys.stdin:
    name, size, *numbers = line.split()
    a, b, y = map(float.fromhex, numbers)
    suffix, kind = ("f", ctypes.c_float) if size == "4" else ("", ctypes.c_double)
    function = getattr(library, f"cr_{name}{suffix}")
    function.restype = kind
    lines += 1
    wrong += function(kind(a), kind(b)).hex() != y.hex()
assert lines > 10_000
print(wrong)
