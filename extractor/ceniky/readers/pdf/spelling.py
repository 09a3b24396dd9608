"""Repair or report fonts whose character maps give other letters than the page shows.

A PDF that shows `Kč/měsíc` may give `Kè/mìsíc`, because its font was numbered in one code page and
mapped in another.
"""

import re
from collections import defaultdict
from collections.abc import Iterable

from ceniky.czech.wording import phrase, says
from ceniky.model.extraction import Severity
from ceniky.readers.pdf import calls
from ceniky.readers.pdf.digits import misshapen_digit
from ceniky.readers.pdf.letters import UNMAPPED
from ceniky.readers.pdf.objects import Run
from ceniky.readers.pdf.view import View

_CZECH = "áčďéěíňóřšťúůýžÁČĎÉĚÍŇÓŘŠŤÚŮÝŽ"
_NEIGHBOURS = "äôĺľŕöüßąćęłńśźżőűÄÔĹĽŔÖÜĄĆĘŁŃŚŹŻŐŰ"  # in names from the countries around
_SIGNS = r"\s\xad×°²³¹⁰-⁾´ˊˇ˚¨ı\u0300-\u036f\u2000-\u206f\u2190-\u22ff®©™€§·«»ﬀ-ﬆ"
_LETTER = f"[A-Za-z{_CZECH}]"
_STRANGE = f"[^ -~{_CZECH}{_NEIGHBOURS}{_SIGNS}]"
_IN_A_WORD = re.compile(f"{_STRANGE}(?:(?<={_LETTER}.)|(?={_LETTER})(?<=\\w))")
_IN_A_FIGURE = re.compile(rf"{UNMAPPED}(?:(?=[,.]?\d)|(?<=\d.)(?<!,\d\d.)|(?<=\d[,.].))")
_FOR_A_LIGATURE = re.compile(r'[\d!"#$;<>^](?<=[A-Za-z][a-z].)(?=[a-zí]+[\s,])')
_REPAIRED = "a font's character map gives wrong letters or signs, which were put right in {}"
_WRONG = "a font's character map does not give the letters or digits that are shown in {}"
# The code page in which a font's letters were numbered, and the one that its map took it for.
_MIX_UPS = (("cp1250", "cp1252"), ("iso8859-2", "latin-1"), ("mac_latin2", "mac_roman"))

_DASHES = r"\-‐‑‒–—−"
_MAY_BE_MINUS = re.compile(
    r"(?=(?s:.) ?\d)(?:"  # a quick test that the next three cases share
    rf"(?<![^\s(\[])[^\r\n(\[{_DASHES}](?=\d)"  # a number's first sign, or the space before it
    rf"|(?<!\S)[^\s\w{_DASHES}](?= \d)|(?<=\S) (?=\d))"
    rf"|[\xad\u200b-\u200d{UNMAPPED}]"  # a sign that would be dropped
)
_THICKEST_DASH, _SHORTEST_DASH, _LOWEST_DASH = 0.16, 0.2, 0.12  # of the type size


def respelt(view: View, at: calls.Pointer, text: str, runs: dict[int, Run]) -> str:
    """Return the page's letters, repaired where they can be. `runs` are the visible ones."""
    letters = _with_dashes(at, text, runs)
    if _IN_A_WORD.search(letters):
        letters = _in_right_code_page(at, letters, runs)

    def report(severity: Severity, message: str, indexes: Iterable[int | None]) -> None:
        for index in indexes:
            if index is not None and calls.char_object(at, index) in runs:
                view.omissions.add(
                    "garbled-text", severity, message, view.spot, _word(letters, index)
                )
                return

    if letters != text:
        report("warning", _REPAIRED, (n for n, letter in enumerate(text) if letter != letters[n]))
    for pattern in (_IN_A_WORD, _FOR_A_LIGATURE, phrase("readers.garbled_crowns")):
        report("warning", _WRONG, (match.start() for match in pattern.finditer(letters)))
    report("warning", _WRONG, [_dropped_accent(at, letters)])
    report("error", _WRONG, (match.start() for match in _IN_A_FIGURE.finditer(letters)))
    # Where prices are printed with VAT too, the checks find a wrong digit at no cost.
    if not says("readers.has_gross", letters):
        report("error", _WRONG, [misshapen_digit(at, letters, runs)])
    return letters


def _dropped_accent(at: calls.Pointer, text: str) -> int | None:
    """Return the index of a "Kc" whose second letter is as tall as the first, as "č" is."""
    index = text.find("Kc")
    if index < 0 or text[index + 2 : index + 3] in ("ˇ", "\u030c"):
        return None
    box, sides = calls.buffer("d", 4)
    heights = []
    for letter in (index, index + 1):
        calls.char_ink(at, letter, *sides)
        heights.append(max(box[1] - box[0], box[3] - box[2]))
    return index if heights[1] > heights[0] * 0.95 else None


def _word(text: str, index: int) -> str:
    start = max(text.rfind(space, 0, index) for space in " \n") + 1
    return "".join(text[start : index + 40].split()[:1])


def _with_dashes(at: calls.Pointer, text: str, runs: dict[int, Run]) -> str:
    """Return the text with a dash for each sign whose ink is one, whatever its font calls it."""
    box, sides = calls.buffer("d", 4)
    for match in _MAY_BE_MINUS.finditer(text):
        index = match.start()
        calls.char_ink(at, index, *sides)
        left, right, bottom, top = box
        width, height = right - left, top - bottom
        short, long = (width, height) if width < height else (height, width)
        if not 0.1 < short < long / 2.2 or not (run := runs.get(calls.char_object(at, index))):
            continue
        is_level = run.turn in (0, 2)
        length, middle = (width, (bottom + top) / 2) if is_level else (height, (left + right) / 2)
        is_lifted = abs(middle - run.origin[is_level]) > run.size * _LOWEST_DASH
        is_flat = length == long > run.size * _SHORTEST_DASH and short < run.size * _THICKEST_DASH
        if is_flat and is_lifted and text[index] not in "~=":
            is_hyphen = text[index] == "\xad" and not text[index + 1 : index + 2].isdigit()
            if not is_hyphen:
                text = f"{text[:index]}−{text[index + 1 :]}"
    return text


def _in_right_code_page(at: calls.Pointer, text: str, runs: dict[int, Run]) -> str:
    """Return the text with each font's letters moved to the code page that makes them Czech."""
    by_font: dict[int, list[int]] = defaultdict(list)
    for match in re.finditer(r"[^\0-~]", text):
        if run := runs.get(calls.char_object(at, match.start())):
            by_font[run.font].append(match.start())
    letters = list(text)
    for indexes in by_font.values():
        own = "".join(text[index] for index in indexes)
        # A font that has any of these right is numbered as its map says.
        if any(letter in own for letter in "čěřůČĚŘŮ"):
            continue
        best = max((_recoded(own, *pair) for pair in _MIX_UPS), key=_czechness)
        if _czechness(best) > _czechness(own):
            for index, letter in zip(indexes, best, strict=True):
                letters[index] = letter if letter in _CZECH else letters[index]
    return "".join(letters)


def _recoded(text: str, meant: str, taken: str) -> str:
    return text.encode(taken, "replace").decode(meant, "replace")


def _czechness(text: str) -> int:
    return sum(letter in _CZECH for letter in text)
