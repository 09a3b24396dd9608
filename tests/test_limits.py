"""Past a limit there is one clear line. Below it, long runs of one character are read through."""

import ceniky
import openpyxl
import pytest
from ceniky.readers.limits import MAX_BYTES, MAX_CELLS, MAX_CHARACTERS, MAX_COLUMNS
from text.saving import prices, read, saved


def test_a_file_too_large(tmp_path):
    path = tmp_path / "large.txt"
    with path.open("wb") as file:
        file.truncate(MAX_BYTES + 1)
    for function in (ceniky.extract, ceniky.load):
        with pytest.raises(ceniky.UnreadableError, match="limit of"):
            function(path)


@pytest.mark.parametrize(
    ("piece", "things"), [("a\n", "lines"), ("1,00;", "table cells"), ("a ", "words")]
)
def test_too_much_text(piece, things):
    with pytest.raises(ceniky.UnreadableError, match=f"limit of 1,000,000 {things}"):
        read(piece * (MAX_CELLS + 1))


@pytest.mark.parametrize(
    ("start", "cell"),
    [("", "1,00\t"), ("", "1,00   "), ("", "1,00 "), ("", "D02d "), ("<table><tr>", "<td>1,00")],
)
def test_too_many_columns(start, cell):
    with pytest.raises(ceniky.UnreadableError, match="limit of 500 columns"):
        read(f"{start}{cell * (MAX_COLUMNS + 1)}\n" * 3)


def test_too_many_characters():
    with pytest.raises(ceniky.UnreadableError, match="limit of 10,000,000 characters"):
        read(b"a" * (MAX_CHARACTERS + 1))


def test_a_small_workbook_with_a_vast_extent():
    book = openpyxl.Workbook()
    book.active["A1"] = book.active["XFD100000"] = 1
    with pytest.raises(ceniky.UnreadableError, match="limit of 1,000,000 table cells"):
        read(saved(book))


def test_a_small_workbook_with_a_vast_merge():
    book = openpyxl.Workbook()
    book.active["A1"] = 1
    book.active.merged_cells.add("A1:XFD1048576")
    with pytest.raises(ceniky.UnreadableError, match="limit of 1,000,000 table cells"):
        read(saved(book))


@pytest.mark.parametrize("length", [100, 20_000])
@pytest.mark.parametrize("piece", ["-", "- ", "=", ".", "_", "*", "(", "1)", "1", " ", '"'])
def test_a_long_run_below_a_sheet_changes_no_price(piece, length, samples):
    text = (samples / "modry-plamen-gas.txt").read_text(encoding="utf-8")
    assert prices(read(f"{text}\n{piece * (length // len(piece))} konec\n")) == prices(read(text))
