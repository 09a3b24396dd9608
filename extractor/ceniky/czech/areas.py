"""Distribution areas, by the names that sheets give their distributors."""

import re

from ceniky.czech.wording import entry, pattern, phrase, says
from ceniky.model import Commodity

_NAMES = {area: f"notation.area.{area}" for area in entry("notation.area")}
AREA = re.compile(rf"(?a)\b(?:{'|'.join(map(pattern, _NAMES.values()))})")
AREA_LEAD = phrase("notation.area_lead")


def find_areas(folded: str) -> list[str]:
    """Return the known areas that a text is for, in order.

    An area that is named only to leave it out does not count:

        Neplatí pro území PREdistribuce.
        ☐ ČEZ Distribuce   ☒ EG.D
    """
    if not AREA.search(folded):
        short = phrase("notation.area_short").findall(folded)
        if not short or says("notation.area_elsewhere", folded):
            return []
        return [name if name in _NAMES else "egd" for name in short]
    clauses = phrase("notation.area_clause").split(folded)
    clauses = [each for each in clauses if not says("notation.area_elsewhere", each)]
    kept = phrase("notation.area_excepted").sub("", ";".join(clauses))
    matches = list(AREA.finditer(kept))
    if says("notation.box.empty", kept):
        matches = _ticked(matches, kept)
    named = [next(a for a in _NAMES if phrase(_NAMES[a]).match(kept, m.start())) for m in matches]
    if "gasd" in named:  # EG.D is its former name
        return [area for area in named if area != "egd"]
    return named


def _ticked(names: list[re.Match[str]], folded: str) -> list[re.Match[str]]:
    """Return the names whose box is ticked. The boxes stand all before them, or all after."""
    ticks = [(box.start(), True) for box in phrase("notation.box.ticked").finditer(folded)]
    boxes = sorted(
        ticks + [(b.start(), False) for b in phrase("notation.box.empty").finditer(folded)]
    )
    if not names or boxes[0][0] < names[0].start():
        return [name for name in names if max(b for b in boxes if b[0] < name.start())[1]]
    return [n for n in names if min((b for b in boxes if b[0] > n.start()), default=(0, False))[1]]


def area_of(area: str, commodity: Commodity) -> str:
    """Return an area's id. EG.D and E.ON Distribuce name an electricity and a gas area alike."""
    return "gasd" if (area, commodity) == ("egd", "gas") else area
