"""Pictures: one that is a whole sheet, and one that is set into a sheet and may hold prices."""

import io
import struct
from statistics import median
from typing import TYPE_CHECKING, Any

from ceniky.czech.wording import phrase, says
from ceniky.errors import UnreadableError
from ceniky.readers.document import Spot
from ceniky.readers.limits import MAX_PIXELS, refuse_over
from ceniky.readers.omissions import Omissions

if TYPE_CHECKING:
    from PIL.Image import Image

DPI = 300
_LETTER = 26  # pixels: the height of most letters of ten-point type at that resolution
_LONGEST_SIDE = 4900  # pixels, a little less than A3 has
_MARGIN = 60
_ROW = 8  # times as wide as high
_ICON = 24  # pixels


def picture_to_pdf(data: bytes) -> bytes:
    """Return a PNG or JPEG file as a scanned page, scaled to the size of type that OCR expects."""
    import pypdfium2
    from PIL import ImageOps

    from ceniky.readers.pdf.file import ONE_AT_A_TIME

    picture = ImageOps.expand(_to_size(_opened(data)), _MARGIN, 255)
    size, file = [side * 72 / DPI for side in picture.size], io.BytesIO()
    with ONE_AT_A_TIME, pypdfium2.PdfDocument.new() as document:
        page, image = document.new_page(*size), pypdfium2.PdfImage.new(document)
        bitmap = pypdfium2.PdfBitmap.from_pil(picture)
        image.set_bitmap(bitmap)
        image.set_matrix(pypdfium2.PdfMatrix().scale(*size))
        page.insert_obj(image)
        page.gen_content()
        document.save(file)
        bitmap.close()
    return file.getvalue()


def report_picture(data: bytes, spot: Spot, omissions: Omissions) -> None:
    """Add a finding for a picture file that is set into a sheet, unless it holds no print."""
    if omissions.has("unread-content", "error"):
        return
    try:
        picture = _opened(data)
    except UnreadableError:
        # Office pastes a table as a drawing, whose file holds its text.
        text = data.decode("utf-16-le", "ignore") + data.decode("latin-1")
        is_error = not data or says("readers.drawing_with_prices", text) or b" EMF" in data[:50]
        omissions.unread("a picture or an embedded object was not read", spot, is_error=is_error)
        return
    if max(picture.size) > _ICON:
        report_print(_to_size(picture), spot, omissions, least=2)


def report_print(picture: "Image", spot: Spot, omissions: Omissions, least: int) -> None:
    """Add an error for a grey picture with figures in it, and a warning for one with much text.

    One with less than the `least` amount of print is not read. With 0, any number in it counts.
    """
    from PIL import ImageOps

    from ceniky.readers.pdf.ocr.tesseract import page_text
    from ceniky.readers.pdf.pixels.printed import MUCH_PRINT, amount_of_print

    darkest, lightest = picture.getextrema()
    amount = amount_of_print(picture.reduce(3))
    if amount < least or darkest == lightest:
        return
    text = page_text(ImageOps.expand(picture, _MARGIN, picture.tobytes()[0]))
    may_be_row = not least or picture.width > picture.height * _ROW
    sought = phrase("readers.picture_with_prices" if least else "readers.picture_among_prices")
    if figure := sought.search(text or ""):
        line = figure.string.split("\n")[figure.string.count("\n", 0, figure.start())]
        message = "a picture or a drawing holds figures that were not read, such as {}"
        omissions.unread(message, spot, line)
    elif amount >= MUCH_PRINT or (text is None and amount > 1 and may_be_row):
        message = "a picture or a drawing holds text that was not read"
        omissions.unread(message, spot, is_error=text is None or not least)


def _opened(data: bytes) -> "Image":
    """Return a picture file in grey on white paper, the right way up."""
    from PIL import BmpImagePlugin, GifImagePlugin, Image, ImageOps, JpegImagePlugin, PngImagePlugin

    kinds: dict[bytes, Any] = {
        b"\x89P": PngImagePlugin.PngImageFile,
        b"\xff\xd8": JpegImagePlugin.JpegImageFile,
        b"GI": GifImagePlugin.GifImageFile,
        b"BM": BmpImagePlugin.BmpImageFile,
    }
    try:
        # `Image.open` would warn of a large picture, where this has a limit of its own.
        file = kinds[data[:2]](io.BytesIO(data))
        refuse_over(MAX_PIXELS, file.width * file.height, "pixels")
        picture: Image.Image = ImageOps.exif_transpose(file)
        if picture.mode.startswith("I"):
            picture = picture.convert("I").point(lambda level: level / 256)
        if not picture.has_transparency_data:
            return picture.convert("L")
        paper = Image.new("RGBA", picture.size, "white")
        return Image.alpha_composite(paper, picture.convert("RGBA")).convert("L")
    except (
        OSError,
        SyntaxError,
        ValueError,
        LookupError,
        EOFError,
        TypeError,
        struct.error,
        Image.DecompressionBombError,
    ):
        raise UnreadableError("the file is a picture that is damaged") from None


def _to_size(picture: "Image") -> "Image":
    """Return a picture scaled by its letters, since the resolution that it states means little."""
    from PIL.Image import Resampling

    from ceniky.readers.pdf.pixels.printed import letter_marks

    reduction = max(picture.size) // 1700 + 1
    heights = [mark.height * reduction for mark in letter_marks(picture.reduce(reduction))]
    scale = min(_LETTER / median(heights or [_LETTER]), _LONGEST_SIDE / max(picture.size), 5)
    if 0.8 < scale < 1.15 and max(picture.size) <= _LONGEST_SIDE:
        return picture
    width, height = (max(round(side * scale), 1) for side in picture.size)
    return picture.resize((width, height), Resampling.LANCZOS)
