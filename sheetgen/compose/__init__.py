"""Turn an offer and a layout into the sheet's words and tables, in Czech."""

from sheetgen.compose.blocks import Beside, Block, Cell, Copy, NewPage, Row, Table, Text
from sheetgen.compose.labels import caption, rates_label
from sheetgen.compose.lists import month_series, service_fees
from sheetgen.compose.notation import Notation
from sheetgen.compose.overview import overview
from sheetgen.compose.prose import legend, market_terms, notes, term
from sheetgen.compose.tables import price_tables
from sheetgen.compose.titles import titled
from sheetgen.compose.wording import Wording
from sheetgen.offer.lines import Offer
from sheetgen.traits import Traits


def compose(offer: Offer, traits: Traits) -> Copy:
    """Return all the text and tables of a sheet, in their order."""
    content, layout = traits.content, traits.layout
    words = Wording(traits.seed, content.commodity)
    notation = Notation(content, layout, words)
    supply, regulated = price_tables(offer, notation)
    terms = tuple(Text(sentence, "body") for sentence in market_terms(offer, notation))

    blocks: list[Block] = [Text(f"{words('pitch')} {term(offer, notation)}".strip(), "body")]
    if layout.overview:
        blocks += overview(offer, notation)
    if not layout.legend_last:
        blocks.append(Text(legend(notation)))
    blocks += supply
    if content.pricing == "monthly":
        blocks.append(Beside((month_series(offer, notation),), terms))
    else:
        blocks += terms
    if content.grouping == "named":
        if not layout.overview:
            blocks.append(NewPage())
        blocks.append(_group_definitions(offer, notation))
    blocks += regulated
    if layout.legend_last:
        blocks.append(Text(legend(notation)))
    blocks.append(Text(words("notes_title"), "heading"))
    blocks += map(Text, notes(offer, notation))
    if offer.fees:
        blocks.append(service_fees(offer, notation))
    return titled(blocks, notation)


def _group_definitions(offer: Offer, notation: Notation) -> Table:
    words = notation.words
    rows: list[Row] = [
        tuple(Cell(words(k), "corner") for k in ("groups_head", "groups_rates_head"))
    ]
    rows += [
        (Cell(caption(notation, group), "label"), Cell(rates_label(notation, group), "label"))
        for group in offer.groups
    ]
    return Table(words("groups_title"), tuple(rows))
