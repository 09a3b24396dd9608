"""Pick a random mix of traits, avoiding those that together would make a sheet ambiguous."""

from datetime import date
from random import Random
from typing import Any

from ceniky.model import Commodity

from sheetgen.traits import PDF_FORMS, Content, Form, Layout, Look, Traits

_SUPPLIERS = (
    *("Bludička Energy s.r.o.", "Jitřenka Energie, a.s.", "Permoník Trading s.r.o."),
    *("Tři jiskry, s.r.o.", "Vodníkův jez a.s.", "Kolovrat energetická, a. s."),
    *("SVĚTLONOŠ CZ s.r.o.", "Hejkal komodity, spol. s r.o.", "Meluzína Power s. r. o."),
)
_PRODUCTS = (
    *("Pohoda", "Klid Plus", "Rovnováha", "Soused", "Kotva 24", "Přístav 36", "DOBRÝ ROK"),
    *("Bez starostí", "eVýhoda", "Základ Online", "Maják", "Férovka 12"),
)
_MARKET_PRODUCTS = ("Vlna", "Puls trhu", "Kompas", "PRUŽNĚ", "Barometr Plus")
_COLOURS = ("1f4e79", "b3261e", "1b6b4a", "5b3a8c", "b45309", "0f6674", "333333")
# The years for which the reference data has all or most of an area's gas prices.
_GAS_YEARS = {"gasnet": (2014, 2014, 2015, 2017, 2024, 2026), "gasd": (2025, 2026), "ppd": (2026,)}


class _Dice(Random):
    def chance(self, share: float) -> bool:
        """Return True with a probability of `share`."""
        return self.random() < share

    def pick(self, **weights: float) -> Any:
        """Return one of the keywords by its weight, with hyphens for underscores."""
        return self.choices(list(weights), list(weights.values()))[0].replace("_", "-")


def mix(seed: int) -> Traits:
    """Return the traits of a seed."""
    dice = _Dice(f"traits {seed}")
    form = dice.pick(reportlab=6, fpdf2=6, tabs=2, markdown=1.5, csv=1.5, aligned=1.5, html=1.5)
    content, look = _content(dice), _look(dice, form)
    return Traits(seed, content, _layout(dice, content, look), look)


def _market(dice: _Dice, commodity: Commodity, household: bool) -> tuple[str, date]:
    if commodity == "gas":
        area = dice.pick(gasnet=3, gasd=1, ppd=1)
        year = dice.choice(_GAS_YEARS[area])
    else:
        area = dice.pick(cez=3, egd=3, pre=3, uced=not household, sv=not household)
        year = dice.randint(2021, 2026) if household and dice.chance(0.6) else 2026
    if dice.chance(0.5):
        return area, date(year, 1, 1)
    return area, date(year, dice.randint(2, 10), dice.choice((1, 1, 1, 15)))


def _content(dice: _Dice) -> Content:
    commodity = dice.pick(electricity=11, gas=9)
    gas = commodity == "gas"
    customers = dice.pick(household=6, business=2.5, both=2 * gas)
    household = customers == "household"
    area, start = _market(dice, commodity, household)
    pricing = dice.pick(fixed=11, years=2, contract_months=2, monthly=2, spot=2, percent=1)
    market = pricing in ("monthly", "spot", "percent")
    two = pricing == "fixed" and dice.chance(0.15)
    supplier_only = area not in ("uced", "sv") and dice.chance(0.15)
    summed = not supplier_only and not two
    per_day, net_only = dice.chance(0.1), dice.chance(0.07)
    totals = summed and not market and dice.chance(0.65)
    if gas:
        grouping = dice.pick(each=3, coarse=1 + 4 * supplier_only)
        tax = dice.pick(none=1) if household else dice.pick(row=not supplier_only, prose=1)
    else:
        # For a business, "all rates" may or may not take in the unmetered ones.
        grouping = dice.pick(each=5, codes=2, named=1.5, **{"except": household})
        tax = dice.pick(prose=1, none=1) if supplier_only else dice.pick(row=9, prose=1)
    fixed_totals = dice.pick(none=1 if gas else 8, monthly=3 * gas + 1, yearly=1)
    return Content(
        supplier=dice.choice(_SUPPLIERS),
        products=tuple(dice.sample(_MARKET_PRODUCTS if market else _PRODUCTS, 1 + two)),
        commodity=commodity,
        area=None if supplier_only and dice.chance(0.5) else area,
        start=start.replace(day=1) if pricing == "monthly" else start,
        customers=customers,
        supplier_only=supplier_only,
        pricing=pricing,
        table_per_period=pricing in ("years", "contract-months") and dice.chance(0.3),
        markup_in_prose=pricing in ("monthly", "spot") and dice.chance(0.5),
        fee_per_day=per_day,
        master=dice.pick(hellers=4, net=1, gross=not net_only),
        net_only=net_only,
        grouping=grouping,
        open_top_band=gas and household and dice.chance(0.4),
        capacity_per_thousand=gas and dice.chance(0.3),
        operator=dice.pick(whole=6, parts=1, both=1, inside=2 * gas),
        tax=tax,
        totals=totals,
        tax_in_totals=totals and tax != "none" and dice.chance(0.5 if gas else 0.85),
        fixed_totals=fixed_totals if (totals or market) and summed and not per_day else "none",
        service_fees=dice.chance(0.2),
    )


def _layout(dice: _Dice, content: Content, look: Look) -> Layout:
    gas, pdf = content.commodity == "gas", look.form in PDF_FORMS
    across = dice.chance(0.5 if gas else 0.7)
    pairing = dice.pick(round=3, square=1, stacked=2, stacked_round=2, rows=2, columns=2, tables=1)
    if content.net_only:
        pairing = "single"
    two = len(content.products) > 1
    alike = content.grouping == "each" and not two and not content.table_per_period
    one_table = alike and (across or gas) and dice.chance(0.55)
    kwh = content.master == "hellers" and dice.chance(0.3 if gas else 0.1)
    # Only drawn borders show how far a cell reaches that covers part of a row.
    bordered = look.form == "html" or (pdf and look.ruling == "grid")
    rounds_well = not (kwh or two or content.fee_per_day or content.net_only)
    late = one_table and across and not gas and pairing != "columns" and not content.supplier_only
    return Layout(
        axis="across" if across else "down",
        pairing=pairing,
        gross_first=not content.net_only and dice.chance(0.8 if content.master == "gross" else 0.3),
        one_table=one_table,
        late_header=late and dice.chance(0.35),
        overview=rounds_well and content.pricing == "fixed" and dice.chance(0.25),
        products_apart=two and pdf and dice.chance(0.5),
        equal=dice.pick(repeated=4, merged=2 * (across or bordered), runs=3 * bordered, list=2),
        short_labels=(across or look.form != "aligned") and dice.chance(0.5),
        captions=dice.chance(0.35),
        numbered=across and not two and dice.chance(0.3),
        units=dice.pick(round=2, square=1, apart=2),
        kwh=kwh,
        bands_in_kwh=gas and dice.chance(0.8 if kwh else 0.15),
        decimal_point=dice.chance(0.1),
        thousands=dice.chance(0.8),
        title=dice.pick(labelled=2, inline=1, headline=pdf or look.form in ("markdown", "html")),
        supplier_in_footer=dice.chance(0.4),
        legend_last=dice.chance(0.4),
    )


def _look(dice: _Dice, form: Form) -> Look:
    no_break_spaces, align = dice.chance(0.3), dice.pick(right=3, centre=2)
    if form not in PDF_FORMS:
        return Look(form, no_break_spaces, align)
    return Look(
        form,
        no_break_spaces,
        align,
        font=dice.pick(source_sans=2, roboto=2, source_serif=1),
        size=dice.choice((7, 7.5, 8, 9)),
        colour=dice.choice(_COLOURS),
        ruling=dice.pick(rows=3, grid=3, zebra=2, none=1),
        rules_as_boxes=dice.chance(0.3),
        header=dice.pick(dark=2, tint=2, plain=1),
        banner=dice.chance(0.5),
        page_break=dice.chance(0.25),
        repeat_header=dice.chance(0.7),
        running_title=dice.chance(0.4),
    )
