"""Convert PDF's coordinates to those of the upright page, measured from its top left."""

from typing import NamedTuple

from ceniky.readers.document import Box

Point = tuple[float, float]
Matrix = tuple[float, float, float, float, float, float]
IDENTITY: Matrix = (1.0, 0.0, 0.0, 1.0, 0.0, 0.0)


def compose(inner: Matrix, outer: Matrix) -> Matrix:
    """Return the matrix that applies `inner` and then `outer`."""
    a, b, c, d, e, f = inner
    g, h, i, j, k, m = outer
    return (
        a * g + b * i,
        a * h + b * j,
        c * g + d * i,
        c * h + d * j,
        e * g + f * i + k,
        e * h + f * j + m,
    )


def inverse(matrix: Matrix) -> Matrix:
    """Return the inverse of a matrix that only turns, mirrors and shifts."""
    a, b, c, d, e, f = matrix
    return a, c, b, d, -(e * a + f * b), -(e * c + f * d)


def moved(point: Point, matrix: Matrix) -> Point:
    """Return a point transformed by a matrix."""
    (x, y), (a, b, c, d, e, f) = point, matrix
    return a * x + c * y + e, b * x + d * y + f


def transform(box: Box, matrix: Matrix) -> Box:
    """Return the smallest level box that holds a box transformed by a matrix."""
    if matrix is IDENTITY:
        return box
    a, b, c, d, e, f = matrix
    x0, y0, x1, y1 = box
    return (
        a * (x0 if a > 0.0 else x1) + c * (y0 if c > 0.0 else y1) + e,
        b * (x0 if b > 0.0 else x1) + d * (y0 if d > 0.0 else y1) + f,
        a * (x1 if a > 0.0 else x0) + c * (y1 if c > 0.0 else y0) + e,
        b * (x1 if b > 0.0 else x0) + d * (y1 if d > 0.0 else y0) + f,
    )


def intersection(one: Box, other: Box) -> Box:
    """Return what two boxes share. If that is nothing, its sides are crossed."""
    a, b, c, d = one
    e, f, g, h = other
    return e if e > a else a, f if f > b else b, g if g < c else c, h if h < d else d


def contains(box: Box, x: float, y: float) -> bool:
    """Return whether a point lies in a box or on its edge."""
    return box[0] <= x <= box[2] and box[1] <= y <= box[3]


class Frame(NamedTuple):
    """A page's visible box, and the quarter turns anticlockwise at which its text runs."""

    box: Box
    turn: int

    @property
    def matrix(self) -> Matrix:
        left, bottom, right, top = self.box
        return (
            (1.0, 0.0, 0.0, -1.0, -left, top),
            (0.0, 1.0, 1.0, 0.0, -bottom, -left),
            (-1.0, 0.0, 0.0, 1.0, right, -bottom),
            (0.0, -1.0, -1.0, 0.0, top, right),
        )[self.turn]

    @property
    def size(self) -> tuple[float, float]:
        width, height = self.box[2] - self.box[0], self.box[3] - self.box[1]
        return (height, width) if self.turn % 2 else (width, height)

    def facing(self, turn: int) -> Matrix:
        """Return the matrix for text that runs at another turn than the page's."""
        matrix = self.matrix
        for _ in range((turn - self.turn) % 4):
            matrix = compose(matrix, (0, 1, -1, 0, 0, 0))
        return matrix
