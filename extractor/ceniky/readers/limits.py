"""Limits on one input, all far above any real price list."""

from ceniky.errors import UnreadableError

MAX_BYTES = 100 * 1024 * 1024
MAX_CHARACTERS = 10_000_000  # of plain text; a saved web page may carry its pictures
MAX_PAGES = 500
MAX_CELLS = 1_000_000
MAX_COLUMNS = 500
MAX_BANDS = 100
MAX_PAGE_OBJECTS = 200_000
MAX_ELEMENTS = 3_000_000  # of the XML of an office file, or of a web page
MAX_PIXELS = 80_000_000
MAX_SECONDS = 300


def refuse_over(limit: int, count: int, things: str) -> None:
    """Raise `UnreadableError` if a count of things is above its limit."""
    if count > limit:
        raise UnreadableError(f"more than the limit of {limit:,} {things}")
