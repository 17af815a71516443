"""How time and memory grow when a job is ten times the usual size."""

import random
from typing import Callable

import common

Job = Callable[[common.Bench, int], common.Run]


def family(pattern: str, *options: str) -> Job:
    def job(bench: common.Bench, size: int) -> common.Run:
        bench.locgap("generate", *pattern.format(size).split(), "-o", "x.lg")
        return bench.locgap("verify", "x.lg", *options)
    return job


def generate(bench: common.Bench, size: int) -> common.Run:
    return bench.locgap("generate", "red-blue", "p=2", f"l={size}")


def write_points(bench: common.Bench, size: int) -> None:
    chance = random.Random(size)
    rows = (f"{chance.randrange(10**5)},{chance.randrange(10**5)}\n"
            for _ in range(size))
    (bench.scratch / "x.csv").write_text("x,y\n" + "".join(rows))


def convert(bench: common.Bench, size: int) -> common.Run:
    write_points(bench, size)
    return bench.locgap("convert", "x.csv", "--k", 10, "-o", "x.lg")


def search(bench: common.Bench, size: int) -> common.Run:
    write_points(bench, size)
    return bench.locgap("search", "x.csv", "--k", 100, "--round", "nearest")


# The job, its usual size, and how much more work ten times that size is.
JOBS: list[tuple[str, Job, int, int]] = [
    ("`generate red-blue p=2 l=N`", generate, 5000, 10),
    ("`convert`, N points", convert, 50000, 10),
    ("`verify`, torus e=3 n=N", family("torus e=3 n={}"), 12, 100),
    ("`verify`, k-facility p=3 q=7 u=N",
     family("k-facility p=3 q=7 u={}"), 40, 100),
    ("`verify`, red-blue p=2 l=N", family("red-blue p=2 l={}"), 100, 100),
    ("`search`, N points, k = 100", search, 5000, 100),
]


def run(bench: common.Bench) -> None:
    rows: list[list[object]] = []
    for label, job, size, growth in JOBS:
        usual, large = job(bench, size), job(bench, 10 * size)
        rows.append([label, size, usual.cpu, large.cpu, large.cpu / usual.cpu,
                     large.megabytes / usual.megabytes, growth])
    common.table("At ten times the size",
                 ["job", "N", "at N (s)", "at 10 N (s)", "time ratio",
                  "memory ratio", "ratio of the work"], rows)
