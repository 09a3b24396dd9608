"""Text to a Document. Its form follows from its content."""

import re
import unicodedata

from ceniky.errors import UnreadableError
from ceniky.readers.document import Block, Document, Run
from ceniky.readers.limits import MAX_CELLS, MAX_CHARACTERS, refuse_over
from ceniky.readers.text.decoding import decode, refuse_garbled
from ceniky.readers.text.delimited import find_delimiter, read_delimited
from ceniky.readers.text.panels import find_pages, numbered
from ceniky.readers.text.run import read_run, without_quoting

_GAP_BEFORE_FIGURE = re.compile(r"\S {3,200}[(\[]?\d|\S {3,200}\S.{0,80}\S {3,200}\S")
_FEWEST_ALIGNED = 3


def read_text(data: bytes) -> Document:
    """Return the Document of a text file, or refuse one that is empty, too large or garbled."""
    text = decode(data)
    if not text.strip():
        raise UnreadableError("the file is empty")
    refuse_over(MAX_CELLS, text.count("\n"), "lines")
    refuse_over(MAX_CHARACTERS, len(text), "characters of text")
    refuse_garbled(text)
    return Document(_read_unmarked(text), "text")


def read_plain(text: str) -> tuple[Block, ...]:
    """Return the blocks of text that has no markup but Markdown's, with lines counted from 1."""
    blocks = _read_unmarked(text)
    runs = [block for block in blocks if isinstance(block, Run) and block.laid_out]
    return runs[0].laid_out if runs else blocks


def _read_unmarked(text: str) -> tuple[Block, ...]:
    """Return the blocks of a text by its form: delimited, Markdown, aligned, or just a run."""
    text = without_quoting(text)
    delimiter = find_delimiter(text)
    if delimiter and delimiter != "|":
        return tuple(read_delimited(text, delimiter))
    refuse_over(MAX_CELLS, len(text.split()), "words")
    lines = numbered(unicodedata.normalize("NFC", text))
    if delimiter:
        return (read_run(lines, read_delimited(text, delimiter)),)
    if sum(bool(_GAP_BEFORE_FIGURE.search(line.text)) for line in lines) < _FEWEST_ALIGNED:
        return (read_run(lines),)
    from ceniky.readers.text.aligned import read_aligned

    pages = list(find_pages(lines))
    lines = [line for page in pages for line in page.lines]
    lines += [line for page in pages for line in page.panels]
    return (read_run(lines, read_aligned(pages), aligned=True),)
