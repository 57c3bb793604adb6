"""Solves with HiGHS the rows that the benchmark writes to standard input.

The arguments are the number of variables, and `at-once` or `in-rounds`. Prints the median seconds of
the best setting tried, and the objective.
"""

import statistics
import sys
import time
from collections.abc import Callable
from functools import partial

import highspy
import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Timed = tuple[float, float]

# HiGHS's own tolerance for a row.
TOLERANCE = 1e-7
# It keeps the first rounds bounded, and is far from the optimum.
BOX = 1e3

dimension = int(sys.argv[1])
numbers = np.frombuffer(sys.stdin.buffer.read(), dtype="<f8")
objective, table = numbers[:dimension], numbers[dimension:].reshape(-1, dimension + 1)
normals, offsets = table[:, :-1].copy(), table[:, -1].copy()
columns = np.arange(dimension, dtype=np.int32)


def new_solver(limit: float, presolve: str) -> highspy.Highs:
    solver = highspy.Highs()
    solver.setOptionValue("output_flag", False)
    solver.setOptionValue("presolve", presolve)
    solver.addVars(dimension, np.full(dimension, -limit), np.full(dimension, limit))
    solver.changeColsCost(dimension, columns, -objective)
    return solver


def add_rows(solver: highspy.Highs, rows: Floats, highs: Floats) -> None:
    count = len(rows)
    starts = np.arange(count, dtype=np.int32) * dimension
    solver.addRows(
        count, np.full(count, -np.inf), highs,
        count * dimension, starts, np.tile(columns, count), rows.ravel(),
    )


def at_once(presolve: str) -> Timed:
    solver = new_solver(np.inf, presolve)
    add_rows(solver, normals, offsets)
    start = time.perf_counter()
    solver.run()
    return time.perf_counter() - start, -solver.getObjectiveValue()


def in_rounds(batch: int) -> Timed:
    """Each round adds the `batch` most violated rows, and goes on from the last basis."""
    solver = new_solver(BOX, "off")
    start = time.perf_counter()
    x = BOX * np.sign(objective)
    while True:
        excess = normals @ x - offsets
        violated = np.flatnonzero(excess > 2 * TOLERANCE)
        if len(violated) == 0:
            return time.perf_counter() - start, -solver.getObjectiveValue()
        if len(violated) > batch:
            violated = violated[np.argpartition(excess[violated], -batch)[-batch:]]
        add_rows(solver, normals[violated], offsets[violated])
        solver.run()
        x = np.array(solver.getSolution().col_value)


def median(solve: Callable[[], Timed]) -> Timed:
    runs = [solve()]
    while len(runs) < 15 and sum(seconds for seconds, _ in runs) < 0.3:
        runs.append(solve())
    return statistics.median(seconds for seconds, _ in runs), runs[0][1]


settings = {
    "at-once": [partial(at_once, presolve) for presolve in ["on", "off"]],
    "in-rounds": [partial(in_rounds, each * dimension) for each in [1, 2, 4, 8, 16]],
}
print(*min(median(solve) for solve in settings[sys.argv[2]]))
