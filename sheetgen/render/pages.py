"""A sheet set on A4 pages, in the largest type at which its tables fit."""

from contextlib import suppress
from dataclasses import replace

from sheetgen.compose.blocks import Beside, Copy, NewPage, Table, Text
from sheetgen.render.furniture import MARGIN, footer_strip, running_title, text_strip, title_strip
from sheetgen.render.marks import Box, Mark, Pages, Rule, Strip, colour_of, stacked
from sheetgen.render.table_marks import TooWideError, table_strips
from sheetgen.traits import Look

_PORTRAIT, _LANDSCAPE = (595.28, 841.89), (841.89, 595.28)
# Suppliers turn the page before they go below about this size of type.
_SMALLEST_IN_PORTRAIT, _SMALLEST = 6.5, 5
_GUTTER, _AFTER_TABLE, _FOOT = 24, 6, 44
# A table is not broken so as to leave fewer strips than this on either page.
_FEWEST_STRIPS = 3


def set_pages(copy: Copy, look: Look) -> Pages:
    """Return a sheet's pages, in portrait if it fits. Raises `TooWideError` if nothing does."""
    for paper, smallest in ((_PORTRAIT, _SMALLEST_IN_PORTRAIT), (_LANDSCAPE, _SMALLEST)):
        for half_points in range(int(look.size * 2), int(smallest * 2) - 1, -1):
            with suppress(TooWideError):
                return _Flow(copy, replace(look, size=half_points / 2), *paper).pages()
    raise TooWideError(copy.title)


class _Flow:
    """Strips laid down the page, one page after another."""

    def __init__(self, copy: Copy, look: Look, width: float, height: float) -> None:
        self.copy, self.look = copy, look
        self.paper = Pages(width, height, [[]])
        self.width, self.bottom, self.y = width - 2 * MARGIN, height - _FOOT, float(MARGIN)

    def pages(self) -> Pages:
        """Lay out every block, add the footers, and return the pages."""
        self._lay(title_strip(self.copy, self.width, self.look))
        tables = [block for block in self.copy.blocks if isinstance(block, Table)]
        longest = max(tables, key=lambda table: len(table.rows), default=None)
        for block in self.copy.blocks:
            if isinstance(block, NewPage):
                self._turn()
            elif isinstance(block, Table):
                self._table(block, broken=self.look.page_break and block is longest)
            else:
                strip = (
                    self._beside(block)
                    if isinstance(block, Beside)
                    else self._whole(block, self.width)
                )
                heading = isinstance(block, Text) and block.kind == "heading"
                self._make_room(strip.height + 30 * heading)
                self._lay(strip)
        for number, marks in enumerate(self.paper.marks, 1):
            page = f"{number}/{len(self.paper.marks)}"
            marks += footer_strip(self.copy, page, self.width, self.look).at(
                MARGIN, self.bottom + 8
            )
            marks[:] = self._in_paint_order(marks)
        return self.paper

    def _in_paint_order(self, marks: list[Mark]) -> list[Mark]:
        marks = sorted(dict.fromkeys(marks), key=lambda m: {Box: 0, Rule: 1}.get(type(m), 2))
        boxes = self.look.rules_as_boxes
        return [mark.as_box() if boxes and isinstance(mark, Rule) else mark for mark in marks]

    def _lay(self, strip: Strip) -> None:
        self.paper.marks[-1] += strip.at(MARGIN, self.y)
        self.y += strip.height

    def _turn(self) -> None:
        self.paper.marks.append([])
        self.y = MARGIN
        if self.look.running_title:
            self._lay(running_title(self.copy, self.width, self.look))

    def _make_room(self, height: float) -> None:
        if self.y + height > self.bottom:
            self._turn()

    def _whole(self, block: Table | Text, width: float) -> Strip:
        if isinstance(block, Text):
            return text_strip(block, width, self.look)
        title = text_strip(Text(block.title, "heading"), width, self.look)
        return stacked([title, *table_strips(block, width, self.look), Strip(_AFTER_TABLE)])

    def _beside(self, block: Beside) -> Strip:
        half = (self.width - _GUTTER) / 2
        left, right = (
            stacked([self._whole(b, half) for b in side]) for side in (block.left, block.right)
        )
        drop = 0 if isinstance(block.right[0], Table) else 20
        marks = (*left.marks, *right.at(half + _GUTTER, drop))
        return Strip(max(left.height, right.height + drop), marks)

    def _table(self, table: Table, broken: bool) -> None:
        title = text_strip(Text(table.title, "heading"), self.width, self.look)
        strips = table_strips(table, self.width, self.look)
        header = [strip for strip in strips if strip.header]
        earliest = max(n for n, strip in enumerate(strips) if strip.header) + _FEWEST_STRIPS + 1
        height = title.height + sum(strip.height for strip in strips)
        if height > (self.bottom - MARGIN) / 2 or broken:
            height = title.height + sum(strip.height for strip in strips[:earliest])
        self._make_room(height)
        middle = max(earliest, len(strips) // 2)
        if broken and len(strips) - middle >= _FEWEST_STRIPS:
            self._picture(title.height + sum(strip.height for strip in strips[:middle]))
        self._lay(title)
        for position, strip in enumerate(strips):
            left = strips[position:]
            needed = left if len(left) == _FEWEST_STRIPS and position >= earliest else left[:1]
            if self.y + sum(each.height for each in needed) > self.bottom:
                self._turn()
                if self.look.repeat_header:
                    for each in header:
                        self._lay(each)
            self._lay(strip)
        self.y += _AFTER_TABLE

    def _picture(self, room: float) -> None:
        """Fill the page with a panel, as a photograph would, leaving only `room` below it."""
        height = self.bottom - self.y - room - 1
        if height > _GUTTER:
            panel = Box(0, 6, self.width, height - 6, colour_of(self.look.colour, 0.25))
            self._lay(Strip(height, (panel,)))
