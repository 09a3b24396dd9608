"""Marks on a page to prose and grids, whichever engine saw them."""

from collections.abc import Iterator

from ceniky.readers.document import Block
from ceniky.readers.geometry.flows import carve
from ceniky.readers.geometry.grids import Locate, phrases_to_rows, prose, rows_to_blocks
from ceniky.readers.geometry.marks import Marks
from ceniky.readers.geometry.phrases import glyphs_to_phrases
from ceniky.readers.geometry.ruling import Ruling


def marks_to_blocks(marks: Marks, locate: Locate) -> Iterator[Block]:
    """The page's blocks in reading order. Prose that stands beside a table comes last."""
    ruling = Ruling(marks.horizontals, marks.verticals)
    main, flows = carve(glyphs_to_phrases(marks.glyphs, ruling), ruling)
    rows = everything = phrases_to_rows(main, ruling)
    for flow in sorted(flows, key=lambda flow: (flow.bottom, flow.phrases[0].left)):
        if flow.is_table:
            yield from rows_to_blocks([r for r in rows if r.middle <= flow.bottom], ruling, locate)
            yield from rows_to_blocks(phrases_to_rows(flow.phrases, ruling), ruling, locate)
            rows = [row for row in rows if row.middle > flow.bottom]
    yield from rows_to_blocks(rows, ruling, locate)
    placed = {phrase for row in everything for phrase in row.phrases}
    yield from (prose(phrase, locate) for phrase in main if phrase.turned and phrase not in placed)
    for flow in flows:
        for row in () if flow.is_table else phrases_to_rows(flow.phrases, ruling):
            yield from (prose(phrase, locate, aside=True) for phrase in row.phrases)
