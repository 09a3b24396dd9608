"""The sidecar: the `NAME.ceniky.toml` beside a sheet, in which a user puts the sheet right.

`file` reads it. `corrections` changes figures before the sheet is laid out, `facts` sets names and
dates after that, and `acceptance` turns known findings into notes.
"""
