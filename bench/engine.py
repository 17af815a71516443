"""The neighbourhood engine, on disguised families and on public graphs."""

import random
from fractions import Fraction
from pathlib import Path

import common

Lines = list[list[str]]

FULL = ["red-blue p=4 l=1000", "k-facility p=3 q=7 u=200",
        "tower c=3 p=2 l=20", "tower c=4 p=1 l=10", "chain l=16 m=1000",
        "torus e=3 n=40"]
FIFTH = ["red-blue p=4 l=200", "k-facility p=3 q=7 u=40", "tower c=3 p=2 l=4",
         "tower c=4 p=1 l=2"]
SITES = ("facility", "client", "point", "node")


def generate(bench: common.Bench, family: str) -> Lines:
    """The statements of an instance, without comments or its `best` hint."""
    text = bench.locgap("generate", *family.split()).out
    lines = [line.split("#")[0].split() for line in text.splitlines()]
    return [words for words in lines
            if words and words[0] not in ("locgap", "best")]


def disguise(lines: Lines, path: Path) -> None:
    """Writes the instance with random names and in random order."""
    chance = random.Random(1)
    names = {words[1]: f"x{chance.getrandbits(60):x}"
             for words in lines if words[0] in SITES}
    renamed = [" ".join(words[:1] + [names.get(w, w) for w in words[1:]])
               for words in lines]
    chance.shuffle(renamed)
    path.write_text("\n".join(renamed) + "\n")


def join(lines: Lines) -> Lines:
    """Joins the separate pieces in a path, by edges of length 10^9."""
    root = {words[1]: words[1] for words in lines if words[0] in SITES}

    def find(site: str) -> str:
        while root[site] != site:
            root[site] = root[root[site]]
            site = root[site]
        return site

    for words in lines:
        if words[0] == "edge":
            root[find(words[1])] = find(words[2])
    pieces = [site for site in root if root[site] == site]
    return lines + [["edge", a, b, "1e9"] for a, b in zip(pieces, pieces[1:])]


def perturb(lines: Lines) -> Lines:
    """Lengthens by 10^-12 one spoke of a star of the smallest radius."""
    edges = [words for words in lines if words[0] == "edge"]
    on_leaves = {site for e in edges if e[3] == "0" for site in e[1:3]}
    spoke = min((e for e in edges if e[3] != "0" and on_leaves & set(e[1:3])),
                key=lambda e: Fraction(e[3]))
    longer = spoke[:3] + [str(Fraction(spoke[3]) + Fraction(1, 10**12))]
    return [longer if words is spoke else words for words in lines]


def certify(bench: common.Bench, label: str, lines: Lines,
            expect: int) -> list[object]:
    disguise(lines, bench.scratch / "x.lg")
    run = bench.locgap("verify", "x.lg", "--json", "--certificate", "x.cert",
                       expect=expect)
    verdict = run.json()
    found = "local optimum" if verdict["locally_optimal"] \
        else f"gain {float(Fraction(verdict['witness']['gain'])):g}"
    return [label, f"{int(verdict['neighbours']):.1e}", found, run.cpu,
            run.megabytes, bench.check("x.cert").cpu]


def families(bench: common.Bench) -> None:
    rows = [certify(bench, f, generate(bench, f), 0) for f in FULL]
    rows += [certify(bench, f + ", joined", join(generate(bench, f)), 0)
             for f in FIFTH]
    rows += [certify(bench, f + ", one edge longer",
                     perturb(generate(bench, f)), 1) for f in FIFTH]
    common.table("Disguised families",
                 ["instance", "neighbours", "verdict", "verify (s)", "MB",
                  "locgap-check (s)"], rows)


def graphs(bench: common.Bench, folder: Path) -> None:
    rows: list[list[object]] = []
    for name, finder, swaps in [("pmed4", "search", 2),
                                ("pmed40", "search", 2),
                                ("pmed5", "optimum", 3)]:
        words: list[common.Word] = [folder / f"{name}.txt", "--json"]
        size: list[common.Word] = ["--swaps", swaps]
        found = bench.locgap(finder, *words, *(size if swaps == 2 else []))
        words += [*size, "--no-optimum", "--local",
                  ",".join(found.json()["open"])]
        run = min((bench.locgap("verify", *words) for _ in range(5)),
                  key=lambda r: r.cpu)
        rows.append([name, swaps, f"{int(run.json()['neighbours']):.1e}",
                     run.cpu, "", ""])
        if name == "pmed4":
            plain = bench.locgap("verify", *words, "--plain")
            rows[-1][4:] = [plain.cpu, plain.cpu / run.cpu]
    common.table("Without symmetry",
                 ["instance", "swaps", "neighbours", "verify (s)",
                  "`--plain` (s)", "ratio"], rows)


def run(bench: common.Bench) -> None:
    families(bench)
    if bench.data:
        graphs(bench, bench.data / "orlib-pmed")
