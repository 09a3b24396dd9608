"""Supplier profiles: how to recognise a supplier, its proper name, and labels peculiar to it."""

import re
import tomllib
from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple, get_args

from ceniky.czech.areas import AREA
from ceniky.czech.labels import Label, Topic
from ceniky.czech.text import fold, unmarked
from ceniky.errors import UsageError

_BUILT_IN = Path(__file__).with_name("suppliers")
_FIELDS = {"supplier": str, "recognise": list, "product": str, "labels": dict}


class Profile(NamedTuple):
    name: str | None
    """None for the labels of the file beside a sheet, which apply whatever else does."""
    supplier: str | None
    phrases: tuple[str, ...]
    product: str | None
    labels: dict[str, Topic]
    is_built_in: bool

    def relabel(self, label: Label) -> Label:
        """Return a label with the topic that this profile gives its words, if any."""
        topic = next((topic for words, topic in self.labels.items() if words in label.folded), None)
        return replace(label, topic=topic) if topic else label

    def find_product(self, lines: Iterable[str]) -> str | None:
        """Return the product's name from the first line that this profile's pattern fits."""
        if self.product:
            for line in lines:
                if match := re.search(self.product, unmarked(line[:300])):
                    return match[match.lastindex or 0]
        return None


def own_profile(labels: dict[str, Topic]) -> Profile:
    """Return the profile that holds one sheet's own labels."""
    return Profile(None, None, (), None, {fold(words): to for words, to in labels.items()}, False)


def load_profiles(folders: Sequence[Path], built_in: bool) -> list[Profile]:
    """Return the users' profiles first, since they win a tie, and then the built-in ones."""
    for folder in folders:
        if not any(folder.glob("*.toml")):
            raise UsageError(f"{folder}: no supplier profiles (*.toml) are in it")
    own = [profile for folder in folders for profile in _load_folder(folder)]
    return own + _built_in() if built_in else own


@cache
def _built_in() -> list[Profile]:
    return _load_folder(_BUILT_IN)


def _load_folder(folder: Path) -> list[Profile]:
    return [_load(path) for path in sorted(folder.glob("*.toml"))]


def recognise(profiles: list[Profile], folded: str, supplier: str | None) -> Profile | None:
    """Return the profile of a sheet's supplier, with the sheet's own labels before its labels."""
    own = next((profile for profile in profiles if profile.name is None), None)
    best = _most_mentioned(profiles, folded, supplier)
    if own and best:
        return best._replace(labels=own.labels | best.labels | own.labels)
    return own or best


def _most_mentioned(profiles: list[Profile], folded: str, supplier: str | None) -> Profile | None:
    """Return the profile whose phrases occur most, unless another supplier is named more."""
    words = AREA.sub("", folded) if profiles else ""  # a distributor's name is no sign

    def mentions(profile: Profile) -> int:
        present = (re.escape(phrase) for phrase in profile.phrases if phrase in words)
        # A pattern that starts with its letters is found much sooner.
        return sum(len(re.findall(rf"{p}(?<!\w{p})(?!\w)", words)) for p in present)

    best = max(profiles, key=mentions, default=None)
    if not best or not mentions(best):
        return None
    named = fold(supplier or "").split(",")[0]
    rival = named and best.supplier and named.split()[0] not in fold(best.supplier).split()
    return None if rival and best.is_built_in and words.count(named) >= mentions(best) else best


def _load(path: Path) -> Profile:
    """Return the profile in a TOML file. Raises `UsageError` if the file is not one."""
    try:
        data = tomllib.loads(path.read_text(encoding="utf-8-sig"))
        _validate(data)
    except (OSError, ValueError, re.error) as error:
        raise UsageError(f"{path.name}: not a supplier profile: {error}") from None
    labels = {fold(words): topic for words, topic in data.get("labels", {}).items()}
    phrases = tuple(map(fold, data["recognise"]))
    supplier, product = data.get("supplier"), data.get("product")
    return Profile(path.stem, supplier, phrases, product, labels, path.parent == _BUILT_IN)


def _validate(data: dict[str, Any]) -> None:
    """Raise `ValueError`, naming the key, if a profile's data is of the wrong shape."""
    for name, value in data.items():
        if name not in _FIELDS:
            raise ValueError(f"“{name}” is not one of {', '.join(_FIELDS)}")
        if not isinstance(value, _FIELDS[name]):
            kind = {str: "text", list: "a list", dict: "a table"}[_FIELDS[name]]
            raise ValueError(f"“{name}” must be {kind}")
    phrases = [*data.get("recognise", ()), *data.get("labels", ())]
    if not data.get("recognise") or not all(isinstance(p, str) and fold(p) for p in phrases):
        raise ValueError("“recognise” must list the phrases that its sheets have")
    for words, topic in data.get("labels", {}).items():
        if topic not in get_args(Topic):
            raise ValueError(f"the label “{words}” must be one of {', '.join(get_args(Topic))}")
    re.compile(data.get("product", ""))
