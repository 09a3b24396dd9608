"""Text from a viewer, a converter or an e-mail to a Run: its words without their markup."""

import re
import unicodedata
from collections.abc import Iterable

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
_FIGURE = re.compile(r"\d[,.]\d\d+[)\]]?(?=\s|$)")
_PANEL_GAP = re.compile(r"   +(?=\S)")
_FEWEST_ROWS = 3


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
    lines = _with_panel_last(lines) if aligned else lines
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


def _with_panel_last(lines: list[tuple[str, Spot]]) -> list[tuple[str, Spot]]:
    """Move prose that stands to the right of every row of figures to the end of the text.

    C01d   3 460,60   114,95   Jak dlouho platí
    C02d   3 460,60   114,95   Sjednanou cenu neměníme po
    """
    rows = [figures for line, _ in lines if len(figures := [*_FIGURE.finditer(line)]) > 2]
    if len(rows) < _FEWEST_ROWS:
        return lines
    edge = max(figures[-1].end() for figures in rows)
    kept, panel = [], []
    for line, spot in lines:
        gap = _PANEL_GAP.search(line, edge)
        if gap and len(line[gap.end() :].split()) + len(panel) > 1:
            panel.append((line[gap.end() :], spot._replace(column=gap.end() + 1)))
            line = line[: gap.start()]
        kept.append((line, spot))
    is_prose = sum(len(line.split()) > 4 for line, _ in panel) >= _FEWEST_ROWS
    return kept + panel if is_prose else lines
