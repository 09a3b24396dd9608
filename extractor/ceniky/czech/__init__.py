"""Czech notation: numbers, units, dates, bands, breakers and labels. Pure functions on text."""
