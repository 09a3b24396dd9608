"""Made price sheets with known tariffs, for testing extraction. Not part of the wheel.

Data flows one way: seed → `mix` → traits → `offer` → `compose` → `render` → bytes. The tariff that
a sheet must give back comes from the offer alone, so it owes nothing to the layout or the parser.
"""
