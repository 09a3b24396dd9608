"""The third engine: camelot finds the rules in the page's pixels, so they may be in a picture.

It is shown the page upright and without its text. The text is the visible text of the view.
"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from importlib import import_module
from typing import Any

from ceniky.errors import UsageError
from ceniky.readers.geometry.marks import Marks, Rule
from ceniky.readers.pdf.pdfium import visible_glyphs
from ceniky.readers.pdf.view import View

_DPI = 300
_SHORTEST = 6.0  # points: the wall of a cell in a tight table
_BLOCK, _CONTRAST = 7, -2  # a small block keeps the edge of a tint thin
_MISSING = (
    "the camelot engine is not installed: "
    "run `pip install '.[camelot]'` in the folder of ceniky's source"
)


@contextmanager
def open_engine(data: bytes, password: str | None) -> Iterator[Callable[[View], Marks]]:
    """Yield the function that gives a page's marks. Raises `UsageError` without camelot."""
    try:
        lattice, numpy = import_module("camelot.image_processing"), import_module("numpy")
    except ImportError:
        raise UsageError(_MISSING) from None
    yield partial(_page_marks, lattice, numpy)


def _page_marks(lattice: Any, numpy: Any, view: View) -> Marks:
    """Return PDFium's glyphs, with the rules that Camelot finds in a picture of the page."""
    picture = view.backdrop(_DPI).convert("RGB")
    scale = picture.width / view.frame.size[0]
    pixels = numpy.ascontiguousarray(numpy.asarray(picture)[:, :, ::-1])
    _, ink = lattice.adaptive_threshold(pixels, blocksize=_BLOCK, c=_CONTRAST)

    def lines(direction: str, side: int) -> list[list[float]]:
        share = max(int(side / max(_SHORTEST * scale, 1)), 1)
        found = lattice.find_lines(ink, direction=direction, line_scale=share)[1]
        return [[pixel / scale for pixel in line] for line in found]

    return Marks(
        visible_glyphs(view),
        [Rule(y, left, right) for left, y, right, _ in lines("horizontal", picture.width)],
        [Rule(x, top, bottom) for x, bottom, _, top in lines("vertical", picture.height)],
    )
