"""A row's label, among the lines that stand before its figures and just after them."""

from itertools import groupby, pairwise

from ceniky.czech.wording import phrase
from ceniky.layouts.runs.phrases import (
    continues,
    find_units,
    has_full_stop,
    is_corner,
    is_sentence,
    paragraphs,
    split_names,
    with_unit_last,
    without_numbering,
)
from ceniky.layouts.runs.rows import Row
from ceniky.layouts.runs.source import Piece, Source, joined
from ceniky.layouts.runs.wording import is_word, plain

_LONGEST_LABEL = 200
_LINES_BELOW = 4
_LONGEST_NAME = 20
_FEWEST_USES = 3


def take_label_ends(source: Source, rows: list[Row]) -> None:
    """Give each row the end of its label, where that has come to stand after its figures.

    ohřívám vodu                              Cena za provoz nesíťové
                         0,37435  104,12                                15,57
    nad 1 890 do 7 560                        infrastruktury (Kč/měsíc)
    """
    took_key = False
    for row, below in pairwise(rows):
        has_own_line = below.amounts and not source.starts_line(below.amounts[0].start)
        spare = below.lines[:-1] if has_own_line else below.lines[:]
        last_line = source.line(max(amount.start for amount in row.amounts))
        if (
            not (spare and row.lines)
            or source.is_flat(spare[0].start)
            or spare[0].start in last_line
        ):
            continue
        if row.ends_with_key:
            continue
        starts = [key.start for key in below.keys if key.start < spare[0].end]
        is_like = took_key or (len(below.amounts) == len(row.amounts) > 1 and len(row.keys) < 2)
        took_key = (
            is_like and starts == [spare[0].start] and source.starts_line(row.amounts[0].start)
        )
        if took_key:
            row.keys.append(below.keys.pop(0))
            row.lines.append(below.lines.pop(0))
            continue
        for line in spare[: min(_LINES_BELOW, len(below.lines) - bool(below.amounts))]:
            if line.start in starts or not _ends_label(source, row, line):
                break
            row.lines = with_unit_last(source, [*row.lines, below.lines.pop(0)])


def _ends_label(source: Source, row: Row, line: Piece) -> bool:
    """Return whether a line under a row's figures is the rest of its label.

    Stálý
    Kč/měsíc 100,00 110,00 120,00
    plat
    """
    start = row.amounts[0].start
    beside = without_numbering(Piece(0, source.text[source.line(start).start : start].strip()))
    is_one_line = len(row.amounts) > 2 and len({source.line(a.start) for a in row.amounts}) < 3
    is_centred = is_one_line and (not beside.text or source.label(beside.text).is_bare_unit)
    if not (is_centred or source.aligned or not find_units(row.lines[-1].text)):
        return False
    own = row.lines[-2:] if continues(row.lines[-1].text) else row.lines[-1:]
    above, said = source.label(joined(own).text), source.label(line.text)
    is_other_time = above.time_of_use and said.time_of_use not in (None, above.time_of_use)
    if is_other_time or above.facets.keys() & said.facets.keys() & {"unit", "basis", "period"}:
        return False
    if phrase("runs.own_column").match(plain(line.text)):
        return False
    first = line.text.split()[0]
    may_open = is_word("opening", first) or is_word("row_opening", first)
    if may_open and not (is_centred and above.text[0].isupper() and not above.breakers):
        return False
    is_worded = first[0].isalpha() or first[0] in "(["
    return is_worded and continues(line.text) and not is_sentence(line.text)


def find_label(source: Source, lines: list[Piece]) -> tuple[list[Piece], Piece | None]:
    """Return the lines before a row's label, and the label, which is their last paragraph."""
    lines = list(lines)
    while len(lines) > 1 and lines[-1].text.isdigit() and not lines[-2].text.endswith("m"):
        lines.pop()
    if not lines:
        return [], None
    *above, label = paragraphs(source, lines)
    if source.is_flat(label.start) and len(names := _headings_and_label(source, label)) > 1:
        return [*(line for line in lines if line.start < label.start), *names[:-1]], names[-1]
    if len(label.text) > _LONGEST_LABEL or (has_full_stop(label.text) and is_sentence(label.text)):
        if has_full_stop(lines[-1].text) or len(lines[-1].text) > _LONGEST_LABEL:
            return lines, None
        label = lines[-1]
    own = [line for line in lines if line.start >= label.start]
    if heading := _heading_lines(source, own):
        label = joined(own[heading:])
    start, label = label.start, without_numbering(label)
    unit = without_numbering(above[-1]) if above else None
    if unit and source.label(unit.text).is_bare_unit and not find_units(label.text):
        start, label = above[-1].start, joined([label, unit])
    return [line for line in lines if line.start < start], label if label.text else None


def _headings_and_label(source: Source, paragraph: Piece) -> list[Piece]:
    """Cut a paragraph that has lost its line ends before its label and before each heading.

    Cena za dodávku od Jitřenky Vysoký tarif (Kč/MWh)
    """
    names = split_names(paragraph)
    while len(names) > 1 and not source.label(names[-1].text).facets.keys() - {"unit"}:
        names[-2:] = [joined(names[-2:])]
    lines = names[:1]
    for name in names[1:]:
        label = source.label(name.text)
        if name is names[-1] or label.topic or label.time_of_use or label.breakers:
            lines.append(name)
        else:
            lines[-1] = joined([lines[-1], name])
    return lines


def _heading_lines(source: Source, lines: list[Piece]) -> int:
    """Count the lines of a paragraph that head its last ones, which start with no capital.

    1. Cena za dodávku elektřiny                Cena (Kč/MWh) bez DPH
    stálý měsíční plat Kč/měsíc 89,00           od 1. 6. 2026 do 30. 6. 2026 2 523,91
    """
    for at in range(len(lines) - 1, max(len(lines) - 3, 0), -1):
        said = source.label(joined(lines[at:]).text).facets.keys() - {"time_of_use", "kind"}
        if (
            said == {"period"}
            and source.label(lines[at].text).period
            and lines[at - 1].text[-1] != ","
        ):
            return at
    if len(lines) < 2:
        return 0
    first, rest = source.label(lines[0].text), source.label(joined(lines[1:]).text)
    last_word = lines[0].text.split()[-1]
    is_side = first.topic in ("supply", "distribution", "total") and not first.unit
    is_whole = rest.unit and (rest.kind == "fixed" or rest.time_of_use or rest.breakers)
    return bool(
        is_side and is_whole and last_word.isalpha() and not is_word("connective", last_word)
    )


def without_uses(lines: list[Piece]) -> list[Piece]:
    """Leave out the lines that only name groups of rates or bands, in a row or one under another.

    Vařím Ohřívám vodu Topím
    """
    kept: list[Piece] = []
    for is_name, group in groupby(lines, key=lambda line: bool(_uses(line))):
        same = list(group)
        is_list = is_name and sum(len(line.text) < _LONGEST_NAME for line in same) >= _FEWEST_USES
        if is_list and kept and is_corner(kept[-1].text):
            kept.pop()
        kept += [
            line
            for line in same
            if len(_uses(line)) < _FEWEST_USES and not (is_list and len(line.text) < _LONGEST_NAME)
        ]
    return kept


def _uses(line: Piece) -> set[str]:
    """Return the names of groups of customers in a line that is no sentence or label."""
    if is_sentence(line.text) or find_units(line.text):
        return set()
    return set(phrase("runs.use").findall(plain(line.text)))
