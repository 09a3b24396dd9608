"""Run `ceniky check` over its inputs, and print the report as the results come."""

import os
import sys
from collections.abc import Collection, Iterable, Iterator, Sequence
from difflib import get_close_matches
from pathlib import Path

from ceniky.batch.inputs import Input
from ceniky.batch.jobs import check_input
from ceniky.batch.worker import Failure
from ceniky.checks import CODES
from ceniky.cli.reading import Reader, highest_status, say_failure
from ceniky.cli.streams import Status, say, write
from ceniky.errors import UsageError
from ceniky.writers.findings import Checked, json_report, text_report
from ceniky.writers.github import github_report, step_summary
from ceniky.writers.junit import junit_report

_REPORTS = {
    "text": text_report,
    "json": json_report,
    "github": github_report,
    "junit": junit_report,
}


def known_codes(values: Iterable[str]) -> frozenset[str]:
    """Return the codes given to `--ignore`. A misspelt one would accept nothing, so is refused."""
    codes = [code for value in values for code in value.replace(",", " ").split()]
    for code in codes:
        if code not in CODES:
            near = get_close_matches(code, list(CODES), n=1)
            hint = f"did you mean {near[0]}?" if near else f"use one of {', '.join(sorted(CODES))}"
            raise UsageError(f"--ignore: no finding has the code {code}; {hint}")
    return frozenset(codes)


def report_on(
    inputs: Sequence[Input],
    reader: Reader,
    form: str,
    strict: bool,
    ignore: Collection[str],
    jobs: int | None,
) -> Status:
    """Check every input, print the report, and return the highest status."""
    seen: list[Checked] = []
    # The report names each cause too, and a person at a terminal need not see it twice.
    watched = form == "text" and all(out and out.isatty() for out in (sys.stdout, sys.stderr))

    def files() -> Iterator[Checked]:
        for file in _checked(inputs, reader, jobs, watched):
            seen.append(file.judged(strict, ignore))
            yield seen[-1]

    for text in _REPORTS[form](files()):
        write(text)
    if form == "github" and (path := os.environ.get("GITHUB_STEP_SUMMARY")):
        try:
            with Path(path).open("a", encoding="utf-8", newline="\n") as page:
                page.write(step_summary(seen))
        except OSError as error:
            say(f"ceniky: cannot write the step summary {path}: {error.strerror}")
    return highest_status([file.outcome for file in seen])


def _checked(
    inputs: Sequence[Input], reader: Reader, jobs: int | None, quiet: bool
) -> Iterator[Checked]:
    """Yield each input's findings, and among them its conflicts with the inputs before it."""
    conflicts = None
    if len(inputs) > 1:
        from ceniky.changes.folders import Conflicts

        conflicts = Conflicts()
    for source, result in reader.each(check_input, inputs, jobs, bool(conflicts)):
        if isinstance(result, Failure):
            if not quiet:
                say_failure(source, result)
            yield Checked(source.label, cause=result.cause)
            continue
        found = conflicts.add(result.tariffs, result.conflict_reason) if conflicts else ()
        yield result.checked._replace(findings=(*result.checked.findings, *found))
