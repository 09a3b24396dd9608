"""The report in a real browser, from sheets whose places are known."""

from datetime import date
from io import BytesIO

import openpyxl
import pytest
from billing.made_tariffs import LARGE, MIDDLE, SMALL, price, sheet
from ceniky.model import Finding, Place, Printed, ServiceFee
from ceniky.writers.report import to_report
from PIL import Image
from reportlab.pdfgen.canvas import Canvas
from writers.browser import CHROMIUM, Browser

HOSTILE = "</script><img src=x onerror=\"document.title='run'\"><b>&amp;'"
TEXT = "Ceník\nPlyn\t1 000,00 (1 210,00)\t900,00\nPlat\t80,00 (96,08)\n" + "\n" * 200 + "Daň 30,60"
VERDICTS = [["confirmed", "confirmed", "unconfirmed", "wrong", "confirmed"]]


def at(text, **place):
    return Printed(text=text, label="label", **place)


def error(message, *places):
    return Finding(code="vat-mismatch", severity="error", message=message, places=places)


ENERGY = at("1 000,00 (1 210,00)", line=2, column=6)
READ = sheet(
    "gas",
    [
        price("supply_energy", "1000.00", gross="1210.00", band=SMALL, printed=ENERGY),
        price("supply_energy", "1000.00", gross="1210.00", band=MIDDLE, printed=ENERGY),
        price("supply_energy", "900.00", band=LARGE, printed=at("900,00", line=2, column=26)),
        price("supply_fixed", "80.00", gross="96.08", printed=at("80,00 96,08", line=3, column=6)),
        price("tax", "30.60", printed=at("30,60", line=204, column=5)),
    ],
    findings=(error("made.txt line 3: 96,08 is printed", Place(line=3, column=6)),),
)


@pytest.fixture(scope="module")
def browser(tmp_path_factory):
    if not CHROMIUM:
        pytest.skip("Chromium is not installed")
    browser = Browser(tmp_path_factory.mktemp("chromium"))
    yield browser
    browser.close()


@pytest.fixture
def show(browser, tmp_path):
    """Opens a report, and holds it to needing nothing else and raising no complaint."""
    path = tmp_path / "report.html"

    def show(extraction, verdicts, data):
        path.write_text(to_report(extraction, verdicts, data), encoding="utf-8")
        browser.open(path)
        return browser

    yield show
    urls = [sent["request"]["url"] for sent in browser.seen("Network.requestWillBeSent")]
    assert [url for url in urls if not url.startswith("data:")] == [path.as_uri()]
    assert browser.seen("Runtime.exceptionThrown") + browser.seen("Log.entryAdded") == []


def test_figures_in_text_are_marked_by_verdict(show):
    page = show(READ, VERDICTS, TEXT.encode("cp1250"))
    assert page.texts("mark.confirmed") == ["1 000,00 (1 210,00)", "30,60"]
    assert page.texts("mark.unconfirmed") == ["900,00"]
    assert page.texts("mark.wrong") == ["80,00 (96,08)"]
    assert page.texts(".lines td")[:4] == ["Ceník", "Plyn", "1 000,00 (1 210,00)", "900,00"]
    assert page.texts("nav button") == ["3 confirmed", "1 unconfirmed", "1 wrong"]
    assert page.texts("header strong") == ["Failed: 1 error"]


def test_a_figure_spread_over_bands_spans_them(show):
    page = show(READ, VERDICTS, TEXT.encode())
    assert page.texts(".section th")[:4] == ["Supplier", "0–15 MWh", "15–63 MWh", "63–630 MWh"]
    assert page.texts("td[colspan='2']") == ["1,000.00 1,210.00"]
    assert page.texts("td[colspan='3']") == ["80.00 96.08", "30.60"]


def test_a_price_that_its_figures_placed_says_by_what(show):
    printed = at("30,60", line=1, column=1, placed_by=("sum", "regulator"))
    page = show(sheet("gas", [price("tax", "30.60", printed=printed)]), [["confirmed"]], b"30,60")
    assert page.texts("td .entry") == ["30.60 placed by sum, regulator"]


def test_choosing_a_price_brings_its_place_into_view(show):
    page = show(READ, VERDICTS, TEXT.encode())
    page.click(".prices tr:last-child .entry")
    assert page.texts("mark.chosen") == ["30,60"]
    assert page.shows("mark.chosen")
    assert page.texts("footer") == ["30,60 under “label”, line 204: confirmed"]
    page.click("#findings .entry")
    assert page.texts("mark.chosen") == ["80,00 (96,08)"]
    assert page.shows("mark.chosen")


def test_choosing_a_place_shows_its_price_and_finding(show):
    page = show(READ, VERDICTS, TEXT.encode())
    page.click("mark.wrong")
    assert page.texts(".entry.chosen") == [
        "error line 3: 96,08 is printed vat-mismatch",
        "80.00 96.08",
    ]


def test_the_legend_steps_through_its_prices(show):
    page = show(READ, VERDICTS, TEXT.encode())
    for expected in ("1 000,00 (1 210,00)", "30,60", "1 000,00 (1 210,00)"):
        page.click("nav .confirmed")
        assert page.texts("mark.chosen") == [expected]


@pytest.mark.parametrize("rotation", [0, 90])
def test_an_outline_lies_over_its_place_on_the_page(show, rotation):
    file = BytesIO()
    canvas = Canvas(file, pagesize=(400, 400))
    for _ in range(2):
        canvas.setPageRotation(rotation)
        canvas.drawString(20, 370, "The page is upright when this line of text is")
        canvas.setFillColorRGB(0, 0, 0)
        canvas.rect(100, 280, 40, 20, fill=1)
        canvas.showPage()
    canvas.save()
    printed = at("900", page=2, box=(100.0, 100.0, 140.0, 120.0))
    read = sheet("gas", [price("tax", "900", printed=printed)])
    page = show(read, [["confirmed"]], file.getvalue())
    page.click("td .entry")
    assert page.shows(".page:nth-child(2) rect.chosen")
    centre, screen = page.centre("rect.chosen"), Image.open(BytesIO(page.screenshot())).convert("L")
    assert screen.getpixel((centre["x"], centre["y"])) < 60
    assert screen.getpixel((centre["x"], centre["y"] + 50)) > 240


def test_a_workbook_is_shown_as_cells(show):
    book, file = openpyxl.Workbook(), BytesIO()
    book.active.title = "Ceník"
    book.active.append(["Daň", HOSTILE, "30,60"])
    book.save(file)
    read = sheet("gas", [price("tax", "30.60", printed=at("30,60", cell="Ceník!C1"))])
    page = show(read, [["unconfirmed"]], file.getvalue())
    page.click("td .entry")
    assert page.texts(".lines td") == ["Daň", HOSTILE, "30,60"]
    assert page.texts("mark.chosen") == ["30,60"]


def test_a_month_series_gets_a_chart_with_gaps_for_missing_months(show):
    prices = [
        price(
            "supply_energy",
            net,
            band=band,
            valid_from=date(2024, month, 1),
            valid_to=date(2024, month, 28),
            printed=at(net, line=line, column=1),
        )
        for band in (SMALL, MIDDLE)
        for line, (month, net) in enumerate([(1, "800"), (2, "400"), (4, "600")], 1)
    ]
    page = show(sheet("gas", prices), [["confirmed"] * 6], b"800\n400\n600")
    assert page.texts(".chart title") == ["2024-01: 800", "2024-02: 400", "2024-04: 600"]
    bars = page.value(
        "[...document.querySelectorAll('.chart rect')].map((r) => r.getBBox())"
        ".map((box) => [box.x, box.height])"
    )
    assert [height / bars[0][1] for _, height in bars] == [1, 0.5, 0.75]
    assert bars[2][0] - bars[1][0] == 2 * (bars[1][0] - bars[0][0])
    page.click(".chart g:last-child rect")
    assert page.texts("mark.chosen") == ["600"]


def test_text_from_a_sheet_stays_text(show):
    printed = Printed(text=HOSTILE, label=HOSTILE, line=1, column=1)
    read = sheet(
        "gas",
        [price("tax", "1", printed=printed)],
        name=HOSTILE,
        findings=(error(f"a {HOSTILE}", Place(line=2)),),
        service_fees=(ServiceFee(name=HOSTILE, net=None, gross=None, per=HOSTILE),),
        **dict.fromkeys(("supplier", "product", "area"), HOSTILE),
    )
    page = show(read, [["confirmed"]], f"{HOSTILE}\n{HOSTILE}".encode())
    assert page.texts("img") == []
    assert len(page.texts("script")) == 1
    assert page.texts("h1") == page.texts("mark.confirmed") == [HOSTILE]
    assert page.value("document.title") == f"{HOSTILE} – ceniky"
    assert page.texts("mark.wrong") == ["2"]


def test_stored_json_has_tables_and_no_sheet(show):
    page = show(READ, VERDICTS, None)
    page.click("td .entry")
    assert page.texts("mark") == []
    assert page.texts("footer") == ["It has no place on the sheet."]
