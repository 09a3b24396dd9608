"""Turn an offer into the canonical tariffs that extraction must give back."""

from collections.abc import Iterator

from ceniky.model import Band, Price, ServiceFee, Tariff

from sheetgen.offer.lines import VAT, Line, Offer, Period
from sheetgen.traits import Content

_PRICES = ("row", "prose", "series", "implied")


def tariffs_of(offer: Offer, content: Content) -> tuple[Tariff, ...]:
    """Return one tariff for each product."""

    def prices(product: str, *roles: str) -> tuple[Price, ...]:
        """Return a product's prices from the lines of some roles, in canonical order."""
        lines = [n for n in offer.lines if n.role in roles and n.product in (product, None)]
        spread = (price for line in lines for price in _prices(line, content))
        return tuple(sorted(spread, key=Price.order))

    fees = tuple(
        ServiceFee(name=name, net=net, gross=None if content.net_only else gross)
        for name, (net, gross) in offer.fees
    )
    return tuple(
        Tariff(
            supplier=content.supplier,
            product=product,
            commodity=content.commodity,
            area=content.area,
            customers=("household", "business")
            if content.customers == "both"
            else (content.customers,),
            valid_from=content.start,
            regulated_from=None if content.supplier_only else offer.regulated_from,
            vat_rate=VAT,
            index=offer.index,
            prices=prices(product, *_PRICES),
            subtotals=prices(product, "subtotal"),
            service_fees=fees,
        )
        for product in content.products
    )


def _prices(line: Line, content: Content) -> Iterator[Price]:
    period = line.period or Period()
    net_only = content.net_only or line.net_only
    for holder, money in line.amounts.items():
        absent = {part.component for part in line.addends if holder not in part.amounts}
        for breaker in line.breakers or (None,):
            yield Price(
                component=line.component,
                rate=holder if isinstance(holder, str) else None,
                band=holder if isinstance(holder, Band) else None,
                time_of_use=line.time_of_use,
                breaker=breaker,
                valid_from=period.first,
                valid_to=period.last,
                contract_months=period.months,
                unit=line.unit,
                net=money.net,
                gross=None if net_only else money.gross,
                includes=tuple(name for name in line.includes if name not in absent),
            )
