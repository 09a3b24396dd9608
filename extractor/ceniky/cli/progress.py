"""A progress bar that is shown only while waiting, so that it never mixes with output."""

import os
import sys
import time
from collections.abc import Iterator
from typing import TypeVar

Result = TypeVar("Result")

WIDTH = 24
"""With the counts beside it, the bar fits a terminal of 60 columns."""


def with_progress(results: Iterator[Result], total: int) -> Iterator[Result]:
    """Pass `total` results on. For several, on a terminal, show how many have come."""
    if total < 2 or not (sys.stderr and sys.stderr.isatty()) or os.environ.get("TERM") == "dumb":
        yield from results
        return
    started = time.monotonic()
    for done in range(total):
        line = _bar(done, total, time.monotonic() - started)
        print(line, end="\r", file=sys.stderr, flush=True)
        try:
            result = next(results)
        finally:
            print(" " * len(line), end="\r", file=sys.stderr, flush=True)
        yield result


def _bar(done: int, total: int, seconds: float) -> str:
    line = f"{'█' * (WIDTH * done // total):░<{WIDTH}} {done}/{total} files"
    if not done:
        return line
    minutes, rest = divmod(round(seconds / done * (total - done)), 60)
    return f"{line}, {minutes}:{rest:02} left"
