"""Doubt a reading of text that has lost its columns, and choose where it has two.

Aligned text and Markdown are read as they are laid out, and also as their figures cut them, for a
converter may have moved the columns. The sheet's own arithmetic then tells the two apart.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace
from datetime import date
from decimal import Decimal
from itertools import product

from ceniky.model import Extraction, Finding, Price, Tariff
from ceniky.readers.document import Block, Document, Run

_ARITHMETIC = frozenset({"vat-mismatch", "total-mismatch", "conflicting-price"})
_FACTS = ("supplier", "product", "area", "valid_from", "term")
_ERRORS_OF_A_MISPRINT = 3  # its VAT pair, its total, and its other printing


def as_laid_out(document: Document) -> Document | None:
    """Return a document as its text is laid out, or None if it has no such second reading."""
    if not any(isinstance(block, Run) and block.laid_out for block in document.blocks):
        return None
    blocks: list[Block] = []
    for block in document.blocks:
        blocks += block.laid_out if isinstance(block, Run) and block.laid_out else [block]
    return replace(document, blocks=tuple(blocks))


def doubts(tariffs: Iterable[Tariff]) -> Iterator[Finding]:
    """Yield an error for each sign that a figure or a word was given to the wrong column."""
    for tariff in tariffs:
        if price := _broken_pair(tariff):
            figure = price.net or price.gross
            yield _doubt(price, f"has only the figure {figure}, unlike others of its kind")
        if strayed := _strayed_period(tariff):
            price, owner = strayed
            yield _doubt(price, f"has the period that {owner.component} lacks next")


def _broken_pair(tariff: Tariff) -> Price | None:
    """Return a price with one figure, where others of its component have the other.

    A sheet prints all of them alike, so the other figure was given to another row or column.
    """
    priced = [price for price in tariff.prices if price.net or price.gross]
    forms = {(price.component, price.net is None, price.gross is None) for price in priced}
    mixed = Counter(component for component, _, _ in forms)
    return next((p for p in priced if mixed[p.component] > 1 and None in (p.net, p.gross)), None)


def _strayed_period(tariff: Tariff) -> tuple[Price, Price] | None:
    """Return a dated price that seems to carry on another component's series, and that one's last.

    Its own component has a price for all time too. The third column below got a neighbour's word:

        2026      2027      2028
        Dodávka   Dodávka   Dodávka   Distribuce
    """
    dated = [price for price in tariff.prices if price.valid_from or price.valid_to]
    timeless = {p.component for p in tariff.prices if not (p.valid_from or p.valid_to)}
    last = {p.component: p for p in sorted(dated, key=lambda p: p.valid_to or date.max)}
    for price, owner in product(dated, last.values()):
        is_next = (
            price.valid_from and owner.valid_to and (price.valid_from - owner.valid_to).days == 1
        )
        is_stray = price.component in timeless and owner.component not in timeless
        if is_next and is_stray and price.unit == owner.unit:
            return price, owner
    return None


def _doubt(price: Price, reason: str) -> Finding:
    places = price.printed.places()[:1] if price.printed else ()
    name = f"{price.component} {price.describe()}".strip()
    where = "".join(f"{place.describe()}: " for place in places)
    message = f"{where}{name} {reason}; give ceniky the PDF itself"
    return Finding(code="unread-figure", severity="error", message=message, places=places)


def is_cut_better(cut: Extraction, laid_out: Extraction) -> bool:
    """Return whether the cut beats the layout, which stands where nothing tells them apart."""
    if cut.ok and laid_out.ok:
        return _worth(cut) > _worth(laid_out)
    if cut.ok or laid_out.ok:
        sound, faulty = (cut, laid_out) if cut.ok else (laid_out, cut)
        return (sound is cut) != _hides_fault(sound, faulty)
    return _cost(cut, laid_out) < _cost(laid_out, cut)


def ties(cut: Extraction, laid_out: Extraction) -> list[Finding]:
    """Return an error if two faultless readings contradict each other."""
    if not (cut.ok and laid_out.ok):
        return []
    if pair := next(_contradictions(cut, laid_out), None):
        aligned, ordered = map(_in_words, pair)
    elif price := _over_a_dash(laid_out, cut):
        aligned, ordered = _in_words(price), "a dash"
    elif price := _over_a_dash(cut, laid_out):
        aligned, ordered = "a dash", _in_words(price)
    else:
        return []
    message = (
        f"its alignment gives {aligned}, and the order of its words gives {ordered};"
        " give ceniky the PDF itself"
    )
    return [Finding(code="ambiguous-reading", severity="error", message=message)]


def _in_words(price: Price) -> str:
    figure = price.net or price.gross
    return f"{figure} {price.unit} as {price.component} {price.describe()}".strip()


def _over_a_dash(reading: Extraction, other: Extraction) -> Price | None:
    """Return a price of a reading in a slot that the other reading says is not charged."""
    dashes = {
        (index, slot.order())
        for index, tariff in enumerate(other.tariffs)
        for slot in tariff.not_charged
    }
    return next((price for slot, price in _prices(reading).items() if slot in dashes), None)


def _contradictions(cut: Extraction, laid_out: Extraction) -> Iterator[tuple[Price, Price]]:
    """Yield prices that have other figures in the cut, and figures that mean something else there.

    Where sums have shown the cut how far merged cells reach, it may give a price other figures.
    """
    ours, theirs = _meanings(laid_out), _meanings(cut)
    for figures in ours:
        one, other = ours[figures], theirs.get(figures)
        if other and one.keys() != other.keys():
            yield _odd_one(one, other), _odd_one(other, one)
    if not _is_placed_by_figures(cut):
        prices = _prices(cut)
        for slot, price in _prices(laid_out).items():
            if _amounts_of(price).isdisjoint(_amounts_of(prices.get(slot, price))):
                yield price, prices[slot]


def _meanings(reading: Extraction) -> dict[object, dict[object, Price]]:
    """Return, for each pair of figures, a price for every component and unit that has them."""
    meanings: dict[object, dict[object, Price]] = defaultdict(dict)
    for price in _prices(reading).values():
        meanings[price.net, price.gross][price.component, price.unit] = price
    return meanings


def _odd_one(own: dict[object, Price], other: dict[object, Price]) -> Price:
    """Return a price of a meaning that the other reading lacks, or else any."""
    return max(own.items(), key=lambda each: each[0] not in other)[1]


def _hides_fault(sound: Extraction, faulty: Extraction) -> bool:
    """Return whether a reading has no errors only because it left out what the other reports.

    That is a misprinted figure, or a term in a sentence that the format cannot hold.
    """
    errors = _errors(faulty)
    lines = {
        place.line
        for price in _prices(sound).values()
        for place in (price.printed.places() if price.printed else ())
    }
    terms = [each for each in errors if each.code == "unread-term"]
    if any(lines.isdisjoint(place.line for place in term.places) for term in terms):
        return True
    is_misprint = len(errors) <= _ERRORS_OF_A_MISPRINT and all(
        each.code in _ARITHMETIC for each in errors
    )
    keeps_all = _amounts(faulty) <= _amounts(sound) and _pairs(faulty) <= _pairs(sound)
    return is_misprint and not keeps_all


def _worth(reading: Extraction) -> tuple[int, ...]:
    """Rank a faultless reading by figures, periods, evidence for merged cells, and facts."""
    figures = len(_amounts(reading)), len(_pairs(reading)), len(_prices(reading))
    dated = sum(
        bool(p.valid_from or p.valid_to or p.contract_months) for p in _prices(reading).values()
    )
    facts = sum(bool(getattr(tariff, fact)) for tariff in reading.tariffs for fact in _FACTS)
    return *figures, dated, _is_placed_by_figures(reading), facts


def _cost(reading: Extraction, other: Extraction) -> int:
    """Count a reading's errors, and the amounts that only the other reading has placed."""
    return len(_errors(reading)) + len(_amounts(other) - _amounts(reading))


def _is_placed_by_figures(reading: Extraction) -> bool:
    return any(each.code == "placed-by-figures" for each in reading.findings)


def _errors(reading: Extraction) -> list[Finding]:
    return [each for each in reading.findings if each.severity == "error"]


def _prices(reading: Extraction) -> dict[object, Price]:
    """Return a reading's prices by their tariff and slot."""
    return {
        (index, price.order()): price
        for index, tariff in enumerate(reading.tariffs)
        for price in tariff.prices
    }


def _pairs(reading: Extraction) -> set[object]:
    """Return the slots that have both a net and a gross figure."""
    prices = _prices(reading).items()
    return {slot for slot, price in prices if None not in (price.net, price.gross)}


def _amounts_of(price: Price) -> set[Decimal]:
    return {amount for amount in (price.net, price.gross) if amount is not None}


def _amounts(reading: Extraction) -> set[Decimal]:
    prices = (price for tariff in reading.tariffs for price in tariff.prices)
    return {amount for price in prices for amount in _amounts_of(price)}
