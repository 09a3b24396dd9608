"""Distribution areas, by the names that sheets give their distributors."""

import re

from ceniky.model import Commodity

_NAMES = {
    "cez": r"cez ?distribuc\w+",
    "egd": r"eg\.? ?d\b|e\.? ?on distribuc\w+",
    "pre": r"pre ?distribuc\w+|predi\b",
    "gasnet": r"(?:rwe )?gas ?net",
    "gasd": r"gas distribution",
    "ppd": r"prazsk\w+ plynarensk\w+ distribuc\w+|pp distribuce|ppd\b",
    "uced": r"uced chomutov",
    "sv": r"sv servisni",
}
AREA = re.compile(rf"\b(?:{'|'.join(f'(?P<{area}>{names})' for area, names in _NAMES.items())})")
AREA_LEAD = re.compile(
    r"\b(?:(?:lokalni )?distribucni\w* (?:uzemi|oblast|zon|soustav|sit)\w*|distributor\w*"
    r"|distribution (?:area|zone|network)|uzemi|lds)\b"
)
_SHORT = re.compile(rf"{AREA_LEAD.pattern}:? (cez|pre|e\.?on)\b")


def find_areas(folded: str) -> list[str]:
    """The known areas named in a text, in order."""
    named = [str(match.lastgroup) for match in AREA.finditer(folded)]
    if "gasd" in named:  # EG.D is its former name
        return [area for area in named if area != "egd"]
    return named or [name if name in _NAMES else "egd" for name in _SHORT.findall(folded)]


def area_of(area: str, commodity: Commodity) -> str:
    """EG.D and E.ON Distribuce name an electricity area and a gas area alike."""
    return "gasd" if (area, commodity) == ("egd", "gas") else area
