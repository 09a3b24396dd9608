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
from ceniky.model import Extraction, Finding, Severity
from ceniky.pipeline import Options
from ceniky.readers.limits import MAX_SECONDS
from ceniky.writers.findings import Outcome, finding_line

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


def read_all(
    job: Callable[[Input], Result], inputs: Sequence[Input], timeout: float | None = None
) -> list[Result]:
    """Every input's result. Where some have none, say why and exit with status 3."""
    results = []
    for source, result in read_each(job, inputs, timeout=timeout):
        if isinstance(result, Failure):
            say_failure(source, result)
        else:
            results.append(result)
    if len(results) < len(inputs):
        raise typer.Exit(Status.UNREADABLE)
    return results


def read_one(job: Callable[[Input], Result], source: Input, timeout: float | None = None) -> Result:
    """The same for one input."""
    return read_all(job, [source], timeout)[0]


def open_one(path: Path, options: Options, timeout: float | None = None) -> Extraction:
    """The sheet or stored JSON at `path`. Where it cannot be read, exit with status 3."""
    return read_one(partial(open_input, options), one_input(path), timeout)


def open_each(
    paths: Sequence[Path], options: Options, jobs: int | None = None, timeout: float | None = None
) -> Iterator[tuple[Input, Extraction | Failure]]:
    """Sheets and stored JSON. Of a sheet and its JSON side by side in a folder, only the sheet."""
    return read_each(partial(open_input, options), find_inputs(paths, "alone"), jobs, timeout)


def highest_status(outcomes: Sequence[Outcome]) -> Status:
    if "unreadable" in outcomes:
        return Status.UNREADABLE
    return Status.ERRORS if "failed" in outcomes else Status.DONE


def say_failure(source: Input, failure: Failure) -> None:
    say(f"{source.label}: {failure.cause}")


def say_findings(
    source: Input,
    findings: Sequence[Finding],
    severities: Sequence[Severity] = ("error", "warning"),
) -> None:
    for finding in findings:
        if finding.severity in severities:
            say(finding_line(source.label, finding))
