"""Solve an MPS file written by locgap with HiGHS, through SciPy.

Usage: highs.py FILE CAP.  Prints the CPU seconds spent before solving, then
the objective, unless it is killed after CAP more seconds.
"""
import importlib
import math
import resource
import sys
import time
from typing import Any


def read(path: str) -> dict[str, Any]:
    """The arguments of scipy.optimize.milp."""
    rows: dict[str, int] = {}
    columns: dict[str, int] = {}
    senses: list[str] = []
    entries: list[tuple[int, int, float]] = []
    sides: dict[int, float] = {}
    section = ""
    with open(path, encoding="ascii") as lines:
        for line in lines:
            words = line.split()
            pairs = zip(words[1::2], words[2::2])
            if not line.startswith(" "):
                section = words[0]
            elif section == "ROWS":
                rows[words[1]] = len(senses)
                senses.append(words[0])
            elif section == "COLUMNS":
                column = columns.setdefault(words[0], len(columns))
                entries += [(rows[r], column, float(v)) for r, v in pairs]
            elif section == "RHS":
                sides.update((rows[r], float(v)) for r, v in pairs)
    at_row, at_column, values = zip(*entries)
    matrix = importlib.import_module("scipy.sparse").csr_matrix(
        (values, (at_row, at_column)), shape=(len(rows), len(columns)))
    low = [-math.inf if sense == "L" else sides.get(row, 0)
           for row, sense in enumerate(senses)]
    high = [math.inf if sense == "G" else sides.get(row, 0)
            for row, sense in enumerate(senses)]
    return {"c": matrix[0].toarray()[0],
            "constraints": (matrix[1:], low[1:], high[1:]),
            "integrality": [int(name.startswith("y")) for name in columns],
            "bounds": (0, 1)}


def main() -> None:
    milp = importlib.import_module("scipy.optimize").milp
    model = read(sys.argv[1])
    start = time.process_time()
    print(f"read in {start}", flush=True)
    cap = math.ceil(start + float(sys.argv[2]))
    resource.setrlimit(resource.RLIMIT_CPU, (cap, cap))
    result = milp(**model, options={"mip_rel_gap": 0})
    print(f"objective {result.fun}")


if __name__ == "__main__":
    main()
