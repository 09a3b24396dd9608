"""A sheet's sentences: its legend, the prices given in words, and figures that are no prices."""

from collections.abc import Iterator

from sheetgen.compose.notation import Notation
from sheetgen.compose.wording import GLUE
from sheetgen.offer.lines import Line, Offer


def legend(notation: Notation) -> str:
    """Return the sentence that says which figure of a pair has VAT in it."""
    words, pairing = notation.words, notation.layout.pairing
    first, second = (words(basis) for basis in notation.bases)
    if pairing in ("round", "square"):
        brackets = "závorce" if pairing == "round" else "hranaté závorce"
        return words("legend_brackets", first=first, second=second, brackets=brackets)
    key = f"legend_{pairing.replace('-', '_')}"
    return words(key if key in words else "legend_labelled", first=first, second=second)


def market_terms(offer: Offer, notation: Notation) -> Iterator[str]:
    """Yield the sentences that say how the price follows the market, if it does."""
    words, index = notation.words, offer.index
    if index is None:
        return
    if index.coefficient:
        yield words("index_futures", coefficient=notation.number(index.coefficient))
        yield words("series_note")
    else:
        yield words("index_spot")
    if index.percentage:
        yield words("percent_prose", percentage=index.percentage, minimum=index.minimum)
    for line in offer.lines:
        if line.role == "prose" and line.component == "supply_markup":
            yield words("markup_prose", _in_words(line, notation))


def notes(offer: Offer, notation: Notation) -> Iterator[str]:
    """Yield the sentences of the small print."""
    words, content = notation.words, notation.content
    components = {line.component for line in offer.lines}
    if content.operator == "inside" and not content.supplier_only:
        yield words("operator_inside")
    yield words("supplier_only_note" if content.supplier_only else "regulated_note")
    for line in offer.lines:
        if line.role == "prose" and line.component == "tax":
            yield words("tax_prose", _in_words(line, notation))
    if content.totals and content.tax != "none":
        key = "tax_in_totals" if content.tax_in_totals else "tax_not_in_totals"
        yield words(key, tax=words("tax_name"))
    if content.commodity == "gas" and content.tax == "none":
        yield words("tax_exempt")
    if any(line.component == "renewables_per_mwh" and line.amounts for line in offer.lines):
        yield words("renewables_note")
    if components & {"supply_capacity", "distribution_capacity"}:
        yield words("capacity_note")
    yield words("units_note")
    if content.start.year == 2023 and content.pricing == "fixed":
        yield words("cap", cap=words("cap_figure"))
    if words.says("discount", 0.2):
        yield words("discount")


def term(offer: Offer, notation: Notation) -> str:
    """Return the sentence on the contract's length, or no text where it has no single one."""
    content = notation.content
    ends = [n.period.months.last for n in offer.lines if n.period and n.period.months]
    ends += [int(word) for word in content.products[0].split() if word.isdigit()]
    if content.pricing == "years" or len(content.products) > 1:
        return ""
    return notation.words("term_fixed", max(ends)) if ends else notation.words("term")


def _in_words(line: Line, notation: Notation) -> str:
    money, unit = next(iter(line.amounts.values())), notation.unit(line.unit)
    net, gross = (
        f"{notation.figures(money, line.unit, basis)}{GLUE}{unit} {notation.words(basis)}"
        for basis in ("net", "gross")
    )
    return net if line.net_only or notation.content.net_only else f"{net} ({gross})"
