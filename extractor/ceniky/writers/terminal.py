"""Text that stays text on a terminal."""

import re

# Controls move the cursor or start an escape sequence, direction marks reorder what is shown,
# and lone surrogates (from a file name that is not UTF-8) cannot be encoded.
_UNSAFE = re.compile(
    r"[\x00-\x1f\x7f-\x9f\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]"
)


def one_line(text: str) -> str:
    """The text with line breaks and other controls spelt out, as in `\\x1b`."""
    return _UNSAFE.sub(lambda match: match[0].encode("unicode_escape").decode(), text)


def many_lines(text: str) -> str:
    """The same, keeping line breaks and tabs."""
    return _UNSAFE.sub(lambda match: match[0] if match[0] in "\n\t" else one_line(match[0]), text)


def log_line(text: str) -> str:
    """One line that a CI runner cannot take for a command, as GitHub's takes `::…` and `##[…]`."""
    return re.sub(r"^(\s*):(?=:)", r"\1: ", one_line(text)).replace("##[", "## [")


def counted(number: int, noun: str) -> str:
    """`1 error`, `2 errors`."""
    return f"{number} {noun}{'' if number == 1 else 's'}"
