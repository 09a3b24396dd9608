import json
from pathlib import Path

import pytest
from ceniky.writers.schema import to_schema
from jsonschema import Draft202012Validator

ROOT = Path(__file__).parent.parent
COMMITTED = (ROOT / "schemas" / "tariff.schema.json").read_text(encoding="utf-8")
SCHEMA = json.loads(COMMITTED)
VALIDATOR = Draft202012Validator(SCHEMA, format_checker=Draft202012Validator.FORMAT_CHECKER)


def document(**changed):
    price = {"component": "tax", "unit": "CZK/MWh", "net": "28.30", "gross": None, **changed}
    return {
        "schema_version": "1.0",
        "source": {"name": "a.pdf", "sha256": "0" * 64},
        "tariffs": [{"commodity": "electricity", "prices": [price]}],
    }


def test_the_committed_schema_is_the_models():
    assert to_schema() == COMMITTED, "run: ceniky schema > schemas/tariff.schema.json"


def test_it_is_valid_in_the_dialect_that_it_names():
    assert SCHEMA["$schema"] == Draft202012Validator.META_SCHEMA["$id"]
    Draft202012Validator.check_schema(SCHEMA)


def test_every_record_and_field_is_described():
    for record in (SCHEMA, *SCHEMA["$defs"].values()):
        assert record["description"]
        assert [
            name for name, field in record["properties"].items() if "description" not in field
        ] == []


@pytest.mark.parametrize(
    "fault", [{"net": 28.3}, {"net": "28,30"}, {"colour": "red"}, {"valid_from": "1. 1. 2025"}]
)
def test_it_rejects_what_the_model_rejects(fault):
    assert VALIDATOR.is_valid(document())
    assert not VALIDATOR.is_valid(document(**fault))


def test_the_samples_stored_json_validates(samples):
    stored = sorted(samples.rglob("*.json"))
    assert stored
    for path in stored:
        VALIDATOR.validate(json.loads(path.read_bytes()))
