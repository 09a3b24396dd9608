"""Work out what a customer pays under a tariff.

`request` checks what the customer typed, `offers` picks the tariffs that apply, `price_list` finds
the prices in force, `charges` chooses those that are due, `bill` multiplies them, and `ranking`
sorts the bills.
"""

from ceniky.billing.lookup import find_price
from ceniky.billing.quotes import BillLine, Comparison, Quote, Skipped
from ceniky.billing.ranking import quote

__all__ = ["BillLine", "Comparison", "Quote", "Skipped", "find_price", "quote"]
