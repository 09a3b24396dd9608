"""`ceniky report`."""

from functools import partial
from pathlib import Path
from typing import Annotated

import typer

from ceniky.cli import options
from ceniky.cli.streams import refuse_terminal, write


def report(
    file: Annotated[
        Path,
        typer.Argument(
            metavar="FILE", readable=False, help="A sheet, tariff JSON, or - for stdin."
        ),
    ],
    output: Annotated[
        Path | None,
        typer.Option(
            "--output",
            "-o",
            metavar="FILE",
            dir_okay=False,
            readable=False,
            help="The page to write, such as report.html. Default: standard output.",
        ),
    ] = None,
    strict: options.Strict = False,
    engine: options.Engine = options.EngineName.auto,
    password: options.Password = None,
    profiles: options.Profiles = None,
    no_profiles: options.NoProfiles = False,
    references: options.References = None,
    timeout: options.Timeout = None,
) -> None:
    """Show a sheet beside its prices and findings, as an HTML page.

    The page needs no network and no other file. A sheet with errors still gets one, with exit
    status 1.
    """
    from ceniky.batch.inputs import one_input
    from ceniky.batch.jobs import report_input
    from ceniky.batch.targets import refuse_overwriting
    from ceniky.cli.reading import highest_status, read_one, say_findings
    from ceniky.writers.findings import Checked

    refuse_terminal(output, "a page", "report.html")
    reading = options.reading_options(engine, password, profiles, no_profiles, references)
    source = one_input(file)
    refuse_overwriting([source], [output] if output else [])
    findings, page = read_one(partial(report_input, reading), source, timeout)
    say_findings(source, findings)
    write(page, output)
    raise typer.Exit(highest_status([Checked(source.label, findings, strict=strict).outcome]))
