"""How findings word the reasons for which a figure was placed, set aside or left unread."""

EVIDENCE = {
    "regulator": "its figures are the regulator's",
    "sum": "it is other prices added up",
    "vat": "it differs from that price by VAT",
    "likeness": "it rises and falls as that price did in the nearest known year",
    "ladder": "it fits between the other breakers",
    "shape": "it varies as only that price does",
    "part": "a total has it as a part",
    "repeat": "that price has the same figures",
    "heading": "its heading names that side of the price",
    "neighbours": "it stands among such prices",
    "magnitude": "it is of the usual size",
    "vacancy": "the tariff has no other",
}

ASIDE = {
    "example": "part of an example",
    "cap": "a price under the government's cap",
    "feed_in": "about power that the supplier buys",
    "former": "a former price",
    "penalty": "a penalty",
    "afterwards": "a price for after the contract's term",
    "optional": "for an optional service",
    "discount": "a discount",
    "conditional": "only for some customers",
    "advance": "an advance",
    "ceiling": "a ceiling",
    "estimate": "an estimate",
    "average": "an average",
    "technical": "no price of supply",
    "other_goods": "the price of something other than electricity or gas supply",
    "other": "no price of supply",
}

TERMS = {
    "charge": "a further charge",
    "currency": "a charge in another currency",
    "floor": "a floor under the market price",
    "minimum": "a minimum payment",
    "mix": "a price that is part fixed and part the market's",
    "hours": "a price for certain days or hours",
    "season": "a price for a season",
    "steps": "a price that steps with consumption",
    "period": "a fee for a period other than a day, a month or a year",
    "share": "a change of the price by a share of it",
}
