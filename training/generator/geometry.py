"""Plane geometry in metres, on top of Shapely."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

type Point = tuple[float, float]
type Points = Sequence[Point] | NDArray[np.float64]


@dataclass(frozen=True)
class Frame:
    """Local coordinates: x runs along `angle`, and y to its left (`side` 1) or right (-1)."""

    origin: Point
    angle: float = 0
    side: int = 1

    def point(self, x: float, y: float) -> Point:
        cos, sin = math.cos(self.angle), math.sin(self.angle)
        y *= self.side
        return self.origin[0] + x * cos - y * sin, self.origin[1] + x * sin + y * cos

    def moved(self, x: float, y: float = 0) -> "Frame":
        return Frame(self.point(x, y), self.angle, self.side)

    def flipped(self) -> "Frame":
        """The frame with y in the other direction."""
        return Frame(self.origin, self.angle, -self.side)

    def reversed(self, length: float) -> "Frame":
        """The frame that starts at x = `length` and runs back, with the same y."""
        return Frame(self.point(length, 0), self.angle + math.pi, -self.side)

    def box(self, x0: float, y0: float, x1: float, y1: float) -> Polygon:
        return Polygon([self.point(x, y) for x, y in corners(x0, y0, x1, y1)])


def corners(x0: float, y0: float, x1: float, y1: float) -> list[Point]:
    return [(x0, y0), (x1, y0), (x1, y1), (x0, y1)]


def arc(centre: Point, radii: Point, start: float = 0, end: float = math.tau) -> list[Point]:
    angles = (start + (end - start) * step / 14 for step in range(15))
    return [
        (centre[0] + radii[0] * math.cos(a), centre[1] + radii[1] * math.sin(a)) for a in angles
    ]


def segments(line: BaseGeometry) -> list[tuple[Frame, float]]:
    """Each straight piece of a line, as a frame along it and its length."""
    return [
        (Frame((a[0], a[1]), math.atan2(b[1] - a[1], b[0] - a[0])), math.dist(a, b))
        for a, b in pairwise(shapely.get_coordinates(line).tolist())
    ]


def sides(polygon: Polygon) -> list[tuple[Frame, float]]:
    """The sides of a polygon, each with y pointing inwards."""
    ring = polygon.exterior
    return segments(ring if ring.is_ccw else ring.reverse())


def polygons(shape: BaseGeometry) -> list[Polygon]:
    parts = shapely.get_parts(shape)
    return [part for part in parts if isinstance(part, Polygon) and not part.is_empty]


def rings(shape: BaseGeometry) -> list[NDArray[np.float64]]:
    return [shapely.get_coordinates(ring) for ring in shapely.get_rings(polygons(shape) or [None])]


def grown(shape: BaseGeometry, distance: float) -> BaseGeometry:
    """A buffer that keeps corners sharp."""
    return shape.buffer(distance, cap_style="square", join_style="mitre", mitre_limit=2.5)


def centre_of(shape: BaseGeometry) -> Point:
    centre = shape.centroid if shape.contains(shape.centroid) else shape.representative_point()
    return centre.x, centre.y


def nearest_on(shape: BaseGeometry, point: Point) -> Point:
    x, y = shapely.get_coordinates(shapely.shortest_line(shape, shapely.Point(point)))[0]
    return x, y
