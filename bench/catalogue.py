"""Time `list` and `quote` over 100 and over 1,000 stored tariffs: `python -m bench.catalogue`."""

import tempfile
from datetime import date, timedelta
from pathlib import Path

import ceniky

from bench.timing import CENIKY, weigh

SAMPLES = Path(__file__).parent.parent / "samples"
COMMANDS = {
    "list": ["list", "--format", "json"],
    "quote": ["quote", "--mwh", "20", "--area", "gasnet", "--on", "2026-06-01", "--months", "12"],
}
EDITIONS = 5


def fill(folder: Path, count: int) -> None:
    """Write the samples' JSON again and again, as different offers of five editions each."""
    sheets = [ceniky.load(path) for path in sorted(SAMPLES.glob("*.json"))]
    folder.mkdir()
    for number in range(count):
        offer, edition = divmod(number, EDITIONS)
        sheet, start = sheets[offer % len(sheets)], date(2026, 1, 1) + timedelta(days=60 * edition)
        tariffs = tuple(
            tariff.model_copy(update={"product": f"{tariff.product} {offer}", "valid_from": start})
            for tariff in sheet.tariffs
        )
        text = sheet.model_copy(update={"tariffs": tariffs}).to_json()
        (folder / f"{number}.json").write_text(text, encoding="utf-8")


def measure(count: int = 1000) -> None:
    """Print each command's time for `count` files, against its time for a tenth of them."""
    with tempfile.TemporaryDirectory() as scratch:
        folders = [Path(scratch, "few"), Path(scratch, "many")]
        for folder, size in zip(folders, (count // 10, count), strict=True):
            fill(folder, size)
        for name, arguments in COMMANDS.items():
            few, many = (weigh([CENIKY, *arguments, str(folder)]) for folder in folders)
            print(
                f"{f'{name}, {count} JSON files':27}{many.seconds:6.1f} s  "
                f"{many.seconds / few.seconds:4.1f}× a tenth of them (target 10), "
                f"{many.megabytes:.0f} MB"
            )


if __name__ == "__main__":
    measure()
