"""Times a command and measures its peak memory."""

import os
import subprocess
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Sequence

REPEATS = 3

Word = str | int | Path


@dataclass(frozen=True)
class Cost:
    seconds: float
    megabytes: float
    output: str


def run_once(words: Sequence[Word], cores: int = 1) -> Cost:
    """Runs a command on this many cores, and fails if it does."""
    allowed = sorted(os.sched_getaffinity(0))[:cores]
    quiet = {**os.environ, "SYSTEMC_DISABLE_COPYRIGHT_MESSAGE": "1"}
    with tempfile.TemporaryFile("w+") as output:
        start = time.perf_counter()
        child = subprocess.Popen([str(word) for word in words], stdout=output, stderr=subprocess.STDOUT, env=quiet,
                                 preexec_fn=lambda: os.sched_setaffinity(0, allowed))
        _, status, usage = os.wait4(child.pid, 0)
        seconds = time.perf_counter() - start
        child.returncode = os.waitstatus_to_exitcode(status)
        output.seek(0)
        text = output.read()
    if child.returncode != 0:
        raise SystemExit(f"{' '.join(map(str, words))} ended with status {child.returncode}:\n{text}")
    return Cost(seconds, usage.ru_maxrss / 1024, text)


def quickest(words: Sequence[Word], cores: int = 1) -> Cost:
    """Other load can only slow a run down, so the quickest of a few is the truest."""
    return min((run_once(words, cores) for _ in range(REPEATS)), key=lambda cost: cost.seconds)


def best_rate(words: Sequence[Word]) -> float:
    """The figure that a baseline prints, at its best."""
    return max(float(run_once(words).output.split()[-1]) for _ in range(REPEATS))
