"""Lift the ink off its paper, whether it is dark on a tint or white on a dark panel."""

from PIL import Image as Pictures
from PIL import ImageChops
from PIL.Image import Image

from ceniky.readers.pdf.pixels.morphology import above, closed, grown, opened

_THICKEST_STROKE = 29
# A panel surrounds its text with bars of at least these sizes, which are thicker than rules.
_PANEL_MARGIN, _PANEL_SIDE = (100, 5), (6, 22)
_TALLEST_TEXT, _LONGEST_WORD = 200, 320
_LIGHT_CONTRAST, _DARK = 55, 130  # of 255
_NEAR = 7


def ink_of(picture: Image) -> Image:
    """Return how far each pixel stands out from what it is printed on."""
    darkness = ImageChops.invert(picture)
    margins = opened(darkness, *_PANEL_MARGIN)
    # Accents reach into a dark panel's margin, and break it.
    bridged = closed(ImageChops.darker(margins, above(margins, _DARK)), _LONGEST_WORD, 1)
    panels = ImageChops.darker(
        closed(ImageChops.lighter(margins, bridged), 1, _TALLEST_TEXT),
        closed(opened(darkness, *_PANEL_SIDE), _LONGEST_WORD, 1),
    )
    paper = ImageChops.lighter(opened(darkness, _THICKEST_STROKE, _THICKEST_STROKE), panels)
    dark = ImageChops.subtract(darkness, paper)
    filled = ImageChops.darker(closed(darkness, _THICKEST_STROKE, _THICKEST_STROKE), panels)
    light = ImageChops.subtract(filled, darkness)
    # The gaps between dark letters are light too, but stand out less than the letters do.
    lightest = grown(light, _NEAR, _NEAR)
    is_light = ImageChops.darker(
        above(ImageChops.subtract(lightest, grown(dark, _NEAR, _NEAR)), 0),
        above(lightest, _LIGHT_CONTRAST),
    )
    return Pictures.composite(light, dark, is_light)


def inked(ink: Image) -> Image:
    """Return the pixels that are at least about half as strong as the strongest near them."""
    floor = grown(ink, 3, 3).point([max(value * 45 // 100, 45) for value in range(256)])
    return above(ImageChops.subtract(ink, floor), 0)
