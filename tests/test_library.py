"""`import ceniky` as a program uses it: typed results, and typed errors that name the file."""

import gc
import io
import json
import pickle
import warnings
from concurrent.futures import ThreadPoolExecutor
from datetime import date
from decimal import Decimal
from importlib.resources import files
from pathlib import Path

import ceniky
import pydantic
import pytest


@pytest.fixture(scope="module")
def path(samples):
    return samples / "modry-plamen-gas.txt"


@pytest.fixture(scope="module")
def sheet(path):
    return ceniky.extract(path)


@pytest.fixture
def stored(tmp_path):
    def write(text, encoding="utf-8"):
        (tmp_path / "tariff.json").write_text(text, encoding=encoding)
        return tmp_path / "tariff.json"

    return write


def test_extract_gives_typed_values(sheet):
    (tariff,) = sheet.tariffs
    price = ceniky.find_price(tariff, "supply_energy", mwh=1)
    assert isinstance(sheet, ceniky.Extraction) and sheet.ok
    assert (sheet.source.name, tariff.valid_from) == ("modry-plamen-gas.txt", date(2026, 1, 1))
    assert (price.net, price.gross) == (Decimal("1158.00"), Decimal("1401.18"))
    assert price.printed.line == 15


def test_a_path_may_be_a_string_and_nothing_is_printed(path, sheet, capfd):
    assert ceniky.extract(str(path)) == sheet
    assert capfd.readouterr() == ("", "")


class Trickle(io.BytesIO):
    """A stream that gives little at a time, as a socket does."""

    def read(self, size):
        return super().read(min(size, 100))


@pytest.mark.parametrize("kind", [bytes, bytearray, memoryview, io.BytesIO, Trickle])
def test_bytes_and_streams_give_what_the_path_does(kind, path, sheet):
    assert ceniky.extract(kind(path.read_bytes()), name=f"uploads/{path.name}") == sheet


def test_an_open_file_has_its_own_name_and_stays_open(path, sheet):
    with path.open("rb") as file:
        assert ceniky.extract(file) == sheet
        assert not file.closed
    with path.open() as text, pytest.raises(TypeError, match="binary mode"):
        ceniky.extract(text)


def test_bad_bytes_are_refused_under_their_name():
    with pytest.raises(ceniky.UnreadableError, match=r"^upload\.pdf: the file is empty$"):
        ceniky.extract(b"", name="upload.pdf")


def test_threads_give_the_same_results_and_leave_nothing_global_changed(samples, monkeypatch):
    paths = [samples / name for name in ("modry-plamen-gas.txt", "bludicka-gas.pdf")]
    alone = [ceniky.extract(path) for path in paths]
    threshold = gc.get_threshold()
    with monkeypatch.context() as patch, ThreadPoolExecutor(4) as pool:
        for module, name in ((gc, "disable"), (warnings, "catch_warnings")):
            patch.delattr(module, name)
        assert list(pool.map(ceniky.extract, paths * 4)) == alone * 4
    assert gc.get_threshold() == threshold


def test_the_format_follows_from_the_content(path, sheet, tmp_path):
    (tmp_path / "sheet.pdf").write_bytes(path.read_bytes())
    assert ceniky.extract(tmp_path / "sheet.pdf").tariffs == sheet.tariffs


def test_a_result_is_immutable_and_can_go_to_another_process(sheet):
    with pytest.raises(pydantic.ValidationError):
        sheet.tariffs[0].prices[0].net = Decimal(0)
    assert pickle.loads(pickle.dumps(sheet)) == sheet


def test_wrong_arithmetic_is_a_finding_and_no_exception(path, tmp_path):
    (tmp_path / "sheet.txt").write_bytes(path.read_bytes().replace(b"401,18", b"410,18"))
    sheet = ceniky.extract(tmp_path / "sheet.txt")
    assert not sheet.ok
    assert [f.code for f in sheet.findings if f.severity == "error"] == ["vat-mismatch"]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_load_gives_back_what_was_stored(sheet, stored, encoding):
    assert ceniky.load(stored(sheet.to_json(), encoding)) == sheet


@pytest.mark.parametrize(
    "file", sorted(Path(__file__).with_name("stored-1.0").glob("*.json")), ids=lambda f: f.stem
)
def test_json_of_version_1_0_opens_whole_and_writes_the_same_text(file, stored):
    old = ceniky.load(file)
    assert old.schema_version == "1.0"
    assert old.to_json() == file.read_text(encoding="utf-8")
    assert ceniky.load(stored(old.to_json())) == old
    assert [each.message for each in ceniky.check(old) if each.severity == "error"] == []


def test_check_finds_an_edit_that_load_lets_through(sheet, stored):
    edited = ceniky.load(stored(sheet.to_json().replace('"1401.18"', '"1410.18"')))
    assert edited.ok
    assert "vat-mismatch" in {finding.code for finding in ceniky.check(edited)}


def test_check_takes_no_path(path):
    with pytest.raises(TypeError, match="not a path"):
        ceniky.check(path)


@pytest.mark.parametrize(
    ("data", "error", "cause"),
    [
        (b"", ceniky.UnreadableError, "empty"),
        (b"\xef\xbb\xbf\r\n", ceniky.UnreadableError, "empty"),
        (bytes(range(256)), ceniky.UnreadableError, "not a PDF, a workbook or text"),
        (b"\x89PNG\r\n", ceniky.UnreadableError, "a picture"),
        (b"PK\x03\x04 cut", ceniky.UnreadableError, "damaged"),
        (b"%PDF-1.7 cut", ceniky.UnreadableError, "damaged"),
        (b"Mouka;25,90\nCukr;19,90\n", ceniky.NoTariffError, "no electricity or gas tariff"),
        (b'{"a": 1}', ceniky.NoTariffError, "JSON"),
        (b'```json\n{"a": 1}\n```', ceniky.NoTariffError, "JSON"),
    ],
)
def test_a_bad_file_is_named_with_its_cause(data, error, cause, tmp_path):
    (tmp_path / "bad").write_bytes(data)
    with pytest.raises(ceniky.CenikyError) as raised:
        ceniky.extract(tmp_path / "bad")
    name, _, message = str(raised.value).partition(": ")
    assert (raised.type, name) == (error, str(tmp_path / "bad"))
    assert cause in message and "\n" not in message


@pytest.mark.parametrize("function", [ceniky.extract, ceniky.load])
def test_a_missing_file_and_a_folder(function, tmp_path):
    with pytest.raises(ceniky.UnreadableError, match="no such file"):
        function(tmp_path / "absent")
    with pytest.raises(ceniky.UnreadableError, match="a folder"):
        function(tmp_path)


@pytest.mark.parametrize(
    ("edit", "cause"),
    [
        (lambda text: text[:200], "not valid JSON"),
        (lambda text: "[" * 5000, "not valid JSON"),
        (lambda text: "[]", "no schema_version"),
        (lambda text: text.replace('"1.1"', '"2.0"', 1), "schema_version is '2.0'"),
        (lambda text: text.replace('"1158.00"', '"1158,00"'), r"tariffs\[0\]\.prices\[\d+\]\.net"),
        (lambda text: json.dumps(json.loads(text) | {"my\nnote": 1}), "at my note: Extra"),
    ],
)
def test_load_says_what_is_wrong_with_the_json(sheet, stored, edit, cause):
    with pytest.raises(ceniky.UnreadableError, match=cause):
        ceniky.load(stored(edit(sheet.to_json())))


@pytest.mark.parametrize("option", ["engine", "profiles", "reference"])
def test_a_wrong_option_is_a_value_error(option, path):
    with pytest.raises(ceniky.UsageError) as raised:
        ceniky.extract(path, **{option: "absent"})
    assert isinstance(raised.value, ValueError)


def test_every_public_name_exists_and_types_ship():
    assert all(getattr(ceniky, name) for name in ceniky.__all__)
    assert not hasattr(ceniky, "absent")
    assert files("ceniky").joinpath("py.typed").is_file()


def test_the_garbage_collector_is_left_as_it_was_found():
    before = gc.get_threshold()
    gc.set_threshold(701, 11, 12)
    try:
        with pytest.raises(ceniky.UnreadableError):
            ceniky.extract(b"")
        assert gc.get_threshold() == (701, 11, 12)
    finally:
        gc.set_threshold(*before)
