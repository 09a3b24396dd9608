"""The letters of a page as PDFium lists them, each at the index that its calls take."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from ctypes import create_string_buffer
from itertools import repeat
from typing import Any

from ceniky.readers.pdf import calls
from ceniky.readers.pdf.objects import Run
from ceniky.readers.pdf.view import View

UNMAPPED = "\ufffd"
"""Stands for a letter that its font gives no meaning."""

_LOOKED_BACK = 5  # text objects among which PDFium looks for a copy
_FAR = 200  # type sizes
_HYPHENS = re.compile("[\x02\ufffe]")  # PDFium's marks for a hyphen at the end of a line
_MEANINGLESS = re.compile("[\x00-\x08\x0e-\x1f\x7f-\x9f\ue000-\uf8ff\ufffe\uffff]")
_WIDEST_LIGATURE = 1.6  # type sizes
_LONGEST_REPLACEMENT = 2000


@contextmanager
def letters_of(view: View) -> Iterator[tuple[calls.Pointer, str]]:
    """Give the pointer to the page's list of letters, and their text."""
    with _set_apart(view.sight.hidden | view.sight.partly_hidden):
        replacements = _take_replacements(view)
        text_page = view.page.get_textpage()
        text = _text(text_page)
        if replacements and UNMAPPED in text:
            at = calls.pointer_to(text_page)
            unmapped = {calls.char_object(at, i) for i, c in enumerate(text) if c == UNMAPPED}
            for mark, replacement in replacements.items():
                runs = view.painting.replaced[mark]
                if any(run.address in unmapped for run in runs):
                    document = calls.pointer_to(view.page.pdf)
                    calls.set_mark_value(
                        document, runs[0].address, mark, b"ActualText", replacement
                    )
            text_page.close()
            text_page = view.page.get_textpage()
            text = _text(text_page)
    try:
        yield calls.pointer_to(text_page), text
    finally:
        text_page.close()


def _take_replacements(view: View) -> dict[int, bytes]:
    """Take out the texts that marks state for their runs, and return them by their marks.

    An editor changes the letters and leaves such a text as it was, so it is believed only for a
    single sign that is no digit, and for letters that have no meaning of their own.
    """
    buffer = create_string_buffer(_LONGEST_REPLACEMENT)
    length, (length_at,) = calls.buffer("L", 1)
    taken = {}
    for mark, runs in view.painting.replaced.items():
        if not calls.mark_value(mark, b"ActualText", buffer, len(buffer), length_at):
            continue
        stated = buffer.raw[: length[0]].decode("utf-16-le", "ignore").rstrip("\0")
        width = sum(max(run.box[2] - run.box[0], run.box[3] - run.box[1]) for run in runs)
        if width > runs[0].size * _WIDEST_LIGATURE or len(stated) > 3 or re.search(r"\d", stated):
            taken[mark] = b"\xef\xbb\xbf" + stated.encode()
            calls.remove_mark_value(runs[0].address, mark, b"ActualText")
    return taken


def _text(text_page: Any) -> str:
    """Return a page's letters, one for each index, with `UNMAPPED` for those with no meaning."""
    at, count = calls.pointer_to(text_page), text_page.count_chars()
    text: str = text_page.get_text_range() if count else ""
    if len(text) != count:
        codes = map(calls.char_code, repeat(at), range(count))
        text = "".join(
            chr(code) if code < 0xD800 or 0xE000 <= code <= 0xFFFF else UNMAPPED for code in codes
        )
    # For such a letter PDFium gives its number in the font, which may be a digit's code.
    unmapped = list(map(calls.char_is_unmapped, repeat(at), range(count)))
    if 1 in unmapped:
        text = "".join(UNMAPPED if bad == 1 else c for c, bad in zip(text, unmapped, strict=True))
    text = _HYPHENS.sub(lambda sign: "-" if calls.char_is_hyphen(at, sign.start()) else "\0", text)
    return meaningful(text)


@contextmanager
def _set_apart(runs: set[Run]) -> Iterator[None]:
    """Move runs that may be hidden aside, which leaves their letters' places along the line.

    PDFium skips a text that repeats a recent one in its place, even if only the repeat shows.
    """
    matrix, (at, *_) = calls.buffer("f", 6)
    size, (size_at,) = calls.buffer("f", 1)
    homes = {}
    for index, run in enumerate(sorted(runs, key=lambda run: run.order)):
        calls.matrix(calls.pointer(run.address), at)
        calls.font_size(calls.pointer(run.address), size_at)
        homes[run] = matrix[:]
        away = size[0] * _FAR * (1 + index % (_LOOKED_BACK + 1))
        a, b, _, _, e, f = homes[run]
        matrix[4], matrix[5] = (e, f + a * away) if abs(a) > abs(b) else (e - b * away, f)
        calls.set_matrix(run.address, at)
    try:
        yield
    finally:
        for run, home in homes.items():
            matrix[:] = home
            calls.set_matrix(run.address, at)


def meaningful(text: str) -> str:
    """Return a text with its control and private codes marked as unmapped."""
    return _MEANINGLESS.sub(UNMAPPED, text)
