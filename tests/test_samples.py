"""Each sample gives the JSON beside it, which holds the tariff that the sample was made from."""

import json
import subprocess
import sys
from functools import cache

import ceniky
import pytest

from sheetgen.compare import differences, finer_differences
from sheetgen.offer import make_offer
from sheetgen.offer.tariffs import tariffs_of
from sheetgen.render import SUFFIXES
from sheetgen.samples import SAMPLES
from sheetgen.sheet import make_sheet

NAMES = {stem: stem + SUFFIXES[traits.look.form] for stem, traits in SAMPLES.items()}
extracted = cache(lambda path: ceniky.extract(path))


def test_the_folder_holds_the_samples_and_their_json_alone(samples):
    expected = {*NAMES.values(), *(f"{stem}.json" for stem in NAMES)}
    assert {path.name for path in samples.glob("[!.]*")} == expected
    assert max((samples / name).stat().st_size for name in NAMES.values()) < 100_000


@pytest.mark.parametrize("stem", NAMES)
def test_a_sample_gives_its_stored_json(stem, samples):
    """After a change that is meant, run `python -m sheetgen samples --accept`."""
    stored = (samples / f"{stem}.json").read_text(encoding="utf-8")
    assert extracted(samples / NAMES[stem]).to_json().splitlines() == stored.splitlines()


@pytest.mark.parametrize("stem", NAMES)
def test_a_sample_gives_the_tariff_it_was_made_from(stem, samples):
    traits, extraction = SAMPLES[stem], extracted(samples / NAMES[stem])
    source = tariffs_of(make_offer(traits.content, traits.seed), traits.content)
    assert differences(source, extraction.tariffs) == []
    assert [f.message for f in extraction.findings if f.severity != "note"] == []
    assert finer_differences(source, extraction.tariffs) == []


# A PDF's bytes also depend on the versions of its producer and of zlib.
@pytest.mark.parametrize("stem", [stem for stem, name in NAMES.items() if ".pdf" not in name])
def test_a_text_sample_is_what_the_generator_writes(stem, samples):
    assert (samples / NAMES[stem]).read_bytes() == make_sheet(SAMPLES[stem], stem).data


@pytest.mark.parametrize(
    "flags",
    [
        "--mwh 20 --area gasnet",
        "--rate D25d --breaker 3x25 --high-mwh 2 --low-mwh 3,5 --area cez",
    ],
)
def test_several_samples_compete_for_a_household(flags, samples):
    command = [sys.executable, "-m", "ceniky", "quote", samples, "--format", "json"]
    done = subprocess.run([*command, *flags.split()], capture_output=True, check=True)
    assert len(json.loads(done.stdout)["quotes"]) >= 3
