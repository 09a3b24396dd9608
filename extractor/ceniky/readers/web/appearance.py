"""Work out what CSS does to an element: whether it shows, how its text looks, its columns."""

import re

import tinycss2
from tinycss2.color4 import parse_color

from ceniky.readers.spans import Colour, Look
from ceniky.readers.web.cascade import Style

BODY_SIZE = 10.0
"""The size of ordinary text, beside which the headings of the browser's own style are set."""

_LENGTH = re.compile(r"(-?(?:\d+(?:\.\d+)?|\.\d+))([a-z%]*)")
_POINTS = {"px": 0.75, "pt": 1.0, "rem": BODY_SIZE, "vw": 9.6, "vh": 7.2, "cm": 28.3, "mm": 2.83}
_FAR_OFF = -400.0  # points
_FAINT = 0.05
_CLIPPED_AWAY = re.compile(r"rect\((?:[01](?:px)?[ ,]*){4}\)|inset\((?:50|100)%\)|circle\(0\w*\)")
_SHRUNK_AWAY = re.compile(r"scale[xy]?\(0\)")
_TRACK = re.compile(r"repeat\(\s*([\w-]+)\s*,((?:[^()]|\([^()]*\))*)\)|[\w.%-]+(?:\([^()]*\))?")
_MOST_TRACKS = 1000


def is_removed(style: Style) -> bool:
    """Return whether an element and all in it take no room on the page."""
    if style.get("display") == "none" or style.get("content-visibility") == "hidden":
        return True
    placed = style.get("position") in ("absolute", "fixed", "relative")
    if placed and any(_points(style.get(side), 0) < _FAR_OFF for side in ("left", "top")):
        return True
    cuts_off = any(style.get(f"overflow{axis}") in ("hidden", "clip") for axis in ("", "-x", "-y"))
    sides = (style.get(side, "") for side in ("width", "height", "max-width", "max-height"))
    if cuts_off and any(side in ("0", "0px", "1px") for side in sides):
        return True
    return any(_CLIPPED_AWAY.match(style.get(name, "")) for name in ("clip", "clip-path"))


def is_transparent(style: Style) -> bool:
    """Return whether an element keeps its room, but nothing in it can be seen."""
    opacity = _LENGTH.fullmatch(style.get("opacity", ""))
    faded = opacity and float(opacity[1]) < _FAINT and "animation" not in style
    pushed_off = _points(style.get("text-indent"), 0) < _FAR_OFF
    return bool(faded or pushed_off or _SHRUNK_AWAY.search(style.get("transform", "")))


def is_strike(style: Style) -> bool:
    """Return whether the style of a `::before` or `::after` lays a line across its element."""
    across = style.get("width") == "100%" or {"left", "right"} <= style.keys()
    halfway = re.fullmatch(r"(?:4\d|5[0-5])%", style.get("top", ""))
    thin = _points(style.get("height", "0"), 0) < 3
    drawn = style.get("content") == "" and style.get("position") == "absolute"
    return drawn and across and thin and bool(halfway)


def look_of(style: Style, outer: Look, is_inline: bool) -> Look:
    """Return the look of an element's text, given that of the text round it."""
    if not style:
        return outer
    shorthand = re.search(r"(?<![\w.])(?:0|[\d.]+(?:p[xt]|r?em|%))(?![\w.])", style.get("font", ""))
    size = _points(style.get("font-size") or (shorthand[0] if shorthand else None), outer.size)
    look = outer._replace(size=max(size, 0.01))
    if weight := style.get("font-weight"):
        look = look._replace(bold=weight in ("bold", "bolder", "600", "700", "800", "900"))
    if "line-through" in style.get("text-decoration", ""):
        look = look._replace(struck=True)
    if visibility := style.get("visibility"):
        look = look._replace(hidden=visibility in ("hidden", "collapse"))
    is_smaller = size < outer.size or "small" in style.get("font-size", "")
    if is_inline and _is_raised(style, is_smaller):
        look = look._replace(raised=True)
    return _coloured(look, style)


def _coloured(look: Look, style: Style) -> Look:
    """Return a look with the colours of text and background that a style states."""
    if ground := style.get("background-image") or style.get("background"):
        paints = filter(None, map(_paint, tinycss2.parse_component_value_list(ground)))
        tint, opacity = next(paints, (None, 0.0))
        if re.search(r"url\(|gradient\(|currentcolor", ground) or 0 < opacity < 1:
            look = look._replace(ground=None)
        elif opacity:
            look = look._replace(ground=tint)
    if paint := _paint(style.get("color", "")):
        colour, alpha = paint
        clear = alpha < _FAINT and look.ground is not None
        look = look._replace(colour=look.ground if clear else colour)
    return look


def _is_raised(style: Style, is_smaller: bool) -> bool:
    """Return whether a style makes a superscript, as that of the haléře in `89<i>90</i>` does."""
    align = style.get("vertical-align", "")
    shifted = style.get("position") == "relative" and _points(style.get("top"), BODY_SIZE) < 0
    lifted = align in ("top", "text-top") or shifted or _points(align, 0) > 0
    return align == "super" or (lifted and is_smaller)


def _paint(value: object) -> tuple[Colour, float] | None:
    """Return a CSS colour and its opacity, or None if it is no plain colour."""
    colour = parse_color(value)
    if colour is None or isinstance(colour, str) or colour.space not in ("srgb", "hsl", "hwb"):
        return None
    red, green, blue = (round(min(max(c or 0, 0), 1) * 255) for c in colour.to("srgb").coordinates)
    return (red, green, blue), colour.alpha


def _points(length: str | None, size: float) -> float:
    """Return a length in points. One that is missing or not understood is the type size."""
    match = _LENGTH.fullmatch(length or "")
    if not match:
        return size
    relative = {"em": size or BODY_SIZE, "%": (size or BODY_SIZE) / 100}
    return float(match[1]) * (_POINTS | relative).get(match[2], 1)


def track_count(template: str) -> int:
    """Return how many columns or rows a grid's template has, or 0 if that depends on its width."""
    count = 0
    for track in _TRACK.finditer(re.sub(r"\[[^\]]*\]", "", template)):
        if track[1] and not track[1].isdecimal():
            return 0
        count += int(track[1][:4]) * len(_TRACK.findall(track[2])) if track[1] else 1
    return min(count, _MOST_TRACKS)


def grid_span(style: Style, axis: str, tracks: int) -> int:
    """Return how many of a grid's columns or rows an item takes."""
    stated = style.get(f"grid-{axis}") or "/".join(
        style.get(f"grid-{axis}-{end}", "") for end in ("start", "end")
    )
    if span := re.search(r"span\s+(\d{1,3})", stated):
        return max(int(span[1]), 1)
    if lines := re.fullmatch(r"(\d{1,3})\s*/\s*(-?\d{1,3})", stated):
        first, last = int(lines[1]), int(lines[2])
        return max((last if last > 0 else tracks + 2 + last) - first, 1)
    return 1
