"""The letters of a page as PDFium lists them, each at the index that its calls take."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from ctypes import c_float
from itertools import repeat

from ceniky.readers.pdf import calls
from ceniky.readers.pdf.paint import Run
from ceniky.readers.pdf.view import View

UNMAPPED = "\ufffd"
"""Stands for a letter that its font gives no meaning."""

_LOOKED_BACK = 5  # text objects among which PDFium looks for a copy
_FAR = 200  # type sizes
_HYPHENS = re.compile("[\x02\ufffe]")  # PDFium's marks for a hyphen at the end of a line
_MEANINGLESS = re.compile("[\x00-\x08\x0e-\x1f\x7f-\x9f\ue000-\uf8ff]")


@contextmanager
def letters_of(view: View) -> Iterator[tuple[int, str]]:
    """The address of the page's list of letters, and their text."""
    with _set_apart(view.sight.hidden | view.sight.partly_hidden):
        text_page = view.page.get_textpage()
    try:
        at, count = calls.address_of(text_page), text_page.count_chars()
        text: str = text_page.get_text_range() if count else ""
        if len(text) != count:
            codes = map(calls.char_code, repeat(at), range(count))
            text = "".join(
                chr(code) if code < 0xD800 or 0xE000 <= code <= 0xFFFF else UNMAPPED
                for code in codes
            )
        # For such a letter PDFium gives its number in the font, which may be a digit's code.
        unmapped = list(map(calls.char_is_unmapped, repeat(at), range(count)))
        if 1 in unmapped:
            text = "".join(
                UNMAPPED if bad == 1 else c for c, bad in zip(text, unmapped, strict=True)
            )
        yield at, meaningful(_HYPHENS.sub("-", text))
    finally:
        text_page.close()


@contextmanager
def _set_apart(runs: set[Run]) -> Iterator[None]:
    """PDFium skips a text that repeats a recent one in its place, even if only the repeat shows.

    So runs that may be hidden are moved aside, which leaves their letters' places along the line.
    """
    matrix, (at, *_) = calls.buffer(c_float, 6)
    size, (size_at,) = calls.buffer(c_float, 1)
    homes = {}
    for index, run in enumerate(sorted(runs, key=lambda run: run.order)):
        calls.matrix(run.address, at)
        calls.font_size(run.address, size_at)
        homes[run] = matrix[:]
        away = size[0] * _FAR * (1 + index % (_LOOKED_BACK + 1))
        a, b, _, _, e, f = homes[run]
        matrix[4:] = (e, f + a * away) if abs(a) > abs(b) else (e - b * away, f)
        calls.set_matrix(run.address, at)
    try:
        yield
    finally:
        for run, home in homes.items():
            matrix[:] = home
            calls.set_matrix(run.address, at)


def meaningful(text: str) -> str:
    """The text with control and private codes marked as unmapped."""
    return _MEANINGLESS.sub(UNMAPPED, text)
