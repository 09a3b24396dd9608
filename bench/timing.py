"""Measure the time and memory of calls and commands."""

import subprocess
import sys
import time
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import NamedTuple

CENIKY = str(Path(sys.executable).with_name("ceniky"))

# A child inherits its parent's peak, so a small process has to start the one that is weighed.
_WEIGHER = """
import resource, subprocess, sys
status = subprocess.call(sys.argv[1:], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)
sys.exit(status > 1)
"""


class Usage(NamedTuple):
    """The time and memory that a command took."""

    seconds: float
    megabytes: float
    """The peak of the largest process, workers included."""


def best_of(repeats: int, *calls: Callable[[], object]) -> list[float]:
    """Return each call's shortest time in seconds. They take turns, so that load hits all alike."""
    times = [[_timed(call) for call in calls] for _ in range(repeats)]
    return [min(each) for each in zip(*times, strict=True)]


def _timed(call: Callable[[], object]) -> float:
    start = time.perf_counter()
    call()
    return time.perf_counter() - start


def run(command: Sequence[str]) -> None:
    """Run a command to its end, with its output thrown away."""
    status = subprocess.call(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    if status > 1:
        raise SystemExit(f"{' '.join(command[:3])} … ended with status {status}")


def weigh(command: Sequence[str]) -> Usage:
    """Run a command, and return its wall time and peak memory."""
    start = time.perf_counter()
    kilobytes = subprocess.check_output([sys.executable, "-c", _WEIGHER, *command])
    return Usage(time.perf_counter() - start, int(kilobytes) / 1024)
