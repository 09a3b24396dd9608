"""Every entry of the wording matches its examples, and the code uses every entry."""

import re
import tomllib
from pathlib import Path

import ceniky
import pytest
from ceniky.czech.text import fold
from ceniky.czech.wording import FOLDER, first_at_word, first_of, says


def entries(table, name):
    if "pattern" in table:
        yield name, table
        return
    for key, value in table.items():
        if isinstance(value, dict):
            yield from entries(value, f"{name}.{key}")


FILES = {path.stem: path.read_text("utf-8") for path in sorted(FOLDER.glob("*.toml"))}
ENTRIES = dict(each for name, text in FILES.items() for each in entries(tomllib.loads(text), name))


def as_matched(example, entry):
    """Folding trims the text, but an entry may be about the words just before or after a thing."""
    if entry.get("printed"):
        return example
    return " " * example.startswith(" ") + fold(example) + " " * example.endswith(" ")


@pytest.mark.parametrize("name", ENTRIES)
def test_an_entry_matches_its_examples_and_not_its_counterexamples(name):
    entry = ENTRIES[name]
    assert entry["examples"]
    assert entry.keys() <= {"pattern", "examples", "counterexamples", "printed"}
    assert [each for each in entry["examples"] if not says(name, as_matched(each, entry))] == []
    others = entry.get("counterexamples", [])
    assert [each for each in others if says(name, as_matched(each, entry))] == []


@pytest.mark.parametrize("name", [name for name in ENTRIES if name.startswith("subjects.aside.")])
def test_a_subject_is_found_at_the_start_of_a_word(name):
    assert ENTRIES[name]["pattern"].startswith("\\b")
    for example in ENTRIES[name]["examples"]:
        text = f"jalova energie, {fold(example)}"
        assert first_at_word("subjects.aside", text) == first_of("subjects.aside", text)


def test_every_entry_is_used():
    code = "".join(path.read_text("utf-8") for path in Path(ceniky.__file__).parent.rglob("*.py"))
    named = set(re.findall(r"""["'<](\w+(?:\.\w+)+)""", code + "".join(FILES.values())))
    words = set(re.findall(r'"(\w+)"', code))

    def is_used(name):
        group, _, last = name.rpartition(".")
        return name in named or group in named or (f'f"{group}.{{' in code and last in words)

    assert [name for name in ENTRIES if not is_used(name)] == []
