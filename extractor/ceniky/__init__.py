"""Czech electricity and gas price lists, as one validated JSON tariff."""
