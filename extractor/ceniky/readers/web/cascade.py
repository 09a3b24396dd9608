"""Find the CSS declarations that apply to each element, in `<style>` and in its attributes."""

import re
from collections import defaultdict
from collections.abc import Iterator
from typing import Any

import tinycss2
from turbohtml import Document, Element, SelectorSyntaxError
from turbohtml.convert import css_specificity

from ceniky.readers.limits import MAX_ELEMENTS, refuse_over

Style = dict[str, str]
_Rank = tuple[bool, int, tuple[int, int, int], int]
"""Whether it is important, its origin, its selector's specificity, and its order."""

_SCREEN = 1280  # pixels
_BROWSER, _LAYER, _SHEET, _ATTRIBUTE = range(4)
_BROWSER_STYLE = """
[hidden], dialog:not([open]), [popover], input[type=hidden] { display: none }
s, del, strike { text-decoration: line-through }
sup { vertical-align: super }
b, strong { font-weight: bold }
small { font-size: 80% }
h1 { font-size: 24pt } h2 { font-size: 18pt } h3 { font-size: 14pt }
"""
_MATTERS = re.compile(
    r"--.*|display|(?:content-)?visibility|opacity|color|background(?:-color|-image)?|content"
    r"|font(?:-size|-weight)?|text-(?:decoration(?:-line)?|indent)|vertical-align|white-space"
    r"|position|left|right|top|float|order|clip(?:-path)?|overflow(?:-[xy])?|(?:max-)?(?:width|height)"
    r"|transform|animation(?:-name)?|flex-(?:direction|flow)|grid-.*"
)
_SAME_AS = {
    "text-decoration-line": "text-decoration",
    "background-color": "background",
    "flex-flow": "flex-direction",
    "animation-name": "animation",
}
_PSEUDO_ELEMENT = re.compile(r"(.*?)(?:::?(before|after))?", re.DOTALL)
_VARIABLE = re.compile(r"var\(\s*(--[\w-]+)\s*(?:,([^()]*))?\)")
_WIDTH = re.compile(r"\((?:(min|max)-(?:device-)?width:|width([<>])=?)(\d+(?:\.\d+)?)(px|r?em)\)")
_OF_ANY_SCREEN = re.compile(r"screen|all|\((?:orientation:landscape|hover:hover|pointer:fine)\)")
_LONGEST_SELECTOR = 2000


class Cascade:
    """The winning CSS declarations of every element of a page."""

    def __init__(self, page: Document) -> None:
        self._page = page
        self._declared: dict[tuple[Element, str], dict[str, tuple[_Rank, str]]] = defaultdict(dict)
        self._order = self._matches = 0
        self._add_sheet(_BROWSER_STYLE, _BROWSER)
        for sheet in page.select("style:not(noscript *, template *)"):
            if _fits_screen(sheet.attr("media") or ""):
                self._add_sheet(sheet.text, _SHEET)
        for element in page.select("[style], [bgcolor], font[color]"):
            hints = [("background", element.attr("bgcolor")), ("color", element.attr("color"))]
            self._declare(element, "", [(n, v, False) for n, v in hints if v], _BROWSER, (0, 0, 0))
            own = tinycss2.parse_blocks_contents(element.attr("style") or "")
            self._declare(element, "", list(_declarations(own)), _ATTRIBUTE, (0, 0, 0))

    def style(self, element: Element, part: str = "") -> Style:
        """Return what is declared for an element itself, or for its `before` or `after`."""
        declared = self._declared.get((element, part), {})
        return {name: self._resolved(value, element) for name, (_, value) in declared.items()}

    def _resolved(self, value: str, element: Element) -> str:
        """Return a value with each `var(…)` replaced by the nearest declaration of it."""

        def variable(use: re.Match[str]) -> str:
            holder: Any = element
            while isinstance(holder, Element):
                if found := self._declared.get((holder, ""), {}).get(use[1]):
                    return found[1]
                holder = holder.parent
            return (use[2] or "").strip()

        return _VARIABLE.sub(variable, value) if "var(" in value else value

    def _add_sheet(self, text: str, origin: int) -> None:
        self._add_rules(tinycss2.parse_stylesheet(text), [], origin)

    def _add_rules(self, items: list[Any], selectors: list[str], origin: int) -> None:
        """Add a block's declarations for its selectors, and the rules that are nested in it."""
        if declarations := list(_declarations(items)):
            for selector in selectors:
                self._add_rule(selector, declarations, origin)
        for item in items:
            if item.type == "qualified-rule":
                inner = [_nested(each, selectors) for each in _selectors(item.prelude)]
                self._add_rules(tinycss2.parse_blocks_contents(item.content), inner, origin)
            elif item.type == "at-rule" and item.content and _applies(item):
                layered = _LAYER if item.lower_at_keyword == "layer" else origin
                self._add_rules(tinycss2.parse_blocks_contents(item.content), selectors, layered)

    def _add_rule(
        self, selector: str, declarations: list[tuple[str, str, bool]], origin: int
    ) -> None:
        """Give some declarations to each element that a selector matches, if it is valid."""
        parts = _PSEUDO_ELEMENT.fullmatch(selector)
        if not parts or len(selector) > _LONGEST_SELECTOR:
            return
        try:
            specificity = css_specificity(parts[1] or "*")[0]
            elements = self._page.select(parts[1] or "*")
        except SelectorSyntaxError:
            return
        self._matches += len(elements) * len(declarations)
        refuse_over(MAX_ELEMENTS * 3, self._matches, "CSS declarations that apply")
        for element in elements:
            self._declare(element, parts[2] or "", declarations, origin, specificity)

    def _declare(
        self,
        element: Element,
        part: str,
        declarations: list[tuple[str, str, bool]],
        origin: int,
        specificity: tuple[int, int, int],
    ) -> None:
        """Record the declarations that outrank what an element, or a `part` of it, has so far."""
        declared = self._declared[element, part]
        for name, value, important in declarations:
            self._order += 1
            rank = important, origin, specificity, self._order
            if name not in declared or declared[name][0] < rank:
                declared[name] = rank, value


def _declarations(items: list[Any]) -> Iterator[tuple[str, str, bool]]:
    """Yield the name and value of each declaration that matters here, and if it is important."""
    for item in items:
        if item.type == "declaration" and _MATTERS.fullmatch(name := item.lower_name):
            yield _SAME_AS.get(name, name), _value(name, item.value), item.important


def _value(name: str, tokens: list[Any]) -> str:
    """Return a declaration's value in lower case, or for `content` the text that it adds."""
    if name == "content":
        parts = [t.value if t.type == "string" else t.serialize().strip() for t in tokens]
        return "".join(part for part in parts if part not in ("none", "normal"))
    text: str = tinycss2.serialize(token for token in tokens if token.type != "comment")
    return text.strip().lower()


def _selectors(prelude: list[Any]) -> list[str]:
    """Return the selectors that commas separate before a rule's block."""
    selectors = [""]
    for token in prelude:
        if token == ",":
            selectors.append("")
        elif token.type != "comment":
            selectors[-1] += token.serialize()
    return [selector.strip() for selector in selectors]


def _nested(selector: str, outer: list[str]) -> str:
    """Return a nested rule's selector written out in full, given those of the rule round it."""
    if not outer:
        return selector
    parent = f":is({', '.join(outer)})"[:_LONGEST_SELECTOR]
    return selector.replace("&", parent) if "&" in selector else f"{parent} {selector}"


def _applies(rule: Any) -> bool:
    """Return whether the rules inside an `@media`, `@supports` or the like hold."""
    condition: str = tinycss2.serialize(rule.prelude).strip()
    if rule.lower_at_keyword in ("media", "container"):
        return _fits_screen(condition)
    return rule.lower_at_keyword in ("layer", "supports") and not condition.startswith("not")


def _fits_screen(queries: str) -> bool:
    """Return whether a list of media queries holds on a wide screen."""
    for query in queries.lower().split(","):
        negated, terms = query.split()[:1] == ["not"], re.sub(r"^\s*(?:not|only)\b", "", query)
        if all(_holds("".join(term.split())) for term in re.split(r"\band\b", terms)) != negated:
            return True
    return False


def _holds(term: str) -> bool:
    """Return whether one term of a media query, such as `(min-width:40em)`, holds."""
    if width := _WIDTH.fullmatch(term):
        pixels = float(width[3]) * (1 if width[4] == "px" else 16)
        return pixels <= _SCREEN if width[1] == "min" or width[2] == ">" else pixels >= _SCREEN
    return not term or bool(_OF_ANY_SCREEN.fullmatch(term))
