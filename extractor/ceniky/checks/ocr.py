"""Check that something confirms each figure that was recognised in a picture."""

from collections.abc import Collection, Iterator

from ceniky.checks.faults import Fault
from ceniky.checks.figures import Figure, Figures
from ceniky.checks.messages import as_printed
from ceniky.model import Tariff


def unconfirmed_ocr(
    tariff: Tariff, figures: Figures, judged: Collection[Figure]
) -> Iterator[Fault]:
    """Yield a fault for each recognised figure that is not `judged` right or wrong."""
    priced = (figure for price in tariff.prices for figure in figures.of(price))
    for figure in dict.fromkeys((*priced, *figures.fees)):
        printed = figure.printed
        # "zdarma" is a word, and a misread word is not another amount.
        if printed and printed.ocr and figure not in judged and any(map(str.isdigit, printed.text)):
            fee = "" if figure.slots else f"{figure.name}: "
            text = (
                f"{fee}{as_printed(figure)} was recognised in a picture, "
                "and no pair, total or reference price confirms it"
            )
            yield Fault("unconfirmed-ocr", "error", text, figure.slots, figure.places)
