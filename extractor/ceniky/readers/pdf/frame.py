"""From PDF's coordinates to those of the page turned upright, measured from its top left."""

from typing import NamedTuple

from ceniky.readers.document import Box

Matrix = tuple[float, float, float, float, float, float]
IDENTITY: Matrix = (1, 0, 0, 1, 0, 0)


def compose(inner: Matrix, outer: Matrix) -> Matrix:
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


def transform(box: Box, matrix: Matrix) -> Box:
    if matrix is IDENTITY:
        return box
    a, b, c, d, e, f = matrix
    x0, y0, x1, y1 = box
    xs, ys = (a * x0, a * x1, c * y0, c * y1), (b * x0, b * x1, d * y0, d * y1)
    return (
        min(xs[0], xs[1]) + min(xs[2], xs[3]) + e,
        min(ys[0], ys[1]) + min(ys[2], ys[3]) + f,
        max(xs[0], xs[1]) + max(xs[2], xs[3]) + e,
        max(ys[0], ys[1]) + max(ys[2], ys[3]) + f,
    )


def intersection(one: Box, other: Box) -> Box:
    return (
        max(one[0], other[0]),
        max(one[1], other[1]),
        min(one[2], other[2]),
        min(one[3], other[3]),
    )


def contains(box: Box, x: float, y: float) -> bool:
    return box[0] <= x <= box[2] and box[1] <= y <= box[3]


class Frame(NamedTuple):
    """A page's visible box, and the quarter turns anticlockwise at which its text runs."""

    box: Box
    turn: int

    @property
    def matrix(self) -> Matrix:
        left, bottom, right, top = self.box
        return (
            (1, 0, 0, -1, -left, top),
            (0, 1, 1, 0, -bottom, -left),
            (-1, 0, 0, 1, right, -bottom),
            (0, -1, -1, 0, top, right),
        )[self.turn]

    @property
    def size(self) -> tuple[float, float]:
        width, height = self.box[2] - self.box[0], self.box[3] - self.box[1]
        return (height, width) if self.turn % 2 else (width, height)

    def facing(self, turn: int) -> Matrix:
        """The matrix for text that runs at another turn than the page's."""
        matrix = self.matrix
        for _ in range((turn - self.turn) % 4):
            matrix = compose(matrix, (0, 1, -1, 0, 0, 0))
        return matrix
