"""Symbols of furniture and fittings. Each has its back on y = 0 and starts at x = 0."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from .canvas import Canvas, Colour, Pen
from .chance import Chance
from .colours import BLACK, hsv, mix
from .geometry import Point, Points, arc, corners


@dataclass(frozen=True)
class Brush:
    """Draws the parts of one piece, in outline or in colour."""

    canvas: Canvas
    chance: Chance
    pen: Pen | None
    body: Colour | None
    trim: Colour | None

    def shape(self, points: Points, *, is_trim: bool = False) -> None:
        if fill := self.trim if is_trim else self.body:
            self.canvas.fill(points, fill)
        if self.pen:
            self.canvas.line(points, self.pen, closed=True)

    def box(self, x0: float, y0: float, x1: float, y1: float, *, is_trim: bool = False) -> None:
        self.shape(corners(x0, y0, x1, y1), is_trim=is_trim)

    def cushion(self, x0: float, y0: float, x1: float, y1: float, cut: float = 0.05) -> None:
        """A box with its corners cut, which reads as rounded."""
        top = [(x0, y0 + cut), (x0 + cut, y0), (x1 - cut, y0), (x1, y0 + cut)]
        self.shape([*top, *((x0 + x1 - x, y0 + y1 - y) for x, y in top)], is_trim=True)

    def oval(self, x: float, y: float, radius_x: float, radius_y: float) -> None:
        self.shape(arc((x, y), (radius_x, radius_y)), is_trim=True)

    def lines(self, ends: list[list[Point]]) -> None:
        self.canvas.strokes(ends, self.pen or Pen(mix(self.body or BLACK, BLACK, 0.3), 0.012))


@dataclass(frozen=True)
class Piece:
    draw: Callable[[Brush, float, float], None]
    widths: tuple[float, float]
    depths: tuple[float, float]
    stands_free: bool = False
    is_fitted: bool = False
    """It often runs from wall to wall."""


def _bed(brush: Brush, width: float, depth: float) -> None:
    left, right = (0.45, width - 0.45) if width > 1.8 else (0, width)
    for x in (0, right + 0.03) if left else ():
        brush.box(x, 0, x + 0.42, 0.42)
        brush.oval(x + 0.21, 0.21, 0.11, 0.11)
    brush.box(left, 0, right, depth)
    brush.box(left, 0, right, 0.07)
    count = 2 if right - left > 1.2 else 1
    step = (right - left) / count
    for index in range(count):
        brush.cushion(left + index * step + 0.08, 0.14, left + (index + 1) * step - 0.08, 0.5)
    fold = brush.chance.uniform(0.55, 1.3)
    brush.box(left, fold, right, depth, is_trim=True)
    brush.lines([[(left, fold + 0.2), (right, fold + brush.chance.choice((0.2, 0.6)))]])


def _sofa(brush: Brush, width: float, depth: float) -> None:
    arm = brush.chance.uniform(0.1, 0.22)
    brush.box(0, 0, width, depth)
    count = max(1, round(width / 0.8))
    step = (width - 2 * arm) / count
    for index in range(count):
        brush.cushion(arm + index * step, 0.22, arm + (index + 1) * step, depth + 0.02, 0.03)


def _table(brush: Brush, width: float, depth: float) -> None:
    for x in np.arange(0.2, width - 0.5, 0.58).tolist():
        for y in (0, depth - 0.45):
            brush.cushion(x, y, x + 0.44, y + 0.45)
    if brush.chance.happens(0.3):
        brush.oval(width / 2, depth / 2, width / 2, depth / 2 - 0.3)
    else:
        brush.box(0, 0.33, width, depth - 0.33)


def _desk(brush: Brush, width: float, depth: float) -> None:
    brush.cushion(width / 2 - 0.24, depth - 0.5, width / 2 + 0.24, depth, 0.1)
    brush.box(0, 0, width, depth - 0.4)
    brush.box(width / 2 - 0.25, 0.1, width / 2 + 0.25, 0.2, is_trim=True)


def _cabinet(brush: Brush, width: float, depth: float) -> None:
    brush.box(0, 0, width, depth)
    count = max(1, round(width / brush.chance.uniform(0.45, 2)))
    marks = brush.chance.choice(("none", "none", "cross", "slash", "inset"))
    for x0, x1 in ((width * i / count, width * (i + 1) / count) for i in range(count)):
        diagonals: list[list[Point]] = [[(x0, 0), (x1, depth)], [(x0, depth), (x1, 0)]]
        brush.lines([[(x0, 0), (x0, depth)], *diagonals[: {"cross": 2, "slash": 1}.get(marks, 0)]])
        if marks == "inset":
            brush.box(x0 + 0.05, 0.05, x1 - 0.05, depth - 0.05, is_trim=True)


def _hangers(brush: Brush, width: float, depth: float) -> None:
    brush.box(0, 0, width, depth)
    if brush.chance.happens(0.4):
        brush.box(0.03, 0.03, width - 0.03, depth - 0.04)
    ends: list[list[Point]] = [[(0, depth / 2), (width, depth / 2)]]
    for x in np.arange(0.12, width - 0.1, brush.chance.uniform(0.07, 0.2)).tolist():
        slant = brush.chance.uniform(-0.05, 0.05)
        ends.append([(x - slant, 0.08), (x + slant, depth - 0.08)])
    brush.lines(ends[: brush.chance.choice((1, 99, 99, 99))])


def _shelf(brush: Brush, width: float, depth: float) -> None:
    brush.box(0, 0, width, depth)
    if brush.pen and brush.chance.happens(0.5):
        y = depth + brush.chance.choice((-0.08, 0.06))
        brush.canvas.line([(0, y), (width, y)], replace(brush.pen, dashes=(0.1, 0.07)))


def _seats(brush: Brush, width: float, depth: float) -> None:
    for y in np.arange(0, depth - 0.4, 0.95).tolist():
        for x in np.arange(0, width - 0.5, 0.55).tolist():
            brush.cushion(x, y, x + 0.5, y + 0.48)
            brush.box(x, y, x + 0.5, y + 0.1)


def _counter(brush: Brush, width: float, depth: float) -> None:
    chance = brush.chance
    brush.box(0, 0, width, depth)
    if brush.pen and chance.happens(0.3):
        brush.canvas.line([(0, 0.33), (width, 0.33)], replace(brush.pen, dashes=(0.1, 0.07)))
    for x in np.arange(chance.uniform(0.1, 0.6), width - 0.7, chance.uniform(0.8, 1.4)).tolist():
        match chance.choice(("hob", "sink", "appliance", "none")):
            case "hob":
                brush.box(x, 0.05, x + 0.6, depth - 0.04, is_trim=True)
                for dx, y in corners(0.16, 0.18, 0.44, depth - 0.17):
                    brush.oval(x + dx, y, 0.08, 0.08)
            case "sink":
                brush.cushion(x, 0.1, x + 0.36, depth - 0.08)
                brush.cushion(x + 0.4, 0.1, x + 0.72, depth - 0.08)
            case "appliance":
                brush.box(x, 0.02, x + 0.62, depth + 0.06, is_trim=True)


def _bath(brush: Brush, width: float, depth: float) -> None:
    brush.box(0, 0, width, depth)
    rim = brush.chance.uniform(0.04, 0.12)
    if brush.chance.happens(0.25):
        brush.oval(width / 2, depth / 2, width / 2 - rim, depth / 2 - rim)
    else:
        brush.cushion(rim, rim, width - rim, depth - rim, brush.chance.uniform(0.04, 0.22))
    brush.oval(0.28, depth / 2, 0.03, 0.03)


def _shower(brush: Brush, width: float, depth: float) -> None:
    brush.box(0, 0, width, depth)
    brush.box(0.05, 0.05, width - 0.05, depth - 0.05, is_trim=True)
    if brush.chance.happens(0.6):
        brush.lines([[(0, 0), (width, depth)], [(0, depth), (width, 0)]])
    brush.oval(width / 2, depth / 2, 0.05, 0.05)


def _wet_area(brush: Brush, width: float, depth: float) -> None:
    """A shower without a tray: its own tiles behind a kerb or a screen."""
    chance = brush.chance
    if chance.happens(0.5):
        inset, step = chance.choice((0, 0.12)), chance.uniform(0.06, 0.2)
        right, front = width - inset, depth - inset
        brush.box(inset, inset, right, front)
        brush.lines([[(x, inset), (x, front)] for x in np.arange(inset, right, step).tolist()])
        brush.lines([[(inset, y), (right, y)] for y in np.arange(inset, front, step).tolist()])
    screen = width * chance.choice((1, 1, 0.55))
    brush.box(0, depth - chance.uniform(0, 0.045), screen, depth, is_trim=True)
    brush.oval(chance.uniform(0.15, width - 0.15), depth / 2, 0.06, 0.06)
    brush.lines([[(0, depth / 2), (0.25, depth / 2)]])


def _corner_shower(brush: Brush, width: float, _depth: float) -> None:
    for inset in (0, 0.05):
        brush.shape(
            [(inset, inset), *arc((inset, inset), (width - 2 * inset,) * 2, 0, math.pi / 2)]
        )
    brush.oval(0.25, 0.25, 0.04, 0.04)


def _appliances(brush: Brush, width: float, depth: float) -> None:
    for x in np.arange(0, width - 0.59, 0.66).tolist():
        brush.box(x, 0.04, x + 0.6, depth)
        brush.oval(x + 0.3, depth / 2, 0.2, 0.2)


def _rod(brush: Brush, width: float, depth: float) -> None:
    """A closet's shelf and rail, as two lines."""
    pen = brush.pen or Pen(BLACK, 0.012)
    brush.canvas.line([(0, depth), (width, depth)], pen)
    y = depth + brush.chance.sign() * brush.chance.uniform(0.05, 0.12)
    brush.canvas.line([(0, y), (width, y)], replace(pen, dashes=(0.1, 0.06)))


def _television(brush: Brush, width: float, depth: float) -> None:
    brush.box(0, 0, width, depth)
    brush.box(width * 0.12, depth * 0.3, width * 0.88, depth * 0.3 + 0.05, is_trim=True)
    brush.lines([[(width / 2, depth), (width / 2 + x, depth + 0.9)] for x in (-0.7, 0.7)])


def _corner_counter(brush: Brush, width: float, depth: float) -> None:
    """A worktop that turns a corner, with no line between its arms."""
    arm = brush.chance.uniform(0.56, 0.66)
    brush.shape([(0, 0), (width, 0), (width, arm), (arm, arm), (arm, depth), (0, depth)])
    brush.cushion(0.1, depth - 0.7, arm - 0.08, depth - 0.2)
    for x, y in corners(width - 0.8, 0.18, width - 0.5, arm - 0.17):
        brush.oval(x, y, 0.09, 0.09)


def _toilet(brush: Brush, width: float, depth: float) -> None:
    brush.oval(width / 2, depth - 0.26, 0.18, 0.26)
    brush.oval(width / 2, depth - 0.24, 0.11, 0.17)
    brush.cushion(0, 0, width, 0.2, 0.03)


def _basin(brush: Brush, width: float, depth: float) -> None:
    brush.box(0, 0, width, depth)
    brush.oval(width / 2, depth / 2, 0.2, depth / 2 - 0.08)


def _stairs(brush: Brush, width: float, depth: float) -> None:
    brush.box(0, 0, width, depth)
    landing = depth / 2 if depth > 1.5 else brush.chance.choice((0, depth))
    treads = np.arange(landing, width, brush.chance.uniform(0.22, 0.3)).tolist()
    brush.lines([[(x, 0), (x, depth)] for x in treads])
    if landing and brush.chance.happens(0.5):
        brush.lines([[(landing, landing), (0, y)] for y in (0, landing / 2, depth)])
    rail = depth / 2 if depth > 1.5 else depth
    brush.box(landing, rail - 0.05, width, rail, is_trim=True)
    y = rail / 2
    brush.lines([[(x, y + dy), (width - 0.2, y)] for x, dy in ((0.3, 0), (width - 0.4, 0.1))])


def _rug(brush: Brush, width: float, depth: float) -> None:
    brush.box(0, 0, width, depth)
    border = brush.chance.uniform(0.05, 0.2)
    brush.box(border, border, width - border, depth - border, is_trim=brush.chance.happens(0.5))
    brush.cushion(width * 0.3, depth * 0.35, width * 0.7, depth * 0.65)


def _plant(brush: Brush, width: float, _depth: float) -> None:
    radius, chance = width / 2, brush.chance
    tips = [(i * math.tau / 26, radius * chance.uniform(0.35, 1)) for i in range(26)]
    leaves = [(radius + r * math.cos(angle), radius + r * math.sin(angle)) for angle, r in tips]
    green = hsv(0.28, chance.uniform(0.4, 0.9), chance.uniform(0.25, 0.7))
    replace(brush, body=green if brush.body != brush.trim else brush.body).shape(leaves)


def _car(brush: Brush, width: float, depth: float) -> None:
    brush.cushion(0, 0, width, depth, 0.3)
    brush.box(width * 0.22, 0.17, width * 0.72, depth - 0.17)
    brush.cushion(width * 0.32, 0.25, width * 0.6, depth - 0.25, 0.1)


BED = Piece(_bed, (0.9, 2.8), (1.9, 2.15))
SOFA = Piece(_sofa, (0.8, 2.8), (0.75, 0.95))
TABLE = Piece(_table, (1, 2.6), (1.4, 1.8), stands_free=True)
DESK = Piece(_desk, (1, 2), (0.95, 1.2))
CABINET = Piece(_cabinet, (0.5, 3.6), (0.3, 0.65))
HANGERS = Piece(_hangers, (1, 4), (0.45, 0.62))
SHELF = Piece(_shelf, (1, 7), (0.25, 0.6))
SEATS = Piece(_seats, (1.7, 5), (0.5, 3.5), stands_free=True)
COUNTER = Piece(_counter, (2, 6), (0.56, 0.68))
CORNER_COUNTER = Piece(_corner_counter, (1.8, 6), (1.5, 2.8))
APPLIANCES = Piece(_appliances, (0.62, 1.4), (0.6, 0.7))
TELEVISION = Piece(_television, (0.9, 2.2), (0.12, 0.4))
ROD = Piece(_rod, (0.8, 4), (0.25, 0.38), is_fitted=True)
WET_AREA = Piece(_wet_area, (0.9, 1.6), (0.75, 1.1), is_fitted=True)
CORNER_SHOWER = Piece(_corner_shower, (0.8, 1), (0.9, 1))
ISLAND = Piece(_counter, (1.2, 2.6), (0.6, 1.1), stands_free=True)
BATH = Piece(_bath, (1.5, 2.1), (0.68, 0.85), is_fitted=True)
SHOWER = Piece(_shower, (0.8, 1.5), (0.75, 1), is_fitted=True)
TOILET = Piece(_toilet, (0.38, 0.5), (0.6, 0.72))
BASIN = Piece(_basin, (0.45, 1.6), (0.4, 0.58), is_fitted=True)
RADIATOR = Piece(_cabinet, (0.6, 1.4), (0.08, 0.16))
STAIRS = Piece(_stairs, (2, 3.8), (0.8, 2.1))
RUG = Piece(_rug, (1.4, 3), (1, 2.2), stands_free=True)
PLANT = Piece(_plant, (0.4, 0.8), (0.7, 0.8))
TREE = Piece(_plant, (0.8, 2.5), (1, 2))
CAR = Piece(_car, (3.9, 4.7), (1.7, 1.9), stands_free=True)
