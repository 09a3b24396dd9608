"""One sheet's choice among the ways to say each thing."""

import tomllib
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from random import Random

from ceniky.model import Commodity

GLUE = "\N{NO-BREAK SPACE}"

# Keys whose variants go together, position by position.
_IN_STEP = {
    "low": "high",
    "low_short": "high_short",
    "band_first": "band",
    "renewables_per_mwh": "renewables_per_amp",
}


@cache
def _variants(commodity: Commodity) -> dict[str, list[str]]:
    tables = tomllib.loads(Path(__file__).with_suffix(".toml").read_text(encoding="utf-8"))
    return {**tables["any"], **tables[commodity]}


@dataclass(frozen=True)
class Wording:
    """The variants in `wording.toml` that one seed picks."""

    seed: int
    commodity: Commodity

    def __contains__(self, key: str) -> bool:
        return key in _variants(self.commodity)

    def __call__(self, key: str, /, *values: object, **fields: object) -> str:
        """Return the sheet's variant of a key, the same each time, with its blanks filled in."""
        variant = self.choose(_IN_STEP.get(key, key), _variants(self.commodity)[key])
        if "{of}" in variant:
            fields["of"] = self("of")
        return variant.replace("~", GLUE).format(*values, **fields)

    def choose(self, question: str, answers: list[str]) -> str:
        """Return one of the answers, always the same for one seed and question."""
        return Random(f"wording {self.seed} {question}").choice(answers)

    def says(self, question: str, share: float) -> bool:
        """Return whether this sheet is among the `share` of sheets that do something."""
        return Random(f"wording {self.seed} {question}").random() < share
