"""Text that has lost its columns, rebuilt as the prose and grids that the engine reads."""

from itertools import pairwise

from ceniky.layouts.runs.across import Across
from ceniky.layouts.runs.blocks import Blocks
from ceniky.layouts.runs.down import Down, starts_table
from ceniky.layouts.runs.group_names import name_groups
from ceniky.layouts.runs.labels import take_label_ends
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
    rows = find_rows(source)
    name_groups(source, rows)
    take_label_ends(source, rows)
    *entries, ending = find_entries(source, rows)
    first = (entries or [ending])[0]
    first.above = title_first(first.above)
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
    """Return the entries table by table. A new header of keys or of names starts one."""
    tables = [entries[:1]] if entries else []
    for above, entry in pairwise(entries):
        if entry.header or above.header:
            is_new = entry.header is not above.header
        else:
            is_new = starts_table(source, entry, above)
        if is_new:
            tables.append([])
        tables[-1].append(entry)
    return tables
