"""Turn a picture of a page into marks. Lengths are in pixels, at about 300 to the inch.

`page` takes the first steps: `skew` straightens the picture, `ink` lifts the print off its paper,
`ruling` takes the rules out, `gathering` joins the rest into lines, and `cutting` cuts those into
`pieces`. Then `sideways` sets turned lines apart, `reading` has `tesseract` read each piece, and
`setting` and `styles` make glyphs of what was read.
"""
