"""Text from a viewer, a converter or an e-mail to a Run: its words without their markup."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import pairwise

from ceniky.readers.document import Block, Cell, Run, Spot
from ceniky.readers.limits import MAX_CELLS, refuse_over

_QUOTING = re.compile(r"^ {0,3}>(?: ?>){0,9}(?=\s|$)", re.MULTILINE)
_FEWEST_QUOTED = 3
_ODD_SPACE = re.compile(r"[^\S\n\t \xa0]")
_MARKUP = re.compile(
    r"^ {0,3}#{1,6} |^(?=.*--)[ :|-]*\|[ :|-]*$|^```\w*$|\*\*(?=[^\s*])(?<![^\s|>(\[]\*\*)"
    r"|(?<=[^\s*])\*\*(?![^\s|<)\]])|(?<![^\s|>])_|_(?![^\s|<])|(?<=\|)Col\d+(?=\|)|[-=─═]{5,}"
)
_WALL = re.compile(r"\||<br ?/?>", re.IGNORECASE)
_LEADER = re.compile(r"(?:[.·…_] ?){4,}+")
_FIGURE = re.compile(r"\d[,.]\d\d+[)\]]?(?=\s|$)(?! Kč)")
_LONE_FIGURE = re.compile(r"(?<=   )\d[\d ]{0,7}[,.]\d\d+(?: [(\[][\d ,.]+[)\]])?(?=   |$)")
_PHRASE = re.compile(r"\S+(?:  ?\S+)*")
_BEFORE_LABEL = re.compile(r"(?<=   )(?=[^\W\d]{3}\S* \S)")
_PROSE = re.compile(r"(?:[a-zá-ž]{2,} ){2}.*(?:[a-zá-ž]{3}[.,]|[a-zá-ž] [a-zá-ž]+ [a-zá-ž]+)")
_INDENT = 3  # characters by which a table's headings may stand left of its labels
_FEWEST_ROWS = 3
_TABLES_APART = 4  # lines

_Line = tuple[str, Spot]


def without_quoting(text: str) -> str:
    """Return an e-mail with spaces for the marks that quote it, so that its columns stay."""
    unquoted, count = _QUOTING.subn(_blank, text)
    return unquoted if count >= _FEWEST_QUOTED else text


def read_run(source: str, laid_out: Iterable[Block] = (), aligned: bool = False) -> Run:
    """Return a text as a Run. Markup gives way to as many spaces, so every word keeps its place."""
    refuse_over(MAX_CELLS, len(source.split()), "words")
    # PDFium writes U+FFFE for a hyphen at the end of a line.
    text = unicodedata.normalize("NFC", source).replace("\ufffe", "\xad")
    text = _ODD_SPACE.sub(" ", text.replace("\u202f", "\xa0"))
    lines = [
        (_without_markup(line), Spot(line=number, column=1))
        for number, line in enumerate(text.split("\n"), 1)
    ]
    if aligned:
        parts = [_without_panels(section) for section in _sections(lines)]
        lines = [line for part in zip(*parts, strict=True) for section in part for line in section]
    whole = Cell("\n".join(line for line, _ in lines), 0, 1, lines[0][1])
    starts = tuple(spot for _, spot in lines)
    return Run(whole, starts=starts, aligned=aligned, laid_out=tuple(laid_out))


def _blank(match: re.Match[str]) -> str:
    return " " * len(match[0])


def _wall(match: re.Match[str]) -> str:
    return "\t".ljust(len(match[0]))


def _without_markup(line: str) -> str:
    line = _LEADER.sub(_wall, _MARKUP.sub(_blank, line))
    return _WALL.sub(_wall, line) if line.lstrip().startswith("|") else line


def _sections(lines: list[_Line]) -> Iterator[list[_Line]]:
    """Yield the lines up to the end of each table, since the next may be of another width."""
    rows = [
        (at, row[-1].end()) for at, (line, _) in enumerate(lines) if (row := _figures_in_row(line))
    ]
    ends = [
        next((at for at in range(above + 2, below) if not lines[at][0].strip()), above + 2)
        for (above, one), (below, other) in pairwise(rows)
        if below - above > _TABLES_APART and abs(one - other) > _INDENT
    ]
    for start, end in pairwise([0, *ends, len(lines)]):
        yield lines[start:end]


def _without_panels(lines: list[_Line]) -> tuple[list[_Line], list[_Line]]:
    """Return lines without the prose to the left or right of their figures, and that prose.

    C01d   3 460,60   114,95   Jak dlouho platí
    C02d   3 460,60   114,95   Sjednanou cenu neměníme po
    """
    rows = {at: found for at, (line, _) in enumerate(lines) if (found := _figures_in_row(line))}
    if len(rows) < _FEWEST_ROWS:
        return lines, []
    right = max(figures[-1].end() for figures in rows.values())
    labels = Counter(gap.end() for at in rows for gap in _BEFORE_LABEL.finditer(lines[at][0]))
    left = min((x for x, count in labels.items() if count * 4 > len(rows)), default=0)
    panels: list[_Line] = []
    for start, stop in ((0, left - _INDENT), (right, None)):
        kept, panel = _cut_out(lines, start, stop)
        span = range(lines[0][1].line or 0, (lines[max(rows)][1].line or 0) + 2)
        beside = [line for line, spot in panel if spot.line in span and _PROSE.search(line)]
        if len(beside) >= _FEWEST_ROWS and any(line.endswith(".") for line in beside):
            lines, panels = kept, panels + panel
    return lines, panels


def _figures_in_row(line: str) -> list[re.Match[str]]:
    figures = list(_FIGURE.finditer(line))
    return figures if len(figures) > 2 else list(_LONE_FIGURE.finditer(line))


def _cut_out(lines: list[_Line], start: int, stop: int | None) -> tuple[list[_Line], list[_Line]]:
    """Return the lines without the phrases that lie between two columns, and those phrases."""
    kept, panel = [], []
    for line, spot in lines:
        for phrase in _PHRASE.finditer(line):
            if phrase.start() >= start and phrase.end() <= (len(line) if stop is None else stop):
                panel.append((phrase[0], spot._replace(column=phrase.start() + 1)))
                line = line[: phrase.start()] + _blank(phrase) + line[phrase.end() :]
        kept.append((line, spot))
    return kept, panel
