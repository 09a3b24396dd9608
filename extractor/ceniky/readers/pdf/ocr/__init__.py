"""A picture of a page to marks. Lengths are in pixels, at about 300 to the inch."""
