"""A made sheet, with the tariffs that it holds."""

from dataclasses import dataclass
from pathlib import Path

from ceniky.model import Tariff

from sheetgen.compose import compose
from sheetgen.offer import make_offer
from sheetgen.offer.tariffs import tariffs_of
from sheetgen.render import SUFFIXES, render
from sheetgen.traits import Traits


@dataclass(frozen=True)
class Sheet:
    """A file's name and bytes, and the tariffs that extraction must give back."""

    name: str
    data: bytes
    tariffs: tuple[Tariff, ...]

    def write(self, folder: Path) -> Path:
        """Write the sheet into a folder, and return its path."""
        folder.mkdir(parents=True, exist_ok=True)
        (folder / self.name).write_bytes(self.data)
        return folder / self.name


def make_sheet(traits: Traits, stem: str | None = None) -> Sheet:
    """Return the sheet of some traits, named by `stem` or else by its seed."""
    offer = make_offer(traits.content, traits.seed)
    name = (stem or f"sheet-{traits.seed}") + SUFFIXES[traits.look.form]
    return Sheet(name, render(compose(offer, traits), traits), tariffs_of(offer, traits.content))
