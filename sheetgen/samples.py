"""The sheets in `samples/`: all for 2026, from invented suppliers, with real regulated prices."""

from dataclasses import replace
from datetime import date

from sheetgen.traits import Content, Layout, Look, Traits

_START = date(2026, 1, 1)


def _electricity(supplier: str, *products: str) -> Content:
    return Content(
        supplier, products, "electricity", "cez", _START, totals=True, tax_in_totals=True
    )


def _gas(supplier: str, *products: str) -> Content:
    return Content(
        supplier, products, "gas", "gasnet", _START, tax="none", totals=True, fixed_totals="monthly"
    )


SAMPLES = {
    # Rates across, in one table.
    "slunecni-electricity": Traits(
        147,
        _electricity("Sluneční proud s.r.o.", "Paprsek 24"),
        Layout(
            pairing="stacked-round",
            one_table=True,
            equal="merged",
            short_labels=True,
            units="apart",
        ),
        Look("reportlab", size=6.5, colour="b45309"),
    ),
    # A rounded overview, rate groups, gross first, and a list of shared fees.
    "jitrenka-electricity": Traits(
        208,
        replace(
            _electricity("Jitřenka Energie, a.s.", "Svítání"), grouping="codes", service_fees=True
        ),
        Layout(
            pairing="stacked",
            overview=True,
            gross_first=True,
            equal="list",
            captions=True,
            title="headline",
        ),
        Look("fpdf2", font="roboto", size=7.5, running_title=True, colour="5b3a8c", ruling="zebra"),
    ),
    # Rates down, with net and gross as rows.
    "vodnikuv-jez-electricity": Traits(
        317,
        replace(_electricity("Vodníkův jez a.s.", "Náhon"), fee_per_day=True),
        Layout(axis="down", pairing="rows", equal="list", short_labels=True),
        Look("markdown"),
    ),
    # Business rates, with prices for several years.
    "permonik-business-electricity": Traits(
        402,
        replace(
            _electricity("Permoník Trading s.r.o.", "Dílna"),
            area="egd",
            customers="business",
            pricing="years",
            master="gross",
            grouping="codes",
        ),
        Layout(
            pairing="stacked-round", gross_first=True, numbered=True, equal="runs", title="inline"
        ),
        Look(
            "reportlab", align="centre", colour="333333", ruling="grid", header="tint", banner=False
        ),
    ),
    # A spot price, with the markup in prose.
    "meluzina-spot-electricity": Traits(
        503,
        replace(
            _electricity("Meluzína Power s.r.o.", "Puls trhu"),
            area="pre",
            pricing="spot",
            markup_in_prose=True,
            totals=False,
            tax_in_totals=False,
        ),
        Layout(one_table=True, equal="merged", short_labels=True),
        Look("html"),
    ),
    # Bands across.
    "modry-plamen-gas": Traits(
        609,
        _gas("Modrý plamen a.s.", "Teplý domov"),
        Layout(one_table=True, short_labels=True),
        Look("tabs"),
    ),
    # Bands down, in kWh, with a list of service fees.
    "bludicka-gas": Traits(
        700,
        replace(_gas("Bludička Energy s.r.o.", "Lucerna 12"), operator="inside", service_fees=True),
        Layout(
            axis="down",
            pairing="stacked-round",
            one_table=True,
            short_labels=True,
            units="apart",
            kwh=True,
            bands_in_kwh=True,
            title="headline",
        ),
        Look("fpdf2", align="centre", colour="1b6b4a", ruling="grid"),
    ),
    # A series of months.
    "tri-jiskry-monthly-gas": Traits(
        800,
        replace(_gas("Tři jiskry, s.r.o.", "Měsíc po měsíci"), pricing="monthly", totals=False),
        Layout(pairing="stacked-round", captions=True, equal="merged", units="apart"),
        Look("reportlab", font="roboto", colour="b3261e", header="tint", banner=False),
    ),
    # Two products side by side, in four coarse bands, aligned with spaces.
    "kolovrat-two-products-gas": Traits(
        946,
        replace(
            _gas("Kolovrat energetická, a.s.", "Přadeno", "Vřeteno"),
            grouping="coarse",
            totals=False,
            fixed_totals="none",
        ),
        Layout(axis="down", pairing="square", gross_first=True, units="apart"),
        Look("aligned"),
    ),
    # Net and gross in columns, saved from a spreadsheet, with gas tax for businesses.
    "hejkal-business-gas": Traits(
        1016,
        replace(
            _gas("Hejkal komodity, spol. s r.o.", "Provozovna"),
            customers="business",
            tax="row",
            tax_in_totals=True,
        ),
        Layout(axis="down", pairing="columns"),
        Look("csv"),
    ),
}
