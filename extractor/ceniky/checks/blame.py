"""Find the figures that break relations, so that one wrong figure gives one finding.

Each figure of a broken relation is tried at the amount that would mend it. The likeliest culprit
is the one whose mending makes most relations hold and fewest fail.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ceniky.checks.faults import Fault
from ceniky.checks.figures import Amounts, Figure
from ceniky.checks.messages import as_printed, listed
from ceniky.checks.relations import Mend, Relation
from ceniky.model.rounding import Basis, Rounded

# A figure spread over a whole sheet is in hundreds of relations. A few of them tell as much.
_MOST_PROPOSERS = 3
_MOST_WITNESSES = 24


class _Suspect(NamedTuple):
    """An amount that would mend a relation. `score` is the relations mended less those broken."""

    figure: Figure
    basis: Basis
    amount: Rounded
    score: int


def blame(relations: Sequence[Relation]) -> Iterator[Fault]:
    """Return a fault for each wrong figure, in the words of the first relation that it breaks."""
    if not all(relation.sound for relation in relations):
        yield from _Inquiry(relations).faults()


class _Inquiry:
    """The state of a search: the broken relations still `open`, and the figures `mended` so far."""

    def __init__(self, relations: Sequence[Relation]) -> None:
        self.open = dict.fromkeys(relation for relation in relations if not relation.sound)
        self.mended: dict[Figure, Amounts] = {}
        self.in_doubt: set[Figure] = set()
        self.about: dict[Figure, list[Relation]] = {}
        for relation in relations:
            for figure in dict.fromkeys(relation.figures):
                self.about.setdefault(figure, []).append(relation)
        self.seen = {(figure.name, figure.amounts.first.value) for figure in self.about}

    def faults(self) -> Iterator[Fault]:
        """Yield a fault for each figure that is found to be wrong."""
        for relation in list(self.open):
            # A sum says nothing new while it holds a figure that is wrong in some unknown way.
            if relation in self.open and not any(
                figure in self.in_doubt and any(relation.mends(figure, self.mended))
                for figure in relation.figures
            ):
                yield self._fault(relation)

    def _fault(self, relation: Relation) -> Fault:
        """Return the fault for a broken relation, and close those that its culprit explains."""
        suspects = self._suspects(relation)
        likeliest = [suspect for suspect in suspects if suspect.score == suspects[0].score]
        culprits = [suspect.figure for suspect in likeliest] or [relation.figures[0]]
        explained = [relation, *(self._mend(likeliest[0]) if likeliest else ())]
        for each in explained:
            self.open.pop(each, None)
        if len(likeliest) > 1 and len(set(culprits)) == 1:
            self.in_doubt.add(culprits[0])

        is_error, text = relation.severity == "error", relation.complaint()
        if len(likeliest) < len(suspects) and (is_error or len(likeliest) == 1):
            text += f"; {self._verdict(likeliest)}"
        alike = [each for each in explained if each.code == relation.code]
        shown = dict.fromkeys((*culprits, *(each.figures[0] for each in alike)))
        return Fault(
            relation.code,
            relation.severity,
            text,
            slots=[slot for each in alike for slot in each.slots(culprits[0])],
            places=[place for figure in shown for place in figure.places],
            wrong=culprits if is_error else (),
        )

    def _suspects(self, relation: Relation) -> list[_Suspect]:
        """Return the best mending of each amount in a relation, the likeliest first."""
        best: dict[tuple[Figure, Basis], _Suspect] = {}
        for figure in relation.figures:
            for basis, amount in self._mends(figure, relation):
                trial = self._trial(figure, basis, amount, relation)
                if not relation.holds(trial):
                    continue
                score = sum(
                    other.holds(self._trial(figure, basis, amount, other))
                    - (other not in self.open)
                    for other in self.about[figure][:_MOST_WITNESSES]
                    if other in self.open or other.sound
                )
                if (figure, basis) not in best or score > best[figure, basis].score:
                    best[figure, basis] = _Suspect(figure, basis, amount, score)
        # Among equals, an amount that the same row prints elsewhere is the better guess.
        return sorted(
            best.values(),
            key=lambda one: (-one.score, (one.figure.name, one.amount.value) not in self.seen),
        )

    def _mends(self, figure: Figure, relation: Relation) -> list[Mend]:
        """Return the amounts that this and other broken relations suggest for a figure."""
        if not any(relation.mends(figure, self.mended)):
            return []
        # The later a relation, the more exactly it names an amount: a reference price does best.
        others = [other for other in reversed(self.about[figure]) if other in self.open]
        proposers = [*others[:_MOST_PROPOSERS], relation]
        return list(dict.fromkeys(m for each in proposers for m in each.mends(figure, self.mended)))

    def _trial(
        self, figure: Figure, basis: Basis, amount: Rounded, relation: Relation
    ) -> dict[Figure, Amounts]:
        """Return the amounts of a relation's figures, with one of them replaced."""
        trial = {each: self.mended.get(each, each.amounts) for each in relation.figures}
        return trial | {figure: trial[figure].having(basis, amount)}

    def _mend(self, suspect: _Suspect) -> list[Relation]:
        """Take the suspect for the culprit, and return the open relations that this explains."""
        figure = suspect.figure
        amounts = self.mended.get(figure, figure.amounts)
        self.mended[figure] = amounts.having(suspect.basis, suspect.amount)
        return [one for one in self.about[figure] if one in self.open and one.holds(self.mended)]

    def _verdict(self, likeliest: Sequence[_Suspect]) -> str:
        """Return the words that name the wrong figure, and what it should be if that is known."""
        printed = [as_printed(one.figure, one.figure.amounts.on(one.basis)) for one in likeliest]
        if len(likeliest) > 1:
            return f"the wrong figure is {' or '.join(printed)}"
        figure = likeliest[0].figure
        witnesses = dict.fromkeys(
            one.witness
            for one in self.about[figure]
            if one.holds(self.mended) and any(one.mends(figure, self.mended))
        )
        return (
            f"the wrong figure is {printed[0]}, which should be "
            f"{as_printed(figure, likeliest[0].amount)} by {listed(list(witnesses))}"
        )
