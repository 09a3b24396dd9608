"""Build HTML in which every plain string is escaped."""

from collections.abc import Iterable
from dataclasses import dataclass
from html import escape
from typing import TypeAlias

from ceniky.writers.terminal import many_lines


@dataclass(frozen=True, slots=True)
class Html:
    """Markup that is already escaped."""

    source: str


Content: TypeAlias = "Html | str | Iterable[Content] | None"

_VOID = frozenset({"meta", "input"})


def tag(element: str, /, *content: Content, **attributes: object) -> Html:
    """Return an element. `class_` is `class`, `data_at` is `data-at`, and None leaves one out."""
    listed = "".join(
        f' {name.rstrip("_").replace("_", "-")}="{_source(str(value))}"'
        for name, value in attributes.items()
        if value is not None
    )
    end = "" if element in _VOID else f"</{element}>"
    return Html(f"<{element}{listed}>{_source(content)}{end}")


def _source(content: Content) -> str:
    if isinstance(content, Html):
        return content.source
    if isinstance(content, str):
        return escape(many_lines(content))
    return "".join(map(_source, content or ()))
