"""`ceniky check`."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from ceniky.cli import options


class FormatName(StrEnum):
    text = "text"
    json = "json"
    github = "github"
    junit = "junit"


def check(
    paths: Annotated[
        list[Path],
        typer.Argument(
            metavar="PATH", readable=False, help="Sheets, tariff JSON, folders, or - for stdin."
        ),
    ],
    form: Annotated[
        FormatName, typer.Option("--format", help="The form of the report.")
    ] = FormatName.text,
    strict: options.Strict = False,
    ignore: Annotated[
        list[str] | None,
        typer.Option(
            "--ignore",
            metavar="CODE",
            help="Accept a kind of finding, such as regulated-differs. Repeatable.",
        ),
    ] = None,
    cross_check: Annotated[
        bool,
        typer.Option("--cross-check", help="Read each PDF with two engines, and compare them."),
    ] = False,
    engine: options.Engine = options.EngineName.auto,
    password: options.Password = None,
    profiles: options.Profiles = None,
    no_profiles: options.NoProfiles = False,
    references: options.References = None,
    jobs: options.Jobs = None,
    timeout: options.Timeout = None,
) -> None:
    """Check VAT, totals and regulated prices, and print a report.

    Exit status 1 means that a file has errors, and 3 that one could not be read.
    """
    from ceniky.batch.inputs import find_inputs
    from ceniky.cli.checking import known_codes, report_on

    codes = known_codes(ignore or ())
    reading = options.reading_options(
        engine, password, profiles, no_profiles, references, cross_check
    )
    inputs = find_inputs(paths, "take")
    raise typer.Exit(report_on(inputs, reading, form.value, strict, codes, jobs, timeout))
