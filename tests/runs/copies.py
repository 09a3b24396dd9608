"""Small texts that have lost their columns, and ways to look at what is read from them."""

import ceniky
from ceniky import readers
from ceniky.layouts.runs import rebuild
from ceniky.readers.document import Grid, Prose
from ceniky.reference import load_reference

ELECTRICITY = "Jiřička Energie s.r.o.\nCeník elektřiny\nProdukt: Hnízdo\nPlatí od 1. 3. 2026\n"
GAS = ELECTRICITY.replace("elektřiny", "plynu")
NET = "\nCeny jsou uvedeny bez DPH.\n"
BOTH = "\nCeny jsou bez DPH, v závorce s DPH 21 %.\n"


def extract(text):
    return ceniky.extract(text.encode(), name="copy.txt")


def errors(text):
    return [finding for finding in extract(text).findings if finding.severity == "error"]


def nets(text, component):
    """Return a component's net prices in their order, from a text that must have no errors."""
    extraction = extract(text)
    assert extraction.ok, [finding.message for finding in extraction.findings]
    (tariff,) = extraction.tariffs
    return [float(price.net) for price in tariff.prices if price.component == component]


def blocks(text):
    (run,) = readers.read(text.encode()).blocks
    return rebuild(run, load_reference(()))[0]


def rows(text):
    """Return the rebuilt rows, with bars between the cells and a slash inside each pair."""
    grids = [block for block in blocks(text) if isinstance(block, Grid)]
    cells = ([cell.text.replace("\n", "/") for cell in row] for grid in grids for row in grid.rows)
    return ["|".join(row) for row in cells]


def prose(text):
    return [block.cell.text for block in blocks(text) if isinstance(block, Prose)]
