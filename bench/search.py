"""Single-swap search beside FasterPAM, as R's cluster package has it."""

import json
import math
import os
import random
import shutil
import subprocess
from pathlib import Path
from statistics import geometric_mean, mean

import common

FILES = ("rl1304", "pcb3038", "rl5934")
SIZES = (10, 200)
SEEDS = range(1, 6)
Case = tuple[Path, int]

# Prints, for each seed, the CPU seconds inside pam, first as it is usually
# called and then without its silhouettes and summaries; and the cost of its
# medoids under TSPLIB's rounding, which locgap uses.
PAM = """
library(cluster)
arguments <- commandArgs(TRUE)
lines <- readLines(arguments[1])
x <- as.matrix(read.table(text = grep("^ *[0-9]", lines, value = TRUE))[, 2:3])
k <- as.integer(arguments[2])
cpu <- function(call) sum(system.time(call)[1:2])
for (seed in as.integer(arguments[-(1:2)])) {
    set.seed(seed)
    usual <- cpu(medoids <- pam(x, k, variant = "faster")$medoids)
    set.seed(seed)
    bare <- cpu(pam(x, k, variant = "faster", cluster.only = TRUE))
    squares <- outer(x[, 1], medoids[, 1], "-")^2 +
        outer(x[, 2], medoids[, 2], "-")^2
    cost <- sum(floor(sqrt(apply(squares, 1, min)) + 0.5))
    cat(usual, bare, cost, "\\n")
}
"""


def pam(bench: common.Bench, path: Path, k: int) -> list[float]:
    """The means of what PAM prints."""
    script = bench.scratch / "pam.R"
    script.write_text(PAM)
    done = bench.time("Rscript", script, path, k, *SEEDS)
    if done.status != 0:
        raise SystemExit(f"Rscript failed:\n{done.err}")
    rows = [map(float, line.split()) for line in done.out.splitlines()]
    return [mean(column) for column in zip(*rows)]


def search(bench: common.Bench, *words: common.Word) -> tuple[float, float]:
    """The CPU seconds of one whole process, and its cost.  Starting it through
    GNU time would add a third to the shortest runs."""
    command = [bench.build / "locgap", "search", *words, "--threads", 1,
               "--json"]
    with subprocess.Popen(list(map(str, command)),
                          stdout=subprocess.PIPE) as child:
        assert child.stdout
        result = json.load(child.stdout)
        usage = os.wait4(child.pid, 0)[2]
    if result["locally_optimal"] is not True:
        raise SystemExit(f"search {words} proved no local optimum")
    return usage.ru_utime + usage.ru_stime, float(result["cost"])


def compare(title: str, bench: common.Bench, pams: dict[Case, list[float]],
            *options: common.Word) -> None:
    rows: list[list[object]] = []
    ratios = []
    for (path, k), (usual, bare, cost) in pams.items():
        runs = [search(bench, path, "--k", k, "--seed", seed, *options)
                for seed in SEEDS]
        time, own_cost = (mean(column) for column in zip(*runs))
        ratios.append((usual / time, bare / time, own_cost / cost))
        rows.append([path.stem, k, 1000 * time, 1000 * usual, usual / time,
                     1000 * bare, bare / time, own_cost, cost,
                     f"{own_cost / cost:.4f}"])
    usual, bare, cost = (geometric_mean(column) for column in zip(*ratios))
    rows.append(["geometric mean", "", "", "", usual, "", bare, "", "",
                 f"{cost:.4f}"])
    common.table(title,
                 ["file", "k", "locgap ms", "pam ms", "times as fast",
                  "pam ms, cluster.only", "times as fast", "locgap cost",
                  "pam cost", "cost ratio"], rows)


def beside_pam(bench: common.Bench, folder: Path) -> None:
    cases = [(folder / f"{name}.tsp", k) for name in FILES for k in SIZES]
    pams = {case: pam(bench, *case) for case in cases}
    compare("Search beside R's pam", bench, pams)
    compare("The same with --kicks 0", bench, pams, "--kicks", 0)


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
        done = bench.locgap("search", path, "--k", k, "--threads", 1, "--json")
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
