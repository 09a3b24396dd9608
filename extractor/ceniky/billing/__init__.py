"""A tariff and a customer give a yearly bill."""

from ceniky.billing.lookup import find_price
from ceniky.billing.quotes import BillLine, Comparison, Quote, Skipped
from ceniky.billing.ranking import quote

__all__ = ["BillLine", "Comparison", "Quote", "Skipped", "find_price", "quote"]
