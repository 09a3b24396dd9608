"""How a command reads its inputs: in worker processes, under a time limit, showing progress."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass, field
from functools import partial
from typing import TypeVar

import typer

from ceniky.batch import pool
from ceniky.batch.inputs import Input
from ceniky.batch.worker import Failure
from ceniky.cli.progress import with_progress
from ceniky.cli.streams import Status, say
from ceniky.model import Finding, Severity
from ceniky.pipeline import Options
from ceniky.readers.limits import MAX_SECONDS
from ceniky.writers.findings import Outcome, finding_line

Result = TypeVar("Result")


@dataclass(frozen=True)
class Reader:
    """A runner of jobs on inputs. A job is a function in `batch.jobs`."""

    options: Options
    timeout: float | None = None
    failed: list[Input] = field(default_factory=list)
    """The inputs that `readable` found unreadable."""

    def each(
        self, job: Callable[..., Result], inputs: Sequence[Input], jobs: int | None, *args: object
    ) -> Iterator[tuple[Input, Result | Failure]]:
        """Yield each input with its result, in order. `args` go between the job's two arguments."""
        work = partial(job, self.options, *args)
        results = pool.run(work, inputs, jobs or pool.usable_cores(), self.timeout or MAX_SECONDS)
        with closing(results):
            yield from zip(inputs, with_progress(results, len(inputs)), strict=True)

    def readable(
        self, job: Callable[..., Result], inputs: Sequence[Input], jobs: int | None, *args: object
    ) -> Iterator[tuple[Input, Result]]:
        """Yield the inputs that have a result, and say why each of the others has none."""
        for source, result in self.each(job, inputs, jobs, *args):
            if isinstance(result, Failure):
                say_failure(source, result)
                self.failed.append(source)
            else:
                yield source, result

    def all(self, job: Callable[..., Result], *inputs: Input) -> list[Result]:
        """Return every input's result. Where some have none, say why and exit with status 3."""
        results = [result for _, result in self.readable(job, inputs, None)]
        if self.failed:
            raise typer.Exit(Status.UNREADABLE)
        return results

    def exit(self, errors: bool) -> typer.Exit:
        """Return the exit with the highest status that applies."""
        if self.failed:
            return typer.Exit(Status.UNREADABLE)
        return typer.Exit(Status.ERRORS if errors else Status.DONE)


def highest_status(outcomes: Sequence[Outcome]) -> Status:
    """Return the exit status for the worst of several files' outcomes."""
    if "unreadable" in outcomes:
        return Status.UNREADABLE
    return Status.ERRORS if "failed" in outcomes else Status.DONE


def say_failure(source: Input, failure: Failure) -> None:
    """Print on standard error why an input could not be read."""
    say(f"{source.label}: {failure.cause}")


def say_findings(
    source: Input,
    findings: Sequence[Finding],
    severities: Sequence[Severity] = ("error", "warning"),
) -> None:
    """Print an input's findings of the given severities on standard error."""
    for finding in findings:
        if finding.severity in severities:
            say(finding_line(source.label, finding))
