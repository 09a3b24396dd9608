"""The title block and footer: who offers what, where and from when."""

import re
import unicodedata

from sheetgen.compose.blocks import Block, Copy
from sheetgen.compose.notation import Notation


def titled(blocks: list[Block], notation: Notation) -> Copy:
    """Return a sheet's blocks with its brand, title, subtitles and footer."""
    words, content, layout = notation.words, notation.content, notation.layout
    whom, [product, *others] = words(f"for_{content.customers}"), content.products
    title = words("title", whom=whom)
    if others:
        subtitles = [words("products", *content.products)]
    elif layout.title == "labelled":
        subtitles = [words("product", product)]
    elif layout.title == "inline":
        title = words("title_inline", product=product)
        subtitles = [words("subtitle_inline", whom=whom)]
    else:
        title, subtitles = product, [title]
    if content.area:
        renamed = content.area == "gasnet" and content.start.year < 2017
        key = f"area_{content.area}" + "_before_2017" * renamed
        subtitles.append(words("area", words(key)))
    subtitles.append(words("valid", notation.day(content.start)))
    return Copy(
        brand="" if layout.supplier_in_footer else words("supplier", content.supplier),
        title=title,
        subtitles=tuple(subtitles),
        blocks=tuple(blocks),
        footer=words("footer", supplier=content.supplier, web=_web(content.supplier)),
    )


def _web(supplier: str) -> str:
    plain = unicodedata.normalize("NFKD", supplier.lower()).encode("ascii", "ignore").decode()
    return f"www.{re.split('[ ,]', plain)[0]}.example"
