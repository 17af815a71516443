"""What the benchmarks share: timing a command, and printing tables."""

import json
import os
import resource
import subprocess
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Optional, Sequence, Union

Word = Union[str, int, Path]


@dataclass
class Run:
    """A finished command.  `cpu` sums all its threads and children."""

    status: int
    out: str
    err: str
    cpu: float
    wall: float
    megabytes: float
    capped: bool

    def json(self) -> Any:
        return json.loads(self.out)


@dataclass
class Bench:
    """Where things are.  `data` is None if LOCGAP_DATA is not set."""

    build: Path
    data: Optional[Path]
    scratch: Path

    def time(self, *words: Word, cap: Optional[int] = None) -> Run:
        """Runs a command in `scratch`, for at most `cap` CPU seconds."""

        def limit() -> None:
            resource.setrlimit(resource.RLIMIT_CPU, (cap or 0, cap or 0))

        # GNU time forks from a small process; a child of Python would start
        # with Python's own peak memory.
        with tempfile.NamedTemporaryFile("r") as peak:
            timed = ["time", "-q", "-f", "%M", "-o", peak.name]
            before = resource.getrusage(resource.RUSAGE_CHILDREN)
            started = time.perf_counter()
            done = subprocess.run(
                timed + [str(word) for word in words], cwd=self.scratch,
                stdin=subprocess.DEVNULL, capture_output=True, text=True,
                preexec_fn=limit if cap else None, check=False)
            wall = time.perf_counter() - started
            after = resource.getrusage(resource.RUSAGE_CHILDREN)
            kilobytes = int(peak.read().split()[-1])
        cpu = (after.ru_utime + after.ru_stime
               - before.ru_utime - before.ru_stime)
        capped = cap is not None and done.returncode > 128
        return Run(done.returncode, done.stdout, done.stderr, cpu, wall,
                   kilobytes / 1024, capped)

    def locgap(self, *words: Word, expect: int = 0) -> Run:
        """Runs locgap, and fails unless it exits as expected."""
        return self._checked("locgap", words, expect)

    def check(self, certificate: Word) -> Run:
        """Runs locgap-check, and fails unless it accepts."""
        return self._checked("locgap-check", [certificate], 0)

    def _checked(self, name: str, words: Sequence[Word], expect: int) -> Run:
        run = self.time(self.build / name, *words)
        if run.status != expect:
            raise SystemExit(f"{name} {' '.join(map(str, words))}: exit "
                             f"{run.status}, not {expect}\n{run.err}")
        return run


def data_folder() -> Optional[Path]:
    folder = os.environ.get("LOCGAP_DATA")
    return Path(folder).resolve() if folder else None


def figure(number: float) -> str:
    """A measurement, to about three digits."""
    return f"{number:,.0f}" if number >= 100 else f"{number:.2g}" \
        if number < 1 else f"{number:.3g}"


def table(title: str, header: Sequence[str],
          rows: Sequence[Sequence[object]]) -> None:
    """Prints a Markdown table under a heading; floats become figures."""
    print(f"\n### {title}\n")
    for row in [header, ["---"] * len(header), *rows]:
        cells = [figure(c) if isinstance(c, float) else str(c) for c in row]
        print("| " + " | ".join(cells) + " |", flush=True)
