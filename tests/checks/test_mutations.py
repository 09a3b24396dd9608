"""One changed digit of a paired or summed figure gives an error at its place."""

import random
from collections import Counter
from decimal import Decimal

import ceniky
import pytest
from ceniky.model.rounding import pair_holds, rounded
from ceniky.pipeline import Options, open_bytes
from checks.mutations import is_paired_or_summed, trials

FOUND = {"caught", "caught more than once", "within rounding"}
TEXT = {".txt", ".csv", ".md", ".html"}


def sheets(folder, suffixes):
    found = sorted(path for path in folder.iterdir() if path.suffix in suffixes)
    assert found
    return found


@pytest.fixture(params=["samples", "shared"])
def folders(request):
    """The folders of text sheets and of PDFs."""
    folder = request.getfixturevalue(request.param)
    return (
        (folder, folder)
        if request.param == "samples"
        else (folder / "sheets/text", folder / "sheets/pdf")
    )


def test_a_changed_digit_in_a_text_sheet(folders):
    outcomes = Counter()
    for path in sheets(folders[0], TEXT):
        for digit, outcome, lines, extraction in trials(path, most=8):
            assert outcome in FOUND, f"{path.name}: {outcome}: {lines[digit.line - 1]}"
            stored = open_bytes(extraction.to_json().encode(), "stored.json", Options())
            assert stored.findings == extraction.findings
            outcomes[outcome] += 1
    assert outcomes["caught"] >= 0.9 * outcomes.total()


def misprinted(price, chance):
    """The price with one digit changed, other than the last printed one."""
    basis = chance.choice([basis for basis in ("net", "gross") if rounded(price, basis)])
    value, step = rounded(price, basis)
    digits = str(int(abs(value) / step))
    if len(digits) < 2:
        return None
    at = chance.randrange(len(digits) - 1)
    new = chance.choice([digit for digit in "123456789" if digit != digits[at]])
    return price.model_copy(update={basis: Decimal(digits[:at] + new + digits[at + 1 :]) * step})


def with_misprint(extraction, price, wrong):
    def changed(each):
        same = (each.component, each.printed) == (price.component, price.printed)
        return each.model_copy(update={"net": wrong.net, "gross": wrong.gross}) if same else each

    tariffs = [
        tariff.model_copy(update={"prices": tuple(map(changed, tariff.prices))})
        for tariff in extraction.tariffs
    ]
    return extraction.model_copy(update={"tariffs": tuple(tariffs)})


def test_a_changed_digit_in_stored_json_gives_one_error(folders):
    tried = 0
    for path in sheets(folders[0], TEXT) + sheets(folders[1], {".pdf"}):
        extraction, chance = ceniky.extract(path), random.Random(path.name)
        assert extraction.ok, path.name
        tariff = extraction.tariffs[0]
        for price in chance.sample(tariff.prices, 10):
            wrong = is_paired_or_summed(price, tariff) and misprinted(price, chance)
            if not wrong or within_rounding(wrong, tariff):
                continue
            findings = ceniky.check(with_misprint(extraction, price, wrong))
            errors = [finding for finding in findings if finding.severity == "error"]
            assert len(errors) == 1, (path.name, wrong, errors)
            assert price.printed.places()[0] in errors[0].places, errors[0].message
            tried += 1
    assert tried >= 50


def within_rounding(price, tariff):
    net, gross = rounded(price, "net"), rounded(price, "gross")
    return net and gross and net.step != gross.step and pair_holds(net, gross, tariff.vat_rate)
