"""The letters of a page as PDFium lists them, each at the index that its calls take."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import repeat
from typing import Any

from ceniky.readers.pdf import calls

UNMAPPED = "\ufffd"
"""Stands for a letter that its font gives no meaning."""

_HYPHENS = re.compile("[\x02\ufffe]")  # PDFium's marks for a hyphen at the end of a line
_MEANINGLESS = re.compile("[\x00-\x08\x0e-\x1f\x7f-\x9f\ue000-\uf8ff]")


@contextmanager
def letters_of(page: Any) -> Iterator[tuple[int, str]]:
    """The address of the page's list of letters, and their text."""
    text_page = page.get_textpage()
    try:
        at, count = calls.address_of(text_page), text_page.count_chars()
        text: str = text_page.get_text_range() if count else ""
        if len(text) != count:
            codes = map(calls.char_code, repeat(at), range(count))
            text = "".join(
                chr(code) if code < 0xD800 or 0xE000 <= code <= 0xFFFF else UNMAPPED
                for code in codes
            )
        # For a letter without a meaning PDFium gives its number in the font, which may be a digit's.
        unmapped = list(map(calls.char_is_unmapped, repeat(at), range(count)))
        if 1 in unmapped:
            text = "".join(
                UNMAPPED if bad == 1 else c for c, bad in zip(text, unmapped, strict=True)
            )
        yield at, meaningful(_HYPHENS.sub("-", text))
    finally:
        text_page.close()


def meaningful(text: str) -> str:
    """The text with control and private codes marked as unmapped."""
    return _MEANINGLESS.sub(UNMAPPED, text)
