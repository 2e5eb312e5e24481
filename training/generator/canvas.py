"""Draws in metres on an RGB picture."""

import math
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import pairwise

import cv2
import numpy as np
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from .geometry import Frame, Point, Points, grown, rings

type Colour = tuple[float, float, float]
type Pixels = NDArray[np.uint8]

# OpenCV takes coordinates as integers with this many fractional bits.
SHIFT = 4


@dataclass(frozen=True)
class Pen:
    colour: Colour
    width: float
    """In metres."""
    dashes: tuple[float, ...] = ()
    """Lengths of dashes and gaps in turn, in metres."""


@dataclass(frozen=True)
class Canvas:
    pixels: Pixels
    matrix: NDArray[np.float64]
    """3 x 3, from metres to pixels, whose centres are whole numbers."""
    pixels_per_metre: float

    def within(self, frame: Frame) -> "Canvas":
        """The same picture, drawn on in the frame's coordinates."""
        cos, sin, side = math.cos(frame.angle), math.sin(frame.angle), frame.side
        local = [[cos, -sin * side, frame.origin[0]], [sin, cos * side, frame.origin[1]], [0, 0, 1]]
        return Canvas(self.pixels, self.matrix @ np.array(local), self.pixels_per_metre)

    def to_pixels(self, points: Points) -> NDArray[np.float64]:
        return np.asarray(points, np.float64) @ self.matrix[:2, :2].T + self.matrix[:2, 2]

    def _fixed(self, points: Points) -> NDArray[np.int32]:
        return (self.to_pixels(points) * (1 << SHIFT)).astype(np.int32)

    def fill(self, points: Points, colour: Colour) -> None:
        cv2.fillPoly(self.pixels, [self._fixed(points)], colour, cv2.LINE_8, SHIFT)

    def fill_shape(self, shape: BaseGeometry, colour: Colour) -> None:
        if outlines := [self._fixed(ring) for ring in rings(shape)]:
            cv2.fillPoly(self.pixels, outlines, colour, cv2.LINE_8, SHIFT)

    def fill_exactly(self, shape: BaseGeometry, colour: Colour) -> None:
        """Makes up for OpenCV, which also fills the pixels that an outline only touches."""
        self.fill_shape(grown(shape, -0.5 / self.pixels_per_metre), colour)

    def line(self, points: Points, pen: Pen, *, closed: bool = False) -> None:
        if pen.dashes:
            path = [*points, points[0]] if closed else list(points)
            self.strokes(_dashed(np.array(path), pen.dashes), pen)
        else:
            self._polylines([self._fixed(points)], pen, closed=closed)

    def strokes(self, ends: Sequence[Sequence[Point]] | NDArray[np.float64], pen: Pen) -> None:
        """Many solid straight lines at once, each given by its two ends."""
        if len(ends):
            self._polylines(list(self._fixed(np.asarray(ends))), pen, closed=False)

    def outline(self, shape: BaseGeometry, pen: Pen) -> None:
        for ring in rings(shape):
            self.line(ring, pen)

    def _polylines(self, lines: list[NDArray[np.int32]], pen: Pen, *, closed: bool) -> None:
        # OpenCV's lines are 1, 3, 5... pixels wide. Smoothing a thin one gives a width between.
        width = pen.width * self.pixels_per_metre
        thickness = 1 if width < 2.2 else 2 * max(1, round((width - 1) / 2))
        kind = cv2.LINE_AA if 1.2 < width < 2.2 else cv2.LINE_8
        cv2.polylines(self.pixels, lines, closed, pen.colour, thickness, kind, SHIFT)

    def window(self, points: Points) -> "Canvas | None":
        """The part of the picture around these points, or None if they are off it."""
        at = self.to_pixels(points)
        left, top = np.maximum(at.min(axis=0) - 1, 0).astype(int)
        right, bottom = np.maximum(at.max(axis=0) + 3, 0).astype(int)
        part = self.pixels[top:bottom, left:right]
        matrix = self.matrix - np.array([[0, 0, left], [0, 0, top], [0, 0, 0]])
        return Canvas(part, matrix, self.pixels_per_metre) if part.size else None

    @contextmanager
    def clipped(self, shape: BaseGeometry, opacity: float = 1) -> Iterator["Canvas"]:
        """A layer of which only what lies within the shape is kept."""
        x0, y0, x1, y1 = (0, 0, 0, 0) if shape.is_empty else shape.bounds
        part = self.window([(x0, y0), (x1, y0), (x1, y1), (x0, y1)])
        if part is None:
            yield Canvas(np.zeros((1, 1, 3), np.uint8), self.matrix, self.pixels_per_metre)
            return
        layer = Canvas(part.pixels.copy(), part.matrix, self.pixels_per_metre)
        yield layer
        mask = np.zeros(part.pixels.shape[:2], np.uint8)
        Canvas(mask, part.matrix, self.pixels_per_metre).fill_shape(shape, (1, 1, 1))
        if opacity < 1:
            cv2.addWeighted(layer.pixels, opacity, part.pixels, 1 - opacity, 0, layer.pixels)
        cv2.copyTo(layer.pixels, mask, part.pixels)

    def tile(self, texture: Pixels, texel: Point) -> None:
        """Covers the picture with a repeated texture, whose pixels have this size in metres."""
        matrix = (self.matrix @ np.diag([*texel, 1]))[:2]
        size = self.pixels.shape[1], self.pixels.shape[0]
        cv2.warpAffine(texture, matrix, size, self.pixels, cv2.INTER_NEAREST, cv2.BORDER_WRAP)

    def stamp(self, mask: Pixels, height: float, colour: Colour, opacity: float = 1) -> None:
        """Paints through a mask that is centred on the origin and `height` metres high."""
        texel = height / mask.shape[0]
        x, y = texel * mask.shape[1] / 2, height / 2
        if part := self.window([(-x, -y), (x, -y), (x, y), (-x, y)]):
            matrix = (part.matrix @ np.array([[texel, 0, -x], [0, texel, -y], [0, 0, 1]]))[:2]
            size = part.pixels.shape[1], part.pixels.shape[0]
            alpha = cv2.warpAffine(mask, matrix, size).astype(np.float32) * (opacity / 255)
            paint = cv2.add(np.zeros_like(part.pixels), np.array([*colour, 0.0]))
            part.pixels[:] = cv2.blendLinear(paint, part.pixels, alpha, 1 - alpha)


def _dashed(path: NDArray[np.float64], dashes: tuple[float, ...]) -> NDArray[np.float64]:
    pieces = []
    for start, end in pairwise(path):
        length = max(math.dist(start, end), 1e-6)
        stops = np.cumsum([0, *dashes * math.ceil(length / sum(dashes))])[:-1]
        shares = np.minimum(stops / length, 1).reshape(-1, 2, 1)
        pieces.append(start + shares * (end - start))
    return np.concatenate(pieces)
