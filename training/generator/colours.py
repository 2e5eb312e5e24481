"""Random colours of the kinds that plans use."""

import colorsys

from .canvas import Colour
from .chance import Chance

WHITE: Colour = (255, 255, 255)
BLACK: Colour = (0, 0, 0)


def grey(level: float) -> Colour:
    return level, level, level


def mix(a: Colour, b: Colour, share: float) -> Colour:
    red, green, blue = (x + (y - x) * share for x, y in zip(a, b, strict=True))
    return red, green, blue


def hsv(hue: float, saturation: float, value: float) -> Colour:
    red, green, blue = colorsys.hsv_to_rgb(hue, saturation, value)
    return 255 * red, 255 * green, 255 * blue


def pastel(chance: Chance) -> Colour:
    hue = chance.uniform(0.06, 0.17) if chance.happens(0.45) else chance.random()
    return hsv(hue, chance.uniform(0.03, 0.35), chance.uniform(0.8, 1))


def vivid(chance: Chance) -> Colour:
    """One of the pure hues that CAD layers have."""
    return hsv(chance.choice((0, 0, 1, 2, 4, 6, 8, 8, 10)) / 12, 1, chance.uniform(0.6, 1))


def deep(chance: Chance) -> Colour:
    return hsv(chance.random(), chance.uniform(0.15, 0.9), chance.uniform(0.15, 0.6))


def material(chance: Chance) -> Colour:
    """Wood, stone or cloth."""
    if chance.happens(0.55):
        return hsv(
            chance.uniform(0.05, 0.12), chance.uniform(0.1, 0.8), chance.triangular(0.35, 1, 0.9)
        )
    return hsv(chance.random(), chance.random() ** 4 * 0.6, chance.triangular(0.3, 1, 0.95))
