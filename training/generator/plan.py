"""Makes one plan from a seed: its picture and its truth."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from .annotation import annotate
from .building import Building, build
from .canvas import Canvas, Pixels
from .chance import Chance
from .degradation import degrade, resized
from .floors import paint_floors
from .furnishing import furnish
from .geometry import Frame
from .layout import lay_out
from .opening_symbols import draw_openings
from .style import choose_style
from .surroundings import draw_surroundings
from .walls import draw_walls

METRES_PER_PIXEL = 0.025
# Pixels along each side of a plan.
SIZE = 512
# Plans are drawn this many times as large and then shrunk, which smooths their edges.
OVERSAMPLING = 2

# What a pixel belongs to, apart from how much of it is barrier.
INSIDE, OUTSIDE, DOOR, WINDOW = range(4)


@dataclass(frozen=True)
class Plan:
    picture: Pixels
    barrier: Pixels
    """How much of each pixel is wall, door or window, from 0 to 255."""
    parts: Pixels
    building: Building
    matrix: NDArray[np.float64]
    """From the building's metres to pixels, counted from the picture's corner."""
    metres_per_pixel: float


def make_plan(seed: int, *, is_whole: bool = False) -> Plan:
    """A plan for training may be cut off and out of scale. A whole plan is neither."""
    chance = Chance(seed)
    zoom = 1 if is_whole else math.exp(min(0.6, max(-0.55, chance.gauss(0, 0.22))))
    span = SIZE * METRES_PER_PIXEL / zoom
    shares = (0.62, 0.75) if is_whole else (0.6, 1.08)
    building = build(chance, lay_out(chance, *(span * chance.uniform(*shares) for _ in "xy")))
    angle = chance.weighted({0: 7, chance.gauss(0, 0.03): 1.2, chance.uniform(0, math.pi): 1.8})
    canvas = _blank(SIZE * OVERSAMPLING, span, angle, channels=3)
    style = choose_style(chance)
    canvas.fill_shape(Frame((0, 0)).box(-span, -span, span, span), style.paper)
    draw_surroundings(canvas, chance, style, building)
    paint_floors(canvas, chance, style, building)
    furnish(canvas, chance, style, building)
    draw_walls(canvas, chance, style, building)
    draw_openings(canvas, chance, style, building.openings)
    annotate(canvas, chance, style, building)
    picture = degrade(resized(canvas.pixels, SIZE), chance, style)

    barrier = _blank(SIZE * OVERSAMPLING, span, angle, channels=1)
    barrier.fill_exactly(building.barrier, (255, 0, 0))
    parts = _blank(SIZE, span, angle, channels=1)
    _mark_parts(parts, building)
    matrix = parts.matrix + np.array([[0, 0, 0.5], [0, 0, 0.5], [0, 0, 0]])
    coverage = resized(barrier.pixels, SIZE)
    return Plan(picture, coverage, parts.pixels[..., 0], building, matrix, span / SIZE)


def _blank(size: int, span: float, angle: float, channels: int) -> Canvas:
    scale, middle = size / span, (size - 1) / 2
    matrix = np.array([[scale, 0, middle], [0, scale, middle], [0, 0, 1]])
    canvas = Canvas(np.zeros((size, size, channels), np.uint8), matrix, scale)
    return canvas.within(Frame((0, 0), angle))


def _mark_parts(canvas: Canvas, building: Building) -> None:
    canvas.pixels[:] = OUTSIDE
    canvas.fill_shape(building.footprint, (INSIDE, 0, 0))
    for opening in building.openings:
        part = WINDOW if opening.kind == "window" else DOOR
        canvas.fill_shape(opening.shape(margin=0.02), (part, 0, 0))
