"""A table with rates or bands across, to the rows of a grid."""

import re
from collections.abc import Iterator
from itertools import groupby

from ceniky.layouts.runs.blocks import FIRST_COLUMN, Blocks
from ceniky.layouts.runs.keys import kind_of
from ceniky.layouts.runs.pairs import Price, cut_series
from ceniky.layouts.runs.phrases import find_units, has_full_stop, paragraphs, without_numbering
from ceniky.layouts.runs.source import Piece, Source
from ceniky.layouts.runs.spreading import Series, propose
from ceniky.layouts.runs.tables import Entry
from ceniky.readers.document import Cell

_NO_LABEL = "unlabelled"
_FORMULA = re.compile(r" (?=[\w(=])")


class Across:
    """The rows under one header of keys. Each row is a series."""

    def __init__(self, source: Source, entries: list[Entry]) -> None:
        self._source, self._entries, self._keys = source, entries, entries[0].header
        self._series = {entry: list(self._cut(entry)) for entry in entries}
        self.series = [series for each in self._series.values() for series in each]
        # Gas has a dash or a blank in the capacity row, and then the same in the others.
        blanks = not self._keys[0].label.bands or any(
            kind_of(each.label) == "capacity" and len(each.prices) == 1 for each in self.series
        )
        for entry in entries:
            for series in self._series[entry]:
                series.placings = propose(series, blanks, entry.row.loose_dashes)

    def _cut(self, entry: Entry) -> Iterator[Series]:
        """Yield a row's series, or several if it has the figures of rows that lost their labels."""
        label = self._source.label(entry.label.text if entry.label else "")
        readings, width = entry.row.readings, len(self._keys)
        wanted = sum(key.has_price(label) for key in self._keys)
        fitting = [each for count in (width, wanted) for each in readings if len(each) == count]
        several: list[list[Price]] | None = None
        if not fitting and len(readings[0]) > width:
            several = cut_series(entry.row.amounts, width)
            is_listed = any(find_units(line.text) for line in entry.above[-1:])
            label = label if label.unit and not is_listed else self._source.label("")
        for prices in several or (fitting or readings)[:1]:
            yield Series(label, self._keys, prices)
            label = self._source.label("")

    def write(self, blocks: Blocks) -> None:
        """Write the table. Rows without labels go first, so that no heading seems to be theirs."""
        keys = enumerate(self._keys, FIRST_COLUMN)
        blocks.start_table([[self._source.cell(key.piece, at) for at, key in keys]])
        bare = [entry for entry in self._entries if self._is_bare(entry)]
        for entry in self._entries:
            lines = entry.above + ([entry.label] if entry.label and entry in bare else [])
            words = self._without_strays(paragraphs(self._source, lines), bool(bare))
            if entry is self._entries[0] and len(bare) == 1:
                while words and words[0].start < self._keys[0].start:
                    blocks.add_words(words.pop(0))
                self._write_rows(blocks, bare[0], None)
            for paragraph in words:
                self._write_words(blocks, paragraph)
            if [entry] != bare:
                self._write_rows(blocks, entry, None if entry in bare else entry.label)

    def _is_bare(self, entry: Entry) -> bool:
        """Return whether a row's figures are those of several rows, none of which has a label."""
        return len(self._series[entry]) > 1 and not self._series[entry][0].label.text

    def _write_rows(self, blocks: Blocks, entry: Entry, label: Piece | None) -> None:
        """Write the series of an entry, with one cell for each price that neighbours share."""
        for series in self._series[entry]:
            if not series.placings:
                blocks.refuse(entry, f"fit none of the ways to fill {len(self._keys)} columns")
                continue
            spans, at = [], FIRST_COLUMN
            for price, same in groupby(series.settled):
                count = len(list(same))
                spans += [(price, range(at, at + count))] if price else []
                at += count
            stub = label or Piece(series.prices[0][0].start, _NO_LABEL)
            blocks.add_prices(self._stub(stub), spans)
            label = None

    def _stub(self, label: Piece) -> list[Cell]:
        """Return a label's cells. A month that heads the rows "VT" and "NT" has its own."""
        period, _, rest = label.text.rpartition(" ")
        if len(rest) > 2 or not self._source.label(rest).time_of_use:
            return [self._source.cell(label)]
        if period and self._source.label(period).facets.keys() != {"period"}:
            return [self._source.cell(label)]
        cells = [self._source.cell(Piece(label.start, period))] if period else []
        return [*cells, self._source.cell(Piece(label.start + len(period), rest), 1)]

    def _without_strays(self, paragraphs: list[Piece], has_bare_rows: bool) -> list[Piece]:
        """Leave out the headings and labels that are listed far from the rows that they head.

        Obchodní část ceny
        Distribuční část ceny
        Celková cena
        Vysoký tarif 2 890,00 2 890,00
        """
        labels = [self._source.label(paragraph.text) for paragraph in paragraphs]
        strays = {
            paragraph: label.topic
            for paragraph, label in zip(paragraphs, labels, strict=True)
            if paragraph.start > self._keys[0].start
            and (label.topic or label.leaning or label.unit)
            and not (label.period or label.area or has_full_stop(paragraph.text))
        }
        if len(strays) > 3 and {"supply", "distribution"} <= set(strays.values()):
            return [paragraph for paragraph in paragraphs if paragraph not in strays]
        orphans = {p for p in strays if has_bare_rows and self._source.label(p.text).unit}
        return [paragraph for paragraph in paragraphs if paragraph not in orphans]

    def _is_inside(self, blocks: Blocks, paragraph: Piece) -> bool:
        """Return whether a paragraph stands among the table's rows or just under its header."""
        follows_header = 0 < paragraph.start - self._keys[-1].end < 200
        return (blocks.is_open or follows_header) and not has_full_stop(paragraph.text)

    def _write_words(self, blocks: Blocks, paragraph: Piece) -> None:
        """Write a heading, a sentence, or a row that has a formula in the place of its figures."""
        units = find_units(paragraph.text)
        formula = _FORMULA.match(paragraph.text, units[0].end()) if units else None
        if formula and units[0].start() and self._is_inside(blocks, paragraph):
            label = without_numbering(Piece(paragraph.start, paragraph.text[: formula.start()]))
            words = Piece(paragraph.start + formula.end(), paragraph.text[formula.end() :])
            right = FIRST_COLUMN + len(self._keys)
            blocks.add_row(
                [self._source.cell(label), self._source.cell(words, FIRST_COLUMN, right)]
            )
        else:
            blocks.add_words(paragraph)
