"""A PDF as pictures of its pages, with the marks drawn over them."""

from base64 import b64encode
from collections import defaultdict
from collections.abc import Iterable, Iterator
from io import BytesIO
from typing import Any

from ceniky.readers.preview import PagePicture
from ceniky.writers.report.marks import Mark, Marks
from ceniky.writers.report.markup import Html, tag

DPI = 170
"""Six-point footnotes stay legible when the page is enlarged."""

_MARGIN = 1.0


def pages(pictures: Iterable[PagePicture], marks: Marks) -> Iterator[Html]:
    """Yield a figure for each page: its picture, with an outline round each mark."""
    by_page: dict[int | None, list[Mark]] = defaultdict(list)
    for mark in marks.values():
        by_page[mark.place.page].append(mark)
    for number, image, width, height in pictures:
        # The largest first, so that a small box inside it can still be chosen.
        boxes = sorted(by_page[number], key=lambda mark: -_area(mark))
        drawing = tag(
            "svg",
            tag("image", href=_data_url(image), width=f"{width:.1f}", height=f"{height:.1f}"),
            (_outline(mark, width, height) for mark in boxes),
            viewBox=f"0 0 {width:.1f} {height:.1f}",
        )
        yield tag("figure", tag("figcaption", f"Page {number}"), drawing, class_="page")


def _area(mark: Mark) -> float:
    box = mark.place.box
    return (box[2] - box[0]) * (box[3] - box[1]) if box else float("inf")


def _outline(mark: Mark, width: float, height: float) -> Html:
    """Return the rectangle round a price, or round the whole page for a finding with no box."""
    inset = 4 * _MARGIN
    left, top, right, bottom = mark.place.box or (inset, inset, width - inset, height - inset)
    return tag(
        "rect",
        tag("title", mark.title),
        id=mark.id,
        class_=f"mark {mark.kind}" + ("" if mark.place.box else " whole"),
        x=f"{left - _MARGIN:.1f}",
        y=f"{top - _MARGIN / 2:.1f}",
        width=f"{right - left + 2 * _MARGIN:.1f}",
        height=f"{bottom - top + _MARGIN:.1f}",
        rx=1,
    )


def _data_url(image: Any) -> str:
    file = BytesIO()
    # With a palette, a page takes a third of the space.
    image.convert("RGB").quantize(256, method=1).save(file, "PNG")
    return f"data:image/png;base64,{b64encode(file.getvalue()).decode()}"
