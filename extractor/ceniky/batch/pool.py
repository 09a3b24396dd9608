"""A job over many items on several processes, where a crash or a hang costs only one item.

The standard library's pools cannot do this: one dead worker breaks `ProcessPoolExecutor`, and
neither it nor `multiprocessing.Pool` can stop a single task.
"""

import os
import time
from collections.abc import Callable, Generator, Sequence
from multiprocessing.connection import wait
from typing import Any, TypeVar

from ceniky.batch.worker import Failure, Worker
from ceniky.errors import UsageError

Item = TypeVar("Item")
Result = TypeVar("Result")

AHEAD = 32
"""Results that may wait behind a slow item, for each worker: keeps cores busy and memory flat."""


def usable_cores() -> int:
    """Return how many processor cores this process may use."""
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return min(os.cpu_count() or 1, 30)  # Windows waits on at most 63 handles, two a worker.


def run(
    job: Callable[[Item], Result], items: Sequence[Item], jobs: int, seconds: float
) -> Generator[Result | Failure, None, None]:
    """Yield each item's result, in order. The job, items and results must be picklable.

    A `UsageError` is no fault of one item, so it ends the batch.
    """
    workers: list[Worker] = []
    busy: dict[Worker, int] = {}
    done: dict[int, Any] = {}
    given = yielded = 0
    try:
        while yielded < len(items):
            workers = [worker for worker in workers if not worker.stopped]
            while given < min(len(items), yielded + AHEAD * jobs) and len(busy) < jobs:
                if len(workers) == len(busy):
                    workers.append(Worker(job, seconds, workers))
                idle = next(worker for worker in workers if worker not in busy)
                idle.give(items[given])
                busy[idle] = given
                given += 1
            if yielded not in done:
                for worker in _finished(list(busy)):
                    done[busy.pop(worker)] = worker.take()
                continue
            answer = done.pop(yielded)
            if isinstance(answer, UsageError):
                raise answer
            yielded += 1
            yield answer
    finally:
        for worker in workers:
            worker.process.terminate()
        for worker in workers:
            worker.stop()


def _finished(busy: Sequence[Worker]) -> list[Worker]:
    """Wait for workers that have answered, died or run out of time."""
    signs = {sign: worker for worker in busy for sign in (worker.pipe, worker.process.sentinel)}
    patience = min(worker.deadline for worker in busy) - time.monotonic()
    ready = {signs[sign] for sign in wait(list(signs), max(patience, 0))}
    return [worker for worker in busy if worker in ready or worker.deadline <= time.monotonic()]
