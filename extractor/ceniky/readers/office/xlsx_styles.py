"""Read the fonts, fills and number formats of an XLSX workbook."""

from typing import NamedTuple
from xml.etree.ElementTree import Element

from ceniky.readers.office.number_formats import BUILT_IN
from ceniky.readers.office.package import attribute, switch
from ceniky.readers.spans import WHITE, Colour, Look, hex_colour

_THEME = ("lt1", "dk1", "lt2", "dk2", *(f"accent{number}" for number in range(1, 7)))
_SYSTEM_COLOURS = 64  # the palette's entries from here on are the window's own


class Style(NamedTuple):
    """A cell's look and number format."""

    look: Look = Look()
    pattern: str = "General"


class Styles:
    """A workbook's styles. `cells` lists them by the index that a cell gives."""

    def __init__(self, root: Element, theme: Element) -> None:
        self._theme = [_theme_colour(theme, name) for name in _THEME]
        self._palette = [each.get("rgb", "") for each in root.iter("rgbColor")]
        self._changes = root.findall("dxfs/dxf")
        patterns = BUILT_IN | {
            int(each.get("numFmtId", "")): each.get("formatCode", "")
            for each in root.findall("numFmts/numFmt")
        }
        fonts = [self.font(font, Look()) for font in root.findall("fonts/font")] or [Look()]
        fills = [self._ground(fill) for fill in root.findall("fills/fill")] or [WHITE]

        def style(stated: Element) -> Style:
            font, fill, number = (int(stated.get(f"{k}Id", 0)) for k in ("font", "fill", "numFmt"))
            return Style(fonts[font]._replace(ground=fills[fill]), patterns.get(number, "General"))

        self.cells = [style(each) for each in root.findall("cellXfs/xf")] or [Style()]

    def font(self, font: Element, look: Look) -> Look:
        """Return a look with the changes that a font states."""
        colour = font.find("color")
        return look._replace(
            size=float(attribute(font, "sz") or look.size),
            bold=switch(font, "b", look.bold),
            struck=switch(font, "strike", look.struck),
            raised=attribute(font, "vertAlign") == "superscript",
            colour=look.colour if colour is None else self._colour(colour),
        )

    def changed(self, style: Style, index: int) -> Style:
        """Return a style as a conditional format changes it."""
        change, look = self._changes[index], style.look
        for font in change.findall("font"):
            look = self.font(font, look)
        for ground in change.findall("fill/patternFill/bgColor"):
            look = look._replace(ground=self._colour(ground))
        return Style(look, attribute(change, "numFmt", "formatCode") or style.pattern)

    def _ground(self, fill: Element) -> Colour | None:
        """Return a fill's colour, or None for a pattern or a gradient."""
        kind, colour = attribute(fill, "patternFill", "patternType"), fill.find("*/fgColor")
        if kind in (None, "none") and fill.find("gradientFill") is None:
            return WHITE
        return self._colour(colour) if kind == "solid" and colour is not None else None

    def _colour(self, colour: Element) -> Colour | None:
        """Return a colour given by value, theme or palette, or None for the automatic one."""
        base = hex_colour(colour.get("rgb"))
        if (theme := int(colour.get("theme", len(_THEME)))) < len(_THEME):
            base = self._theme[theme]
        elif (index := int(colour.get("indexed", _SYSTEM_COLOURS))) < _SYSTEM_COLOURS:
            from openpyxl.styles.colors import COLOR_INDEX

            base = hex_colour((*self._palette, *COLOR_INDEX[len(self._palette) :])[index])
        if base is None:
            return None
        tint = float(colour.get("tint", 0))
        red, green, blue = (round(c + tint * (255 - c if tint > 0 else c)) for c in base)
        return red, green, blue


def _theme_colour(theme: Element, name: str) -> Colour | None:
    """Return a theme's colour of a name such as `accent1`, or None if it has none."""
    colour = theme.find(f".//clrScheme/{name}/*")
    if colour is None:
        return WHITE if name == "lt1" else None
    return hex_colour(colour.get("lastClr") or colour.get("val"))
