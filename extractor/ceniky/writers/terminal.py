"""Text that stays text on a terminal, in a CI log and in Markdown."""

import re
from collections.abc import Sequence

# Controls move the cursor or start an escape sequence, direction marks reorder what is shown,
# and lone surrogates (from a file name that is not UTF-8) cannot be encoded.
_UNSAFE = (
    r"[\x00-\x1f\x7f-\x9f\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]"
)
# Markup; and what GitHub turns into a mention, a reference, a link, an emoji or mathematics.
_MARKUP = r"[\\`*\[\]<>|~&$#!]|(?<![^\W_])_|_(?![^\W_])"
_MAGIC = r"(?i)(?<=[@#:])(?=[\w/])|(?<=www)(?=\.)"


def one_line(text: str) -> str:
    """Return the text with line breaks and other controls spelt out, as in `\\x1b`."""
    if text.isprintable():
        return text
    return re.sub(_UNSAFE, lambda match: match[0].encode("unicode_escape").decode(), text)


def many_lines(text: str) -> str:
    """Return the text with controls spelt out, other than line breaks and tabs."""
    return re.sub(r"[^\n\t]+", lambda match: one_line(match[0]), text)


def log_line(text: str) -> str:
    """Return a line that a CI runner cannot take for a command, such as `::…` or `##[…]`."""
    return re.sub(r"^(\s*):(?=:)", r"\1: ", one_line(text)).replace("##[", "## [")


def counted(number: int, noun: str) -> str:
    """Return a number with its noun: `1 error`, `2 errors`."""
    return f"{number} {noun}{'' if number == 1 else 's'}"


def aligned(rows: Sequence[Sequence[str]], alignments: str) -> list[str]:
    """Return a table's lines. `alignments` has `<` or `>` for each column."""
    cells = [[one_line(cell) for cell in row] for row in rows]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    forms = [f"{side}{width}" for side, width in zip(alignments, widths, strict=False)]
    return ["  ".join(map(format, row, forms)).rstrip() for row in cells]


def markdown_text(text: str) -> str:
    """Return text that GitHub shows as it is."""
    # A backslash does not stop a mention or a link, but an invisible word joiner does.
    return re.sub(_MAGIC, "&#8288;", re.sub(_MARKUP, r"\\\g<0>", one_line(text)))
