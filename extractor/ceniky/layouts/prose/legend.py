"""A sheet's VAT rate, and what it says a figure without a partner is."""

from collections import Counter
from collections.abc import Sequence
from decimal import Decimal

from ceniky.czech.vat import Style, other, read_legend, stated_rates
from ceniky.layouts.prose.text import Text
from ceniky.model.rounding import Basis, Rounded, pair_holds

_SAMPLE = 20


class Legend:
    def __init__(self, text: Text, wider: "Legend | None" = None) -> None:
        """What `text` does not say is taken from the `wider` legend of the whole document."""
        self._styles: dict[Style, Basis] = {}
        for sentence in text.sentences:
            if not sentence.is_aside and ("dph" in sentence.folded or "vat" in sentence.folded):
                self._styles = read_legend(sentence.folded) | self._styles
        self.rates: Counter[Decimal] = Counter(stated_rates(text.folded))
        if wider:
            self._styles, self.rates = self._styles or wider._styles, self.rates or wider.rates

    def basis_of(self, bracketed: bool, bold: bool) -> Basis | None:
        styles = self._styles
        if bracketed and "bracketed" in styles:
            return styles["bracketed"]
        if bold and "bold" in styles:
            return styles["bold"]
        unlike = styles.get("bracketed") or styles.get("bold")
        return styles.get("plain") or (unlike and other(unlike))


def fitting_rate(pairs: list[tuple[Rounded, Rounded]], rates: Sequence[Decimal]) -> Decimal | None:
    """The one of the VAT rates that most pairs show, if any do."""
    sample = pairs[:: max(len(pairs) // _SAMPLE, 1)]
    fits = {rate: sum(pair_holds(*pair, rate) for pair in sample) for rate in rates}
    best = max(fits, key=fits.__getitem__)
    return best if fits[best] else None
