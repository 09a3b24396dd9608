"""How one sheet writes numbers, units, dates, bands, breakers and rates."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import Literal

from ceniky.model import Band, Breaker, Unit

from sheetgen.compose.wording import GLUE, Wording
from sheetgen.offer.lines import Money, Period
from sheetgen.traits import Content, Layout

Basis = Literal["net", "gross"]

MONTHS = (
    *("leden", "únor", "březen", "duben", "květen", "červen"),
    *("červenec", "srpen", "září", "říjen", "listopad", "prosinec"),
)
_OF_MONTHS = (
    *("ledna", "února", "března", "dubna", "května", "června"),
    *("července", "srpna", "září", "října", "listopadu", "prosince"),
)
_ORDINALS = ("prvních", "druhých", "třetích")
_PAIRS = {
    "round": f"{{}}{GLUE}({{}})",
    "square": f"{{}}{GLUE}[{{}}]",
    "stacked": "{}\n{}",
    "stacked-round": "{}\n({})",
}


def capitalised(text: str) -> str:
    """Return a text with its first letter in upper case and the rest unchanged."""
    return text[:1].upper() + text[1:]


@dataclass(frozen=True)
class Notation:
    """One sheet's way of writing values."""

    content: Content
    layout: Layout
    words: Wording

    @property
    def bases(self) -> tuple[Basis, Basis]:
        return ("gross", "net") if self.layout.gross_first else ("net", "gross")

    def number(self, value: Decimal) -> str:
        """Return a number with the sheet's decimal sign and thousands separator."""
        text = format(value, ",f").replace(",", GLUE if self.layout.thousands else "")
        return text if self.layout.decimal_point else text.replace(".", ",")

    def unit(self, unit: Unit | None) -> str:
        """Return a unit in the sheet's words, or `Kč` for none."""
        return self.words(self._printed_unit(unit)[0]) if unit else "Kč"

    def figures(self, money: Money | None, unit: Unit | None, basis: Basis | None) -> str:
        """Return a cell's text: the figure on one basis, the pair if none is given, or a dash."""
        if money is None:
            return self.words("dash")
        if basis or self.layout.pairing == "single":
            amount = money.gross if basis == "gross" else money.net
            return self.number(amount.scaleb(self._printed_unit(unit)[1]))
        return _PAIRS[self.layout.pairing].format(
            *(self.figures(money, unit, b) for b in self.bases)
        )

    def _printed_unit(self, unit: Unit | None) -> tuple[str, int]:
        """Return the unit's key in the wording, and the power of ten that takes an amount to it."""
        if unit == "CZK/MWh" and self.layout.kwh:
            return "CZK/kWh", -3
        if unit == "CZK/m3/year" and self.content.capacity_per_thousand:
            return "CZK/1000m3/year", 3
        return unit or "", 0

    def day(self, day: date) -> str:
        """Return a date in the sheet's form."""
        return self.words("day", d=day.day, m=day.month, y=day.year, name=_OF_MONTHS[day.month - 1])

    def period(self, period: Period) -> str:
        """Return the words for a month, a year, a range of days or some months of the contract."""
        if months := period.months:
            length = months.last - months.first + 1
            ordinal = _ORDINALS[months.first // length]
            return self.words(
                "contract_months",
                first=months.first,
                last=months.last,
                length=length,
                ordinal=ordinal,
            )
        assert period.first and period.last
        limits = {"first": self.day(period.first), "last": self.day(period.last)}
        year, month = period.first.year, period.first.month
        if self.content.pricing == "monthly":
            name = MONTHS[month - 1]
            return self.words("month", y=year, m=month, name=name, Name=name.title(), **limits)
        whole_years = self.content.start == date(self.content.start.year, 1, 1)
        return self.words("year" if whole_years else "days", y=year, **limits)

    def band(self, band: Band) -> str:
        """Return the label of a gas band, in MWh or kWh."""

        def edge(mwh: Decimal) -> str:
            return self.number(mwh.scaleb(3) if self.layout.bands_in_kwh else mwh)

        if band.up_to is None:
            return self.words("band_open", edge(band.over))
        if not band.over:
            return self.words("band_first", edge(band.up_to))
        return self.words("band", edge(band.over), edge(band.up_to))

    def breakers(self, breakers: tuple[Breaker, ...]) -> str:
        """Return the label of a breaker band, or of the first row, which has two."""

        def size(breaker: Breaker, amperes: int | None) -> str:
            return self.words("size", phases=breaker.phases, amperes=amperes)

        if len(breakers) > 1:
            return self.words("breaker_first", *(size(each, each.up_to) for each in breakers))
        [one] = breakers
        if one.up_to is None:
            return self.words("breaker_above", size(one, one.over))
        return self.words("breaker_band", size(one, one.over), size(one, one.up_to))

    def rate(self, rate: str) -> str:
        """Return a rate's code as the sheet spaces it."""
        return self.words("rate", letter=rate[0], number=rate[1:3])
