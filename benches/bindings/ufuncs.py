"""Times our ufuncs and NumPy's for `python.rs`. Each request is a line, and so is its answer."""

import math
import sys
import timeit
from typing import Any

import ml_dtypes
import numpy as np
import progmath
from numpy.typing import NDArray

TYPES = {"float64": np.float64, "float32": np.float32, "float16": np.float16, "bfloat16": ml_dtypes.bfloat16}


class Subject:
    """One function in one type, with its inputs."""

    def __init__(self, name: str, dtype: str, length: int) -> None:
        self.ours: np.ufunc = getattr(progmath, name)
        self.numpy: np.ufunc | None = getattr(np, name, None)
        sent = np.dtype(np.float64 if dtype == "float64" else np.float32)
        arrays = (np.frombuffer(sys.stdin.buffer.read(sent.itemsize * length), sent) for _ in range(self.ours.nin))
        self.inputs = [x.astype(TYPES[dtype]) for x in arrays]
        self.out = np.empty_like(self.inputs[0])

    def nanoseconds(self, ufunc: np.ufunc | None, calls: int, *out: NDArray[Any]) -> float:
        """For an element, in the second of two turns."""
        if ufunc is None:
            return math.nan
        arguments = (*self.inputs, *out)
        seconds = timeit.repeat("f(*x)", globals={"f": ufunc, "x": arguments}, number=calls, repeat=2)
        return seconds[1] * 1e9 / (calls * self.out.size)

    def times(self, calls: int) -> list[float]:
        return [
            self.nanoseconds(self.ours, calls, self.out),
            self.nanoseconds(self.ours, calls),
            self.nanoseconds(self.numpy, calls, self.out),
        ]

    def wrong(self) -> list[float]:
        """How many of the timed inputs NumPy gets wrong, and their number. In 16 bits, a function of one
        argument takes every input instead."""
        if self.numpy is None:
            return [math.nan, math.nan]
        inputs = self.inputs
        if self.out.itemsize == 2 and len(inputs) == 1:
            inputs = [np.arange(1 << 16, dtype=np.uint16).view(self.out.dtype)]
        right, theirs = (ufunc(*inputs).astype(np.float64) for ufunc in (self.ours, self.numpy))
        differs = (right.view(np.uint64) != theirs.view(np.uint64)) & ~(np.isnan(right) & np.isnan(theirs))
        return [differs.sum(), right.size]


def main() -> None:
    np.seterr(all="ignore")
    for line in sys.stdin.buffer:
        match line.decode().split():
            case ["load", name, dtype, length]:
                subject = Subject(name, dtype, int(length))
                print(flush=True)
            case ["time", calls]:
                print(*subject.times(int(calls)), flush=True)
            case _:
                print(*subject.wrong(), flush=True)


if __name__ == "__main__":
    main()
