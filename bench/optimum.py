"""Proved optima of the public files, and three solvers that give no proof.

LOCGAP_PEER_CAP sets the CPU seconds allowed to each run of a peer.
"""

import csv
import os
import re
import shutil
import signal
import sys
from fractions import Fraction
from pathlib import Path
from typing import Optional

import common

CAP = int(os.environ.get("LOCGAP_PEER_CAP", "30"))
FOLDERS = ["orlib-pmed", "orlib-uncap", "ufllib-m", "ufllib-bildekrarup",
           "ufllib-galvaoraggi", "ufllib-euclid", "ufllib-gapa"]
OBJECTIVES = {"glpsol": r"(?s).*mip = +(\S+).*INTEGER OPTIMAL",
              "CBC": r"Objective value: +(\S+)",
              "HiGHS": r"objective (\S+)"}


def published(folder: Path) -> list[dict[str, str]]:
    with open(folder / "optima.tsv", encoding="utf-8") as lines:
        return list(csv.DictReader(lines, delimiter="\t"))


def prove(bench: common.Bench, optimum: str,
          *words: common.Word) -> tuple[common.Run, common.Run]:
    """Solves and checks on one thread, and insists on the given optimum."""
    solved = bench.locgap("optimum", *words, "--json", "--threads", 1,
                          "--certificate", "proof")
    if Fraction(solved.json()["cost"]) != Fraction(optimum):
        raise SystemExit(f"{words}: {solved.json()['cost']}, not {optimum}")
    return solved, bench.check("proof")


def public_files(bench: common.Bench, data: Path) -> None:
    rows = []
    for folder in FOLDERS:
        runs = {}
        for row in published(data / folder):
            # Printed optima are rounded; the published solutions' costs not.
            optimum = row.get("recomputed_cost_of_opt_assignment")
            runs[row["file"]] = prove(bench, optimum or row["optimum"],
                                      data / folder / row["file"])
        slowest = max(runs, key=lambda name: runs[name][0].cpu)
        rows.append([folder, len(runs), sum(s.cpu for s, _ in runs.values()),
                     slowest, runs[slowest][0].cpu,
                     max(c.cpu for _, c in runs.values())])
    common.table("Optima of the public files, with certificates",
                 ["set", "files", "total s", "slowest", "its s",
                  "longest check s"], rows)


def rl1304(bench: common.Bench, data: Path) -> None:
    rows = []
    for row in published(data / "tsplib"):
        if row["file"] == "rl1304.tsp":
            solved, checked = prove(bench, row["optimum"],
                                    data / "tsplib" / row["file"],
                                    "--round", "floor", "--k", row["k"])
            rows.append([row["k"], row["optimum"], solved.json()["nodes"],
                         solved.cpu, checked.cpu, row["published_benders_s"],
                         row["published_zebra_s"]])
    common.table("rl1304, beside times published for another machine",
                 ["k", "optimum", "nodes", "proof s", "check s",
                  "published Benders s", "published Zebra s"], rows)


def find_peers(bench: common.Bench) -> dict[str, list[common.Word]]:
    """The commands that solve model.mps, for the solvers that are here."""
    peers: dict[str, list[common.Word]] = {}
    if shutil.which("glpsol"):
        peers["glpsol"] = ["glpsol", "--freemps", "model.mps"]
    if shutil.which("cbc"):
        peers["CBC"] = ["cbc", "model.mps", "solve"]
    for python in (sys.executable, "/usr/bin/python3"):
        if bench.time(python, "-c", "import scipy.optimize").status == 0:
            script = Path(__file__).resolve().with_name("highs.py")
            peers["HiGHS"] = [python, script, "model.mps", CAP]
    for name in sorted(OBJECTIVES.keys() - peers.keys()):
        print(f"{name} is not installed, so it is skipped.")
    return peers


def ask(bench: common.Bench, peer: str, words: list[common.Word], optimum: str,
        cap: Optional[int]) -> tuple[float, bool]:
    """The peer's CPU seconds, and whether the cap ended it."""
    run = bench.time(*words, cap=cap)
    reading = re.search(r"read in (\S+)", run.out) if peer == "HiGHS" else None
    seconds = run.cpu - (float(reading[1]) if reading else 0)
    if run.status == 128 + signal.SIGKILL:
        return seconds, True
    found = re.search(OBJECTIVES[peer], run.out)
    if not found or abs(float(found[1]) - Fraction(optimum)) > 1e-3:
        raise SystemExit(f"{peer} did not find {optimum}:\n{run.out[-500:]}")
    return seconds, False


def against_peers(bench: common.Bench, data: Path) -> None:
    peers = find_peers(bench)
    times = {}
    for row in published(data / "orlib-pmed")[:15]:
        path = data / "orlib-pmed" / row["file"]
        bench.locgap("optimum", path, "--export", "model.mps")
        own, _ = prove(bench, row["optimum"], path)
        times[path.stem] = [(own.cpu, False)] + [
            # highs.py caps itself, so that reading the model is not counted.
            ask(bench, peer, words, row["optimum"],
                None if peer == "HiGHS" else CAP)
            for peer, words in peers.items()]
    rows: list[list[object]] = [
        [name, *(f"> {common.figure(s)}" if capped else s
                 for s, capped in runs)] for name, runs in times.items()]
    totals = [sum(s for s, _ in column) for column in zip(*times.values())]
    rows.append(["total, with capped runs as far as they got", *totals])
    rows.append(["times locgap's", *(total / totals[0] for total in totals)])
    common.table("CPU seconds against the textbook model",
                 ["file", "locgap", *peers], rows)


def colour(native: str, counts: tuple[int, int]) -> str:
    """Makes every third point red and the others blue."""
    lines = [f"{line} group={'blue' if number % 3 else 'red'}"
             if line.startswith("point ") else line
             for number, line in enumerate(native.splitlines())]
    return "\n".join(lines + [f"group red {counts[0]}",
                              f"group blue {counts[1]}\n"])


def coloured(bench: common.Bench, data: Path) -> None:
    if not shutil.which("cbc"):
        return
    rows = []
    for name, problem, counts in [("pmed6", "red-blue", (4, 1)),
                                  ("pmed6", "fair-median", (3, 1)),
                                  ("pmed7", "red-blue", (7, 3)),
                                  ("pmed7", "fair-median", (6, 2))]:
        native = bench.locgap("convert", data / "orlib-pmed" / f"{name}.txt",
                              "-o", "-").out
        (bench.scratch / "in.lg").write_text(colour(native, counts))
        words = ["optimum", "in.lg", "--problem", problem]
        solved = bench.locgap(*words, "--json", "--threads", 1)
        bench.locgap(*words, "--export", "model.mps")
        cost = solved.json()["cost"]
        rows.append([name, problem, cost, solved.cpu,
                     ask(bench, "CBC", ["cbc", "model.mps", "solve"], cost,
                         None)[0]])
    common.table("Coloured files, on which CBC finds the same optimum",
                 ["file", "problem", "optimum", "locgap s", "CBC s"], rows)


def run(bench: common.Bench) -> None:
    if bench.data:
        for part in (public_files, rl1304, coloured, against_peers):
            part(bench, bench.data)
