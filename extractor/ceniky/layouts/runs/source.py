"""The text of a Run, in which everything is found by its offset."""

import re
from bisect import bisect_right
from itertools import accumulate
from typing import NamedTuple

from ceniky.czech.labels import Label, read_label
from ceniky.czech.numbers import decimal_mark
from ceniky.layouts.runs.wording import plain
from ceniky.model import Finding
from ceniky.model.extraction import Severity
from ceniky.readers.document import Cell, Run, Spot

_SPLIT_UNIT = re.compile(r"(?<=[/ ])m ?(?:3\b|\[3\])(?: (?=[)/]))?")
_MANY_LINES = 100
_LONGEST_LINE = 600  # characters; a longer line is several that have lost their ends


class Piece(NamedTuple):
    """Some words, and the offset of the first."""

    start: int
    text: str


class Source:
    """A Run's text, with the way from an offset back to the file, and the findings on it."""

    def __init__(self, run: Run) -> None:
        lines = run.cell.text.split("\n")
        # Some converters give a page that is stored sideways as one word a line.
        by_words = len(lines) > _MANY_LINES and run.cell.text.count(" ") * 10 < len(lines)
        self.text = (" " if by_words else "\n").join(lines)
        self.plain = plain(self.text)
        self.aligned = run.aligned
        self.mark = decimal_mark([self.text])
        self.findings: list[Finding] = []
        self.breaks: list[int] = []
        """Offsets at which a line must have started, where line ends are lost."""
        self._spots = run.starts
        self._file_lines = [0, *accumulate(len(line) + 1 for line in lines)]
        self._starts = [0, len(self.text) + 1] if by_words else self._file_lines
        self._labels: dict[str, Label] = {}

    def line(self, offset: int) -> range:
        """Return the offsets of the line that holds an offset, without its line end."""
        index = bisect_right(self._starts, offset) - 1
        return range(self._starts[index], self._starts[index + 1] - 1)

    def is_flat(self, offset: int) -> bool:
        """Return whether the text has lost its line ends at an offset."""
        return len(self.line(offset)) > _LONGEST_LINE and not self.aligned

    def spot(self, offset: int) -> Spot:
        """Return the place in the file of an offset."""
        index = min(bisect_right(self._file_lines, offset), len(self._spots)) - 1
        start = self._spots[index]
        return start._replace(column=(start.column or 1) + offset - self._file_lines[index])

    def cell(self, piece: Piece, left: int = 0, right: int | None = None) -> Cell:
        """Return a piece as the cell of one column of a grid, or of those up to `right`."""
        spot = self.spot(piece.start)
        return Cell(_SPLIT_UNIT.sub("m3", re.sub("  +", " ", piece.text)), left, right or left + 1, spot, walled=right is not None)

    def label(self, text: str) -> Label:
        """Return what some words say. Tables repeat their words, so each is read once."""
        if text not in self._labels:
            self._labels[text] = read_label(text)
        return self._labels[text]

    def report(self, code: str, offset: int, message: str, severity: Severity = "error") -> None:
        """Add a finding on the text at an offset."""
        place = self.spot(offset).place()
        message = f"{place.describe()}: {message}"
        self.findings.append(
            Finding(code=code, severity=severity, message=message, places=(place,))
        )
