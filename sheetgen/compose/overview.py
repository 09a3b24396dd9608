"""A first page that shows the supplier's prices rounded to whole crowns."""

from dataclasses import replace
from decimal import ROUND_HALF_UP, Decimal

from sheetgen.compose.blocks import Block, NewPage, Text
from sheetgen.compose.notation import Notation
from sheetgen.compose.panel import Panel
from sheetgen.compose.tables import table_of
from sheetgen.offer.lines import Money, Offer


def overview(offer: Offer, notation: Notation) -> list[Block]:
    """Return the blocks of the first page, ending with a page break."""
    words = notation.words
    lines = tuple(
        replace(line, amounts={holder: _whole(money) for holder, money in line.amounts.items()})
        for line in offer.lines
        if line.component in ("supply_energy", "supply_fixed")
    )
    layout = replace(notation.layout, pairing="stacked-round", gross_first=True, short_labels=False)
    with_net = words.says("net in the overview", 0.3)
    basis = words("overview_both" if with_net else "gross")
    title = f"{words('table_overview')}, {basis}"
    panel = Panel(title, lines, offer.groups, None if with_net else "gross")
    return [
        table_of(panel, replace(notation, layout=layout), {}),
        Text(words("overview_note", basis=basis)),
        Text(words("benefits_title"), "heading"),
        *(Text(f"• {words(f'benefit_{n}')}", "body") for n in (1, 2, 3)),
        NewPage(),
    ]


def _whole(money: Money) -> Money:
    return Money(*(amount.quantize(Decimal(1), ROUND_HALF_UP) for amount in money))
