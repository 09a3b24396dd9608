import csv
from datetime import date
from pathlib import Path

import ceniky.reference
import pytest
from ceniky.checks import check
from ceniky.errors import UsageError
from ceniky.reference import load_reference
from checks.made import changed, gas, sheet
from openpyxl import Workbook

HEADER = "commodity,area,valid_from,valid_to,component,for,unit,net\n"
ROW = "electricity,all,2027-01-01,2027-12-31,system_services,,CZK/MWh,170.10\n"
DATA = Path(ceniky.reference.__file__).parent / "data"


def nets(reference, area, on, commodity="electricity"):
    return {
        f"{price.component} {price.describe()}".strip(): str(price.net)
        for price in reference.prices(commodity, area, on)
    }


def saved(tmp_path, content, name="prices.csv"):
    path = tmp_path / name
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    return path


def test_built_in_prices():
    prices = nets(load_reference(), "cez", date(2026, 5, 1))
    assert prices["distribution_energy D02d high"] == "2078.58"
    assert prices["breaker D02d, 3×32–40 A"] == "409.00"
    assert (prices["system_services"], prices["tax"]) == ("164.24", "28.30")


def test_both_ends_of_a_period_are_included():
    days = (date(2024, 6, 30), date(2024, 7, 1))
    assert [nets(load_reference(), "pre", on)["market_operator"] for on in days] == ["4.14", "9.24"]


@pytest.mark.parametrize("area", [None, "local", "../data/gas-gasnet"])
def test_an_unknown_area_has_the_prices_of_every_area(area):
    prices = nets(load_reference(), area, date(2024, 1, 1), "gas")
    assert prices == {"market_operator": "2.83", "tax": "30.60"}


def test_every_shipped_row_is_in_its_file_and_credited():
    credits = (DATA / "SOURCES.md").read_text(encoding="utf-8")
    for path in DATA.glob("*.csv"):
        rows = list(csv.DictReader(path.read_text(encoding="utf-8").splitlines()))
        assert {f"{row['commodity']}-{row['area']}" for row in rows} == {path.stem}
        assert all(f"| {row['source'].split(' (sha256')[0]} |" in credits for row in rows)
        assert len(load_reference([path]).overlays[0]) == len(rows)


def test_a_new_year(tmp_path):
    reference = load_reference([saved(tmp_path, HEADER + ROW)])
    assert nets(reference, "cez", date(2027, 1, 1)) == {"system_services": "170.10", "tax": "28.30"}
    assert nets(reference, "cez", date(2026, 1, 1))["system_services"] == "164.24"


def test_a_later_file_goes_before_an_earlier_and_both_before_the_built_in(tmp_path):
    row = "gas,gasnet,2024-01-01,,distribution_capacity,63-630,CZK/m3/year,{}\n"
    paths = [saved(tmp_path, HEADER + row.format(net), f"{net}.csv") for net in (171, 172)]
    made = changed(gas(), "distribution_capacity", net="172.00", gross=True)
    assert check(sheet(made), load_reference(paths)) == ()
    [finding] = check(sheet(made), load_reference(paths[::-1]))
    assert finding.message.endswith("is 171")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1250"])
def test_csv_as_a_czech_spreadsheet_saves_it(tmp_path, encoding):
    text = f"{HEADER.strip()},poznámka\r\n{ROW.strip()},výměr\r\n,,,,,,,,\r\n".replace(",", ";")
    path = saved(tmp_path, text.replace("170.10", "170,10").encode(encoding))
    assert nets(load_reference([path]), None, date(2027, 1, 1))["system_services"] == "170.10"


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("", "line 1: not a table of regulated prices"),
        (b"%PDF-1.7\n\x00\xff", "not a table of regulated prices"),
        (HEADER, "holds no prices"),
        (HEADER + "gas,all\n", "line 2: 2 cells under 8 columns"),
        (HEADER + ROW + ROW.replace("170.10", "NaN"), "line 3: net is a number"),
        (HEADER + ROW.replace("electricity", "water"), "commodity is electricity or gas"),
        (HEADER + ROW.replace("all", ""), "area is empty"),
        (HEADER + ROW.replace("2027-01-01", "1/7/2027"), "dates are written as"),
        (HEADER + ROW.replace("2027-12-31", "31. 11. 2027"), "not '31. 11. 2027'"),
        (HEADER + ROW.replace("170.10", "170,10"), "9 cells under 8 columns"),
        (HEADER.replace("net", "net,a,b") + ROW.replace(".", ","), "9 cells under 10 columns"),
        (HEADER + ROW.replace(",", ";"), "1 cells under 8 columns"),
        ("Ceny\n\n" + HEADER.replace("unit", "jednotka") + ROW, "line 3: .* no column unit$"),
        (HEADER.replace("net", "net,includes") + ROW.replace("10\n", "10,vat"), "includes names"),
        (HEADER + ROW.replace("2027-12", "2026-12"), "is before valid_from"),
        (HEADER + ROW.replace("system_services", "supply_energy"), "component is one of"),
        (HEADER + ROW.replace("MWh", "kWh"), "system_services is in CZK/MWh"),
        (HEADER + ROW.replace(",,", ",everyone,"), "`for` is written as"),
        (HEADER + ROW.replace(",,", ",D02d 3x0-10,"), "on breaker prices alone"),
        (HEADER + ROW.replace("system_services,", "distribution_energy,D02d"), "high or low"),
        (b"PK\x03\x04 and no more", "damaged, or is not a workbook"),
    ],
)
def test_a_bad_file_is_named_with_its_cause(tmp_path, content, cause):
    with pytest.raises(UsageError, match=f"prices.csv.*{cause}"):
        load_reference([saved(tmp_path, content)])


TABLE = [
    HEADER.strip().split(","),
    [
        "electricity",
        "cez",
        "2027-01-01",
        "2027-12-31",
        "distribution_energy",
        "D25d low",
        "CZK/MWh",
        "2078.58",
    ],
    ["electricity", "egd", "2027-07-01", "", "breaker", "D02d 3x10-16", "CZK/month", "168"],
    ["gas", "gasd", "2027-01-01", "", "distribution_fixed", "1.89-7.56", "CZK/month", "170.40"],
]
CLEAN = "".join(";".join(row) + "\n" for row in TABLE)


@pytest.mark.parametrize(
    "changes",
    [
        {"2027-01-01": "1. 1. 2027", "2027-12-31": "31.12.2027", "2027-07-01": "01.07.2027 0:00"},
        {"2027-01-01": "1/1/2027", "2027-12-31": "12/31/2027"},
        {"commodity": "Regulované ceny, rok 2027, návrh;;;\n;;;\ncommodity"},
        {"commodity": "sep=;\ncommodity", "170.40\n": "170.40\n\nZdroj: ERÚ;;\n"},
        {"\ngas": "\n ; ;\n\n" + ";".join(TABLE[0]) + "\ngas"},
        {";": "\t"},
        {";": " ;\u00a0", "\n": " ;;\r\n"},
        {"\n": "\r"},
        {"valid_from": "Valid From", "gas;": "GAS;", "breaker": "Breaker", "D25d low": "d 25D Low"},
        {"cez": "ČEZ Distribuce", "egd": "EG.D", "gasd": "EG.D"},
        {"CZK/MWh": "Kč / MWh", "CZK/month": "Kč/měsíc", "3x10-16": "3×10–16"},
        {"2078.58": "2\u00a0078,58 Kč", "168": "168,-", "1.89-7.56": "1,89 - 7,56"},
        {"2078.58": '"2,078.58"', ";": ","},
    ],
)
def test_a_table_however_it_is_saved(tmp_path, changes):
    text = CLEAN
    for old, new in changes.items():
        text = text.replace(old, new)
    clean = load_reference([saved(tmp_path, CLEAN, "clean.csv")]).overlays
    assert [str(row.net) for row in clean[0]] == ["2078.58", "168", "170.40"]
    for encoding in ("utf-8", "cp1250", "utf-16-le"):
        assert load_reference([saved(tmp_path, text.encode(encoding))]).overlays == clean


def test_the_table_saved_as_a_workbook(tmp_path):
    book = Workbook()
    for row in (["Ceny 2027"], TABLE[0]):
        book.active.append(row)
    for row in TABLE[1:]:
        days = [date.fromisoformat(day) if day else None for day in row[2:4]]
        book.active.append([*row[:2], *days, *row[4:7], float(row[7])])
    book.save(tmp_path / "table.xlsx")
    assert load_reference([tmp_path / "table.xlsx"]) == load_reference([saved(tmp_path, CLEAN)])


def test_a_missing_file_and_a_folder(tmp_path):
    for path in (tmp_path / "absent.csv", tmp_path):
        with pytest.raises(UsageError, match="cannot read the reference file"):
            load_reference([path])


def workbook(tmp_path, title="Regulované ceny pro rok 2027", rates=True):
    book = Workbook()
    for row in (
        [None, title],
        [None, "Cena za systémové služby", 170.1, "Kč/MWh"],
        [None, "Cena na podporu elektřiny", 0, "Kč/A/měsíc"],
        [None, "Provoz nesíťové infrastruktury *)", "13,05", "Kč/měsíc"],
        [None, "*) Maximální platba vychází z částky 490 Kč/MWh"],
    ):
        book.active.append(row)
    by_rate = book.create_sheet()
    areas = [None, "ČEZ", "EG.D", "UCED"]
    rows = [
        ["Sazba D 25d"],
        areas,
        ["jistič do 3x10 A a do 1x25 A včetně", 110, 101],
        ["jistič nad 3x63 A za každou 1A", 11.01, 10.11, 9],
        ["za distribuované množství ve vysokém tarifu"],
        areas,
        ["Kč/MWh", 2300.5],
        ["za distribuované množství v nízkém tarifu"],
        areas,
        ["Kč/MWh", 120.25],
        ["Sazba C 60d"],
        ["za každých 10 W", 66],
    ]
    for row in rows if rates else ():
        by_rate.append(row)
    book.save(tmp_path / "eru.xlsx")
    return tmp_path / "eru.xlsx"


def test_the_regulators_workbook(tmp_path):
    reference = load_reference([workbook(tmp_path)])
    assert nets(reference, "cez", date(2027, 12, 31)) == {
        "distribution_energy D25d high": "2300.50",
        "distribution_energy D25d low": "120.25",
        "breaker D25d, up to 3×10 A": "110.00",
        "breaker D25d, up to 1×25 A": "110.00",
        "breaker_per_amp D25d, over 3×63 A": "11.01",
        "system_services": "170.10",
        "market_operator": "13.05",
        "renewables_per_amp": "0.00",
        "renewables_per_mwh": "490",
        "tax": "28.30",
    }
    assert nets(reference, "uced", date(2027, 1, 1))["breaker_per_amp D25d, over 3×63 A"] == "9.00"
    assert nets(reference, "cez", date(2028, 1, 1)) == {"tax": "28.30"}


def test_some_other_workbook(tmp_path):
    with pytest.raises(UsageError, match="it has no year"):
        load_reference([workbook(tmp_path, title="Ceny")])
    with pytest.raises(UsageError, match="it has no prices by rate"):
        load_reference([workbook(tmp_path, rates=False)])


def test_the_real_workbook_and_the_shipped_data_are_the_shared_table(shared):
    [table] = load_reference([shared / "reference/regulated-prices.csv"]).overlays
    [book] = load_reference([shared / "reference/eru-electricity-2026.xlsx"]).overlays
    shipped = load_reference(sorted(DATA.glob("*.csv"))).overlays
    assert {row for rows in shipped for row in rows if not row.source} == set(table)
    year = date(2026, 1, 1)
    assert set(book) == {r for r in table if (r.commodity, r.valid_from) == ("electricity", year)}
