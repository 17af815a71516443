"""Runs the benchmarks: run.py BUILD_FOLDER [NAME...]."""

import importlib
import sys
import tempfile
from pathlib import Path

import common

NAMES = ["engine", "scaling", "search", "optimum"]


def main() -> None:
    build, *names = sys.argv[1:]
    for name in names:
        if name not in NAMES:
            raise SystemExit(f"'{name}' is not one of {', '.join(NAMES)}")
    data = common.data_folder()
    if data is None:
        print("LOCGAP_DATA is not set, so public files are skipped.")
    for name in names or NAMES:
        with tempfile.TemporaryDirectory() as scratch:
            bench = common.Bench(Path(build).resolve(), data, Path(scratch))
            importlib.import_module(name).run(bench)


if __name__ == "__main__":
    main()
