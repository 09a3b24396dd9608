"""Reduce the many ways to spell a text to one, so that patterns need know only that one."""

import re
import unicodedata

CAPITAL = "[A-ZÁČĎÉĚÍŇÓŘŠŤÚŮÝŽ]"

_SUPERSCRIPT = "⁰¹²³⁴⁵⁶⁷⁸⁹⁽⁾"
_MARKS = re.compile(
    rf"(?<![mM])(?<![mM] )[{_SUPERSCRIPT}]+(?:, ?[{_SUPERSCRIPT}]+)*|[⁽⁾†‡]"
    r"|(?<!\*)\*++(?! ?\d)|^\*+|(?<=[\d)])\^\{?\d\)?\}?"
)
_ANY_MARK = re.compile(rf"[{_SUPERSCRIPT}†‡*^]")
# "1)" is a mark unless it closes a bracket, or its digit is one of a price's two decimals.
_GLUED_MARK = re.compile(r"(\([^()]*\)|\d[,.]\d\d?\))|(?:,? ?\d\)){1,5}(?=[\s*]|$)")
_MARKUP = re.compile(r"[$^{}\\](?:(?<=\\)(?:text|[,;]))?")  # TeX
_ACCENT = re.compile("[\u0300-\u036f]")
_LOOKALIKES = {
    **dict.fromkeys("‐‑‒–—―−", "-"),
    **dict.fromkeys("„“”‚‘’«»", '"'),
    **dict.fromkeys("\u00ad\u200b\u200c\u200d\u2060\ufeff", ""),
    **dict.fromkeys("×✕∗", "x"),
    "≐": "=",
    "ı": "i",
}
_LOOKALIKE = re.compile(f"[{''.join(_LOOKALIKES)}]")
_SPACES = re.compile(r"[^\S\n]{2,}|[^\S\n ]")
_BROKEN_WORD = re.compile(r"-(?<=[a-z]-)\s+(?=[a-z])")


def fold_lines(text: str) -> str:
    """Return a text in lower case, with no accents, marks or odd spaces. Line breaks stay."""
    return _SPACES.sub(" ", _unaccented(text)).strip()


def fold(text: str) -> str:
    """Return the folded text on one line, with hyphenated words made whole."""
    folded = _unaccented(text)
    return " ".join((_BROKEN_WORD.sub("", folded) if "-" in folded else folded).split())


def _unaccented(text: str) -> str:
    """Return a text in lower case, with no accents or marks, and with its spaces as they are."""
    if text.count(")") > text.count("("):
        text = _GLUED_MARK.sub(r"\1", text)
    text = _without_marks(text)
    if not text.isascii():
        text = _ACCENT.sub("", unicodedata.normalize("NFKD", text))
    if not text.isascii():
        text = _LOOKALIKE.sub(lambda sign: _LOOKALIKES[sign[0]], text)
    return _MARKUP.sub("", text.lower())


def tidy(text: str) -> str:
    """Return the text as printed, on one line."""
    return " ".join(unicodedata.normalize("NFC", text).split())


def unmarked(text: str) -> str:
    """Return the text as printed, on one line and without its footnote marks."""
    return tidy(_without_marks(text))


def _without_marks(text: str) -> str:
    return _MARKS.sub("", text) if _ANY_MARK.search(text) else text


_FULL_STOP = re.compile(r"[.!?] (?=[^\W\d_])")
_ABBREVIATED = re.compile(
    r"(?i)\b(?:v[čc]|tj|tzv|resp|[čc]l?|odst|sb|[sarřo]|sp|zn|tel|nap[řr]|incl|excl|no|el|spol"
    r"|\d\d?)\.$"
)


def sentences(text: str) -> list[str]:
    """Split prose at full stops that end neither an abbreviation nor an ordinal."""
    found, start = [], 0
    for stop in _FULL_STOP.finditer(text):
        end = stop.start() + 1
        if not _ABBREVIATED.search(text, max(end - 5, 0), end):
            found.append(text[start:end])
            start = stop.end()
    return [*found, text[start:]]
