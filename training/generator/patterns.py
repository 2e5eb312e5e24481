"""Hatches and textures that cover a whole layer, to be clipped to a shape."""

import math

import numpy as np
from shapely.geometry.base import BaseGeometry

from .canvas import Canvas, Colour, Pen
from .chance import Chance
from .geometry import Frame


def _centred(canvas: Canvas, shape: BaseGeometry, angle: float) -> tuple[Canvas, float]:
    """The canvas turned about the middle of a shape, and a radius that covers the shape."""
    x0, y0, x1, y1 = (0, 0, 0, 0) if shape.is_empty else shape.bounds
    middle = (x0 + x1) / 2, (y0 + y1) / 2
    return canvas.within(Frame(middle, angle)), math.dist(middle, (x0, y0))


def hatch(canvas: Canvas, shape: BaseGeometry, angle: float, spacing: float, pen: Pen) -> None:
    turned, radius = _centred(canvas, shape, angle)
    turned.strokes([[(-radius, y), (radius, y)] for y in np.arange(-radius, radius, spacing)], pen)


def grid(canvas: Canvas, shape: BaseGeometry, angle: float, spacing: float, pen: Pen) -> None:
    hatch(canvas, shape, angle, spacing, pen)
    hatch(canvas, shape, angle + math.pi / 2, spacing, pen)


def boards(canvas: Canvas, chance: Chance, shape: BaseGeometry, width: float, pen: Pen) -> None:
    """Floorboards or bricks: rows with staggered joints."""
    angle, length = chance.choice((0, math.pi / 2)), max(0.4, width * chance.uniform(2, 12))
    hatch(canvas, shape, angle, width, pen)
    turned, radius = _centred(canvas, shape, angle)
    x, y = np.meshgrid(np.arange(-radius, radius, length), np.arange(-radius, radius, width))
    x = x + chance.arrays.random((len(x), 1)) * length
    turned.strokes(np.stack([x, y, x, y + width], axis=-1).reshape(-1, 2, 2), pen)


def stipple(canvas: Canvas, chance: Chance, ground: Colour, dots: Colour) -> None:
    is_dot = chance.arrays.random((64, 64, 1)) < chance.log_uniform(0.02, 0.25)
    texel = chance.uniform(0.012, 0.03)
    canvas.tile(np.where(is_dot, dots, ground).astype(np.uint8), (texel, texel))


def grain(canvas: Canvas, chance: Chance, colour: Colour) -> None:
    """Wood, carpet, stone or mosaic, as a photograph shows it."""
    size = chance.log_uniform(0.02, 0.16)
    long = size * chance.uniform(6, 25)
    texel = chance.choice(((size, long), (long, size), (size, size), (3 * size, 3 * size)))
    contrast = chance.log_uniform(0.015, 0.35 if max(texel) < 0.08 else 0.11)
    shades = 1 + contrast * chance.arrays.standard_normal((48, 48, 1))
    canvas.tile(np.clip(shades * colour, 0, 255).astype(np.uint8), texel)


def gradient(canvas: Canvas, chance: Chance, shape: BaseGeometry, a: Colour, b: Colour) -> None:
    turned, radius = _centred(canvas, shape, chance.uniform(0, math.tau))
    wave = np.cos(np.linspace(0, math.tau, 64) + chance.choice((0, 1.6, 3.1)))[None, :, None]
    shades = np.add(a, np.subtract(b, a) * (wave + 1) / 2)
    turned.tile(shades.astype(np.uint8), (max(radius, 0.1) / 20, 100))
