"""The parts of a web page that a browser does not show, or shows struck out."""

import re

_UNSEEN = frozenset(
    {"head", "title", "script", "style", "template", "svg", "noscript", "s", "del", "strike"}
)
_EMPTY = frozenset({"br", "hr", "img", "input", "meta", "link", "col", "wbr", "source", "area"})
_HIDING = re.compile(r"display ?: ?none|visibility ?: ?hidden|line-through", re.IGNORECASE)
_CELL = ("td", "th", "tr", "tbody", "tfoot")
# HTML lets these leave out their end tag: each then ends where one of the others starts.
_ENDED_BY = {
    "head": ("body", "table", "p", "div", "h1"),
    "p": ("p", "div", "table", "h1", "h2", "h3", "ul", "ol"),
    "li": ("li",),
    "td": _CELL,
    "th": _CELL,
    "tr": _CELL[2:],
}
_NESTING = ("table", "ul", "ol")


class Hidden:
    """Follows a page's tags, and tells of each whether it is out of sight."""

    def __init__(self) -> None:
        self.tag: str | None = None
        """The outermost hidden element that is open."""
        self._depth = 0
        self._nested = 0

    def starts(self, tag: str, attributes: dict[str, str | None]) -> bool:
        if self.tag and not self._nested and tag in _ENDED_BY.get(self.tag, ()):
            self.tag = None
        if not self.tag:
            style = attributes.get("style") or ""
            hides = tag in _UNSEEN or "hidden" in attributes or _HIDING.search(style)
            if not hides or tag in _EMPTY:
                return False
            self.tag, self._depth, self._nested = tag, 0, 0
        self._depth += tag == self.tag and tag not in _ENDED_BY
        self._nested += tag in _NESTING
        return True

    def ends(self, tag: str) -> bool:
        if not self.tag:
            return False
        if tag == self.tag and not (self._nested and tag in _ENDED_BY):
            self._depth -= 1
            self.tag = self.tag if self._depth > 0 else None
        elif not self._nested and (tag in _NESTING or (tag in _CELL and self.tag != "tr")):
            self.tag = None  # what is left open ends with the cell, table or list around it
            return False
        self._nested -= tag in _NESTING
        return True
