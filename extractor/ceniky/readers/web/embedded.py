"""Deal with the elements that do not simply show their text: controls, pictures and frames."""

import base64
import re

from turbohtml import Document, Element

from ceniky.czech.wording import says
from ceniky.readers.document import Spot
from ceniky.readers.omissions import Omissions
from ceniky.readers.pictures import report_picture
from ceniky.readers.web.flow import Context

_FOREIGN = ("iframe", "object", "embed", "canvas")


def stand_in(element: Element, context: Context, spot: Spot, omissions: Omissions) -> str | None:
    """Return the text of an element that does not simply show what is in it, or else None."""
    match element.tag:
        case "select":
            chosen = element.select("option[selected]")[-1:] or element.select("option")[:1]
            return "".join(f" {' '.join(option.text.split())} " for option in chosen)
        case "input":
            typed = element.attr("type") in (None, "text", "number", "date", "search", "tel")
            return f" {element.attr('value') or ''} " if typed else ""
        case "img":
            _picture(element, spot, omissions)
        case "svg" if says("readers.price_or_round_price", element.text):
            omissions.unread("a drawing holds figures that were not read", spot)
        case tag if tag in _FOREIGN and not context.transparent:
            named = " ".join(
                element.attr(name) or "" for name in ("title", "srcdoc", "src", "data")
            )
            is_error = says("readers.about_prices", named) or says("readers.price_list", named)
            omissions.unread(f"an <{tag}> was not read", spot, is_error=is_error)
    return "" if element.tag in ("img", "svg", *_FOREIGN) else None


def _picture(image: Element, spot: Spot, omissions: Omissions) -> None:
    """Report a picture that may hold prices: by its pixels, its description, or its place.

    | Stálý plat | <img src="fee.png"> | 61,30 |
    """
    source, described = image.attr("src") or "", image.attr("alt") or ""
    if embedded := re.match(r"data:image/(?:png|jpe?g|gif|webp|bmp);base64,", source):
        digits = re.sub(r"[^A-Za-z0-9+/]", "", source[embedded.end() :])
        report_picture(base64.b64decode(f"{digits}A=="[: len(digits) // 4 * 4]), spot, omissions)
    cell, row = image.closest("td, [role=cell]"), image.closest("tr, [role=row]")
    fills_a_cell = cell and not cell.text.strip() and cell.previous_sibling
    is_among_prices = fills_a_cell and row and says("readers.price_or_round_price", row.text)
    names_prices = says("readers.about_prices", described) and not says("readers.logo", described)
    if is_among_prices or names_prices:
        omissions.unread(
            "a picture may hold prices, and was not read: {}", spot, described or source
        )


def not_chosen(page: Document) -> set[Element]:
    """Return the labels of the radio buttons and the tabs that are not the chosen ones."""
    unchosen = page.select("input[type=radio]:not([checked])")
    names = {button.attr("id") for button in unchosen}
    labels = {label for label in page.select("label[for]") if label.attr("for") in names}
    labels |= {label for button in unchosen if (label := button.closest("label"))}
    return labels | set(page.select("[role=tab][aria-selected=false]"))
