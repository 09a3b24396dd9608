"""Locked, damaged and oversized files are read, or refused in one line."""

import io
import random
import sys

import pytest
from ceniky import readers
from ceniky.errors import UnreadableError, UsageError
from ceniky.readers.limits import MAX_PAGE_OBJECTS, MAX_PAGES
from pdf.made_pdfs import ROWS, grid, pdf, rows, table, text
from pypdf import PdfWriter
from pypdf.constants import UserAccessPermissions

CIPHERS = ["RC4-128", "AES-128", "AES-256"]


def locked(password, cipher):
    writer, out = PdfWriter(clone_from=io.BytesIO(pdf(table()))), io.BytesIO()
    writer.encrypt(password, "owner", permissions_flag=UserAccessPermissions(0), algorithm=cipher)
    writer.write(out)
    return out.getvalue()


@pytest.mark.parametrize("password", [None, "for another file"])
@pytest.mark.parametrize("cipher", CIPHERS)
def test_a_copy_protected_file_opens_without_a_password(read, cipher, password):
    assert rows(read(locked("", cipher), password=password)) == ROWS


@pytest.mark.parametrize("cipher", CIPHERS)
def test_a_locked_file_opens_with_its_password(read, cipher):
    assert rows(read(locked("tajné", cipher), password="tajné")) == ROWS


@pytest.mark.parametrize(("password", "cause"), [(None, "--password"), ("jiné", "is wrong")])
def test_a_locked_file_says_so(read, password, cause):
    with pytest.raises(UnreadableError, match=f"locked.*{cause}"):
        read(locked("tajné", "AES-256"), password=password)


@pytest.mark.parametrize(
    ("data", "cause"),
    [(b"", "empty"), (b"%PDF-1.7\n", "damaged"), (pdf(table())[:200], "damaged"), (pdf(), "pages")],
    ids=["empty", "only a header", "cut short", "no pages"],
)
def test_an_unreadable_file_names_its_cause(read, data, cause):
    with pytest.raises(UnreadableError, match=cause):
        read(data)


def test_a_lost_index_is_no_obstacle(read):
    assert rows(read(pdf(table()).replace(b"startxref\n", b"startxref\n9"))) == ROWS


def test_bytes_before_the_header_are_no_obstacle(read):
    assert rows(read(b"\xef\xbb\xbf\r\n" + pdf(table()))) == ROWS


def test_a_blank_page_gives_nothing(read):
    document = read(pdf(""))
    assert (document.blocks, document.findings) == ((), ())


def test_random_damage_is_read_or_refused_quietly(read, capfd):
    sound, chance, outcomes = pdf(table() + grid()), random.Random(4), set()
    for _ in range(40):
        data = bytearray(sound)
        for _ in range(6):
            data[chance.randrange(9, len(data))] = chance.choice(b"019 -.()[]<>/R")
        try:
            read(bytes(data))
            outcomes.add("read")
        except UnreadableError as error:
            outcomes.add("refused" if len(str(error).splitlines()) == 1 else str(error))
    assert "read" in outcomes
    assert outcomes <= {"read", "refused"}
    assert not capfd.readouterr().err


HUGE = "34" + "0" * 37 + ".0"


@pytest.mark.parametrize(
    "content",
    [
        text(40, 100, "48,12", size=0),
        text(40, 100, "48,12", size=HUGE),
        f"{HUGE} 0 0 {HUGE} 0 0 cm {text(40, 100, '48,12')}",
        f"-{HUGE} 20 m {HUGE} 20 l S 0 {HUGE} m 90 {HUGE} l S",
    ],
    ids=["no size", "a vast size", "an infinite place", "endless lines"],
)
def test_absurd_measures_leave_the_rest_readable(read, content):
    assert rows(read(pdf(table() + content))) == ROWS


def test_a_page_cropped_to_nothing(read):
    with pytest.raises(UnreadableError, match="no size"):
        read(pdf(table(), page="/CropBox [0 300 400 400]"))


def test_the_limit_of_pages(read):
    with pytest.raises(UnreadableError, match=f"limit of {MAX_PAGES} pages"):
        read(pdf(*[""] * (MAX_PAGES + 1)))


def test_the_limit_of_objects_on_a_page():
    with pytest.raises(UnreadableError, match="objects on a page"):
        readers.read(pdf("0 0 m 9 0 l S\n" * (MAX_PAGE_OBJECTS + 1)))


def test_the_limit_of_a_page_size(read):
    vast = "BT /F 90000000 Tf 0 0 Td (W) Tj ET /Faint gs 0 0 90000000 90000000 re f"
    with pytest.raises(UnreadableError, match="page"):
        read(pdf(vast, page="/MediaBox [0 0 90000000 90000000]"))


def test_camelot_says_how_to_install_it(monkeypatch):
    monkeypatch.setitem(sys.modules, "camelot.image_processing", None)
    with pytest.raises(UsageError, match=r"pip install '\.\[camelot\]'"):
        readers.read(pdf(table()), "camelot")
