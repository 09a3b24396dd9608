"""Random made sheets give their tariffs back, and the generator and its judge can be trusted."""

import subprocess
import sys
from collections import Counter
from dataclasses import fields, replace
from decimal import Decimal
from typing import get_args

import pytest
from ceniky.checks import check
from ceniky.model import Extraction, Finding, Source
from ceniky.reference import load_reference

from sheetgen.mix import mix
from sheetgen.offer import make_offer
from sheetgen.offer.tariffs import tariffs_of
from sheetgen.sheet import make_sheet
from sheetgen.trial import judge, passes, try_seed

SEEDS = range(30)


def source_of(seed):
    content = mix(seed).content
    return tariffs_of(make_offer(content, seed), content)


def extraction_of(tariffs, *findings):
    source = Source(name="made", sha256="0" * 64)
    return Extraction(schema_version="1.0", source=source, tariffs=tariffs, findings=findings)


@pytest.mark.parametrize("seed", SEEDS)
def test_a_made_sheet_is_read_whole(seed):
    verdict = try_seed(seed)
    assert verdict.outcome == "whole", f"{mix(seed).describe()}: {verdict.describe()}"


@pytest.mark.parametrize("seed", SEEDS)
def test_a_source_tariff_passes_the_checks(seed):
    findings = check(extraction_of(source_of(seed)), load_reference())
    assert [finding.message for finding in findings if finding.severity != "note"] == []


def test_a_long_run_meets_every_trait():
    mixes = [mix(seed) for seed in range(500)]
    for part in ("content", "layout", "look"):
        for field in fields(getattr(mixes[0], part)):
            met = {getattr(getattr(traits, part), field.name) for traits in mixes}
            choices = (False, True) if field.type is bool else get_args(field.type)
            assert {each for each in choices if isinstance(each, str | bool)} <= met, field.name


@pytest.mark.parametrize("form", ["reportlab", "fpdf2", "csv"])
def test_a_seed_gives_the_same_bytes_in_another_process(form, samples, tmp_path):
    seed = next(seed for seed in range(500) if mix(seed).look.form == form)
    command = [sys.executable, "-m", "sheetgen", "write", str(seed), tmp_path]
    subprocess.run(command, cwd=samples.parent, check=True, capture_output=True)
    sheet = make_sheet(mix(seed))
    assert (tmp_path / sheet.name).read_bytes() == sheet.data


@pytest.mark.parametrize("seed", SEEDS)
def test_every_figure_expected_is_on_the_sheet(seed):
    traits = mix(seed)
    sheet = make_sheet(
        replace(
            traits,
            content=replace(traits.content, capacity_per_thousand=False),
            layout=replace(traits.layout, kwh=False, thousands=False, decimal_point=True),
            look=replace(traits.look, form="tabs"),
        )
    )
    words = {word.strip("()[]") for word in sheet.data.decode().split()}
    summed = "market_operator" if traits.content.operator == "parts" else None
    prices = [p for tariff in sheet.tariffs for p in tariff.prices if p.component != summed]
    assert {str(n) for p in prices for n in (p.net, p.gross) if n is not None} <= words


def misread(tariff, fault):
    first, *others = tariff.prices
    changes = {
        "net": {"prices": (first.model_copy(update={"net": first.net + Decimal("0.01")}), *others)},
        "unit": {"prices": (first.model_copy(update={"unit": "CZK/year"}), *others)},
        "slot": {"prices": (first.model_copy(update={"rate": "D99d"}), *others)},
        "missing": {"prices": tuple(others)},
        "twice": {"prices": (first, first, *others)},
        "area": {"area": "elsewhere"},
        "supplier": {"supplier": None},
        "product": {"product": f"{tariff.product} pro domácnosti"},
    }
    return tariff.model_copy(update=changes[fault])


@pytest.mark.parametrize(
    "fault", ["net", "unit", "slot", "missing", "twice", "area", "supplier", "product"]
)
def test_a_misreading_is_silent_unless_an_error_comes_with_it(fault):
    source = source_of(0)[:1]
    wrong = (misread(source[0], fault),)
    error = Finding(code="unread-figure", severity="error", message="a figure")
    warning = Finding(code="not-stated", severity="warning", message="no area")
    assert judge(source, extraction_of(source, warning)).outcome == "whole"
    assert judge(source, extraction_of(wrong, warning)).outcome == "silent"
    assert judge(source, extraction_of(wrong, error)).outcome == "flagged"


def test_an_extra_tariff_is_a_misreading():
    source = source_of(0)
    assert judge(source, extraction_of(source * 2)).outcome == "silent"


@pytest.mark.parametrize(
    ("outcomes", "passed"),
    [
        (Counter(whole=495, flagged=5), True),
        (Counter(whole=494, flagged=6), False),
        (Counter(whole=499, silent=1), False),
        (Counter(whole=499, crashed=1), False),
    ],
)
def test_a_run_needs_99_per_cent_and_no_silent_misread(outcomes, passed):
    assert passes(outcomes) is passed
