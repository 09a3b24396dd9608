"""Suppliers' sheets and generated ones, as viewers and converters turn them into text."""

import importlib.util
import json
import sys
import tomllib

import ceniky
import pytest

from sheetgen.copied import pdf_seeds, try_copy


@pytest.fixture
def score(shared, monkeypatch):
    spec = importlib.util.spec_from_file_location("score", shared / "score.py")
    module = importlib.util.module_from_spec(spec)
    monkeypatch.setitem(sys.modules, "score", module)
    monkeypatch.setattr(sys, "dont_write_bytecode", True)
    spec.loader.exec_module(module)
    return module


@pytest.mark.parametrize("folder", ["copied", "text"])
def test_the_shared_cases_hold(folder, score, shared):
    sheets = score.find_sheets([shared / "cases" / folder])
    faults = {}
    for sheet in sheets:
        extraction = ceniky.extract(sheet)
        result = score.Score(sheet, status=int(not extraction.ok))
        key = tomllib.loads(score.key_of(sheet).read_text(encoding="utf-8"))
        score.score_document(result, key, json.loads(extraction.to_json()))
        if result.faults:
            faults[sheet.name] = result.faults[:3]
    assert sheets
    assert not faults


def test_scrambled_cells_are_flagged(shared):
    assert not ceniky.extract(shared / "sheets/pasted/armex-electricity-2026-scrambled.txt").ok


@pytest.mark.parametrize("converter", ["viewer", "pypdf"])
def test_generated_sheets_are_read_from_their_copies(converter):
    verdicts = [try_copy(seed, converter) for seed in pdf_seeds(1, 6)]
    assert [each.describe() for each in verdicts if each.outcome != "whole"] == []
