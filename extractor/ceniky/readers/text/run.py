"""Text from a viewer, a converter or an e-mail to a Run: its words without their markup."""

import re
from collections.abc import Iterable

from ceniky.readers.document import Block, Cell, Run
from ceniky.readers.text.panels import Line

_QUOTING = re.compile(r"^ {0,3}>(?: ?>){0,9}(?=\s|$)", re.MULTILINE)
_FEWEST_QUOTED = 3
_ODD_SPACE = re.compile(r"[^\S\n\t \xa0]")
_MARKUP = re.compile(
    r"^ {0,3}#{1,6} |^(?=.*--)[ :|-]*\|[ :|-]*$|^```\w*$|\*\*(?=[^\s*])(?<![^\s|>(\[]\*\*)"
    r"|(?<=[^\s*])\*\*(?![^\s|<)\]])|(?<![^\s|>])_|_(?![^\s|<])|(?<=\|)Col\d+(?=\|)|[-=─═]{5,}"
)
_WALL = re.compile(r"\||<br ?/?>", re.IGNORECASE)
_LEADER = re.compile(r"(?:[.·…_] ?){4,}+")


def without_quoting(text: str) -> str:
    """Return an e-mail with spaces for the marks that quote it, so that its columns stay."""
    unquoted, count = _QUOTING.subn(_blank, text)
    return unquoted if count >= _FEWEST_QUOTED else text


def read_run(lines: list[Line], laid_out: Iterable[Block] = (), aligned: bool = False) -> Run:
    """Return lines as a Run. Markup gives way to as many spaces, so every word keeps its place."""
    # PDFium writes U+FFFE for a hyphen at the end of a line.
    text = "\n".join(line.text for line in lines).replace("\ufffe", "\xad")
    text = _ODD_SPACE.sub(" ", text.replace("\u202f", "\xa0"))
    whole = Cell("\n".join(map(_without_markup, text.split("\n"))), 0, 1, lines[0].spot)
    starts = tuple(line.spot for line in lines)
    return Run(whole, starts=starts, aligned=aligned, laid_out=tuple(laid_out))


def _blank(match: re.Match[str]) -> str:
    return " " * len(match[0])


def _wall(match: re.Match[str]) -> str:
    return "\t".ljust(len(match[0]))


def _without_markup(line: str) -> str:
    """Return a line with spaces for its Markdown, and tabs for its leaders and table bars."""
    line = _LEADER.sub(_wall, _MARKUP.sub(_blank, line))
    return _WALL.sub(_wall, line) if line.lstrip().startswith("|") else line
