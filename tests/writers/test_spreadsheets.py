import csv
import io
from datetime import date, datetime
from decimal import Decimal
from zipfile import ZipFile

import duckdb
import openpyxl
import pandas
import pytest
from billing.made_tariffs import ELECTRICITY, GAS, electricity, gas, price
from ceniky.model import Finding, Place, Printed
from ceniky.writers.table_csv import to_csv
from ceniky.writers.workbook import to_xlsx

PRINTED = Printed(text="1 437,64\n(1 739,55)", label='Cena "za plyn", Kč', page=2, box=(1, 2, 3, 4))
FINDING = Finding(code="x", severity="error", message="=1+1", tariff=0, places=(Place(page=2),))
SHEETS = [
    gas(price("supply_energy", "1437.64", gross="1739.55", printed=PRINTED), findings=(FINDING,)),
    electricity(),
]
FORMULAS = ["=1+1", "+1+1", "-1+1", "@SUM(1)", "\t=1+1", "\r\n=1+1", " =1+1"]


def test_pandas_loads_the_csv_as_it_is():
    frame = pandas.read_csv(io.StringIO(to_csv(SHEETS)))
    assert len(frame) == len(GAS) + len(ELECTRICITY)
    row = frame[frame.page == 2].iloc[0]
    assert (row.net, row.gross, row.label) == (1437.64, 1739.55, PRINTED.label)
    assert (row.printed, row.box, row.tariff_errors) == ("1 437,64 (1 739,55)", "1 2 3 4", 1)


def test_duckdb_loads_the_csv_as_it_is(tmp_path):
    (tmp_path / "prices.csv").write_text(to_csv(SHEETS), encoding="utf-8")
    table = duckdb.read_csv(str(tmp_path / "prices.csv"))
    assert table.filter("page = 2").select("net, valid_from, label, rate").fetchall() == [
        (1437.64, date(2024, 1, 1), PRINTED.label, None)
    ]
    assert table.filter("breaker_up_to = 63").select("net").fetchall() == [(504,)]


@pytest.mark.parametrize("text", FORMULAS)
def test_text_never_becomes_a_formula(text):
    sheets = [gas(supplier=text, name=text)]
    row = next(csv.DictReader(io.StringIO(to_csv(sheets))))
    assert row["supplier"] == row["source"] == f"'{text.strip()}"
    cell = openpyxl.load_workbook(io.BytesIO(to_xlsx(sheets)))["prices"]["C2"]
    assert (cell.value, cell.data_type, cell.quotePrefix) == (text.strip(), "s", True)


def test_nor_where_a_spreadsheet_splits_at_semicolons():
    assert "a;'=1+1" in to_csv([gas(supplier="a;=1+1")])


def test_the_workbook_has_numbers_dates_a_frozen_header_and_findings():
    book = openpyxl.load_workbook(io.BytesIO(to_xlsx(SHEETS)))
    prices = book["prices"]
    header, *rows = prices.values
    row = dict(zip(header, rows[len(GAS) - 1], strict=True))
    assert (row["net"], row["valid_from"], row["page"]) == (1437.64, datetime(2024, 1, 1), 2)
    assert (prices.freeze_panes, prices.auto_filter.ref) == ("A2", prices.dimensions)
    assert list(book["findings"].values)[1:] == [("made.txt", 0, "error", "x", "=1+1", "p. 2")]
    assert book["findings"]["E2"].data_type == "s"


def test_control_characters_and_negative_prices():
    sheets = [gas(price("supply_markup", Decimal("-5.00")), product="a\x00\x1b[31m")]
    assert ",-5.00," in to_csv(sheets)
    assert openpyxl.load_workbook(io.BytesIO(to_xlsx(sheets)))["prices"]["D2"].value == (
        "a\\x00\\x1b[31m"
    )


def test_the_workbook_holds_no_time():
    data = to_xlsx(SHEETS)
    assert data == to_xlsx(SHEETS)
    with ZipFile(io.BytesIO(data)) as archive:
        assert {entry.date_time[0] for entry in archive.infolist()} == {1980}
        assert archive.read("docProps/core.xml").count(b"1980-01-01T00:00:00Z") == 2
