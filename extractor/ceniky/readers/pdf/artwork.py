"""Report stamps, pictures and outlined text that may hold a price or a whole table.

Only what is large, or stands among the prices, is drawn and looked at. So a logo costs nothing.
"""

from collections.abc import Iterable, Iterator
from typing import Any

from ceniky.czech.wording import phrase
from ceniky.readers.document import Block, Box, Grid, Spot
from ceniky.readers.pdf.frame import contains, intersection, inverse, transform
from ceniky.readers.pdf.objects import Area
from ceniky.readers.pdf.paths import box_of
from ceniky.readers.pdf.rendering import Region, switched
from ceniky.readers.pdf.view import View

# In points.
_LOWEST_LETTER, _TALLEST_LETTER, _SHORTEST_FIGURE = 3.5, 30.0, 8.5
_LARGE, _WIDE = 12_000, 220.0  # a picture's area or width
_BESIDE, _UNDER = 130.0, 34.0  # how far another column or row may lie from the prices

_ICON = 1.35  # what is less wide than this, for its height, holds no figure
_LETTER_CORNERS = 24
_MANY_LETTERS, _LONG_LINE = 30, 18  # more than a logo has in all, and in one line
_A_LINE = 4  # an amount of print
_PAPER, _STRONG = 0.4, 110  # the least share of one shade in print, and the contrast of a stamp
_MOST_LOOKS = 12
_STAMP = "a stamp or a picture lies over the prices or beside them, and was not read"


def report_artwork(view: View, blocks: list[Block]) -> None:
    """Add a finding for each stamp, picture or stretch of outlines that may hold a price."""
    matrix = view.frame.matrix
    boxes = {a: transform(a.box, matrix) for a in view.painting.areas if _may_be_print(a, view)}
    pictures = [
        area for area in boxes if not area.corners and not _texts_on(area, view, later=True)
    ]
    words = dict(_words({a: box for a, box in boxes.items() if a.corners or a in pictures}))
    if not (pictures or words or view.stamps):
        return
    zones = list(_price_zones(blocks))

    def is_among_prices(box: Box) -> bool:
        return any(contains(zone, *_centre(box)) for zone in zones)

    for stamp in view.stamps:
        has_text = any(contains(stamp, *_centre(run.box)) for run in view.sight.visible[-30:])
        if not has_text and is_among_prices(transform(stamp, matrix)):
            view.omissions.unread(_STAMP, _spot(transform(stamp, matrix), view))
    for area in pictures[:_MOST_LOOKS]:
        if _texts_on(area, view, later=False) and is_among_prices(boxes[area]):
            region = Region(view.page, area.box)
            if region.changed_by([area.address], region.drawn()).image.getextrema()[1] > _STRONG:
                view.omissions.unread(_STAMP, _spot(boxes[area], view))
    oblong = [boxes[area] for area in pictures if _is_oblong(boxes[area])]
    among = list(filter(is_among_prices, dict.fromkeys([*words, *oblong])))
    large = [boxes[area] for area in pictures if _is_large(boxes[area])]
    lengths = [letters for box, letters in words.items() if box not in among]
    if sum(lengths) >= _MANY_LETTERS or max(lengths, default=0) >= _LONG_LINE:
        large.append(_around(words))
    looks = among if len(among) <= _MOST_LOOKS else [_around(among)]
    for box in looks:
        _look_at(box, view, least=0)
    for box in large[:_MOST_LOOKS]:
        if (
            box not in among
            and not _is_banner(box, boxes.values(), view)
            and not _is_photograph(_drawn(box, view, dpi=24))
        ):
            _look_at(box, view, least=_A_LINE)


def _look_at(box: Box, view: View, least: int) -> None:
    """Run OCR on a box of the page, and add a finding if it holds figures or much text."""
    from ceniky.readers.pictures import DPI, report_print

    if not view.omissions.has("unread-content", "error"):
        report_print(_drawn(box, view, DPI), _spot(box, view), view.omissions, least)


def _drawn(box: Box, view: View, dpi: int) -> Any:
    """Return a box of the upright page in grey, without its text."""
    region = Region(view.page, transform(box, inverse(view.frame.matrix)), dpi / 72)
    with switched((run.address for run in view.sight.visible), on=False):
        return region.drawn().convert("L").rotate(-90 * view.frame.turn, expand=True)


def _is_banner(box: Box, shapes: Iterable[Box], view: View) -> bool:
    """Return whether a picture runs from edge to edge of the page, with an ornament on it."""
    bleeds = box[2] - box[0] > view.frame.size[0] - 1
    return bleeds and any(shape != box and contains(box, *_centre(shape)) for shape in shapes)


def _is_photograph(picture: Any) -> bool:
    """Return whether a grey picture lacks the one common shade that paper has."""
    shades = picture.histogram()
    commonest = max(sum(shades[start : start + 40]) for start in range(0, 224, 8))
    return bool(commonest < sum(shades) * _PAPER)


def _spot(box: Box, view: View) -> Spot:
    left, top, right, bottom = (round(side, 1) for side in box)
    return view.spot._replace(box=(left, top, right, bottom))


def _may_be_print(area: Area, view: View) -> bool:
    """Return whether an area is a picture or an intricate shape, and is not painted over."""
    left, bottom, right, top = area.box
    return (
        (area.corners > 4 or not area.corners)
        and min(right - left, top - bottom) > 0.5
        and not view.sight.overlaps.covers(area.order, *_centre(area.box))
    )


def _texts_on(picture: Area, view: View, later: bool) -> bool:
    """Return whether texts are set on a picture, as on a banner, or else lie under it."""
    runs = (run for run in view.sight.visible if (run.order > picture.order) == later)
    return sum(contains(picture.box, *_centre(run.box)) for run in runs) > later


def _words(boxes: dict[Area, Box]) -> Iterator[tuple[Box, int]]:
    """Yield the box of each row of shapes that may be letters, and about how many they are."""
    rows: list[list[Box]] = []
    for area, box in sorted(boxes.items(), key=lambda pair: pair[1][0]):
        height, letters = _height(box), area.corners // _LETTER_CORNERS
        is_letter_high = _LOWEST_LETTER < height < _TALLEST_LETTER
        if letters >= _MANY_LETTERS or (letters and is_letter_high and _is_oblong(box)):
            yield box, letters
        elif is_letter_high:
            for row in reversed(rows[-100:]):
                level = _height(intersection(row[-1], box)) > max(height, _height(row[-1])) / 2
                if level and -1 < box[0] - row[-1][2] < height * 1.2:
                    row.append(box)
                    break
            else:
                rows.append([box])
    for row in rows:
        if len(row) > 1 and row[-1][2] - row[0][0] > _SHORTEST_FIGURE:
            yield _around(row), len(row)


def _price_zones(blocks: list[Block]) -> Iterator[Box]:
    """Yield the room that each table's figures take, out to one more column and row."""
    is_price = phrase("readers.price_cell").match
    for grid in blocks:
        rows = [row for row in grid.rows if len(row) > 1] if isinstance(grid, Grid) else []
        priced = [row for row in rows if is_price(row[-1].text) or is_price(row[1].text)]
        labels = [box for row in priced if (box := row[0].spot.box)]
        if labels and len(rows) > 1:
            _, top, right, bottom = _around(b for row in rows for c in row if (b := c.spot.box))
            yield min(box[2] for box in labels), top, right + _BESIDE, bottom + _UNDER


def _around(boxes: Iterable[Box]) -> Box:
    return box_of([corner for box in boxes for corner in (box[:2], box[2:])])


def _height(box: Box) -> float:
    return box[3] - box[1]


def _centre(box: Box) -> tuple[float, float]:
    return (box[0] + box[2]) / 2, (box[1] + box[3]) / 2


def _is_oblong(box: Box) -> bool:
    """Return whether a box is high enough for a figure, and wider than an icon."""
    return _height(box) > _LOWEST_LETTER and box[2] - box[0] > _height(box) * _ICON


def _is_large(box: Box) -> bool:
    width = box[2] - box[0]
    return _height(box) > _LOWEST_LETTER * 2 and (width > _WIDE or width * _height(box) > _LARGE)
