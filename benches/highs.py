"""Solves with HiGHS the rows that benches/clarkson.rs writes to standard input.

Prints the seconds of the solve alone, and the objective.
"""

import sys
import time

import highspy
import numpy as np

dimension = int(sys.argv[1])
numbers = np.frombuffer(sys.stdin.buffer.read(), dtype="<f8")
objective, rows = numbers[:dimension], numbers[dimension:].reshape(-1, dimension + 1)
count, free = len(rows), np.full(dimension, np.inf)

solver = highspy.Highs()
solver.setOptionValue("output_flag", False)
solver.addVars(dimension, -free, free)
columns = np.arange(dimension, dtype=np.int32)
solver.changeColsCost(dimension, columns, -objective)
starts = np.arange(count, dtype=np.int32) * dimension
solver.addRows(
    count, np.full(count, -np.inf), rows[:, -1].copy(),
    count * dimension, starts, np.tile(columns, count), rows[:, :-1].ravel(),
)
start = time.perf_counter()
solver.run()
print(time.perf_counter() - start, -solver.getObjectiveValue())
