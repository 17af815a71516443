"""Single-swap search beside FasterPAM, as R's cluster package has it."""

import math
import random
import shutil
from pathlib import Path
from statistics import geometric_mean, mean

import common

FILES = ("rl1304", "pcb3038", "rl5934")
SIZES = (10, 200)
SEEDS = range(1, 6)

# Prints, for each seed, the CPU seconds inside pam and the cost of its medoids
# under TSPLIB's rounding, which locgap uses.  Asking for the clustering alone
# spares pam its silhouettes, so the medoids come from a second, untimed call.
PAM = """
library(cluster)
arguments <- commandArgs(TRUE)
lines <- readLines(arguments[1])
x <- as.matrix(read.table(text = grep("^ *[0-9]", lines, value = TRUE))[, 2:3])
k <- as.integer(arguments[2])
for (seed in as.integer(arguments[-(1:2)])) {
    set.seed(seed)
    spent <- system.time(pam(x, k, variant = "faster", cluster.only = TRUE))
    set.seed(seed)
    medoids <- pam(x, k, variant = "faster", keep.diss = FALSE)$medoids
    squares <- outer(x[, 1], medoids[, 1], "-")^2 +
        outer(x[, 2], medoids[, 2], "-")^2
    cat(spent[1] + spent[2], sum(floor(sqrt(apply(squares, 1, min)) + 0.5)),
        "\\n")
}
"""


def pam(bench: common.Bench, path: Path, k: int) -> tuple[float, float]:
    """R's mean time and cost."""
    script = bench.scratch / "pam.R"
    script.write_text(PAM)
    done = bench.time("Rscript", script, path, k, *SEEDS)
    if done.status != 0:
        raise SystemExit(f"Rscript failed:\n{done.err}")
    rows = [line.split() for line in done.out.splitlines()]
    return (mean(float(row[0]) for row in rows),
            mean(float(row[1]) for row in rows))


def search(bench: common.Bench, *words: common.Word) -> common.Run:
    done = bench.locgap("search", *words, "--threads", 1, "--json")
    if done.json()["locally_optimal"] is not True:
        raise SystemExit(f"search {words} proved no local optimum")
    return done


def ours(bench: common.Bench, *words: common.Word) -> tuple[float, float]:
    """The mean time of the whole process, and the mean cost."""
    runs = [search(bench, *words, "--seed", seed) for seed in SEEDS]
    return (mean(done.cpu for done in runs),
            mean(float(done.json()["cost"]) for done in runs))


def beside_pam(bench: common.Bench, folder: Path) -> None:
    rows: list[list[object]] = []
    ratios: list[list[float]] = []
    for name in FILES:
        for k in SIZES:
            path = folder / f"{name}.tsp"
            time, cost = pam(bench, path, k)
            row: list[object] = [name, k, 1000 * time, cost]
            ratios.append([])
            for options in ((), ("--kicks", "0")):
                own_time, own_cost = ours(bench, path, "--k", k, *options)
                ratios[-1] += [time / own_time, own_cost / cost]
                row += [1000 * own_time, time / own_time,
                        f"{own_cost / cost:.4f}"]
            rows.append(row)
    means = [geometric_mean(column) for column in zip(*ratios)]
    rows.append(["geometric mean", "", "", "", "", means[0], f"{means[1]:.4f}",
                 "", means[2], f"{means[3]:.4f}"])
    common.table("Search beside R's pam",
                 ["file", "k", "pam ms", "pam cost", "ms", "times as fast",
                  "cost / pam", "ms, no kicks", "times as fast", "cost / pam"],
                 rows)


def uniform_points(path: Path, count: int) -> Path:
    source = random.Random(1)
    side = math.isqrt(count)
    with path.open("w") as file:
        print("x,y", file=file)
        for _ in range(count):
            print(f"{side * source.random():.4f},{side * source.random():.4f}",
                  file=file)
    return path


def large(bench: common.Bench) -> None:
    points = uniform_points(bench.scratch / "uniform.csv", 100000)
    cases = [("100,000 uniform points", points, k) for k in (10, 100, 1000)]
    if bench.data:
        cases.insert(0, ("usa13509", bench.data / "tsplib/usa13509.tsp", 100))
    rows = []
    for name, path, k in cases:
        done = search(bench, path, "--k", k)
        rows.append([name, k, done.json()["steps"], done.cpu, done.megabytes])
    common.table("Search on large point sets",
                 ["instance", "k", "steps", "seconds", "peak MB"], rows)


def have_pam(bench: common.Bench) -> bool:
    return bool(shutil.which("Rscript")) and bench.time(
        "Rscript", "-e", "library(cluster)").status == 0


def run(bench: common.Bench) -> None:
    if bench.data and have_pam(bench):
        beside_pam(bench, bench.data / "tsplib")
    else:
        print("\nSkipped the comparison with pam: it needs LOCGAP_DATA and "
              "r-cran-cluster.")
    large(bench)
