"""A PNG or JPEG file is read by OCR, whatever its resolution and mode."""

import pytest
from ceniky import UnreadableError, readers
from ceniky.readers import preview
from files.made_files import read, saved_picture
from pdf.made_pdfs import ROWS, grid, pdf, rendered, table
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
