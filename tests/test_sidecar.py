"""The file beside a sheet, on copies of the samples with faults put in."""

from datetime import date
from decimal import Decimal

import ceniky
import pytest
from ceniky.batch.inputs import one_input
from ceniky.batch.jobs import open_input, report_input
from ceniky.model import Finding
from ceniky.pipeline import Options
from ceniky.sidecar.facts import with_facts
from ceniky.sidecar.file import Sidecar

GAS = "modry-plamen-gas.txt"
TYPO = ("1 401,18", "1 410,18")
CORRECT = '[[correct]]\nprinted = "1 410,18"\nto = "1 401,18"\nreason = "By telephone"\n'
ACCEPT = '[[accept]]\ncode = "vat-mismatch"\nreason = "Known"\n'


@pytest.fixture
def beside(samples, tmp_path):
    def write(entries, *changes, sample=GAS, encoding="utf-8"):
        data = (samples / sample).read_bytes()
        for old, new in changes:
            assert old.encode() in data
            data = data.replace(old.encode(), new.encode(), 1)
        path = tmp_path / f"cenik.2026.{sample.rpartition('.')[2]}"
        path.write_bytes(data)
        (tmp_path / "cenik.2026.ceniky.toml").write_text(entries, encoding=encoding)
        return path

    return write


def codes(findings, severity="error"):
    return [finding.code for finding in findings if finding.severity == severity]


def said(sheet, code):
    return [finding.message for finding in sheet.findings if finding.code == code]


def stored(text, path):
    path.write_text(text, encoding="utf-8")
    return open_input(Options(), one_input(path))


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_correction_gives_the_value_and_keeps_the_text(beside, encoding):
    sheet = ceniky.extract(beside(CORRECT, TYPO, encoding=encoding))
    price = ceniky.find_price(sheet.tariffs[0], "supply_energy", mwh=1)
    assert sheet.ok
    assert (price.gross, price.printed.text) == (Decimal("1401.18"), "1 158,00 (1 410,18)")
    assert said(sheet, "corrected") == [
        "cenik.2026.txt line 15: “1 410,18” was corrected to “1 401,18”: By telephone"
    ]
    assert ceniky.check(sheet) == sheet.findings


def test_a_corrected_figure_is_checked_like_any_other(beside):
    sheet = ceniky.extract(beside(CORRECT.replace("1 401,18", "1 402,18"), TYPO))
    assert codes(sheet.findings) == ["vat-mismatch"]


def test_a_figure_in_a_pdf_is_corrected_and_the_report_shows_it(beside, samples):
    sample = "slunecni-electricity.pdf"
    tax = ceniky.find_price(ceniky.extract(samples / sample).tariffs[0], "tax", rate="D01d")
    entry = '[[correct]]\nprinted = "28,30"\nto = "28,3"\nreason = "A test"\noccurrence = 1\n'
    path = beside(entry + f"page = {tax.printed.page}", sample=sample)
    corrected = ceniky.find_price(ceniky.extract(path).tariffs[0], "tax", rate="D01d")
    assert (str(corrected.net), corrected.printed) == ("28.3", tax.printed)
    page = report_input(Options(), one_input(path))[1]
    assert f"corrected from {tax.printed.text}" in page and "A test" in page


@pytest.mark.parametrize(
    ("printed", "where", "fault"),
    [
        ("999,99", "", "matches nothing"),
        ("158,00", "", "matches nothing"),
        ("1 158", "", "matches nothing"),
        ("1 158,00", "line = 16", "matches nothing"),
        ("1 158,00", "page = 1", "matches nothing"),
        ("1 113,00", "line = 15", "matches 4 places (line 15)"),
        ("1 113,00", "occurrence = 5", "matches nothing"),
    ],
)
def test_a_correction_must_match_one_whole_figure(beside, samples, printed, where, fault):
    entry = f'[[correct]]\nprinted = "{printed}"\nto = "1,00"\nreason = "x"\n{where}'
    sheet = ceniky.extract(beside(entry))
    assert codes(sheet.findings) == ["unmatched-entry"]
    assert fault in said(sheet, "unmatched-entry")[0]
    assert sheet.tariffs == ceniky.extract(samples / GAS).tariffs


@pytest.mark.parametrize("where", ["line = 16", "occurrence = 1"])
def test_a_figure_that_stands_twice_is_corrected_where_the_entry_says(beside, where):
    entry = f'[[correct]]\nprinted = "110,94"\nto = "119,00"\nreason = "x"\n{where}'
    assert ceniky.extract(beside(entry, ("119,00", "110,94"))).ok


def test_both_figures_of_a_cell_however_they_are_spaced(beside):
    entries = CORRECT + '[[correct]]\nprinted = "1185,00"\nto = "1158,00"\nreason = "x"\n'
    sheet = ceniky.extract(beside(entries, TYPO, ("1 158,00", "1\u00a0185,00")))
    price = ceniky.find_price(sheet.tariffs[0], "supply_energy", mwh=1)
    assert sheet.ok and (price.net, price.printed.text) == (1158, "1 185,00 (1 410,18)")


@pytest.mark.parametrize("between", ["\t", " ", "     "])
def test_only_the_corrected_one_of_equal_neighbours_shows_the_misprint(beside, between):
    pair = "1 113,00 (1 346,73)\t"
    entries = '[[correct]]\nprinted = "1 364,73"\nto = "1 346,73"\nreason = "x"\nline = 15'
    path = beside(entries, (pair * 2, pair + pair.replace("346", "364")))
    path.write_text(path.read_text("utf-8").replace("\t", between), encoding="utf-8")
    sheet = ceniky.extract(path)
    prices = [ceniky.find_price(sheet.tariffs[0], "supply_energy", mwh=n) for n in (10, 20, 30)]
    assert "unmatched-entry" not in codes(sheet.findings)
    assert [price.gross for price in prices] == [Decimal("1346.73")] * 3
    assert ["364" in price.printed.text for price in prices] == [False, True, False]


def test_a_figure_in_a_later_line_of_a_paragraph(beside):
    words = (
        "je přibližně 10,62 kWh",
        "je podle dlouhodobého měření distributora přibližně\nrovný 10,26 kWh",
    )
    entry = '[[correct]]\nprinted = "10,26"\nto = "10,62"\nreason = "x"\nline = {}'
    assert said(ceniky.extract(beside(entry.format(38), words)), "corrected")
    assert said(ceniky.extract(beside(entry.format(40), words)), "unmatched-entry")


def test_two_corrections_of_one_figure(beside):
    assert codes(ceniky.extract(beside(CORRECT * 2, TYPO)).findings) == ["unmatched-entry"]


def test_an_accepted_finding_is_a_note_also_in_stored_json(beside, tmp_path):
    path = beside(ACCEPT, TYPO)
    sheet = ceniky.extract(path)
    assert sheet.ok and said(sheet, "vat-mismatch")[0].endswith("(accepted: Known)")
    assert stored(sheet.to_json(), tmp_path / "elsewhere.json") == sheet
    assert stored(sheet.to_json(), path.with_suffix(".json")) == sheet
    assert ">0 wrong<" in report_input(Options(), one_input(path))[1]
    for edit in (('"1374.56"', '"1347.56"'), ('"1410.18"', '"1510.18"')):
        assert not stored(sheet.to_json().replace(*edit), tmp_path / "edited.json").ok


@pytest.mark.parametrize(
    ("narrowing", "errors"),
    [
        ('component = "supply_energy"', ["vat-mismatch"]),
        ('band = "0-1,89"', ["vat-mismatch"]),
        ('component = "supply_fixed"\nband = "1.89–7.56 MWh"', ["vat-mismatch"]),
        ('component = "supply_fixed"\nband = "0-1.89"', [*["vat-mismatch"] * 2, "unmatched-entry"]),
    ],
)
def test_a_narrowed_entry_accepts_only_what_it_names(beside, narrowing, errors):
    sheet = ceniky.extract(beside(ACCEPT + narrowing, TYPO, ("162,14", "126,14")))
    assert codes(sheet.findings) == errors


@pytest.mark.parametrize(("rate", "ok"), [("d02d", True), ("D 25d", True), ("C02d", False)])
def test_a_figure_that_holds_for_every_rate_is_of_each_of_them(beside, rate, ok):
    sample = "meluzina-spot-electricity.html"
    path = beside(ACCEPT + f'rate = "{rate}"', ("34,24", "34,42"), sample=sample)
    assert ceniky.extract(path).ok == ok


@pytest.mark.parametrize("entries", [ACCEPT, CORRECT, '[labels]\n"Za dráty" = "distribution"'])
def test_no_entry_outlives_its_fault(beside, entries):
    assert codes(ceniky.extract(beside(entries)).findings) == ["unmatched-entry"]


def test_json_from_before_a_correction_is_stale(beside):
    path = beside("", TYPO)
    before = ceniky.extract(path).to_json()
    after = ceniky.extract(beside(CORRECT, TYPO))
    assert stored(after.to_json(), path.with_suffix(".json")) == after
    assert (
        "extract the sheet again"
        in said(stored(before, path.with_suffix(".json")), "unmatched-entry")[0]
    )


def test_a_label_for_this_sheet_alone(beside):
    row = ("Konečná cena", "Věrnostní bonbon (Kč/MWh)" + "\t50,00 (60,50)" * 7 + "\nKonečná cena")
    sheet = ceniky.extract(beside('[labels]\n"vernostni BONBON" = "aside"', row))
    assert sheet.ok and said(sheet, "set-aside")
    assert 50 not in [price.net for price in sheet.tariffs[0].prices]
    assert sheet.tariffs[0].read_by.profile is None


def test_facts_replace_the_sheets_and_answer_its_warnings(beside):
    silent = ("Distribuční území: GasNet\nPlatnost od 1. 1. 2026\n", "")
    sheet = ceniky.extract(beside('area = "GasNet, s.r.o."', silent))
    assert said(sheet, "not-stated") == ["cenik.2026.txt: no start date was found on the sheet"]
    entries = (
        'supplier = "Vzor a.s."\nproduct = "Klid"\narea = "gasnet"\nvalid_from = 2026-02-01\n'
        'valid_to = "31. 12. 2026"\ncustomers = ["business", "household"]'
    )
    sheet = ceniky.extract(beside(entries, silent))
    [tariff] = sheet.tariffs
    assert (tariff.supplier, tariff.product, tariff.area) == ("Vzor a.s.", "Klid", "gasnet")
    assert (tariff.valid_from, tariff.valid_to) == (date(2026, 2, 1), date(2026, 12, 31))
    assert tariff.customers == ("household", "business")
    assert codes(sheet.findings, "warning") == []


def test_a_stated_name_answers_only_the_doubt_about_that_name(samples):
    doubts = [
        Finding(code="name-uncertain", severity="warning", message=f"product.txt line 1: {text}")
        for text in ("the supplier “Product Co” is a weak guess", "the product's name was withheld")
    ]
    tariffs = ceniky.extract(samples / GAS).tariffs
    assert with_facts(tariffs, doubts, Sidecar(supplier="Vzor a.s."))[1] == doubts[1:]


@pytest.mark.parametrize(
    ("entries", "sample", "fault"),
    [
        ('product = "Klid"', "kolovrat-two-products-gas.txt", "matches 2 tariffs"),
        ('area = "cez"', GAS, "is no area for gas"),
        ("valid_to = 2025-12-31", GAS, "before its start"),
    ],
)
def test_a_fact_that_cannot_hold_is_an_error(beside, samples, entries, sample, fault):
    sheet = ceniky.extract(beside(entries, sample=sample))
    assert fault in said(sheet, "unmatched-entry")[0]
    assert sheet.tariffs == ceniky.extract(samples / sample).tariffs


@pytest.mark.parametrize(
    ("entries", "cause"),
    [
        ('suplier = "x"', "suplier: there is no such key"),
        ("supplier = Vzor a.s.", "not valid TOML at “supplier = Vzor a.s.”"),
        ('supplier = " "', "supplier: it must not be empty"),
        ('customers = "firms"', "customers #1: it must be 'household' or 'business'"),
        ('valid_from = "soon"', "valid_from: it must be a date"),
        ("valid_from = 2026-02-01\nvalid_to = 2026-01-01", "valid_to: 2026-01-01 is before"),
        ('[labels]\n"Za dráty" = "wires"', "labels Za dráty: it must be"),
        ("labels = 1", "labels: it must be a table"),
        ('correct = "all"', "correct #1: it must be a table"),
        (CORRECT.replace('"1 401,18"', "1401.18"), "correct #1 to: it must be text in quotes"),
        (CORRECT.replace("1 401,18", "less"), "correct #1 to: it must be a figure"),
        (CORRECT + CORRECT.replace("reason", "raeson"), "correct #2 raeson: there is no such key"),
        (CORRECT + "page = 0", "correct #1 page: it must be greater"),
        (ACCEPT.partition("reason")[0], "accept #1 reason: the key is missing"),
        (ACCEPT.replace("mismatch", "mismach"), "code: .* did you mean vat-mismatch"),
        (ACCEPT.replace("vat-mismatch", "unmatched-entry"), "accept #1 code"),
        (ACCEPT + 'band = "small"', "accept #1 band: it must be a band"),
        (ACCEPT + 'rate = "X"', "accept #1 rate: it must be a rate"),
    ],
)
def test_a_malformed_file_gets_one_line_that_names_the_key(beside, entries, cause):
    with pytest.raises(ceniky.UnreadableError, match=f"cenik.2026.ceniky.toml: .*{cause}") as error:
        ceniky.extract(beside(entries))
    assert "\n" not in str(error.value)
