"""Tariffs built from the answer keys of suppliers' sheets, with no reader in between."""

import csv
import io
import tomllib
from datetime import date
from decimal import Decimal

from ceniky.model import ContractMonths, Price, Printed, Tariff
from checks.made import sheet, slot

PARTS = {
    "total_energy": ("supply_energy", "distribution_energy", "system_services", "market_operator"),
    "total_fixed": ("supply_fixed", "distribution_fixed"),
    "total_capacity": ("supply_capacity", "distribution_capacity"),
}


def from_key(path):
    tariffs = tomllib.loads(path.read_text(encoding="utf-8")).get("tariffs", [])
    return sheet(*map(_tariff, tariffs), name=path.name) if tariffs else None


def _tariff(key):
    rows = list(csv.DictReader(io.StringIO(key["prices"])))
    present = {row["component"] for row in rows}
    prices = []
    for line, row in enumerate(rows, 1):
        includes = [part for part in PARTS.get(row["component"], ()) if part in present]
        if row["component"] == "total_energy" and key["commodity"] == "electricity":
            includes = [*includes[:3], "tax"]
        # A key pads 0,760 Kč/kWh to 760.00, so the printed precision has to be given back.
        coarse = "area" not in key and row["component"] in ("supply_energy", "total_energy")
        step = Decimal(1) if coarse else None
        gross = row["gross"].rstrip("?")
        prices.append(
            Price(
                **dict(slot(row["component"], row["for"], **_period(row["when"], rows))),
                unit=row["unit"],
                net=row["net"],
                gross=gross or None,
                includes=tuple(includes),
                printed=Printed(line=line, text="", label="", net_step=step, gross_step=step),
            )
        )
    return Tariff(
        commodity=key["commodity"],
        area=key.get("area"),
        valid_from=date.fromisoformat(key["valid_from"]) if "valid_from" in key else None,
        vat_rate="0.21",
        prices=tuple(sorted(prices, key=Price.order)),
    )


def _period(when, rows):
    """A key gives one day or month inside each period."""
    if not when:
        return {}
    if when.startswith("month"):
        months = sorted({int(row["when"][6:]) for row in rows if row["when"]})
        length, position = months[1] - months[0], months.index(int(when[6:]))
        first = position * length + 1
        return {"contract_months": ContractMonths(first=first, last=first + length - 1)}
    return {"valid_from": date.fromisoformat(when).replace(day=1)}
