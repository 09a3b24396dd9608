"""`ceniky inspect`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from ceniky.cli import options
from ceniky.cli.streams import write
from ceniky.writers.terminal import many_lines

if TYPE_CHECKING:
    from ceniky.cli.reading import Reader


@options.reads_sheets
def inspect(
    file: Annotated[
        Path, typer.Argument(metavar="FILE", readable=False, help="A sheet, or - for stdin.")
    ],
    *,
    reader: "Reader",
) -> None:
    """Show how a sheet was read, to find out why it failed.

    Prints its grids, and what each label was taken for.
    """
    from ceniky.batch.inputs import one_input
    from ceniky.batch.jobs import inspect_input

    [text] = reader.all(inspect_input, one_input(file))
    write(many_lines(text).rstrip("\n") + "\n")
