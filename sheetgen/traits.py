"""Every way in which one made sheet differs from another. The defaults give the plainest sheet."""

from dataclasses import dataclass, fields
from datetime import date
from typing import Literal

from ceniky.model import Commodity

Form = Literal["reportlab", "fpdf2", "tabs", "markdown", "csv", "aligned", "html"]
PDF_FORMS: tuple[Form, ...] = ("reportlab", "fpdf2")


@dataclass(frozen=True)
class Content:
    """Who offers what, and which of its prices the sheet prints."""

    supplier: str
    products: tuple[str, ...]
    commodity: Commodity
    area: str | None
    start: date
    customers: Literal["household", "business", "both"] = "household"
    supplier_only: bool = False
    pricing: Literal["fixed", "years", "contract-months", "monthly", "spot", "percent"] = "fixed"
    table_per_period: bool = False
    markup_in_prose: bool = False
    fee_per_day: bool = False
    # The supplier's own figure: net in hellers, or net or gross in whole crowns.
    master: Literal["hellers", "net", "gross"] = "hellers"
    net_only: bool = False
    # How the supplier's table joins rates or bands: not at all, by codes, by names that another
    # table defines, as "all rates except", or as four coarse bands.
    grouping: Literal["each", "codes", "named", "except", "coarse"] = "each"
    open_top_band: bool = False
    capacity_per_thousand: bool = False
    operator: Literal["whole", "parts", "both", "inside"] = "whole"
    tax: Literal["row", "prose", "none"] = "row"
    totals: bool = False
    tax_in_totals: bool = False
    fixed_totals: Literal["none", "monthly", "yearly"] = "none"
    service_fees: bool = False


@dataclass(frozen=True)
class Layout:
    """How the prices are arranged and written."""

    axis: Literal["across", "down"] = "across"
    pairing: Literal[
        "round", "square", "stacked", "stacked-round", "rows", "columns", "tables", "single"
    ] = "round"
    gross_first: bool = False
    one_table: bool = False
    late_header: bool = False
    overview: bool = False
    products_apart: bool = False
    # Equal prices: printed in every cell, merged where all share them, merged wherever
    # neighbours share them, or the shared fees moved to a list of their own.
    equal: Literal["repeated", "merged", "runs", "list"] = "repeated"
    short_labels: bool = False
    captions: bool = False
    numbered: bool = False
    units: Literal["round", "square", "apart"] = "round"
    kwh: bool = False
    bands_in_kwh: bool = False
    decimal_point: bool = False
    thousands: bool = True
    title: Literal["labelled", "inline", "headline"] = "labelled"
    supplier_in_footer: bool = False
    legend_last: bool = False


@dataclass(frozen=True)
class Look:
    """The file's form, and the typography of a PDF."""

    form: Form = "tabs"
    no_break_spaces: bool = False
    align: Literal["right", "centre"] = "right"
    font: Literal["source-sans", "roboto", "source-serif"] = "source-sans"
    size: float = 8
    colour: str = "1f4e79"
    ruling: Literal["rows", "grid", "zebra", "none"] = "rows"
    rules_as_boxes: bool = False
    header: Literal["dark", "tint", "plain"] = "dark"
    banner: bool = True
    page_break: bool = False
    repeat_header: bool = True
    running_title: bool = False


@dataclass(frozen=True)
class Traits:
    """All that decides a sheet. The seed picks its figures and wordings."""

    seed: int
    content: Content
    layout: Layout
    look: Look

    def describe(self) -> str:
        """Return the kind of sheet in words, and then each trait that is not the default."""
        content = self.content
        words = [self.look.form, content.commodity, str(content.start.year), self.layout.axis]
        words += ["two-products"] * (len(content.products) > 1)
        told = {"supplier", "products", "commodity", "start", "form", "axis", "colour", "size"}
        for group in (content, self.layout, self.look):
            for field in fields(group):
                value = getattr(group, field.name)
                if field.name not in told and value != field.default:
                    words.append(field.name if value is True else f"{field.name}={value}")
        return " ".join(words)
