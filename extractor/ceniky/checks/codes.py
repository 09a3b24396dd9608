"""Every kind of finding."""

from collections.abc import Mapping

_CHECKING = {
    "vat-mismatch": "A gross figure is not its net figure plus VAT",
    "vat-rate": "The VAT rate contradicts the pairs, is unusual for the date, or is not given",
    "total-mismatch": "A total is not the sum of its parts",
    "total-unchecked": "None of a total's parts is on the sheet",
    "parts-mismatch": "The charges that a price is said to be made of do not add up to it",
    "conflicting-price": "Two figures claim the same price",
    "missing-price": "A price is absent, and no dash marks the hole",
    "missing-component": "A charge that full sheets have is absent altogether",
    "band-gap": "Bands, breakers or periods overlap or leave a gap",
    "implausible-price": "A price is far from any real one, as when kWh is taken for MWh",
    "misplaced-price": "Figures stand where they cannot belong, as when two rows are swapped",
    "breaker-mismatch": "A breaker's price does not follow from the price per ampere",
    "regulated-differs": "Not the regulator's figure for that area and date",
    "not-compared": "There are no reference prices to compare with",
    "unconfirmed-ocr": "No pair, total or reference price confirms a figure read from a picture",
    "edition-conflict": "Two files give one edition of an offer different prices",
}
_READING = {
    "unread-figure": "A figure in a price table was not placed",
    "unread-page": "A page could not be read",
    "unit-mislabelled": "Figures stand under a unit that cannot be theirs",
    "not-stated": "The sheet does not state something that matters, such as its area or date",
    "hidden-text": "The file holds text that a person does not see, which was left out",
    "set-aside": "Figures were recognised as no part of the tariff",
    "vat-assumed": "The sheet does not say whether lone figures have VAT in them, or at what rate",
    "label-assumed": "A row's label is unknown, so its heading and unit decided what it is",
    "engines-disagree": "Two PDF engines read a price differently",
    "unread-term": "A term that changes the bill is on the sheet, and the format cannot hold it",
    "unread-content": "Something that a person sees, such as a picture or a stamp, was not read",
    "garbled-text": "The file's letters or signs are not those that it shows",
    "ambiguous-reading": "Two readings fit equally well, so neither was taken",
    "placed-by-figures": "The labels left open what some figures are, and the figures showed it",
    "name-uncertain": "The supplier's or product's name is a weak guess, or was withheld",
    "corrected": "A figure was corrected by the file beside the sheet",
    "unmatched-entry": "An entry of the file beside the sheet matches nothing, or too much",
}

CODES: Mapping[str, str] = _CHECKING | _READING
"""What each code means."""

READING_CODES = frozenset(_READING)
"""Only reading a sheet gives these, so they are kept when stored JSON is checked afresh."""
