"""A sheet's VAT rate, and what it says a figure without a partner is."""

from collections import Counter
from dataclasses import replace
from decimal import Decimal

from ceniky.czech.labels import Label, read_label
from ceniky.czech.vat import VAT_WORDS, Style, clause_basis, other, read_legend, stated_rates
from ceniky.czech.wording import first_of, phrase, says
from ceniky.layouts.cells import Line
from ceniky.layouts.facts.text import Sentence, Text
from ceniky.model import Component
from ceniky.model.rounding import Basis


class Legend:
    def __init__(self, text: Text, wider: "Legend | None" = None) -> None:
        """Read a text's legend. What it does not say is taken from the `wider` one."""
        self._styles: dict[Style, Basis] = {}
        self._clauses: list[Label] = []
        self.unresolved: Line | None = None
        """A line that gives some prices one basis and some the other, and was not understood."""
        for sentence in text.sentences:
            if says("notation.vat.name", sentence.folded) and not sentence.aside:
                said = self._read_clauses(sentence)
                self._styles = (
                    read_legend(sentence.folded) if said is None else said
                ) | self._styles
        self.rates: Counter[Decimal] = Counter(stated_rates(text.folded))
        if wider:
            self._styles, self.rates = self._styles or wider._styles, self.rates or wider.rates

    def basis_of(self, bracketed: bool, bold: bool) -> Basis | None:
        """Return what the sheet says of a figure that is printed in some style."""
        styles = self._styles
        if bracketed and "bracketed" in styles:
            return styles["bracketed"]
        if bold and "bold" in styles:
            return styles["bold"]
        unlike = styles.get("bracketed") or styles.get("bold")
        return styles.get("plain") or (unlike and other(unlike))

    def basis_for(self, component: Component) -> Basis | None:
        """Return what a sentence says of one price alone: "stálý plat je uveden včetně DPH"."""
        for clause in self._clauses:
            if clause.kind == "fixed":
                is_named = component == f"{clause.topic or 'supply'}_fixed"
            elif clause.topic == "distribution":
                is_named = component.startswith(("distribution", "breaker"))
            else:
                is_named = (
                    component in ("supply_energy", "supply_markup") and clause.topic != "total"
                )
            if is_named:
                return clause.basis
        return None

    def _read_clauses(self, sentence: Sentence) -> dict[Style, Basis] | None:
        """Keep the clauses that give one kind of price a basis, and return what holds for the rest.

        Return None for a sentence that has no such clause.
        """
        folded = sentence.folded
        if (
            sentence.line.tags[1:]
            or first_of("notation.vat.style", folded)
            or says("contract.amount", folded)
        ):
            return None
        rest: dict[Style, Basis] = {}
        bases: list[Basis] = []
        found, subject = [], None
        for clause in phrase("notation.vat.clause").split(folded):
            label = read_label(phrase("notation.vat.name").sub("", VAT_WORDS.sub("", clause)))
            subject = label if label.topic or label.kind or label.unit else subject
            basis = clause_basis(clause)
            if not basis and bases and says("notation.rates.except", clause):
                basis = other(bases[-1])
            elif basis and subject and says("notation.rates.except", subject.folded):
                is_of_rest = says("notation.vat.the_rest", clause)
                rest["plain"] = basis if is_of_rest else other(basis)
                basis = other(rest["plain"])
            if basis and subject and subject.topic in (None, "supply", "markup", "distribution"):
                is_fixed = subject.unit and subject.unit.unit != "CZK/MWh"
                found.append(
                    replace(subject, basis=basis, kind="fixed" if is_fixed else subject.kind)
                )
            elif basis and not subject:
                rest.setdefault("plain", basis)
            if basis:
                bases, subject = [*bases, basis], None
        self._clauses += found
        if len(set(bases)) > 1 and not found and not says("notation.vat.about_some", folded):
            self.unresolved = sentence.line
        # That the standing fee has VAT in it says nothing of the other prices.
        is_exception = all((each.kind, each.basis) == ("fixed", "gross") for each in found)
        return rest if found and (rest or len(set(bases)) > 1 or is_exception) else None
