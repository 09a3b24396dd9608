"""Collect the text and rows of a page or of a cell into paragraphs and tables."""

import re
from typing import NamedTuple

from ceniky.czech.figures import raised_text
from ceniky.readers.document import Cell, Spot
from ceniky.readers.omissions import Omissions
from ceniky.readers.spans import Look, Span, main_look, shown_text
from ceniky.readers.tables import Content, Table, TableCell


class Context(NamedTuple):
    """What an element takes over from those round it."""

    look: Look
    transparent: bool = False
    keeps_lines: bool = False
    in_cell: bool = False

    def span(self, text: str) -> Span:
        """Return a text with the look that it has here."""
        return Span(text, self.look._replace(hidden=True) if self.transparent else self.look)


class Flow:
    """The content of a page or of a cell, while it is being collected."""

    def __init__(self, omissions: Omissions) -> None:
        self.content: Content = []
        self._omissions = omissions
        self._spans: list[Span] = []
        self._spot: Spot | None = None
        self._table: Table | None = None

    def add_text(self, text: str, context: Context, spot: Spot) -> None:
        """Add text to the open paragraph. Spaces before its first word are dropped."""
        if self._spans or text.strip(" "):
            self._spans.append(context.span(text))
            if not self._spot and text.strip() and not context.look.struck:
                self._spot = spot

    def add_row(self, row: list[TableCell], is_stated: bool) -> None:
        """Add a row to the open table. Consecutive rows make one table, whatever wraps them."""
        self.end_paragraph()
        if self._table is None:
            self._table = Table([], is_stated)
            self.content.append(self._table)
        self._table.rows.append(row)

    def end_line(self) -> None:
        """End the paragraph at a `<br>`, and keep it even if it is empty."""
        self._spans.append(Span(""))
        self.end_paragraph()

    def end_paragraph(self, spot: Spot | None = None) -> None:
        """End the open paragraph, if any. `spot` is its place if none of its text gave one."""
        if self._spans:
            spot, look = self._spot or spot or Spot(line=1), main_look(self._spans)
            text = shown_text(self._spans, spot, self._omissions)
            self.content.append(Cell(text, 0, 1, spot, bold=look.bold, size=look.size))
            if text.strip():
                self._table = None
        self._spans, self._spot = [], None

    def ended(self) -> Content:
        """End the open paragraph and table, and return the content."""
        self.end_paragraph()
        self._table = None
        return self.content


class Columns(Flow):
    """The text of a `<pre>`. What is left out keeps its room, so that columns stay aligned."""

    def __init__(self) -> None:
        super().__init__(Omissions())

    def add_text(self, text: str, context: Context, spot: Spot) -> None:
        self._spans.append(context.span(text))

    def end_paragraph(self, spot: Spot | None = None) -> None:
        self._spans.append(Span("\n"))

    def text(self, spot: Spot, omissions: Omissions) -> str:
        """Return the collected text, with spaces in place of what is unseen or struck out."""
        parts = []
        for span in self._spans:
            if span.look.is_unseen or span.look.struck:
                shown_text([span], spot, omissions)
                parts.append(re.sub(r"\S", " ", span.text))
            elif span.look.raised:
                parts.append(raised_text(span.text, "".join(parts[-1:])))
            else:
                parts.append(span.text)
        return "".join(parts).replace("\xa0", " ")
