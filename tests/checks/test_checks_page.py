import re
from datetime import date
from pathlib import Path

from ceniky.checks import CODES, READING_CODES
from ceniky.reference import load_reference

PAGE = (Path(__file__).parents[2] / "docs/checks.md").read_text(encoding="utf-8")


def codes(text):
    return re.findall(r"^\| `([a-z-]+)` \| (?:error|warning|note)", text, re.MULTILINE)


def test_every_code_is_in_the_tables():
    assert sorted(codes(PAGE)) == sorted(CODES)
    assert set(codes(PAGE.partition("Only reading a sheet")[2])) == READING_CODES


def test_the_example_of_newer_figures_loads(tmp_path):
    path = tmp_path / "2027.csv"
    path.write_text(re.search(r"```csv\n(.*?)```", PAGE, re.DOTALL)[1])
    assert len(load_reference([path]).prices("electricity", "cez", date(2027, 1, 1))) == 5
