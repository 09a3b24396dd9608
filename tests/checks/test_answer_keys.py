"""Suppliers' real prices, taken from the answer keys, give no error."""

from ceniky.checks import check
from ceniky.reference import load_reference
from checks.answer_keys import from_key


def test_real_prices_give_no_errors(shared):
    sheets = list(filter(None, map(from_key, sorted(shared.glob("sheets/*/*.key.toml")))))
    assert len(sheets) >= 18
    # A key has no regulated date and no `includes`, so those two warnings are its due.
    allowed = {"regulated-differs", "missing-component", "not-compared"}
    for extraction in sheets:
        findings = check(extraction, load_reference())
        assert [finding.message for finding in findings if finding.code not in allowed] == []
