"""The blocks of a saved web page, for a caller that has no use for its findings."""

from ceniky.readers.document import Block
from ceniky.readers.web import read_page


def read_html(text: str) -> tuple[Block, ...]:
    return read_page(text).blocks
