"""Turn a saved web page into a `Document`, as a browser on a wide screen shows it.

`cascade` finds the CSS declarations of each element, `appearance` says what they do to it, and
`walk` adds each to a `flow` of paragraphs and tables, with `embedded` for controls and pictures.
No script is run, and nothing is fetched.
"""

import re

import turbohtml

from ceniky.errors import UnreadableError
from ceniky.readers.document import Document
from ceniky.readers.limits import MAX_ELEMENTS, refuse_over
from ceniky.readers.omissions import Omissions
from ceniky.readers.tables import content_to_blocks
from ceniky.readers.web.walk import page_content

# On a line of its own, it makes every page parse by today's rules.
_DOCTYPE = "<!doctype html>\n"
_DAMAGE = re.compile(r"<!\[(?!if|else|endif|CDATA)|&#\d{20}", re.IGNORECASE)


def read_page(text: str) -> Document:
    """Return what an HTML page shows. Raises `UnreadableError` if it is cut short or damaged."""
    refuse_over(MAX_ELEMENTS, text.count("<") - text.count("</"), "HTML elements")
    page = turbohtml.parse(_DOCTYPE + text, source_locations=True)
    _refuse_broken(text, {error.code for error in page.errors})
    omissions = Omissions()
    try:
        blocks = content_to_blocks(page_content(page, omissions))
    except RecursionError:
        raise UnreadableError("the HTML or its CSS is nested too deeply to be read") from None
    return Document(tuple(blocks), "html", omissions.findings())


def _refuse_broken(text: str, errors: set[str]) -> None:
    """Raise `UnreadableError` for parser errors after which prices may be missing."""
    if errors & {"eof-in-tag", "eof-in-comment"}:
        start = text.rfind("<!--" if "eof-in-comment" in errors else "<")
        line = text.count("\n", 0, start) + 1
        raise UnreadableError(f"the HTML is cut short: line {line} is never closed")
    suspect = errors & {"incorrectly-opened-comment", "character-reference-outside-unicode-range"}
    if suspect and (damage := _DAMAGE.search(text)):
        line = text.count("\n", 0, damage.start()) + 1
        raise UnreadableError(f"the HTML is damaged at line {line}")
