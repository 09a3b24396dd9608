"""One page as a person sees it: which way up, and what shows. All engines start from this."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import pypdfium2.raw as raw

from ceniky.errors import UnreadableError
from ceniky.readers.limits import refuse_over
from ceniky.readers.pdf.file import PdfFile
from ceniky.readers.pdf.frame import Frame
from ceniky.readers.pdf.imprints import switched
from ceniky.readers.pdf.paint import Run
from ceniky.readers.pdf.painting import Painting
from ceniky.readers.pdf.visibility import Sight

_LONGEST_SIDE = 14_400  # five metres, and the most that the PDF standard advises
_MOST_PIXELS = 40_000_000


@dataclass(frozen=True, slots=True)
class View:
    number: int
    page: Any
    painting: Painting
    sight: Sight
    frame: Frame
    annotated: bool
    """Its annotations were merged into it, so it differs from the page in the file."""

    def visible_runs(self) -> list[Run]:
        return _visible(self.painting, self.sight)

    def picture(self, dpi: float, grey: bool = False) -> Any:
        """The page upright, as a PIL image. A poster gets fewer dots than asked for."""
        width, height = self.frame.size
        scale = min(dpi / 72, (_MOST_PIXELS / max(width * height, 1)) ** 0.5)
        rotation = (self.frame.turn * 90 - self.page.get_rotation()) % 360
        return self.page.render(scale, rotation, grayscale=grey).to_pil()

    def backdrop(self, dpi: int) -> Any:
        """The picture of the page without its text."""
        with switched(self.visible_runs(), on=False):
            return self.picture(dpi)


def views(file: PdfFile) -> Iterator[View]:
    """Each page in turn. A view holds only until the next is asked for."""
    for document, index in file.pages():
        page = document[index]
        refuse_over(_LONGEST_SIDE, round(max(page.get_size())), "points along a page's side")
        if min(page.get_size()) < 1:
            raise UnreadableError(f"the PDF is damaged: page {index + 1} has no size")
        annotated = _has_painted_annotations(page)
        if annotated:
            raw.FPDFPage_Flatten(page, raw.FLAT_NORMALDISPLAY)
            page.close()
            page = document[index]
        painting = Painting(page)
        sight = Sight(page, painting)
        turn = _commonest_turn(_visible(painting, sight), page.get_rotation() // 90)
        yield View(index + 1, page, painting, sight, Frame(painting.box, turn), annotated)
        page.close()


def _visible(painting: Painting, sight: Sight) -> list[Run]:
    return [run for run in painting.runs if run.turn is not None and run not in sight.hidden]


def _commonest_turn(runs: list[Run], stated: int) -> int:
    lengths = [0.0] * 4
    lengths[stated] = 1
    for run in runs:
        turn = run.turn or 0
        lengths[turn] += (run.box[2 + turn % 2] - run.box[turn % 2]) / (run.size + 0.1)
    return lengths.index(max(lengths))


def _has_painted_annotations(page: Any) -> bool:
    """A correction typed over a price, or a filled form field, is part of what a person sees."""
    for index in range(raw.FPDFPage_GetAnnotCount(page)):
        annotation = raw.FPDFPage_GetAnnot(page, index)
        kind = raw.FPDFAnnot_GetSubtype(annotation)
        raw.FPDFPage_CloseAnnot(annotation)
        if kind not in (raw.FPDF_ANNOT_LINK, raw.FPDF_ANNOT_POPUP):
            return True
    return False
