"""Where something stands on a sheet."""

from ceniky.model.base import Amount, Record, omitted


class Place(Record):
    """A place on a sheet: page and box in a PDF, line and column in text, cell in a workbook."""

    page: int | None = omitted(ge=1)
    """PDF page, from 1."""
    box: tuple[float, float, float, float] | None = omitted()
    """Left, top, right and bottom in points, from the top left of the page turned upright."""
    line: int | None = omitted(ge=1)
    """Line of a text file, from 1."""
    column: int | None = omitted(ge=1)
    """Character of that line, from 1."""
    cell: str | None = omitted()
    """Worksheet and cell, such as `Ceník!C7`."""

    def describe(self) -> str:
        """Return the place as a message names it: `p. 2`, `line 14` or `Ceník!C7`."""
        if self.page:
            return f"p. {self.page}"
        return f"line {self.line}" if self.line else self.cell or ""


class Printed(Place):
    """How and where a price is printed. Prices spread from one figure share it."""

    text: str
    """The figures as they stand on the sheet."""
    label: str
    """The label that they were read under."""
    also: tuple[Place, ...] = omitted(())
    """The places of the price's other figures, where they stand apart from the first."""
    net_step: Amount | None = omitted()
    """What net was rounded to, where its digits do not show it: `"10"` for `3,21 Kč/kWh`."""
    gross_step: Amount | None = omitted()
    """The same for gross."""
    ocr: bool = omitted(False)
    """True where the figures were recognised in a picture."""
    placed_by: tuple[str, ...] = omitted(())
    """The kinds of evidence that placed a price whose labels left it open, such as `sum`."""

    def places(self) -> tuple[Place, ...]:
        """Return every place that holds one of the price's figures."""
        first = Place(
            page=self.page, box=self.box, line=self.line, column=self.column, cell=self.cell
        )
        return (first, *self.also)
