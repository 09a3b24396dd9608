"""One worker process: it takes an item, does the job, and sends back a result or a failure."""

import gc
import math
import multiprocessing
import signal
import sys
import time
from collections.abc import Callable, Sequence
from contextlib import suppress
from multiprocessing.connection import Connection
from typing import Any, NamedTuple

from ceniky.errors import UnreadableError, UsageError

# A forked worker starts with everything imported. macOS's libraries are not safe to fork.
START_METHOD = "spawn" if sys.platform in ("win32", "darwin") else "fork"

GRACE_SECONDS = 1.0
"""How long a worker that is told to stop has to remove its temporary files and stop Tesseract."""


class Failure(NamedTuple):
    """Why an input gave no result."""

    cause: str

    @classmethod
    def of(cls, error: BaseException) -> "Failure":
        """Return the failure that describes an exception in one line."""
        if isinstance(error, UnreadableError):
            return cls(str(error))
        if isinstance(error, MemoryError):
            return cls("not enough memory to read it")
        return cls(" ".join(f"internal error ({type(error).__name__}: {error})".split()))


class Worker:
    """The parent's handle on a worker process."""

    def __init__(self, job: Callable[[Any], Any], seconds: float, others: Sequence["Worker"]):
        context: Any = multiprocessing.get_context(START_METHOD)
        self.seconds = seconds
        self.deadline = math.inf
        self.pipe, theirs = context.Pipe()
        # A forked child closes the parent's ends, or it would never notice the parent's death.
        ours = [each.pipe for each in (self, *others)] if START_METHOD == "fork" else []
        self.process = context.Process(
            target=_serve, args=(job, theirs, ours, seconds), daemon=True
        )
        self.process.start()
        theirs.close()

    def give(self, item: object) -> None:
        """Send the worker an item, and start its time limit."""
        self.deadline = time.monotonic() + self.seconds
        try:
            self.pipe.send(item)
        except OSError:
            self.process.kill()  # `take` reports it.

    def take(self) -> Any:
        """Return the answer. Where there is none, stop the worker and return a failure."""
        with suppress(EOFError, OSError):
            if self.pipe.poll():
                return self.pipe.recv()
        if time.monotonic() >= self.deadline:
            self.stop()
            return Failure(f"not read within the time limit of {self.seconds:g} s (--timeout)")
        self.process.join(GRACE_SECONDS)
        code = self.process.exitcode
        self.stop()
        how = signal.strsignal(-code) if code and code < 0 else f"exit status {code}"
        return Failure(f"the process that was reading it crashed ({how})")

    @property
    def stopped(self) -> bool:
        return bool(self.pipe.closed)

    def stop(self) -> None:
        """End the process. It is killed if it has not ended within the grace period."""
        self.pipe.close()
        self.process.terminate()
        self.process.join(GRACE_SECONDS)
        self.process.kill()
        self.process.join()


def _serve(
    job: Callable[[Any], Any], pipe: Connection, parents: Sequence[Connection], seconds: float
) -> None:
    """Run the job on each item that comes down the pipe, until the parent closes it."""
    # Ctrl-C reaches every process on the terminal. The parent decides what stops.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(1))
    for end in parents:
        end.close()
    gc.set_threshold(100_000)  # Reading makes many small objects, and few of them are garbage.
    gc.freeze()  # A collection would write to inherited objects, and so copy their pages.
    try:
        while True:
            item = pipe.recv()
            _die_after(math.ceil(seconds + 2 * GRACE_SECONDS))
            answer = _attempt(job, item)
            _die_after(0)
            pipe.send(answer)
    except (EOFError, OSError):
        signal.signal(signal.SIGTERM, signal.SIG_DFL)


def _attempt(job: Callable[[Any], Any], item: object) -> object:
    try:
        return job(item)
    except UsageError as error:
        return error
    except Exception as error:
        return Failure.of(error)


def _die_after(seconds: int) -> None:
    """End a hung worker even when its parent was killed and cannot. Zero cancels."""
    if sys.platform != "win32":
        signal.signal(signal.SIGALRM, signal.SIG_DFL)
        signal.alarm(seconds)
