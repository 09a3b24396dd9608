"""The text of a Run, in which everything is found by its offset."""

import re
from bisect import bisect_right
from collections import Counter
from collections.abc import Sequence
from itertools import accumulate, islice
from typing import NamedTuple

from ceniky.czech.labels import Label, read_label
from ceniky.czech.numbers import DecimalMark, decimal_mark, parse_number
from ceniky.czech.vat import look_paired
from ceniky.czech.wording import phrase
from ceniky.layouts.runs.wording import plain
from ceniky.model import Finding
from ceniky.model.extraction import Severity
from ceniky.readers.document import Cell, Run, Spot

TITLES = 400
"""The characters at the start of a text among which its titles stand."""

_SPLIT_UNIT = re.compile(r"(?<=[/ ])m ?(?:3\b|\[3\])(?: (?=[)/]))?")
_MOST_COMPANIES = 5
_MANY_LINES = 100
_LONGEST_LINE = 600  # characters; a longer line is several that have lost their ends


class Piece(NamedTuple):
    """Some words, and the offset of the first."""

    start: int
    text: str

    @property
    def end(self) -> int:
        """The offset after its last word, if its words are as the text has them."""
        return self.start + len(self.text)


def joined(pieces: Sequence[Piece]) -> Piece:
    """Return pieces as one, at the place of the first."""
    return Piece(pieces[0].start if pieces else 0, " ".join(piece.text for piece in pieces))


def clipped(lines: Sequence[Piece], start: int, end: int | None = None) -> list[Piece]:
    """Return the parts of some lines that lie between two offsets."""
    parts = []
    for line in lines:
        first = max(start - line.start, 0)
        text = line.text[first : None if end is None else max(end - line.start, 0)]
        if text.strip():
            parts.append(Piece(line.start + first + len(text) - len(text.lstrip()), text.strip()))
    return parts


def _without_bases(text: str, mark: DecimalMark) -> str:
    """Blank out the words on VAT after the second line of a pair, which says as much itself.

    3 080,00
    3 726,80 s DPH
    """
    letters = list(text)
    for pair in phrase("runs.basis_of_second").finditer(plain(text)):
        if look_paired(parse_number(pair[1], mark), parse_number(pair[2], mark)):
            letters[pair.start(3) : pair.end(3)] = " " * len(pair[3])
    return "".join(letters)


class Source:
    """A Run's text, with the way from an offset back to the file, and the findings on it."""

    def __init__(self, run: Run) -> None:
        lines = run.cell.text.split("\n")
        # Some converters give a page that is stored sideways as one word a line.
        by_words = len(lines) > _MANY_LINES and run.cell.text.count(" ") * 10 < len(lines)
        self.mark = decimal_mark([run.cell.text])
        self.text = _without_bases((" " if by_words else "\n").join(lines), self.mark)
        self.plain = plain(self.text)
        self.aligned = run.aligned
        self.findings: list[Finding] = []
        self.breaks: list[int] = []
        """Offsets at which a line must have started, where line ends are lost."""
        self.whole_lines = Counter(line.strip() for line in lines)
        names = (phrase("runs.company").match(line) for line in lines if not line.endswith("."))
        self.companies = set(islice((name[0] for name in names if name), _MOST_COMPANIES))
        """The names with which footers start."""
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

    def starts_line(self, offset: int) -> bool:
        """Return whether nothing but a row's number stands before an offset on its line."""
        before = self.text[max(self.line(offset).start, offset - _LONGEST_LINE) : offset].strip()
        return not before or (before.isdigit() and len(before) < 3)

    def column(self, offset: int) -> int:
        """Return how many characters stand before an offset on its line."""
        return offset - self._file_lines[bisect_right(self._file_lines, offset) - 1]

    def spot(self, offset: int) -> Spot:
        """Return the place in the file of an offset."""
        index = min(bisect_right(self._file_lines, offset), len(self._spots)) - 1
        start = self._spots[index]
        return start._replace(column=(start.column or 1) + offset - self._file_lines[index])

    def cell(self, piece: Piece, left: int = 0, right: int | None = None) -> Cell:
        """Return a piece as the cell of one column of a grid, or of those up to `right`."""
        spot = self.spot(piece.start)
        return Cell(
            _SPLIT_UNIT.sub("m3", re.sub("  +", " ", piece.text)),
            left,
            right or left + 1,
            spot,
            walled=right is not None,
        )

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
