"""One page as a person sees it: which way up, and what shows. All engines start from this."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from ceniky.errors import UnreadableError
from ceniky.readers.document import Box, Spot
from ceniky.readers.limits import refuse_over
from ceniky.readers.omissions import Omissions
from ceniky.readers.pdf.annotations import Annotations
from ceniky.readers.pdf.file import PdfFile
from ceniky.readers.pdf.frame import Frame
from ceniky.readers.pdf.objects import Run
from ceniky.readers.pdf.painting import Painting
from ceniky.readers.pdf.rendering import picture_of, switched
from ceniky.readers.pdf.visibility import Sight

_LONGEST_SIDE = 14_400  # five metres, and the most that the PDF standard advises
_MOST_PIXELS = 40_000_000


class View(NamedTuple):
    """A page with what is painted on it, which of that shows, and which way up it reads."""

    number: int
    page: Any
    painting: Painting
    sight: Sight
    frame: Frame
    annotated: bool
    """Its annotations were merged into it, so it differs from the page in the file."""
    stamps: list[Box]
    omissions: Omissions

    @property
    def spot(self) -> Spot:
        return Spot(page=self.number)

    def picture(self, dpi: float, grey: bool = False) -> Any:
        """Return the page upright, as a PIL image. A poster gets fewer dots than asked for."""
        width, height = self.frame.size
        scale = min(dpi / 72, (_MOST_PIXELS / max(width * height, 1)) ** 0.5)
        rotation = (self.frame.turn * 90 - self.page.get_rotation()) % 360
        return picture_of(self.page, scale, rotation, grayscale=grey)

    def backdrop(self, dpi: int) -> Any:
        """Return the picture of the page without its text."""
        with switched((run.address for run in self.sight.visible), on=False):
            return self.picture(dpi)


def views(file: PdfFile) -> Iterator[View]:
    """Yield each page in turn. A view holds only until the next is asked for."""
    for document, index in file.pages():
        page = document[index]
        refuse_over(_LONGEST_SIDE, round(max(page.get_size())), "points along a page's side")
        if min(page.get_size()) < 1:
            raise UnreadableError(f"the PDF is damaged: page {index + 1} has no size")
        omissions = Omissions()
        annotations = Annotations(page, Spot(page=index + 1), omissions, file.redraws_fields)
        annotated = annotations.merge()
        if annotated:
            page.close()
            page = document[index]
        painting = Painting(page, file.has_layered_forms)
        sight = Sight(page, painting)
        turn = _commonest_turn(sight.visible, page.get_rotation() // 90)
        frame = Frame(painting.box, turn)
        yield View(
            index + 1, page, painting, sight, frame, annotated, annotations.stamps, omissions
        )
        page.close()


def _commonest_turn(runs: list[Run], stated: int) -> int:
    """Return the quarter turn at which most text runs, or the `stated` one if there is none."""
    lengths = [0.0] * 4
    lengths[stated] = 1
    for run in runs:
        turn = run.turn or 0
        lengths[turn] += (run.box[2 + turn % 2] - run.box[turn % 2]) / (run.size + 0.1)
    return lengths.index(max(lengths))
