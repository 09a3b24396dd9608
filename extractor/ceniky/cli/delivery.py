"""Run `ceniky extract` over its inputs, and write each result as it comes."""

from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from ceniky.batch.destination import Destination, Format
from ceniky.batch.inputs import Input
from ceniky.batch.jobs import extract_input
from ceniky.cli.reading import Reader, highest_status, say_findings
from ceniky.cli.streams import Status, say, write_chunks
from ceniky.model import Extraction
from ceniky.writers.findings import Checked, Outcome, files_summary


def deliver(
    inputs: Sequence[Input],
    destination: Destination,
    reader: Reader,
    strict: bool,
    jobs: int | None,
) -> Status:
    """Extract every input, and return the highest status."""
    outcomes: list[Outcome] = []
    one_workbook = destination.form == "xlsx" and destination.each is None
    form = None if one_workbook else destination.form

    def contents() -> Iterator[tuple[Input, bytes | Extraction]]:
        for source, result in reader.readable(extract_input, inputs, jobs, form):
            say_findings(source, result.findings)
            outcomes.append(Checked(source.label, result.findings, strict=strict).outcome)
            yield source, result.content

    if destination.each is None:
        merged = _merged((content for _, content in contents()), destination.form)
        write_chunks(merged, destination.file)
    else:
        for source, content in contents():
            target = destination.each[source]
            write_chunks(_merged([content], destination.form), target)
            if target.stem != Path(source.name).stem:
                say(f"{source.label}: written as {target.name}, as another input has its name")
    outcomes += ["unreadable" for _ in reader.failed]
    if len(inputs) > 1:
        say(files_summary(outcomes))
    return highest_status(outcomes)


def _merged(contents: Iterable[bytes | Extraction], form: Format) -> Iterator[bytes]:
    """Join several inputs: a table gets one header, and a workbook is made at the end."""
    extractions = []
    for position, content in enumerate(contents):
        if isinstance(content, Extraction):
            extractions.append(content)
        else:
            yield content.partition(b"\n")[2] if form == "csv" and position else content
    if extractions:
        from ceniky.writers.workbook import to_xlsx

        yield to_xlsx(extractions)
