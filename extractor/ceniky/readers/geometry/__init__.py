"""Turn the marks on a page into prose and grids, whichever engine saw them.

`marks` defines the values: a *glyph* is a letter or a word with its place, a *rule* is a line, and
a *phrase* is the words of one cell. `ruling` sorts rules into *floors*, which are level, and
*walls*, which are upright. The steps, in order:

1. `struck` takes out the text that is struck out. The PDF reader calls it first.
2. `baselines` sorts glyphs into lines, and brings raised marks and accents to their letters.
3. `phrases` cuts each line into phrases. `spacing` knows the gaps that mislead.
4. `flows` sets apart the prose, or the second table, that stands beside a table.
5. `broken_numbers` mends numbers at line breaks, and `pairs` joins net to the gross under it.
6. `rows` makes a row of the figures at each height.
7. `wrapping` joins the lines of each label, and `labels` and `turned` give labels to their rows.
8. `grids` groups rows into grids and prose.
9. `carried` joins columns on a later page to their table. The PDF reader calls it last.
"""

from collections.abc import Iterator

from ceniky.readers.document import Block
from ceniky.readers.geometry.flows import carve
from ceniky.readers.geometry.grids import Locate, phrases_to_rows, prose, rows_to_blocks
from ceniky.readers.geometry.marks import Marks
from ceniky.readers.geometry.phrases import glyphs_to_phrases
from ceniky.readers.geometry.ruling import Ruling


def marks_to_blocks(marks: Marks, locate: Locate) -> Iterator[Block]:
    """Yield a page's blocks in reading order. Prose that stands beside a table comes last."""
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
        if not flow.is_table:
            for row in phrases_to_rows(flow.phrases, ruling):
                yield from (prose(phrase, locate, aside=True) for phrase in row.phrases)
