"""A PNG or JPEG file is read by OCR, whatever its resolution and mode."""

from base64 import b64encode

import pytest
from ceniky import UnreadableError, readers
from ceniky.readers import preview
from ceniky.readers.pictures import picture_to_pdf
from files.made_files import UNREAD, read, saved_picture
from pdf.made_pdfs import ROWS, grid, pdf, rendered, table, text
from PIL import Image, ImageChops


def sheet(dpi):
    return rendered(pdf(table() + grid()), dpi)


def test_a_small_png_whose_paper_is_transparent(tesseract):
    picture = sheet(130)
    black = Image.new("L", picture.size)
    assert (
        read(saved_picture(Image.merge("LA", (black, ImageChops.invert(picture)))))[0][1:]
        == ROWS[1:]
    )


def test_a_jpeg_that_a_camera_stored_on_its_side(tesseract):
    tags = Image.Exif()
    tags[274] = 6
    data = saved_picture(sheet(220).rotate(90, expand=True), "JPEG", exif=tags)
    assert read(data)[0][1:] == ROWS[1:]
    (page,) = preview.page_pictures(data)
    assert page.width > page.height


def test_a_picture_names_tesseract_when_it_is_missing(no_tesseract):
    with pytest.raises(UnreadableError, match="install Tesseract"):
        readers.read(saved_picture(sheet(72)))


def test_too_many_pixels():
    with pytest.raises(UnreadableError, match="limit of 80,000,000 pixels"):
        readers.read(saved_picture(Image.new("1", (20_000, 4_001))))


def test_sixteen_bits_of_grey_are_scaled_and_not_cut_off():
    deep = Image.new("I;16", (40, 40), 128 * 256)
    page = rendered(picture_to_pdf(saved_picture(deep)))
    assert page.getpixel((page.width // 2, page.height // 2)) == pytest.approx(128, abs=2)


LINE = "Cena za dodávku plynu platí od ledna"


@pytest.mark.parametrize(
    ("lines", "box", "findings"),
    [
        ([LINE] * 6, (0, 0, 1200, 900), UNREAD),
        (["Stálý plat 55,09 61,30"], (0, 100, 1600, 220), UNREAD),
        (["Stálý plat 55,09 61,30"], (0, 0, 1200, 900), []),
    ],
    ids=["much print", "a row", "a logo"],
)
def test_without_tesseract_a_picture_is_judged_by_its_print(lines, box, findings, no_tesseract):
    content = "".join(text(40, 255 - 16 * at, line) for at, line in enumerate(lines))
    encoded = b64encode(saved_picture(rendered(pdf(content)).crop(box))).decode()
    assert read(f"<p>Ceny <img src='data:image/png;base64,{encoded}'>")[1] == findings
