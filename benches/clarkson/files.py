"""Times the example `solve` and HiGHS from a large file to its answer, with their peak memory.

It runs on Linux, in a checkout, and needs `highspy`. An argument sets the number of rows.
"""

import json
import math
import os
import random
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import NamedTuple

VARIABLES = 8
# Each solver counts its best turn, since a shared machine has slow spells.
TURNS = 3
TIME_LIMIT = 0.1

# Only its reading and its solving are timed, and not the start of Python.
HIGHS = """
import highspy, sys, time
solver = highspy.Highs()
solver.setOptionValue("output_flag", False)
solver.setOptionValue("presolve", sys.argv[2])
start = time.perf_counter()
solver.readModel(sys.argv[1])
solver.run()
print(time.perf_counter() - start, solver.getObjectiveValue())
"""


class Run(NamedTuple):
    seconds: float
    peak_bytes: int
    objective: float


def planes(rows: int, digits: int) -> Iterator[list[str]]:
    """The objective and then each row: a plane that touches the unit sphere, with its offset last.

    They are made anew for each use, since a child's peak memory starts from that of this process.
    """
    generator = random.Random(1)
    for _ in range(1 + rows):
        normal = [generator.uniform(-1, 1) for _ in range(VARIABLES)]
        yield [f"{number:.{digits}g}" for number in [*normal, math.hypot(*normal)]]


def lp_lines(rows: int, digits: int) -> Iterator[str]:
    for index, (*normal, offset) in enumerate(planes(rows, digits)):
        terms = " ".join(f"{'' if a[0] == '-' else '+'}{a} x{j}" for j, a in enumerate(normal))
        yield f" r{index}: {terms} <= {offset}" if index else f"Minimize\n r0: {terms}\nSubject To"
    yield from ["Bounds", *(f" x{j} free" for j in range(VARIABLES)), "End"]


def mps_lines(rows: int, digits: int) -> Iterator[str]:
    yield "NAME planes\nROWS\n N r0"
    yield from (f" L r{index + 1}" for index in range(rows))
    yield "COLUMNS"
    for j in range(VARIABLES):
        yield from (f" x{j} r{index} {row[j]}" for index, row in enumerate(planes(rows, digits)))
    yield "RHS"
    yield from (f" rhs r{index} {row[-1]}" for index, row in enumerate(planes(rows, digits)) if index)
    yield from ["BOUNDS", *(f" FR bnd x{j}" for j in range(VARIABLES)), "ENDATA"]


def measure(*command: str | Path) -> tuple[float, int, str]:
    """The seconds, the peak memory in bytes, and the output."""
    start = time.perf_counter()
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as child:
        assert child.stdout
        output = child.stdout.read()
        usage = os.wait4(child.pid, 0)[2]
    return time.perf_counter() - start, 1024 * usage.ru_maxrss, output


def ours(solve: Path, file: Path) -> Run:
    seconds, peak_bytes, output = measure(solve, "--json", file)
    return Run(seconds, peak_bytes, json.loads(output)["objective"]["rounded"])


def highs(file: Path, presolve: str) -> Run:
    _, peak_bytes, output = measure(sys.executable, "-c", HIGHS, file, presolve)
    if not output:
        sys.exit("HiGHS did not run; `pip install highspy` adds it")
    seconds, objective = map(float, output.split())
    return Run(seconds, peak_bytes, objective)


def build() -> Path:
    command = "cargo build --quiet --release -p clarkson --example solve --message-format=json"
    messages = subprocess.check_output(command.split(), cwd=Path(__file__).parent).splitlines()
    return next(Path(path) for line in messages if (path := json.loads(line).get("executable")))


def compare(solve: Path, file: Path) -> str:
    turns = [(ours(solve, file), highs(file, "on"), highs(file, "off")) for _ in range(TURNS)]
    mine, theirs = min(turn[0] for turn in turns), min(run for turn in turns for run in turn[1:])
    if not math.isclose(mine.objective, theirs.objective, rel_tol=1e-6):
        sys.exit(f"HiGHS finds {theirs.objective}, and not {mine.objective}")
    stopped = measure(solve, "--time-limit", str(TIME_LIMIT), file)[0]
    size = file.stat().st_size
    return (
        f"{size / 1e6:.0f} | {mine.seconds:.2f} | {theirs.seconds:.1f} | {theirs.seconds / mine.seconds:.1f} | "
        f"{mine.peak_bytes / size:.1f} | {theirs.peak_bytes / size:.1f} | {stopped:.3f}"
    )


def main() -> None:
    rows, solve = int(sys.argv[1]) if sys.argv[1:] else 10**6, build()
    formats: list[tuple[str, Callable[[int, int], Iterator[str]]]] = [("LP", lp_lines), ("MPS", mps_lines)]
    print(
        "| format | digits | MB | solve, s | HiGHS, s | times as fast | memory / file | HiGHS's | "
        f"with a limit of {TIME_LIMIT} s |\n{'|---' * 9}|"
    )
    for name, lines in formats:
        for digits in [9, 17]:
            with tempfile.TemporaryDirectory() as directory:
                file = Path(directory, f"planes.{name.lower()}")
                with file.open("w") as text:
                    text.writelines(f"{line}\n" for line in lines(rows, digits))
                print(f"| {name} | {digits} | {compare(solve, file)} |", flush=True)


if __name__ == "__main__":
    main()
