"""Text that has lost its columns, rebuilt as the prose and grids that the engine reads."""

from ceniky.layouts.runs.across import Across
from ceniky.layouts.runs.blocks import Blocks
from ceniky.layouts.runs.down import Down, starts_table
from ceniky.layouts.runs.phrases import paragraphs, title_first
from ceniky.layouts.runs.rows import find_rows
from ceniky.layouts.runs.source import Source
from ceniky.layouts.runs.spreading import settle
from ceniky.layouts.runs.tables import Entry, find_entries
from ceniky.model import Finding
from ceniky.readers.document import Block, Run
from ceniky.reference import Reference


def rebuild(run: Run, reference: Reference) -> tuple[list[Block], list[Finding]]:
    """Return a Run's prose and grids, and findings on figures that had to be placed or left out."""
    source = Source(run)
    *entries, ending = find_entries(source, find_rows(source))
    first = (entries or [ending])[0]
    first.above = title_first(source, first.above)
    tables: list[Across | Down] = []
    down = None
    for group in _by_table(source, entries):
        if group[0].header:
            tables.append(Across(source, group))
        else:
            tables.append(down := Down(source, group, down))
    settle(source, [series for table in tables for series in table.series], reference)
    blocks = Blocks(source)
    for table in tables:
        table.write(blocks)
    for paragraph in paragraphs(source, ending.above):
        blocks.add_words(paragraph)
    return blocks.finish(), source.findings


def _by_table(source: Source, entries: list[Entry]) -> list[list[Entry]]:
    groups: list[list[Entry]] = []
    for entry in entries:
        above = groups[-1][-1] if groups else None
        if above and above.header and entry.header is above.header:
            groups[-1].append(entry)
        elif above and not (above.header or entry.header or starts_table(source, entry, above)):
            groups[-1].append(entry)
        else:
            groups.append([entry])
    return groups
