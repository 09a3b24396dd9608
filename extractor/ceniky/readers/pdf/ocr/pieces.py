"""A stretch of ink that is read as one line, and its measures."""

from collections.abc import Iterable
from functools import cached_property
from statistics import median_low

from PIL import Image as Pictures
from PIL import ImageChops, ImageDraw, ImageOps
from PIL.Image import Image, Resampling

from ceniky.readers.pdf.pixels.blobs import Blob, blob_of
from ceniky.readers.pdf.pixels.morphology import grown

_ASCENT = 28
_WIDEST_STRIP = 12_000


class Piece:
    """Some blobs that stand on one baseline. `raised` marks a superscript."""

    def __init__(self, blobs: Iterable[Blob], raised: bool = False) -> None:
        self.raised = raised
        self.blobs = sorted(blobs, key=lambda blob: blob.left)
        self.left, self.right = self.blobs[0].left, max(blob.right for blob in self.blobs)
        self.top = min(blob.top for blob in self.blobs)
        self.bottom = max(blob.bottom for blob in self.blobs)
        tallest = max(blob.height for blob in self.blobs)
        self.letters = [blob for blob in self.blobs if blob.height >= tallest * 0.45]
        plain = [blob for blob in self.letters if not _is_bracket(blob, self.letters)]
        self.baseline = median_low(blob.bottom for blob in plain)
        self.ascent = max(self.baseline - min(blob.top for blob in plain), 1)
        """From the baseline to the top of the tallest letter."""

    @cached_property
    def columns(self) -> list[Blob]:
        """Return the ink of each character, where no two touch: a letter and its accent are one."""
        columns: list[Blob] = []
        for blob in self.blobs:
            if columns and columns[-1].right - blob.left > min(blob.width, columns[-1].width) * 0.6:
                columns[-1] = blob_of(columns[-1].spans + blob.spans)
            else:
                columns.append(blob)
        return columns

    def strip(self, ink: Image, ascent: int = _ASCENT, spread: bool = False) -> Image:
        """Return the piece's ink alone, black on white, with capitals `ascent` pixels high.

        With `spread` the characters are set apart, so that `11` is not taken for one stroke.
        """
        # With wider margins Tesseract sees brackets and full stops at the ends.
        side, margin = self.ascent // 8 + 1, self.ascent // 4 + 1
        top = min(self.top - 2, self.baseline - self.ascent - margin)
        bottom = max(self.bottom + 2, self.baseline + margin)
        parts = [[column] for column in self.columns] if spread else [self.blobs]
        gap = self.ascent // 5
        width = self.right - self.left + 2 * side + gap * (len(parts) - 1)
        strip = Pictures.new("L", (width, bottom - top))
        for index, blobs in enumerate(parts):
            left, right = min(b.left for b in blobs) - 2, max(b.right for b in blobs) + 2
            own = _mask(blobs, (left, top, right, bottom))
            at = left - self.left + side + gap * index, 0
            strip.paste(ink.crop((left, top, right, bottom)), at, own)
        scale = min(ascent / self.ascent, _WIDEST_STRIP / width)
        size = max(round(width * scale), 1), max(round(strip.height * scale), 1)
        return ImageChops.invert(ImageOps.autocontrast(strip).resize(size, Resampling.BICUBIC))


def _mask(blobs: list[Blob], box: tuple[int, int, int, int]) -> Image:
    """Return the blobs with their soft edges, in a box of the page."""
    left, top, right, bottom = box
    mask = Pictures.new("L", (right - left, bottom - top))
    pen = ImageDraw.Draw(mask)
    for blob in blobs:
        for row, start, end in blob.spans:
            pen.line((start - left, row - top, end - 1 - left, row - top), 255)
    return grown(mask, 2, 2)


def _is_bracket(blob: Blob, letters: list[Blob]) -> bool:
    """Return whether a blob is thin, and reaches as high as its line's letters and well below."""
    if blob.width > blob.height * 0.4 or len(letters) < 3:
        return False
    wide = [other for other in letters[:12] if other.width > other.height * 0.4] or letters[1:2]
    return blob.bottom - wide[0].bottom > blob.height * 0.12 and blob.top <= wide[0].top + 1
