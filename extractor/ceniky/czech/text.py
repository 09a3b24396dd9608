"""Reduce the many ways to spell a text to one, so that patterns need know only that one."""

import re
import unicodedata

CAPITAL = "[A-ZÁČĎÉĚÍŇÓŘŠŤÚŮÝŽ]"

_SUPERSCRIPT = "⁰¹²³⁴⁵⁶⁷⁸⁹⁽⁾"
_MARKS = re.compile(
    rf"(?<![mM])(?<![mM] )[{_SUPERSCRIPT}]+(?:, ?[{_SUPERSCRIPT}]+)*|[⁽⁾†‡]|\*++(?! ?\d)|^\*+"
)
_GLUED_MARK = re.compile(r"(?:,? ?\d\))+(?=\s|$)")
_MARKUP = re.compile(r"\\text|\\[,;]|[$^{}\\]")
_LOOKALIKES = str.maketrans(
    {
        **dict.fromkeys("‐‑‒–—―−", "-"),
        **dict.fromkeys("„“”‚‘’«»", '"'),
        **dict.fromkeys("\u00ad\u200b\u200c\u200d\u2060\ufeff"),
        **dict.fromkeys("×✕∗", "x"),
        **dict.fromkeys(map(chr, range(0x300, 0x370))),
        "≐": "=",
        "ı": "i",
    }
)
_SPACES = re.compile(r"[^\S\n]+")
_BROKEN_WORD = re.compile(r"(?<=[a-z])-\s+(?=[a-z])")


def fold_lines(text: str) -> str:
    """Lower case with no accents, footnote marks or odd spaces. Line breaks stay."""
    text = _MARKS.sub("", text)
    if ")" in text and "(" not in text:
        text = _GLUED_MARK.sub("", text)
    if not text.isascii():
        text = unicodedata.normalize("NFKD", text).translate(_LOOKALIKES)
    return _SPACES.sub(" ", _MARKUP.sub("", text.lower())).strip()


def fold(text: str) -> str:
    """The folded text on one line, with hyphenated words made whole."""
    return " ".join(_BROKEN_WORD.sub("", fold_lines(text)).split())


def tidy(text: str) -> str:
    """The text as printed, on one line."""
    return " ".join(unicodedata.normalize("NFC", text).split())


def unmarked(text: str) -> str:
    """The text as printed, on one line and without its footnote marks."""
    return tidy(_MARKS.sub("", text))


_ABBREVIATIONS = "vč|vc|tj|tzv|resp|č|c|čl|odst|Sb|s|a|r|o|ř|sp|zn|tel|např|incl|excl|No|el|spol"
_SENTENCE_END = re.compile(rf"\b(?:{_ABBREVIATIONS})\.|\b\d{{1,2}}\.|([.!?]) (?=[^\W\d_])", re.I)


def sentences(text: str) -> list[str]:
    """Split prose at full stops that end neither an abbreviation nor an ordinal."""
    found, start = [], 0
    for end in _SENTENCE_END.finditer(text):
        if end[1]:
            found.append(text[start : end.start() + 1])
            start = end.end()
    return [*found, text[start:]]
