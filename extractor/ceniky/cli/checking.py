"""Takes `check`'s results to its report as they come."""

import sys
from collections.abc import Collection, Iterable, Iterator, Sequence
from difflib import get_close_matches
from functools import partial

from ceniky.batch.inputs import Input
from ceniky.batch.jobs import check_input
from ceniky.batch.worker import Failure
from ceniky.checks import CODES
from ceniky.cli.reading import highest_status, read_each, say_failure
from ceniky.cli.streams import Status, write
from ceniky.errors import UsageError
from ceniky.pipeline import Options
from ceniky.writers.findings import Checked, Outcome, json_report, text_report
from ceniky.writers.github import github_report
from ceniky.writers.junit import junit_report

_REPORTS = {
    "text": text_report,
    "json": json_report,
    "github": github_report,
    "junit": junit_report,
}


def known_codes(values: Iterable[str]) -> frozenset[str]:
    """The codes given to `--ignore`. A misspelt one would accept nothing, so it is refused."""
    codes = [code for value in values for code in value.replace(",", " ").split()]
    for code in codes:
        if code not in CODES:
            near = get_close_matches(code, list(CODES), n=1)
            hint = f"did you mean {near[0]}?" if near else f"use one of {', '.join(sorted(CODES))}"
            raise UsageError(f"--ignore: no finding has the code {code}; {hint}")
    return frozenset(codes)


def report_on(
    inputs: Sequence[Input],
    options: Options,
    form: str,
    strict: bool,
    ignore: Collection[str],
    jobs: int | None,
    timeout: float | None,
) -> Status:
    """Check every input, print the report, and return the highest status."""
    outcomes: list[Outcome] = []
    # The report names each cause too, and a person at a terminal need not see it twice.
    watched = form == "text" and all(out and out.isatty() for out in (sys.stdout, sys.stderr))

    def files() -> Iterator[Checked]:
        for source, result in read_each(partial(check_input, options), inputs, jobs, timeout):
            if isinstance(result, Failure):
                if not watched:
                    say_failure(source, result)
                file = Checked(source.label, cause=result.cause)
            else:
                file = result.judged(strict, ignore)
            outcomes.append(file.outcome)
            yield file

    for text in _REPORTS[form](files()):
        write(text)
    return highest_status(outcomes)
