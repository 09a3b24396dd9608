"""Fonts with Czech letters. They come from pip packages, so every machine sets the same page."""

from functools import cache
from importlib.resources import files
from typing import NamedTuple

from reportlab.pdfbase.pdfmetrics import registerFont
from reportlab.pdfbase.ttfonts import TTFont

_FAMILIES = {
    "source-sans": ("font_source_sans_pro", "SourceSansPro"),
    "source-serif": ("font_source_serif_pro", "SourceSerifPro"),
    "roboto": ("font_roboto", "Roboto"),
}


class Face(NamedTuple):
    """A font at a size in points."""

    family: str
    size: float
    bold: bool = False

    @property
    def name(self) -> str:
        return f"{_FAMILIES[self.family][1]}-{'Bold' if self.bold else 'Regular'}"

    @property
    def path(self) -> str:
        return str(files(_FAMILIES[self.family][0]) / "files" / f"{self.name}.ttf")

    @property
    def leading(self) -> float:
        return self.size * 1.2

    def measure(self, text: str) -> float:
        """Return a text's width in points."""
        return _loaded(self._replace(size=1)).stringWidth(text, self.size)

    def registered(self) -> str:
        """Return the name by which reportlab knows the font, loading it if need be."""
        return _loaded(self._replace(size=1)).fontName


@cache
def _loaded(face: Face) -> TTFont:
    font = TTFont(face.name, face.path)
    registerFont(font)
    return font
