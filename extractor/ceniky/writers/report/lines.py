"""A text file as numbered lines, with its figures marked."""

import re
from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import groupby

from ceniky.writers.report.marks import Mark, Marks
from ceniky.writers.report.markup import Content, Html, tag

_NUMBER = r"\d+(?:[ \xa0\u2009\u202f]\d{3}(?!\d))*(?:[.,]\d+)*"
_FIGURES = re.compile(rf" *(?:[(\[] ?{_NUMBER} ?[)\]]|{_NUMBER}(?: ?[(\[]{_NUMBER}[)\]])?)")
_WORDS = re.compile(r"[^\t|;<]{1,60}")
_WHOLE_LINE = -1
_LONGEST_LABEL = 40


def lines(texts: Sequence[str], marks: Marks) -> Iterator[Html]:
    """Yield the text as tables. Neighbouring lines with tabs or bars share one, to align."""
    by_line: dict[int | None, list[Mark]] = defaultdict(list)
    for mark in marks.values():
        by_line[mark.place.line].append(mark)
    for separator, run in groupby(enumerate(texts, 1), key=lambda line: _separator(line[1])):
        rows = (_row(number, text, separator, by_line[number]) for number, text in run)
        yield tag("table", rows, class_="lines grid" if separator else "lines")


def _separator(text: str) -> str | None:
    return "\t" if "\t" in text else "|" if text.lstrip().startswith("|") else None


def _row(number: int, text: str, separator: str | None, marks: Sequence[Mark]) -> Html:
    """Return a numbered line as a table row, cut into cells at `separator` if there is one."""
    filled = text.rstrip(f" {separator}") if separator else text
    starts: dict[int, list[Mark]] = defaultdict(list)
    for mark in marks:
        column = mark.place.column or 0
        starts[column - 1 if column <= len(filled) else _WHOLE_LINE].append(mark)
    cells, start, places = [], 0, sorted(starts)
    parts = filled.split(separator) if separator else [filled]
    for cell in parts:
        end = start + len(cell)
        within = places[bisect_left(places, start) : bisect_right(places, end)]
        # A paragraph takes the empty cells after it, so that it does not widen its column.
        is_paragraph = separator and len(cell) > _LONGEST_LABEL and end == len(filled)
        cells.append(
            tag(
                "td",
                _marked_text(cell, {at - start: starts[at] for at in within}),
                colspan=text.count(separator or "", end) + 1 if is_paragraph else None,
                class_="aligned" if not separator and "   " in cell.strip() else None,
            )
        )
        start = end + 1
    return tag("tr", tag("th", marked(str(number), starts[_WHOLE_LINE])), cells)


def _marked_text(text: str, starts: dict[int, list[Mark]]) -> Iterator[Content]:
    """Yield a text in parts, with those marked that begin at the ascending offsets in `starts`."""
    done = 0
    for start, limit in zip(starts, [*starts, len(text)][1:], strict=True):
        end = start + _length(text[start:limit], starts[start][0])
        yield text[done:start]
        yield marked(text[start:end], starts[start])
        done = end
    yield text[done:]


def _length(rest: str, mark: Mark) -> int:
    """Return how many characters to mark, since a place gives only where its figures start."""
    if mark.printed and mark.printed.text and rest.startswith(mark.printed.text):
        return len(mark.printed.text)
    match = _FIGURES.match(rest) or _WORDS.match(rest)
    return match.end() if match else 0


def marked(content: Content, marks: Sequence[Mark]) -> Content:
    """Return content inside a `<mark>` for each of some marks."""
    for mark in marks:
        content = tag("mark", content, id=mark.id, class_=f"mark {mark.kind}", title=mark.title)
    return content
