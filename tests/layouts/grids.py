"""The smallest sheets that show a case: rows with `|` between cells, and prices as strings."""

import re
from textwrap import dedent

from ceniky.pipeline import Options, extract_bytes

GAS = "Ceník plynu Základ\nDodavatel: Vzor s.r.o.\nPlatnost od 1. 3. 2026\nDPH 21 %\n"
ELECTRICITY = GAS.replace("plynu", "elektřiny")


def read(title, body, **options):
    text = title + re.sub(r" ?\| ?", "\t", dedent(body))
    return extract_bytes(text.encode(), "sheet", Options(**options))


def listed(tariff, component):
    """{"D01d high": "100.00/121.00", …}"""
    return {
        price.describe(): "/".join(str(each or "") for each in (price.net, price.gross))
        for price in tariff.prices
        if price.component == component
    }


def only(extraction):
    assert errors(extraction) == []
    [tariff] = extraction.tariffs
    return tariff


def errors(extraction):
    return [finding.code for finding in extraction.findings if finding.severity == "error"]


def codes(extraction):
    return {finding.code for finding in extraction.findings}
