"""How a command reads its inputs: in worker processes, under a time limit, showing progress."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import closing
from functools import partial
from pathlib import Path
from typing import TypeVar

import typer

from ceniky.batch import pool
from ceniky.batch.inputs import Input, find_inputs, one_input
from ceniky.batch.jobs import open_input
from ceniky.batch.worker import Failure
from ceniky.cli.progress import with_progress
from ceniky.cli.streams import Status, say
from ceniky.model import Extraction
from ceniky.pipeline import Options
from ceniky.readers.limits import MAX_SECONDS

Result = TypeVar("Result")


def read_each(
    job: Callable[[Input], Result],
    inputs: Sequence[Input],
    jobs: int | None = None,
    timeout: float | None = None,
) -> Iterator[tuple[Input, Result | Failure]]:
    """Each input with its result, in order. `job` is a module's function, or a `partial` of one."""
    results = pool.run(job, inputs, jobs or pool.usable_cores(), timeout or MAX_SECONDS)
    with closing(results):
        yield from zip(inputs, with_progress(results, len(inputs)), strict=True)


def read_one(job: Callable[[Input], Result], source: Input, timeout: float | None = None) -> Result:
    """One input's result. Where there is none, say why and exit with status 3."""
    [(_, result)] = read_each(job, [source], 1, timeout)
    if isinstance(result, Failure):
        say_failure(source, result)
        raise typer.Exit(Status.UNREADABLE)
    return result


def open_one(path: Path, options: Options, timeout: float | None = None) -> Extraction:
    """The sheet or stored JSON at `path`. Where it cannot be read, exit with status 3."""
    return read_one(partial(open_input, options), one_input(path), timeout)


def open_each(
    paths: Sequence[Path], options: Options, jobs: int | None = None, timeout: float | None = None
) -> Iterator[tuple[Input, Extraction | Failure]]:
    """Sheets and stored JSON. Of a sheet and its JSON side by side in a folder, only the sheet."""
    return read_each(partial(open_input, options), find_inputs(paths, "alone"), jobs, timeout)


def say_failure(source: Input, failure: Failure) -> None:
    say(f"{source.label}: {failure.cause}")
