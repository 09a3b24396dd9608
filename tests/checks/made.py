"""Small sound tariffs of an invented supplier, and ways to spoil them."""

import re
from datetime import date
from decimal import ROUND_HALF_UP, Decimal
from itertools import count

from ceniky.checks import check
from ceniky.model import Band, Breaker, Extraction, Price, Printed, Slot, Source, Tariff
from ceniky.model.price import UNITS
from ceniky.reference import load_reference

BANDS = ("0-1.89", "1.89-7.56", "7.56-15", "15-25", "25-45", "45-63", "63-630")
RATES = ("D01d", "D02d", "D25d", "D57d")
ENERGY = ("supply_energy", "distribution_energy", "system_services", "tax")
_lines = count(1)


def slot(component, whom="", **more):
    """`whom` is spelt `D25d low`, `D02d 3x10-16` or `1.89-7.56`."""
    for word in whom.split():
        if word in ("high", "low"):
            more["time_of_use"] = word
        elif word[0] in "CD":
            more["rate"] = word
        elif size := re.fullmatch(r"(\d)x(\d+)-(\d*)", word):
            up_to = int(size[3]) if size[3] else None
            more["breaker"] = Breaker(phases=int(size[1]), over=int(size[2]), up_to=up_to)
        else:
            over, up_to = word.split("-")
            more["band"] = Band(over=over, up_to=up_to or None)
    return Slot(component=component, **more)


def with_vat(net, rate="0.21"):
    return (Decimal(net) * (1 + Decimal(rate))).quantize(Decimal("0.01"), ROUND_HALF_UP)


def printed(text="", **more):
    """A place of its own, a line each."""
    return Printed(line=next(_lines), text=text, label="", **more)


def price(component, whom, net, gross=True, **more):
    """`gross` is worked out unless it is given, or None."""
    fields = dict(slot(component, whom)) | {"unit": UNITS[component][0], "printed": printed()}
    return Price(**fields | more, net=net, gross=with_vat(net) if gross is True else gross)


def spread(one, whoms):
    """One printed figure, for several rates or bands."""
    return [one.model_copy(update=_scope(slot(one.component, whom))) for whom in whoms]


def _scope(of):
    return {name: getattr(of, name) for name in ("rate", "time_of_use", "breaker", "band")}


def tariff(commodity, prices, **more):
    fields = {"vat_rate": "0.21", "valid_from": date(2024, 3, 1)} | more
    return Tariff(commodity=commodity, prices=tuple(sorted(prices, key=Price.order)), **fields)


def sheet(*tariffs, name="cenik.txt"):
    source = Source(name=name, sha256="0" * 64)
    return Extraction(schema_version="1.0", source=source, tariffs=tariffs)


def _regulated(commodity, area, year, whoms, gross):
    """The regulator's prices, each printed on its own, but those for everyone only once."""
    prices = []
    for known in load_reference().prices(commodity, area, date(year, 1, 1)):
        fields = {"gross": with_vat(known.net) if gross else None, "printed": printed()}
        one = known.model_copy(update=fields)
        if known.rate in RATES or known.band:
            prices.append(one)
        elif not known.rate and (commodity, known.component) != ("gas", "tax"):
            prices += spread(one, whoms)
    return prices


def _total(component, like, prices, includes):
    parts = [
        part
        for part in prices
        if part.component in includes
        and (part.rate, part.band) == (like.rate, like.band)
        and part.time_of_use in (None, like.time_of_use)
    ]
    return price(component, "", sum(part.net for part in parts), includes=includes, **_scope(like))


def gas(gross=True, **more):
    """GasNet's area in 2024. With `gross=None` only the totals are printed with VAT."""
    prices = _regulated("gas", "gasnet", 2024, BANDS, gross)
    prices += spread(price("supply_energy", "", "1250.00", gross), BANDS)
    prices += [price("supply_fixed", b, f"{90 + 7 * n}.00", gross) for n, b in enumerate(BANDS[:6])]
    energy = ("supply_energy", "distribution_energy", "market_operator")
    for like in list(prices):
        if like.component == "supply_energy":
            prices.append(_total("total_energy", like, prices, energy))
        if like.component == "supply_fixed":
            fixed = ("supply_fixed", "distribution_fixed")
            prices.append(_total("total_fixed", like, prices, fixed))
    return tariff("gas", prices, **{"area": "gasnet"} | more)


def electricity(gross=True, **more):
    """Four rates of ČEZ Distribuce's area in 2024."""
    prices = _regulated("electricity", "cez", 2024, RATES, gross)
    prices += spread(price("supply_fixed", "", "119.00", gross), RATES)
    whoms = [f"{rate} high" for rate in RATES] + ["D25d low", "D57d low"]
    supply = [price("supply_energy", w, f"{3400 - 37 * n}.00", gross) for n, w in enumerate(whoms)]
    prices += supply
    prices += [_total("total_energy", like, prices, ENERGY) for like in supply]
    return tariff("electricity", prices, **{"area": "cez"} | more)


def pick(of, component, whom=""):
    wanted = {name: value for name, value in _scope(slot(component, whom)).items() if value}
    return [
        each
        for each in of.prices
        if each.component == component and wanted.items() <= _scope(each).items()
    ]


def changed(of, component, whom="", /, **fields):
    """The tariff with fields of some prices changed. `gross=True` follows the new net."""
    if fields.get("gross") is True:
        fields["gross"] = with_vat(fields["net"])
    old = pick(of, component, whom)
    assert old
    prices = [Price(**dict(each) | fields) if each in old else each for each in of.prices]
    return of.model_copy(update={"prices": tuple(prices)})


def without(of, *components, whom=""):
    gone = [each for component in components for each in pick(of, component, whom)]
    return of.model_copy(update={"prices": tuple(p for p in of.prices if p not in gone)})


def adding(of, *prices, **fields):
    return of.model_copy(update={"prices": (*of.prices, *prices), **fields})


def found(*tariffs, notes=False):
    findings = check(sheet(*tariffs), load_reference())
    return [finding for finding in findings if notes or finding.severity != "note"]


def only(*tariffs):
    """The one finding, as its code, its severity and its message after the place."""
    [finding] = found(*tariffs)
    text = re.sub(r"^cenik\.txt( line \d+)?[,:] ", "", finding.message)
    return finding.code, finding.severity, text
