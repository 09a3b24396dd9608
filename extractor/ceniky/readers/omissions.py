"""Collect the findings in which a reader says what it left out of a Document, and why."""

from ceniky.czech.wording import says
from ceniky.model import Finding
from ceniky.model.extraction import Severity
from ceniky.readers.document import Spot

_QUOTED = 60  # letters
_MOST_PLACES = 20


class Omissions:
    """A record of what a reader left out. Each kind makes one finding, with all its places."""

    def __init__(self) -> None:
        self._found: dict[tuple[str, Severity, str], tuple[str, list[Spot]]] = {}

    def add(self, code: str, severity: Severity, message: str, spot: Spot, text: str = "") -> None:
        """Record a finding. The first `text` of its kind is quoted at the message's `{}`."""
        _, spots = self._found.setdefault((code, severity, message), (text, []))
        if len(spots) < _MOST_PLACES and spot not in spots:
            spots.append(spot)

    def hidden(self, text: str, spot: Spot) -> None:
        """Record text that is out of sight, if it could have passed for a price or a date."""
        if says("readers.figure_or_date", text.strip()):
            message = "text that is hidden or invisible was left out, such as {}"
            self.add("hidden-text", "warning", message, spot, text)

    def struck(self, text: str, spot: Spot) -> None:
        """Record text that is struck out, unless it has no letter or digit."""
        if any(map(str.isalnum, text)):
            message = "text that is struck out was left out, such as {}"
            self.add("set-aside", "note", message, spot, text)

    def unread(self, message: str, spot: Spot, text: str = "", is_error: bool = True) -> None:
        """Record something that a person sees, and that the Document does not hold."""
        self.add("unread-content", "error" if is_error else "warning", message, spot, text)

    def has(self, code: str, severity: Severity | None = None) -> bool:
        """Return whether a finding of a code, and of a severity if one is given, is recorded."""
        return any(kind[0] == code and severity in (None, kind[1]) for kind in self._found)

    def discard(self, code: str) -> None:
        """Forget the findings of a code."""
        self._found = {kind: found for kind, found in self._found.items() if kind[0] != code}

    def findings(self) -> tuple[Finding, ...]:
        """Return one finding for each kind that was recorded."""
        return tuple(
            Finding(
                code=code,
                severity=severity,
                message=f"{spots[0].place().describe()}: {message.replace('{}', _quoted(text))}",
                places=tuple(spot.place() for spot in spots),
            )
            for (code, severity, message), (text, spots) in self._found.items()
        )


def _quoted(text: str) -> str:
    text = " ".join(text.split())
    return f"“{text[:_QUOTED]}…”" if len(text) > _QUOTED else f"“{text}”"
