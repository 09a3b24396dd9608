import json
from xml.etree import ElementTree

from ceniky.model import Finding, Place
from ceniky.writers.findings import Checked, json_report, text_report
from ceniky.writers.github import github_report, step_summary
from ceniky.writers.junit import junit_report
from hypothesis import given
from hypothesis import strategies as st

ERROR = Finding(
    code="vat-mismatch",
    severity="error",
    message="a,b.txt line 7: 100 + 21 % is 121",
    places=(Place(line=7, column=12),),
)
WARNING = Finding(code="not-stated", severity="warning", message="no area")
FILES = [
    Checked("s/a,b.txt", (ERROR, WARNING), tariffs=1, prices=9),
    Checked("s/c.pdf", (WARNING,), tariffs=2, prices=30),
    Checked("s/d:e.pdf", cause="the file is empty"),
]


def test_text():
    assert "".join(text_report(FILES)).splitlines() == [
        "s/a,b.txt: failed (1 tariff, 9 prices)",
        "  error: s/a,b.txt line 7: 100 + 21 % is 121 [vat-mismatch]",
        "  warning: s/a,b.txt: no area [not-stated]",
        "s/c.pdf: passed (2 tariffs, 30 prices)",
        "  warning: s/c.pdf: no area [not-stated]",
        "s/d:e.pdf: unreadable (the file is empty)",
        "3 files: 1 passed, 1 failed, 1 unreadable; 1 error, 2 warnings",
    ]


def test_github():
    lines = "".join(github_report(FILES)).splitlines()
    assert lines[0] == (
        "::error file=s/a%2Cb.txt,line=7,col=12,title=vat-mismatch"
        "::s/a,b.txt line 7: 100 + 21 %25 is 121"
    )
    assert lines[3] == "::warning file=s/c.pdf,title=not-stated::s/c.pdf: no area"
    assert lines[1] == "::error file=s/d%3Ae.pdf,title=unreadable::s/d:e.pdf: the file is empty"


def test_a_step_summary_stays_below_what_github_takes():
    page = step_summary([Checked("č" * 500, (ERROR,) * 2000)])
    assert 900_000 < len(page.encode()) < 1024 * 1024
    assert page.endswith("is in the step's log.\n")


def test_a_line_of_the_sheet_is_not_a_line_of_its_json():
    assert "line=" not in "".join(github_report([Checked("a.json", (ERROR,), stored=True)]))


def test_junit():
    suite = ElementTree.fromstring("".join(junit_report(FILES))).find("testsuite")
    assert [suite.get(key) for key in ("tests", "failures", "errors")] == ["3", "1", "1"]
    assert [[child.tag for child in case] for case in suite] == [
        ["failure", "system-out"],
        ["system-out"],
        ["error"],
    ]


TROUBLE = ["\n", "\r", "\x00", "\x1b[2J", "\ufffe", "\x85", "::", "##[", "]]>", "<&", "%0A", " "]
ANY_TEXT = st.lists(st.sampled_from(TROUBLE) | st.text(max_size=3), max_size=6).map("".join)


@given(ANY_TEXT, ANY_TEXT)
def test_any_text_stays_text(path, text):
    finding = Finding(code=text, severity="error", message=text)
    files = [Checked(path, (finding,)), Checked(path, cause=text)]
    assert len(ElementTree.fromstring("".join(junit_report(files)).encode())[0]) == 2
    assert json.loads("".join(json_report(files)))["files"][1]["cause"] == text
    commands = "".join(github_report(files)).splitlines()[:-1]
    assert [line.split("::")[1].count(",") for line in commands] == [1, 1]
    lines = "".join(text_report(files)).splitlines()
    assert len(lines) == 4
    for line in lines:
        assert not line.lstrip().startswith("::")
        assert "##[" not in line
        assert "\x1b" not in line
