"""`ceniky reference`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from ceniky.cli import options
from ceniky.cli.streams import say, write
from ceniky.errors import UsageError
from ceniky.writers.terminal import aligned, counted, log_line

if TYPE_CHECKING:
    from ceniky.cli.reading import Reader


@options.reads_sheets
def reference(
    paths: Annotated[
        list[Path] | None,
        typer.Argument(metavar="[PATH]", readable=False, help="Sheets, tariff JSON or folders."),
    ] = None,
    output: Annotated[Path | None, options.output_file("The CSV to write.")] = None,
    strict: options.Strict = False,
    jobs: options.Jobs = None,
    *,
    reader: "Reader",
) -> None:
    """Write the regulated prices of sheets as a CSV for --reference.

    With no PATH, show the areas and years that are built in. Exit status 1 means that a sheet
    failed its checks and was left out, or that no price was found.
    """
    from ceniky.batch.inputs import find_inputs, one_input
    from ceniky.batch.jobs import regulated_input
    from ceniky.batch.targets import refuse_overwriting
    from ceniky.cli.reading import say_findings
    from ceniky.reference import load_reference
    from ceniky.reference.coverage import coverage
    from ceniky.reference.from_sheets import Seen, describe_dispute, merge
    from ceniky.reference.rows import ALL_COLUMNS, to_cells
    from ceniky.writers.table_csv import csv_text

    if not paths:
        if output:
            raise UsageError("give the sheets whose regulated prices are to be written")
        table = [
            ("Commodity", "Area", "Years", "Prices"),
            *coverage(load_reference(reader.options.references)),
        ]
        write("".join(f"{log_line(line)}\n" for line in aligned(table, "<<<<")))
        return
    inputs = find_inputs(paths, "alone")
    refuse_overwriting(
        [*inputs, *map(one_input, reader.options.references)], [output] if output else []
    )
    seen: list[Seen] = []
    failed = False
    for source, (checked, prices, reasons) in reader.readable(regulated_input, inputs, jobs):
        say_findings(source, checked.findings)
        if checked.judged(strict, ()).failures:
            failed, prices, reasons = True, [], ["it fails its checks"]
        for reason in reasons:
            say(f"{source.label}: {'partly ' if prices else ''}left out, as {reason}")
        seen += prices
    rows, disputes = merge(seen)
    for dispute in disputes:
        say(f"warning: {describe_dispute(dispute)}")
    if rows:
        write(csv_text(ALL_COLUMNS, map(to_cells, rows)), output)
    say(f"{counted(len(rows), 'regulated price')} written, {len(disputes)} in dispute")
    raise reader.exit(errors=failed or not rows or (strict and bool(disputes)))
