"""What is said of figures that did not become prices, or did so on an assumption."""

from collections.abc import Iterator
from itertools import groupby

from ceniky.czech.text import tidy
from ceniky.layouts.claims import Remark
from ceniky.layouts.grid.walk import Sighting
from ceniky.model import Severity

_UNREAD: tuple[str, Severity] = ("unread-figure", "error")
REMARKS: dict[str, tuple[str, Severity, str]] = {
    "damaged": (*_UNREAD, "{figures} beside “{label}” is not a number"),
    "unplaced": (*_UNREAD, "{figures} under “{label}”: the labels name no known price"),
    "uncounted": (*_UNREAD, "{figures} beside “{label}” cannot be matched to the columns"),
    "misdated": (*_UNREAD, "{figures} under “{label}”: the date is no day of the calendar"),
    "keyless": (*_UNREAD, "{figures} under “{label}”: the row names no known rate or band"),
    "guessed": ("label-assumed", "warning", "“{label}” is no known label, so its heading decided"),
    "unitless": ("not-stated", "warning", "“{label}” states no unit, so the usual one was taken"),
    "discount": ("set-aside", "warning", "{figures} under “{label}” is not applied to the prices"),
    "aside": ("set-aside", "note", "{figures} under “{label}” is not a price, and was left out"),
}


def remarks_on(fate: str, sightings: list[Sighting]) -> Iterator[Remark]:
    code, severity, wording = REMARKS[fate]
    for line, group in groupby(
        sightings[:1] if fate == "unitless" else sightings, lambda s: s.line
    ):
        row = list(group)
        cells = tuple(dict.fromkeys(seen.value.cell for seen in row))
        more = f" and {len(cells) - 1} more" if cells[1:] else ""
        labels = [*reversed(row[0].around.row[:2]), *row[0].around.column[: 0 if more else 1]]
        label = " · ".join(tidy(each.text)[:80] for each in labels) or "no label"
        message = wording.format(figures=tidy(cells[0].text) + more, label=label)
        yield Remark(code, message, cells, line.section, severity)
