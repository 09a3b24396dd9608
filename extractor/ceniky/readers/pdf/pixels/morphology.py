"""Keep or fill the bright parts of a picture by their size. Beyond its edges all is 0."""

from collections.abc import Callable

from PIL import ImageChops
from PIL.Image import Image

_Choice = Callable[[Image, Image], Image]


def above(image: Image, level: int) -> Image:
    """Return a mask that is 255 where a picture is brighter than a level, and 0 elsewhere."""
    return image.point([255 * (value > level) for value in range(256)])


def shifted(image: Image, x: int, y: int) -> Image:
    """Return a picture in which each pixel is the one `x` to its right and `y` below it."""
    return image.crop((x, y, image.width + x, image.height + y))


def opened(image: Image, width: int, height: int) -> Image:
    """Return only those bright parts of a picture that a box of this size fits in."""
    cores = _swept(image, width, height, 1, ImageChops.darker)
    return _swept(cores, width, height, -1, ImageChops.lighter)


def closed(image: Image, width: int, height: int) -> Image:
    """Return a picture with the dark gaps filled that a box of this size does not fit in."""
    roomy = image.crop((0, 0, image.width + width, image.height + height))
    spread = _swept(roomy, width, height, -1, ImageChops.lighter)
    return _swept(spread, width, height, 1, ImageChops.darker).crop((0, 0, *image.size))


def grown(image: Image, x: int, y: int) -> Image:
    """Return a picture whose bright parts are spread by `x` and `y` pixels to both sides."""
    roomy = image.crop((-x, -y, image.width + x, image.height + y))
    return _swept(roomy, 2 * x + 1, 2 * y + 1, 1, ImageChops.lighter).crop((0, 0, *image.size))


def _swept(image: Image, width: int, height: int, sign: int, choose: _Choice) -> Image:
    """Return the darkest or brightest of a box at each pixel. Each step doubles the reach."""
    for length, x, y in ((width, sign, 0), (height, 0, sign)):
        reach = 1
        while reach < length:
            step = min(reach, length - reach)
            image = choose(image, shifted(image, x * step, y * step))
            reach += step
    return image
