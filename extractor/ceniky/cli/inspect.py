"""`ceniky inspect`."""

from functools import partial
from pathlib import Path
from typing import Annotated

import typer

from ceniky.cli import options
from ceniky.cli.streams import write
from ceniky.writers.terminal import many_lines


def inspect(
    file: Annotated[
        Path, typer.Argument(metavar="FILE", readable=False, help="A sheet, or - for stdin.")
    ],
    engine: options.Engine = options.EngineName.auto,
    password: options.Password = None,
    profiles: options.Profiles = None,
    no_profiles: options.NoProfiles = False,
    references: options.References = None,
    timeout: options.Timeout = None,
) -> None:
    """Show how a sheet was read, to find out why it failed.

    Prints its grids, and what each label was taken for.
    """
    from ceniky.batch.inputs import one_input
    from ceniky.batch.jobs import inspect_input
    from ceniky.cli.reading import read_one

    reading = options.reading_options(engine, password, profiles, no_profiles, references)
    text = read_one(partial(inspect_input, reading), one_input(file), timeout)
    write(many_lines(text).rstrip("\n") + "\n")
